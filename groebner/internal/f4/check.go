package f4

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/pairs"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// A Check is a statement about polynomials of one ring, over Q or modulo a prime
// of at most [lanes.MaxPrime]. Deciding it adds monomials to the table of Basis,
// so nothing else may use that meanwhile.
type Check struct {
	Basis *List
	// Members are said to reduce to zero by Basis.
	Members []ring.Poly
	// Pairs says that the S-polynomials of Basis do too: it is a Gröbner basis.
	Pairs bool
}

// Prove reports whether it has proved the statement. Over Q it takes primes of
// [zp.SmallPrime] from index *next on, and advances that. If exponents are high, one
// of these may be unlucky and hide a true statement from this call.
func (c Check) Prove(ctx context.Context, next *int) (bool, error) {
	s, exact := c.load()
	if f := c.Basis.field; f != nil {
		im := newImage(f, exact)
		copy(im.tails, c.Basis.residues)
		pool := newSolverPool(nil)
		return verdict(c.eachMatrix(ctx, s, func() *image { return im }, false, func(_ int, m *matrix) error { return pool.vanishAll(ctx, im, m) }))
	}
	values := sync.OnceValue(func() *image {
		for *next++; dividesDenominator(zp.SmallPrime(*next-1), exact); {
			*next++
		}
		return newImage(zp.SmallPrime(*next-1), exact)
	})
	whole := claim{polys: s.polys, exact: exact}
	var mu sync.Mutex
	err := c.eachMatrix(ctx, s, values, true, func(place int, m *matrix) error {
		m = m.clone()
		mu.Lock()
		defer mu.Unlock()
		whole.matrices = extend(whole.matrices, place+1)
		whole.matrices[place] = m
		return nil
	})
	if err != nil {
		return false, err
	}
	return proveZero(ctx, whole, next)
}

// Sample tests a statement over Q on random combinations, modulo one prime. It
// refutes a false one with high probability, and never a true one.
func (c Check) Sample(ctx context.Context) (bool, error) {
	s, exact := c.load()
	f := RandomField(c.Members, 0)
	for dividesDenominator(f, exact) {
		f = zp.PrimeBelow(f.P)
	}
	im := newImage(f, exact)
	random := rand.New(rand.NewPCG(im.field.P, 1))
	var w worker
	return verdict(c.eachMatrix(ctx, s, func() *image { return im }, false, func(_ int, m *matrix) error {
		w.attach(im, m)
		w.loadSample(m.targets, random)
		return w.vanishes(ctx)
	}))
}

// RandomField returns a prime between 2³⁰ and 2³¹ that is drawn from the
// coefficients of the polynomials and a salt. An input can be built to be unlucky for
// it, so no proof assumes that it is lucky: such an input costs a further attempt,
// with another salt, and can mislead only a run without a proof.
func RandomField(polys []ring.Poly, salt int) *zp.Field {
	var hash uint64
	for _, p := range polys {
		for i := range p.Len() {
			for _, w := range p.Num(i).Bits() {
				hash = (hash ^ hash>>29 ^ uint64(w)) * 0x9e3779b97f4a7c15
			}
		}
	}
	return zp.PrimeBelow(1<<30 + 1<<10 + rand.New(rand.NewPCG(hash, uint64(salt))).Uint64N(1<<29))
}

// dividesDenominator reports whether the prime divides the denominator of a
// vector that is set.
func dividesDenominator(f *zp.Field, vectors []multimod.Packed) bool {
	return slices.ContainsFunc(vectors, func(v multimod.Packed) bool { return v.Den != nil && f.FromBig(v.Den) == 0 })
}

func newImage(f *zp.Field, exact []multimod.Packed) *image {
	im := &image{tails: make([][]uint32, len(exact))}
	im.setField(f)
	im.reduceVectors(exact)
	return im
}

