package f4

import (
	"context"
	"slices"
)

// noLead is the leading column of a row that is all tail.
const noLead = -1

// A row is a multiple of a poly: 1 in its leading column, and the poly's tail
// in the last length columns of a shape.
type row struct {
	poly, shape, lead, length int32
	// closes marks the last row of a bundle: a run of reducers with one shape and
	// descending lengths, none of which reaches the leading column of another.
	closes bool
}

// A matrix is the structure of one reduction. The pivot columns come first and
// the free ones after them, each kind by descending monomial.
type matrix struct {
	pivots, width int
	shapes        [][]uint32
	// reducers holds one row for each pivot. Each reaches only later bundles.
	reducers []row
	targets  []row
	// results, in a trace, is the reduced echelon form of the reduced targets.
	results []row
}

// tail returns the columns of a row's tail.
func (m *matrix) tail(r row) []uint32 {
	shape := m.shapes[r.shape]
	return shape[len(shape)-int(r.length):]
}

// rows yields every row of the matrix.
func (m *matrix) rows(yield func(row) bool) {
	for _, list := range [...][]row{m.targets, m.results, m.reducers} {
		for _, r := range list {
			if !yield(r) {
				return
			}
		}
	}
}

// entries returns the number of entries in the reducers.
func (m *matrix) entries() int {
	sum := 0
	for _, r := range m.reducers {
		sum += int(r.length)
	}
	return sum
}

// split shares out the targets among at most n matrices that are otherwise m, in whole units.
func (m *matrix) split(n, unit int) (parts []*matrix) {
	for targets := range slices.Chunk(m.targets, unit*max(1, (len(m.targets)+n*unit-1)/(n*unit))) {
		part := *m
		part.targets, parts = targets, append(parts, &part)
	}
	return parts
}

// terms returns the length of all shapes.
func (m *matrix) terms() (sum int) {
	for _, shape := range m.shapes {
		sum += len(shape)
	}
	return sum
}

// renumber changes the columns in the shapes and in the leads of the given rows. The
// shapes move to the store, unless that is nil.
func (m *matrix) renumber(ctx context.Context, number, store []uint32, lists ...[]row) {
	old := m.shapes
	if store != nil {
		m.shapes = make([][]uint32, len(old))
		for k, shape := range old {
			m.shapes[k], store = store[:len(shape)], store[len(shape):]
		}
	}
	inParts(ctx, len(old), len(old)*4*parallelTerms/(1+m.terms()), func(from, to int) {
		for k := from; k < to; k++ {
			shape := m.shapes[k][:len(old[k])]
			for i, c := range old[k] {
				shape[i] = number[c]
			}
		}
	})
	for _, list := range lists {
		for i, r := range list {
			if r.lead != noLead {
				list[i].lead = int32(number[r.lead])
			}
		}
	}
}

// A scheduler bundles reducers. The height of a reducer is the length of the
// longest chain of reducers that it calls for; those of one height and one shape
// form a bundle. The fields are scratch space.
type scheduler struct {
	heights  []int32 // by column
	bundleOf []int32 // by pivot
	shapes   []shapeScan
	bundles  []bundle
}

// A shapeScan is what the reducers of a shape have shown so far.
type shapeScan struct{ length, height, bundle int32 }

type bundle struct{ height, size, next int32 }

// schedule sets the reducers of m to the given ones, which come in the order of
// their pivots, by descending height.
func (s *scheduler) schedule(m *matrix, byPivot []row) {
	ends := make([]int32, s.group(m, byPivot)+1) // by height
	for _, b := range s.bundles {
		ends[b.height] += b.size
	}
	for h := len(ends) - 2; h >= 0; h-- {
		ends[h] += ends[h+1]
	}
	for i := range s.bundles {
		b := &s.bundles[i]
		ends[b.height] -= b.size
		b.next = ends[b.height]
	}
	m.reducers = reuse(m.reducers, len(byPivot))
	for pivot, r := range byPivot {
		b := &s.bundles[s.bundleOf[pivot]]
		b.size--
		r.closes = b.size == 0
		m.reducers[b.next] = r
		b.next++
	}
}

