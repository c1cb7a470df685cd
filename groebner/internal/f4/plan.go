package f4

import (
	"context"
	"slices"
	"sort"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/work"
)

// A plan says how a claim is decided.
type plan struct {
	tasks  []task // by matrix
	order  []int  // of the tasks, by descending size
	primes int    // the most that a target needs
	// By poly: how many primes the targets that reach it need, in wide tasks and in the others.
	wideUses, narrowUses []int
}

// A task is a matrix whose targets come by descending number of primes that they need.
type task struct {
	matrix
	primes []int // by target
	wide   bool  // it takes eight primes at once
}

// at returns the matrix of the targets that need prime k.
func (t *task) at(k int) *matrix {
	m := t.matrix
	m.targets = m.targets[:sort.Search(len(t.primes), func(i int) bool { return t.primes[i] <= k })]
	return &m
}

func (c claim) plan(ctx context.Context, h *heights) (plan, error) {
	p := plan{tasks: make([]task, len(c.matrices)), wideUses: make([]int, len(c.polys)), narrowUses: make([]int, len(c.polys))}
	if err := c.detail(ctx, h); err != nil {
		return plan{}, err
	}
	p.order = byDescendingSize(c.matrices)
	err := work.For(ctx, len(p.order), func(ctx context.Context, k int) (err error) {
		p.tasks[p.order[k]], err = newTask(ctx, h, c.matrices[p.order[k]])
		return err
	})
	for i := 0; i < len(p.tasks) && err == nil; i++ {
		t := &p.tasks[i]
		uses := p.narrowUses
		if t.wide {
			uses = p.wideUses
		}
		t.eachUse(func(poly int32, primes int) { p.primes, uses[poly] = max(p.primes, primes), max(uses[poly], primes) })
		for r := range t.rows { // Prime 0 tests the independence.
			p.narrowUses[r.poly] = max(p.narrowUses[r.poly], min(len(t.results), 1))
		}
	}
	return p, err
}

// detail measures the coefficients of the polys that the bounds need. Threads that met
// them in their matrices would wait for each other.
func (c claim) detail(ctx context.Context, h *heights) error {
	used := make([]bool, len(c.polys))
	for _, m := range c.matrices {
		for _, r := range m.reducers {
			used[r.poly] = used[r.poly] || m.mayLeave()
		}
	}
	return work.For(ctx, len(used), func(_ context.Context, id int) error {
		if used[id] {
			h.detailed(int32(id))
		}
		return nil
	})
}

// mayLeave reports whether anything can be left of a target: not if a result leads in
// every free column.
func (m *matrix) mayLeave() bool { return len(m.results) < m.width-m.pivots }

// batchSize returns how many primes are taken at once. Where their residues would take
// much of the memory, that is half the lanes.
func (c claim) batchSize(p plan) int {
	const manyTerms = 3 << 18
	terms := 0
	for id, v := range c.exact {
		if p.narrowUses[id] > max(p.wideUses[id], 1) {
			terms += v.Len()
		}
	}
	if terms >= manyTerms && len(c.first) == 0 {
		return lanes.Width / 2
	}
	return lanes.Width
}

// byDescendingSize orders matrices so that threads which take one each end together.
func byDescendingSize(matrices []*matrix) []int {
	sizes := make([]int, len(matrices))
	for i, m := range matrices {
		sizes[i] = m.entries()
	}
	return descendingOrder(sizes)
}

// descendingOrder returns the indices of a list, from that of the greatest value down.
func descendingOrder(values []int) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return values[j] - values[i] })
	return order
}

func newTask(ctx context.Context, h *heights, m *matrix) (task, error) {
	primes := slices.Repeat([]int{1}, len(m.targets))
	if m.mayLeave() {
		bounds, err := h.bits(ctx, m)
		if err != nil {
			return task{}, err
		}
		for i, bits := range bounds {
			if !(bits/zp.SmallPrimeBits < maxProofPrimes) {
				return task{}, errTooHigh
			}
			primes[i] += int(bits / zp.SmallPrimeBits)
		}
	}
	t := task{matrix: *m}
	t.targets = nil
	for _, i := range descendingOrder(primes) {
		t.targets, t.primes = append(t.targets, m.targets[i]), append(t.primes, primes[i])
	}
	t.wide = len(primes) > 0 && t.primes[0] >= lanes.Width/2 && m.wideSaving(false) > 0
	return t, nil
}

// manyPrimes is the number of primes from which it pays to find out which rows the most
// demanding targets reach.
const manyPrimes = 256

// eachUse tells for each row how many primes the targets that may reach it need.
func (t *task) eachUse(use func(poly int32, primes int)) {
	if len(t.primes) == 0 {
		return
	}
	if t.primes[0] < manyPrimes {
		for r := range t.rows {
			use(r.poly, t.primes[0])
		}
		return
	}
	needs := make([]int, t.width)
	reach := func(r row, primes int) {
		use(r.poly, primes)
		for _, c := range t.tail(r) {
			needs[c] = max(needs[c], primes)
		}
	}
	for i, r := range t.targets {
		if reach(r, t.primes[i]); r.lead != noLead {
			needs[r.lead] = max(needs[r.lead], t.primes[i])
		}
	}
	for _, r := range slices.Concat(t.reducers, t.results) {
		reach(r, max(needs[r.lead], 1))
	}
}
