package multimod

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/work"
)

// A fraction by itself needs as many bits of modulus as its numerator and its
// denominator have together. The coefficients of a monic polynomial mostly need far
// fewer: from the top down, each denominator is a short multiple of the one before,
// so the modulus need only cover the longest numerator. That saves up to half the primes.

// Chained is [Rationals] for values that start with the coefficients of a monic
// polynomial, the constant first. The first entry of a signature must be its degree,
// and the values must be one part. The first call of the problem's function may not be alone.
func Chained(ctx context.Context, p Problem, s Search) (Result, error) {
	var (
		classes []*class
		best    *class
		chains  = map[*class]*chain{}
	)
	reachesEnd := func(f *zp.Field, image Image) bool {
		if image.Skip {
			return false
		}
		classes = s.classify(classes, f, image)
		best = slices.MaxFunc(classes, func(a, b *class) int { return len(a.fields) - len(b.fields) })
		if chains[best] == nil {
			chains[best] = &chain{next: best.signature[0]}
		}
		k := len(best.fields)
		if k < best.due {
			return false
		}
		best.due = k + 1 + k/32
		return chains[best].descend(ctx, best)
	}
	for images := (stream{problem: p, ready: map[int]Image{}}); ; {
		if err := images.until(ctx, reachesEnd); err != nil {
			return Result{}, err
		}
		if result, ok, err := chains[best].finish(ctx, s, best); ok || err != nil {
			return result, err
		}
	}
}

// A stream hands on images in the order of the primes. Its threads compute further
// ones meanwhile, and never wait for each other.
type stream struct {
	problem Problem
	started atomic.Int64

	mu     sync.Mutex
	ready  map[int]Image
	taken  int
	taking bool
}

var errEnough = errors.New("multimod: enough images")

// until passes images to take, one at a time, until that returns true.
func (s *stream) until(ctx context.Context, take func(*zp.Field, Image) bool) error {
	err := work.For(ctx, math.MaxInt32, func(ctx context.Context, _ int) error {
		i, image := int(s.started.Add(1)-1), make([]Image, 1)
		if err := s.problem.solve(ctx, []*zp.Field{zp.Prime(i)}, image); err != nil {
			return err
		}
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.ready[i] = image[0]; s.taking {
			return nil
		}
		for s.taking = true; ; {
			next, ok := s.ready[s.taken]
			if !ok {
				s.taking = false
				return nil
			}
			delete(s.ready, s.taken)
			if s.taken++; s.unlocked(ctx, next, take) {
				return errEnough
			}
		}
	})
	if s.taking = false; errors.Is(err, errEnough) {
		return nil
	}
	return err
}

// unlocked hands on the image last taken, while other threads may file theirs.
func (s *stream) unlocked(ctx context.Context, image Image, take func(*zp.Field, Image) bool) bool {
	s.mu.Unlock()
	defer s.mu.Lock()
	if s.problem.Stage != "" {
		work.Report(ctx, work.Status{Stage: s.problem.Stage, Done: s.taken, Detail: fmt.Sprintf("%d primes", s.taken)})
	}
	return take(zp.Prime(s.taken-1), image)
}

// A chain is the progress down the coefficients.
type chain struct {
	next  int      // the first coefficient that is not yet a small fraction, or -1
	den   *big.Int // of those before it
	links []int    // the coefficients that enlarged den, and then other hard values
}

// descend goes on down the chain, and reports whether it has come to the end.
func (h *chain) descend(ctx context.Context, c *class) bool {
	for l := newFractionLifter(NewCRT(c.fields), c.rows, h.den); h.next >= 0; h.next-- {
		before := l.den
		if l.numerator(h.next) == nil || ctx.Err() != nil {
			return false
		}
		if h.den = l.den; l.den != before {
			h.links = append(h.links, h.next)
		}
	}
	return true
}

// finish tries to lift all values.
func (h *chain) finish(ctx context.Context, s Search, c *class) (Result, bool, error) {
	c.witnesses = slices.Clone(h.links)
	result, ok, err := s.attempt(ctx, c)
	if len(c.witnesses) > len(h.links) {
		h.links = append(h.links, c.witnesses[0])
	}
	return result, ok, err
}