// group finds the bundles, from the smallest pivot up, and returns the greatest height.
func (s *scheduler) group(m *matrix, byPivot []row) (greatest int32) {
	s.heights, s.bundleOf = reuse(s.heights, m.width), reuse(s.bundleOf, m.pivots)
	s.shapes, s.bundles = reuse(s.shapes, len(m.shapes)), s.bundles[:0]
	for pivot, r := range slices.Backward(byPivot) {
		scan, below := &s.shapes[r.shape], int32(0)
		for _, c := range m.tail(r)[:r.length-scan.length] {
			below = max(below, s.heights[c])
		}
		if scan.length = r.length; below >= scan.height {
			scan.height, scan.bundle = below+1, int32(len(s.bundles))
			s.bundles = append(s.bundles, bundle{height: scan.height})
		}
		s.bundles[scan.bundle].size++
		s.heights[pivot], s.bundleOf[pivot], greatest = scan.height, scan.bundle, max(greatest, scan.height)
	}
	return greatest
}

// prune returns the matrix of some of the targets, with only the reducers and
// the columns that they reach. It shares no storage with m.
func (m *matrix) prune(ctx context.Context, targets []int, s *scheduler) *matrix {
	out := &matrix{results: slices.Clone(m.results)}
	reached, lengths := make([]bool, m.width), make([]int32, len(m.shapes))
	keep := func(r row) row {
		if r.lead != noLead {
			reached[r.lead] = true
		}
		if known := lengths[r.shape]; known < r.length {
			for _, c := range m.tail(r)[:r.length-known] {
				reached[c] = true
			}
			lengths[r.shape] = r.length
		}
		return r
	}
	for _, t := range targets {
		out.targets = append(out.targets, keep(m.targets[t]))
	}
	var reducers []row
	for _, r := range m.reducers {
		if reached[r.lead] {
			reducers = append(reducers, keep(r))
		}
	}
	for _, r := range m.results {
		keep(r)
	}
	number := make([]uint32, m.width)
	for c, isReached := range reached {
		if number[c] = uint32(out.width); isReached {
			out.width++
		}
	}
	out.pivots = len(reducers)
	out.takeShapes(m.shapes, lengths, reducers, out.targets, out.results)
	out.renumber(ctx, number, make([]uint32, out.terms()), reducers, out.targets, out.results)
	byPivot(reducers)
	s.schedule(out, reducers)
	return out
}

// byPivot puts each of the reducers of a matrix in the place of its leading column.
func byPivot(reducers []row) {
	for i := range reducers {
		for r := &reducers[i]; int(r.lead) != i; {
			*r, reducers[r.lead] = reducers[r.lead], *r
		}
	}
}

// clone returns a copy of m that shares no storage with it.
func (m *matrix) clone() *matrix {
	out := &matrix{pivots: m.pivots, width: m.width, reducers: slices.Clone(m.reducers), targets: slices.Clone(m.targets), results: slices.Clone(m.results)}
	store := make([]uint32, 0, m.terms())
	out.shapes = make([][]uint32, len(m.shapes))
	for k, shape := range m.shapes {
		store = append(store[len(store):], shape...)
		out.shapes[k] = store
	}
	return out
}

// takeShapes gives m the ends, of the given lengths, of some shapes, and points the listed
// rows to them. All empty ones become the first.
func (m *matrix) takeShapes(shapes [][]uint32, lengths []int32, lists ...[]row) {
	places := make([]int32, len(shapes))
	m.shapes = make([][]uint32, 1)
	for k, shape := range shapes {
		if lengths[k] > 0 {
			places[k], m.shapes = int32(len(m.shapes)), append(m.shapes, shape[len(shape)-int(lengths[k]):])
		}
	}
	for _, list := range lists {
		for i, r := range list {
			list[i].shape = places[r.shape]
		}
	}
}
