package multimod

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/work"
)

// A fraction by itself needs as many bits of modulus as its numerator and its
// denominator have together. The coefficients of a monic polynomial mostly need far
// fewer: from the top down, each denominator is a short multiple of the one before,
// so the modulus need only cover the longest numerator. That saves up to half the primes.

// Chained is [Rationals] for values that start with the coefficients of a monic
// polynomial, the constant first. The first entry of a signature must be its degree,
// and the values must be one part. Even the first call of the problem's function may run beside
// others, and a call that turns out to be needless is cancelled.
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
	for next := 0; ; {
		var err error
		if next, err = stream(ctx, p, next, reachesEnd); err != nil {
			return Result{}, err
		}
		if result, ok, err := chains[best].finish(ctx, s, best); ok || err != nil {
			return result, err
		}
	}
}

// stream passes images to take, in the order of the primes from the first given, until that returns
// true. It returns the index of the next prime. Threads compute further images meanwhile, and
// never wait for each other. The calls under way at the end are cancelled.
func stream(outer context.Context, p Problem, first int, take func(*zp.Field, Image) bool) (next int, _ error) {
	ctx, stop := context.WithCancel(outer)
	defer stop()
	var (
		mu             sync.Mutex
		ready          = map[int]Image{}
		taking, enough bool
	)
	handOn := func(image Image) bool {
		mu.Unlock()
		defer mu.Lock()
		if p.Stage != "" {
			work.Report(ctx, work.Status{Stage: p.Stage, Done: next + 1, Detail: fmt.Sprintf("%d primes", next+1)})
		}
		return take(zp.Prime(next), image)
	}
	next = first
	err := work.For(ctx, math.MaxInt32/2, func(ctx context.Context, i int) error {
		image := make([]Image, 1)
		if err := p.solve(ctx, []*zp.Field{zp.Prime(first + i)}, image); err != nil {
			return err
		}
		mu.Lock()
		defer mu.Unlock()
		if ready[first+i] = image[0]; taking {
			return nil
		}
		for ; !enough; next++ {
			image, ok := ready[next]
			if taking = ok; !ok {
				return nil
			}
			delete(ready, next)
			enough = handOn(image)
		}
		stop()
		return nil
	})
	if enough {
		err = outer.Err()
	}
	return next, err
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
