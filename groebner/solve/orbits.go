package solve

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/eliminant/eliminant/factor"
	"github.com/eliminant/eliminant/internal/fraction"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// A memo keeps the results of a function that succeeded. One call runs at a time.
type memo[T any] struct {
	mu    sync.Mutex
	known map[int]T
}

func (m *memo[T]) get(key int, compute func() (T, error)) (T, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if value, found := m.known[key]; found {
		return value, nil
	}
	value, err := compute()
	if err == nil {
		if m.known == nil {
			m.known = map[int]T{}
		}
		m.known[key] = value
	}
	return value, err
}

// orbits holds what is known of the irreducible factors of a component. Each part is found when it is needed.
type orbits struct {
	reals  []*numeric.Real
	plain  memo[plainRoots]
	others memo[[]*orbit]
	sifted memo[sifted]
}

// An orbit is the points of one irreducible factor. They share each coordinate's minimal polynomial.
type orbit struct {
	Component
	rationals memo[*big.Rat] // by coordinate; nil if it is irrational
	denAtRoot *big.Rat       // for a single point; guarded by rationals
	minimal   memo[ring.Uni]
}

func (c Component) orbitOf(factor ring.Uni) *orbit {
	c.Poly = factor.Primitive()
	return &orbit{Component: c}
}

// withRoot returns the primitive polynomial of degree 1 with a given root.
func withRoot(x *big.Rat) ring.Uni {
	return ring.NewUni(new(big.Rat).Neg(x), big.NewRat(1, 1)).Primitive()
}

// plainRoots divides the polynomial of a component into the roots that are short fractions, and the rest.
type plainRoots struct {
	orbits map[algebraic]*orbit
	rest   ring.Uni
}

func (c *conjugates) plainRoots(ctx context.Context) (plainRoots, error) {
	// With few real roots, it costs little to look for longer fractions, and may save the factoring.
	const leastBits, allBits, spare = 48, 1024, 16
	shortBits := max(leastBits, allBits/max(len(c.orbits.reals), 1))
	return c.orbits.plain.get(0, func() (plainRoots, error) {
		plain := plainRoots{map[algebraic]*orbit{}, ring.UniOf(1)}
		var found []ring.Uni
		for _, root := range c.orbits.reals {
			x, err := root.Enclose(ctx, shortBits+spare)
			if err != nil {
				return plain, err
			}
			re := x.Round(shortBits + spare).Re()
			if guess := fraction.Simplest(re.Lo, re.Hi); guess.Num().BitLen()+guess.Denom().BitLen() <= shortBits && root.CmpRat(guess) == 0 {
				plain.orbits[root] = c.orbitOf(withRoot(guess))
				found = append(found, plain.orbits[root].Poly)
			}
		}
		if len(found) < c.Poly.Degree() {
			plain.rest = c.Poly.Primitive()
			for i := 0; i < len(found) && ctx.Err() == nil; i++ {
				plain.rest, _ = plain.rest.Quo(found[i])
			}
		}
		return plain, ctx.Err()
	})
}

// plainOrbit returns the orbit of s if its root is a short fraction, and else nil.
func (s *Solution) plainOrbit(ctx context.Context) (*orbit, error) {
	plain, err := s.family.plainRoots(ctx)
	return plain.orbits[s.root], err
}

// otherOrbits returns the orbits of the roots that are no short fractions.
func (c *conjugates) otherOrbits(ctx context.Context) ([]*orbit, error) {
	return c.orbits.others.get(0, func() (list []*orbit, _ error) {
		plain, err := c.plainRoots(ctx)
		if err != nil {
			return nil, err
		}
		found, err := factor.Uni(ctx, plain.rest)
		if err != nil {
			return nil, err
		}
		if !found.Certified {
			return nil, errors.New("the representation could not be factored: " + found.Reason)
		}
		for _, f := range found.Factors {
			list = append(list, c.orbitOf(f.Poly))
		}
		return list, nil
	})
}

// orbit returns the factor that s belongs to: in the end, the value of every other excludes 0.
func (s *Solution) orbit(ctx context.Context) (*orbit, error) {
	if known := s.ownOrbit.Load(); known != nil {
		return known, nil
	}
	if o, err := s.plainOrbit(ctx); o != nil || err != nil {
		return o, err
	}
	all, err := s.family.otherOrbits(ctx)
	if err != nil {
		return nil, err
	}
	left := slices.Clone(all)
	for bits := firstBits; len(left) > 1; bits *= 2 {
		root, err := s.root.Enclose(ctx, bits)
		if err != nil {
			return nil, err
		}
		root = root.Round(2 * bits)
		left = slices.DeleteFunc(left, func(o *orbit) bool { return numeric.EvalUni(o.Poly, root).ExcludesZero() })
	}
	s.ownOrbit.Store(left[0])
	return left[0], nil
}
