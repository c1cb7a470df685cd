// Package pairs keeps the critical pairs of a growing basis, pruned by the
// criteria of Gebauer and Möller ("On an installation of Buchberger's
// algorithm", J. Symbolic Comput. 6, 1988).
package pairs

import (
	"cmp"
	"context"
	"slices"

	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/internal/work"
)

// A Pair names two elements, I before J, whose S-polynomial must be reduced.
type Pair struct {
	I, J int
	LCM  []uint32 // of the two leading monomials
	mask uint64
}

// A Set holds the leading monomials of a basis, numbered in the order of
// arrival, and its pairs. The zero value is empty.
type Set struct {
	// Pending holds the pairs not yet treated. The caller removes those it treats.
	Pending []Pair
	// Active lists the elements whose leading monomial no later one divides.
	Active []int
	// Leads holds the leading monomial of every element.
	Leads [][]uint32

	masks []uint64 // of Leads
}

// A candidate is a pair of an old element with the new one.
type candidate struct {
	element int
	degree  int    // of the least common multiple over the new leading monomial
	vars    uint64 // the variables of that quotient, modulo 64
}

// parallelPairs is the number of candidate pairs from which threads repay their start.
const parallelPairs = 1 << 13

// Add records a new element, whose leading monomial no active one may divide.
func (s *Set) Add(lead []uint32) {
	_ = s.AddAll(context.Background(), [][]uint32{lead}) // that context never ends
}

// AddAll is [Set.Add] for one element after the other, on all threads. After an error,
// which is that of the context, the set is unusable.
func (s *Set) AddAll(ctx context.Context, leads [][]uint32) error {
	first := len(s.Leads)
	if len(leads)*(len(s.Active)+len(leads)) < parallelPairs {
		ctx = work.Alone(ctx)
	}
	for _, lead := range leads {
		s.Active, s.Leads, s.masks = append(s.Active, len(s.Leads)), append(s.Leads, lead), append(s.masks, staircase.Mask(lead))
	}
	// An element is paired with those after it, up to the first that divides it.
	ends := make([]int, len(s.Active))
	for k, i := range s.Active {
		for ends[k] = max(first, i+1); ends[k] < len(s.Leads) && !s.divides(ends[k], s.Leads[i], s.masks[i]); {
			ends[k]++
		}
	}
	const chunk = 512
	lists := slices.Collect(slices.Chunk(s.Pending, chunk))
	old, spare := len(lists), make(chan []candidate, work.Threads())
	for range cap(spare) {
		spare <- nil
	}
	lists = append(lists, make([][]Pair, len(leads))...)
	err := work.For(ctx, len(lists), func(_ context.Context, k int) error {
		if k >= old {
			candidates := s.listCandidates((<-spare)[:0], first+k-old, ends)
			lists[k] = s.pairUp(first+k-old, candidates)
			spare <- candidates
		}
		lists[k] = slices.DeleteFunc(lists[k], func(p Pair) bool { return s.isChained(p, max(first, p.J+1)) })
		return nil
	})
	s.Pending = s.Pending[:0]
	for _, list := range lists {
		s.Pending = append(s.Pending, list...)
	}
	active := s.Active[:0]
	for k, i := range s.Active {
		if ends[k] == len(s.Leads) {
			active = append(active, i)
		}
	}
	s.Active = active
	return err
}

// divides reports whether the leading monomial of an element divides m, which has the given mask.
func (s *Set) divides(element int, m []uint32, mask uint64) bool {
	return s.masks[element]&^mask == 0 && staircase.Divides(s.Leads[element], m)
}

// isChained reports whether an element, from the given one on, makes smaller pairs with
// both halves of p.
func (s *Set) isChained(p Pair, from int) bool {
	for k, mask := range s.masks[from:] {
		if mask&^p.mask != 0 {
			continue
		}
		if lead := s.Leads[from+k]; staircase.Divides(lead, p.LCM) && !isLCM(p.LCM, lead, s.Leads[p.I]) && !isLCM(p.LCM, lead, s.Leads[p.J]) {
			return true
		}
	}
	return false
}

// pairUp returns one pair for each minimal least common multiple of an element with
// its candidates.
func (s *Set) pairUp(element int, candidates []candidate) (pairs []Pair) {
	lead := s.Leads[element]
	var minimal [][]uint32
	var minimalVars []uint64
next:
	for _, c := range candidates {
		other := s.Leads[c.element]
		for k, vars := range minimalVars {
			if vars&^c.vars == 0 && dividesLCM(minimal[k], lead, other) {
				continue next
			}
		}
		lcm := staircase.LCM(lead, other)
		minimal, minimalVars = append(minimal, lcm), append(minimalVars, c.vars)
		pairs = append(pairs, Pair{I: c.element, J: element, LCM: lcm, mask: staircase.Mask(lcm)})
	}
	return pairs
}

// listCandidates appends the possible pairs of an element by ascending degree. It leaves
// out the proper multiples of those of degree one, which is most of them, and the coprime
// ones. These prune nothing, since no active leading monomial divides another.
func (s *Set) listCandidates(list []candidate, element int, ends []int) []candidate {
	lead, linear := s.Leads[element], uint64(0)
	for k, i := range s.Active {
		if i == element {
			break
		}
		if ends[k] < element || s.masks[i]&s.masks[element] == 0 {
			continue
		}
		c, shared := candidate{element: i}, uint32(0)
		for v, e := range s.Leads[i][:len(lead)] {
			common := min(e, lead[v])
			shared |= common
			c.degree += int(e - common)
			c.vars |= uint64(min(e-common, 1)) << (v & 63)
		}
		if shared == 0 {
			continue
		}
		if c.degree == 1 && len(lead) <= 64 {
			linear |= c.vars
		}
		list = append(list, c)
	}
	list = slices.DeleteFunc(list, func(c candidate) bool { return c.degree > 1 && c.vars&linear != 0 })
	slices.SortFunc(list, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.degree, b.degree), cmp.Compare(a.element, b.element))
	})
	return list
}

// isLCM reports whether m is lcm(a, b).
func isLCM(m, a, b []uint32) bool {
	for v, e := range m {
		if e != max(a[v], b[v]) {
			return false
		}
	}
	return true
}

// dividesLCM reports whether m divides lcm(a, b).
func dividesLCM(m, a, b []uint32) bool {
	for v, e := range m {
		if e > max(a[v], b[v]) {
			return false
		}
	}
	return true
}
