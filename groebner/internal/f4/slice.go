package f4

import (
	"cmp"
	"context"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zpmat"
)

// A step's results are the echelon form of all its targets, and their coefficients
// grow with the number of these. Yet one result may be a combination of few. A slice
// of a trace keeps, for some members of the basis, only the targets that they need.
// Nothing here has to be right: a slice is proved like any other trace.

const (
	// sliceTries is how many of the smallest members are tried.
	sliceTries = 48
	// A slice must cost less than this share of the whole trace.
	sliceShare = 0.6
)

// A slicer knows, modulo the run's prime, which targets each result needs.
type slicer struct {
	*Run
	solver    *solver
	sources   [][]int // by poly: the targets of its step
	swollen   []bool  // by step: whether some of its results are yet to be lifted
	scheduler scheduler
}

// Slice returns the lift, with all steps in its scope, of those members of the basis
// that need least of the steps that are yet to be lifted. It returns nil if they need
// most of them.
func (l *Lift) Slice(ctx context.Context) (*Lift, error) {
	s, err := l.newSlicer(ctx)
	if err != nil {
		return nil, err
	}
	members := s.result[:min(len(s.result), sliceTries)]
	costs, least, whole := make([]float64, len(members)), 0.0, 0.0
	for k := range members {
		targets, _ := s.needs(members[k : k+1])
		if costs[k] = s.cost(targets); costs[k] > 0 && (least == 0 || costs[k] < least) {
			least = costs[k]
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	for i, m := range s.trace {
		if s.swollen[i] {
			whole += float64(len(m.targets)) * float64(len(m.targets))
		}
	}
	part := &Lift{List: &List{ring: l.List.ring, table: l.List.table}, next: l.next}
	var chosen []int
	for k, cost := range costs {
		if cost <= 1.1*least {
			chosen, part.List.polys = append(chosen, members[k]), append(part.List.polys, l.List.polys[k])
		}
	}
	if targets, _ := s.needs(chosen); least == 0 || s.cost(targets) > sliceShare*whole {
		return nil, nil
	}
	if part.run, err = s.cut(ctx, chosen); err != nil {
		return nil, err
	}
	part.steps = part.run.trace
	return part, part.start(ctx)
}

func (l *Lift) newSlicer(ctx context.Context) (*slicer, error) {
	s := &slicer{Run: l.run, solver: newSolverPool(l.run.polys).get(), sources: make([][]int, len(l.run.polys))}
	if fit, err := s.solver.replayNarrow(ctx, rerun{fields: []*zp.Field{s.field}, inputs: s.inputs, steps: s.trace}); fit == 0 {
		return nil, cmp.Or(err, multimod.ErrUnlucky)
	}
	for _, m := range s.trace {
		s.swollen = append(s.swollen, slices.ContainsFunc(m.results, func(r row) bool {
			place, held := slices.BinarySearch(l.polys, int(r.poly))
			return held && l.lifting.At(place).Den == nil
		}))
		if err := s.findSources(ctx, m); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// findSources inverts the reduced targets in the leading columns of the results.
func (s *slicer) findSources(ctx context.Context, m *matrix) error {
	w, square := &s.solver.worker, zpmat.New(len(m.targets), len(m.results))
	w.attach(&s.solver.image, m)
	for first := 0; first < len(m.targets); first += lanes.Width {
		batch := m.targets[first:min(first+lanes.Width, len(m.targets))]
		w.load(batch)
		w.reduce()
		w.drain()
		for k, r := range m.results {
			for lane, x := range w.block[int(r.lead)-m.pivots][:len(batch)] {
				square.Set(first+lane, k, uint64(x))
			}
		}
	}
	inverse, ok, err := zpmat.Inverse(ctx, s.field, square)
	if !ok || err != nil {
		return cmp.Or(err, multimod.ErrUnlucky)
	}
	for k, r := range m.results {
		for target, x := range inverse.Row(k) {
			if x != 0 {
				s.sources[r.poly] = append(s.sources[r.poly], target)
			}
		}
	}
	return nil
}

// needs returns the targets of each step that some polys need, and marks the polys
// that these use.
func (s *slicer) needs(polys []int) (targets [][]int, used []bool) {
	targets, used = make([][]int, len(s.trace)), make([]bool, len(s.polys))
	for _, id := range polys {
		used[id] = true
	}
	for i, m := range slices.Backward(s.trace) {
		for _, r := range m.results {
			if used[r.poly] {
				targets[i] = append(targets[i], s.sources[r.poly]...)
			}
		}
		slices.Sort(targets[i])
		if targets[i] = slices.Compact(targets[i]); len(targets[i]) > 0 {
			for r := range s.pruned(m, targets[i], used).rows {
				used[r.poly] = true
			}
		}
	}
	return targets, used
}

// pruned returns the matrix of some targets of m, with the results that are used.
func (s *slicer) pruned(m *matrix, targets []int, used []bool) *matrix {
	part := *m
	part.results = slices.DeleteFunc(slices.Clone(m.results), func(r row) bool { return !used[r.poly] })
	return part.prune(context.Background(), targets, &s.scheduler)
}

// cost estimates the size of the swollen results: their number times their length.
func (s *slicer) cost(targets [][]int) (sum float64) {
	for i, list := range targets {
		if s.swollen[i] {
			sum += float64(len(list)) * float64(len(list))
		}
	}
	return sum
}

// cut returns the run that makes only the given polys. The echelon form of a step's
// remaining targets holds the results that are used. Its other rows are new, and take
// the numbers of results that are not.
func (s *slicer) cut(ctx context.Context, polys []int) (*Run, error) {
	run := &Run{system: system{polys: slices.Clone(s.polys)}, image: s.solver.image, inputs: s.inputs, result: polys}
	run.tails = slices.Clone(run.tails)
	targets, used := s.needs(polys)
	for i, whole := range s.trace {
		if len(targets[i]) == 0 {
			continue
		}
		m := s.pruned(whole, targets[i], used)
		if ok, err := s.solver.independent(ctx, &s.solver.image, m); !ok {
			return nil, cmp.Or(err, multimod.ErrUnlucky)
		}
		rows, err := s.solver.echelon.finish(&s.solver.worker, ctx.Err)
		if err != nil {
			return nil, err
		}
		kept, id := m.results, whole.results[0].poly
		m.results = nil
		for _, r := range rows {
			var result row
			if len(kept) > 0 && kept[0].lead == r.lead {
				result, kept = kept[0], kept[1:]
			} else {
				result = run.newResult(m, id, r.lead, s.solver.echelon.tails[r.poly])
			}
			result.closes, id = true, result.poly+1
			m.results = append(m.results, result)
		}
		run.trace = append(run.trace, m)
	}
	return run, nil
}

// newResult sets a poly to a row of m, given in all columns after its leading one.
func (run *Run) newResult(m *matrix, id, lead int32, dense []uint32) row {
	var columns, tail []uint32
	for i, x := range dense {
		if x != 0 {
			columns, tail = append(columns, uint32(lead)+1+uint32(i)), append(tail, x)
		}
	}
	m.shapes, run.polys[id], run.tails[id] = append(m.shapes, columns), poly{length: len(tail)}, tail
	return row{poly: id, shape: int32(len(m.shapes) - 1), lead: lead, length: int32(len(tail))}
}