// vanishAll fails with errRefuted unless every target reduces to zero.
func (p solverPool) vanishAll(ctx context.Context, im *image, m *matrix) error {
	batches := slices.Collect(slices.Chunk(m.targets, lanes.Width))
	return work.For(ctx, len(batches), func(ctx context.Context, i int) error {
		s := p.get()
		defer p.put(s)
		s.worker.attach(im, m)
		s.worker.load(batches[i])
		return s.worker.vanishes(ctx)
	})
}

// load returns the system of the basis, followed by the members, and their tails.
func (c Check) load() (*system, []multimod.Packed) {
	s := &system{table: c.Basis.table, polys: slices.Clip(c.Basis.polys)}
	exact := extend(slices.Clip(c.Basis.exact), c.Basis.Len())
	for _, id := range c.preference() {
		s.enlist(id)
	}
	for _, p := range c.Members {
		exact = append(exact, s.addWhole(p))
	}
	return s, exact
}

// preference lists the basis in the order in which reducers are chosen: low
// degrees first, and large leading monomials first within a degree. That
// multiplies by small variables, which keeps the chains of reducers short.
func (c Check) preference() []int {
	ids := make([]int, c.Basis.Len())
	for i := range ids {
		ids[i] = i
	}
	slices.SortFunc(ids, func(i, j int) int {
		return cmp.Or(staircase.Degree(c.Basis.Lead(i))-staircase.Degree(c.Basis.Lead(j)), j-i)
	})
	return ids
}

// eachMatrix visits a matrix for the members and for the pairs of each degree. Each
// overwrites one before it. If together is set, several threads build and visit matrices.
func (c Check) eachMatrix(ctx context.Context, s *system, values func() *image, together bool, visit func(place int, m *matrix) error) error {
	lists, err := c.pairsByDegree(ctx, s)
	if err != nil {
		return err
	}
	monomials, threads := s.table.len(), 1
	if together && len(s.basis) >= manyMembers {
		threads = min(work.ThreadsIn(ctx), 1+len(lists))
	}
	idle := make(chan *builder, threads)
	for range threads - 1 {
		idle <- s.fork().newBuilder()
	}
	idle <- s.newBuilder()
	outer := ctx
	if threads == 1 {
		outer = work.Alone(ctx)
	}
	// The highest degrees tend to have the largest matrices, and go first.
	return work.For(outer, 1+len(lists), func(_ context.Context, k int) error {
		b := <-idle // An error spoils it, and ends this thread's part in the loop.
		if b.reset(); k < len(lists) {
			if err := b.addPairs(ctx, lists[len(lists)-1-k]); err != nil {
				return err
			}
		} else {
			for i := range c.Members {
				b.addPoly(c.Basis.Len() + i)
			}
		}
		m, _, err := b.finish(ctx, values)
		if err != nil {
			return err
		}
		work.Report(ctx, work.Status{Stage: "checking", Detail: fmt.Sprintf("matrix %d×%d", m.pivots+len(m.targets), m.width)})
		b.forget(monomials, len(b.polys))
		err = visit(k, m)
		idle <- b
		return err
	})
}

// manyMembers is the size of basis from which a check repays a table for each thread.
const manyMembers = 64

// pairsByDegree returns the pairs that the statement is about.
func (c Check) pairsByDegree(ctx context.Context, s *system) ([][]pairs.Pair, error) {
	if !c.Pairs {
		return nil, nil
	}
	leads := make([][]uint32, len(s.basis))
	for member := range leads {
		leads[member] = s.table.at(s.leadOf(member))
	}
	var set pairs.Set
	err := set.AddAll(ctx, leads)
	byDegree := func(p, q pairs.Pair) int { return staircase.Degree(p.LCM) - staircase.Degree(q.LCM) }
	slices.SortStableFunc(set.Pending, byDegree)
	return runs(set.Pending, func(p, q pairs.Pair) bool { return byDegree(p, q) == 0 }), err
}
