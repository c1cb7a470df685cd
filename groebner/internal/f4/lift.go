package f4

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/pairs"
)

// Leads returns the leading monomials of the result, in ascending order.
func (run *Run) Leads() [][]uint32 {
	leads := make([][]uint32, len(run.result))
	for k, id := range run.result {
		leads[k] = slices.Clone(run.table.at(run.polys[id].lead))
	}
	return leads
}

// Modular returns the result modulo the run's prime.
func (run *Run) Modular() *List {
	list := run.extract(run.ring, run.result)
	list.field = run.field
	for _, id := range run.result {
		list.residues = append(list.residues, run.tails[id])
	}
	return list
}

// A Lift is the result of a run for generators over Q, read as fractions.
type Lift struct {
	// List is a candidate for the reduced basis.
	List *List
	// Modular is the result of the run.
	Modular *List

	run     *Run
	steps   []*matrix // that are to be proved
	polys   []int     // that the lifting holds, in ascending order
	lifting *multimod.Lifting
	pool    solverPool // of the lifting
	wide    bool       // it takes eight primes at once
	next    *int
}

// Lift replays the trace until the result can be read as fractions, and uses up the
// run. It keeps what a proof of the given scope needs. It takes primes of
// [zp.SmallPrime] from index *next on, and advances that. It fails with
// [multimod.ErrUnlucky] if other primes do not follow the trace.
func (run *Run) Lift(ctx context.Context, next *int, scope Scope) (*Lift, error) {
	l := &Lift{Modular: run.Modular(), run: run, next: next}
	switch scope {
	case AllSteps:
		l.steps = run.trace
	case Falls:
		l.steps = run.cone(slices.DeleteFunc(resultsOf(run.trace), func(id int) bool { return !run.polys[id].fell }))
	case NoSteps:
	}
	l.List = &List{ring: l.Modular.ring, table: l.Modular.table, polys: l.Modular.polys}
	return l, l.start(ctx)
}

// start lifts the result, which gives the list its tails.
func (l *Lift) start(ctx context.Context) error {
	run := l.run
	l.polys = slices.Compact(slices.Sorted(slices.Values(append(resultsOf(l.steps), run.result...))))
	run.keepOnly(l.polys)
	l.pool = newSolverPool(run.polys)
	pieces := run.pieces(l.polys, l.next, l.pool)
	l.lifting, l.wide = multimod.NewLifting(pieces), pieces.Batch == lanes.Width
	exact, _, err := l.finish(ctx, slices.Sorted(slices.Values(run.result)), math.MaxInt)
	if err != nil {
		return err
	}
	for _, id := range run.result {
		l.List.exact = append(l.List.exact, exact[id])
	}
	return nil
}

// Primes returns how many primes the lifting has taken so far.
func (l *Lift) Primes() int { return l.lifting.Primes() }

// finish lifts an ascending list of polys within a number of primes, or returns
// false. It returns their tails and those of the inputs, by poly. The tails agree
// with the run, whose prime took no part in the lifting.
func (l *Lift) finish(ctx context.Context, ids []int, primes int) ([]multimod.Packed, bool, error) {
	places := make([]int, len(ids))
	for k, id := range ids {
		places[k], _ = slices.BinarySearch(l.polys, id)
	}
	if done, err := l.lifting.Finish(ctx, places, primes); !done {
		return nil, false, err
	}
	l.pool.empty()
	exact := extend(slices.Clip(l.run.inputs), len(l.run.polys))
	for k, id := range ids {
		exact[id] = l.lifting.At(places[k])
	}
	if dividesDenominator(l.run.field, exact) {
		return nil, false, multimod.ErrUnlucky
	}
	var differs atomic.Bool
	inParts(ctx, len(ids), 16, func(from, to int) {
		part := make([]multimod.Packed, to-from)
		for k, id := range ids[from:to] {
			part[k] = exact[id]
		}
		for k, tail := range newImage(l.run.field, part).tails {
			if !slices.Equal(tail, l.run.tails[ids[from+k]]) {
				differs.Store(true)
			}
		}
	})
	if differs.Load() {
		return nil, false, multimod.ErrUnlucky
	}
	return exact, true, nil
}

// keepOnly frees what the lifting of some polys does not need: the monomials, and
// the residues of the others.
func (run *Run) keepOnly(ids []int) {
	tails := make([][]uint32, len(run.tails))
	for _, id := range ids {
		tails[id] = run.tails[id]
	}
	for id := range run.polys {
		run.polys[id].support = nil
	}
	run.system, run.tails, run.pairs = system{polys: run.polys}, tails, pairs.Set{}
}

// pieces returns the problem of lifting the tails of an ascending list of polys.
func (run *Run) pieces(wanted []int, next *int, pool solverPool) multimod.Pieces {
	p := multimod.Pieces{Stage: "lifting polynomials", Next: next, Batch: 1}
	for _, id := range wanted {
		p.Lengths = append(p.Lengths, run.polys[id].length)
	}
	saving := 0.0
	for _, m := range run.trace {
		saving += m.wideSaving(true)
	}
	replay := (*solver).replayNarrow
	if saving > 0 {
		p.Batch, replay = lanes.Width, (*solver).replayWide
	}
	p.Images = func(ctx context.Context, fields []*zp.Field, out [][]uint32) (uint, error) {
		var pending []int
		var into [][]uint32
		for k, values := range out {
			if values != nil {
				pending, into = append(pending, wanted[k]), append(into, values)
			}
		}
		steps := run.trace
		for int(steps[len(steps)-1].results[0].poly) > pending[len(pending)-1] {
			steps = steps[:len(steps)-1]
		}
		s := pool.get()
		defer pool.put(s)
		return replay(s, ctx, rerun{fields, run.inputs, steps, pending, into})
	}
	return p
}

// A rerun asks for the tails of some polys modulo some primes, in the layout of
// [multimod.Pieces].
type rerun struct {
	fields []*zp.Field
	inputs []multimod.Packed
	steps  []*matrix
	polys  []int
	out    [][]uint32
}

func (s *solver) replayNarrow(ctx context.Context, r rerun) (uint, error) {
	s.image.setField(r.fields[0])
	s.image.reduceVectors(r.inputs)
	for _, m := range r.steps {
		if fits, err := s.replay(ctx, m); !fits {
			return 0, err
		}
	}
	for k, id := range r.polys {
		copy(r.out[k], s.image.tails[id])
	}
	return 1, nil
}

func (s *solver) replayWide(ctx context.Context, r rerun) (uint, error) {
	w, all := &s.wide, uint(allLanes)
	w.setFields(r.fields)
	for id, v := range r.inputs {
		w.reduceVector(w.room(id, v.Len()), v)
	}
	for _, m := range r.steps {
		fit, err := w.replay(ctx, m)
		if all &= fit; all == 0 || err != nil {
			return 0, err
		}
	}
	for k, id := range r.polys {
		for i, x := range w.tails[id] {
			*(*lanes.Residues)(r.out[k][i*lanes.Width:]) = x
		}
	}
	return all, nil
}
