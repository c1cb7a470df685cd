package f4

import (
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/ring"
)

// A support is a descending list of monomials.
type support struct {
	monomials []monomial
	shared    bool
}

// mapped returns the support of the images of the monomials, which must keep
// their order.
func (s *support) mapped(image func(monomial) monomial) *support {
	out := &support{monomials: make([]monomial, len(s.monomials)), shared: s.shared}
	for i, m := range s.monomials {
		out.monomials[i] = image(m)
	}
	return out
}

// A poly is the structure of a polynomial: a leading monomial with coefficient
// 1, and a tail on the last length monomials of a support. The coefficients of
// the tail, some of which may be zero, are kept apart, under the poly's number.
// The tail on a shared support is all of it that lies below the leading monomial.
type poly struct {
	lead    monomial
	support *support
	length  int
	// whole marks a polynomial as it was given, which is all tail and never a
	// reducer.
	whole bool
	// fell marks a result of a lower degree than its step.
	fell bool
}

func (p poly) tail() []monomial { return p.support.monomials[len(p.support.monomials)-p.length:] }

// A system is a numbered list of polynomials, some of which form a basis.
type system struct {
	table *table
	polys []poly
	basis []int // the polys that are its members
	// sieve also knows the retired members: the leading monomial of a later one divides theirs.
	sieve sieve
	marks []uint32 // by monomial: scratch space, zero between uses
}

// addWhole appends a polynomial that serves only as a target.
func (s *system) addWhole(p ring.Poly) multimod.Packed {
	monomials, nums := make([]monomial, p.Len()), make([]*big.Int, p.Len())
	for i := range monomials {
		monomials[i], nums[i] = s.table.insert(p.Exps(i)), p.Num(i)
	}
	s.polys = append(s.polys, poly{support: &support{monomials: monomials}, length: p.Len(), whole: true})
	return multimod.Pack(nums, big.NewInt(1))
}

// fork returns a system of the same polys with a table of its own, for another thread.
func (s *system) fork() *system {
	t := *s.table
	t.exps, t.hashes, t.bytes, t.slots = slices.Clone(t.exps), slices.Clone(t.hashes), slices.Clone(t.bytes), slices.Clone(t.slots)
	t.most, t.scratch = slices.Clone(t.most), slices.Clone(t.scratch)
	return &system{table: &t, polys: s.polys, basis: s.basis, sieve: s.sieve}
}

// manyMonomials is the number of new monomials in a matrix from which they are
// forgotten after it. Few come back in a later matrix.
const manyMonomials = 1 << 13

// forget takes the monomials from number first on out of the table, if they are many,
// but for those of the polys from number kept on. No earlier poly may have any.
func (s *system) forget(first, kept int) {
	if s.table.len()-first < max(manyMonomials, first/4) {
		return
	}
	var places []*monomial
	var exps []uint32
	note := func(m *monomial) {
		if int(*m) >= first {
			places, exps = append(places, m), append(exps, s.table.at(*m)...)
		}
	}
	seen := map[*support]bool{}
	for id := kept; id < len(s.polys); id++ {
		p := &s.polys[id]
		if note(&p.lead); !seen[p.support] {
			seen[p.support] = true
			for i := range p.support.monomials {
				note(&p.support.monomials[i])
			}
		}
	}
	s.table.truncate(first)
	for k, m := range places {
		*m = s.table.insert(exps[k*s.table.vars:][:s.table.vars])
	}
}

// A tailSet is the non-zero part of a polynomial among columns numbered from the
// largest monomial down.
type tailSet struct {
	lead    uint32
	columns []uint32 // ascending
}

// shareColumns picks the tails that are dense enough to share a support: a zero
// in a shared support calls for reducers like any term, and so do their zeros. It
// returns that support, and for each tail how much of its end it takes, or -1 if
// the tail keeps its own.
func shareColumns(tails []tailSet, width int) (shared []uint32, lengths []int) {
	lengths = make([]int, len(tails))
	for pass := range 2 {
		used := make([]bool, width)
		for k, t := range tails {
			if lengths[k] >= 0 {
				for _, c := range t.columns {
					used[c] = true
				}
			}
		}
		shared = shared[:0]
		for c, isUsed := range used {
			if isUsed {
				shared = append(shared, uint32(c))
			}
		}
		for k, t := range tails {
			if lengths[k] < 0 {
				continue
			}
			before, _ := slices.BinarySearch(shared, t.lead+1)
			if lengths[k] = len(shared) - before; pass == 0 && 10*len(t.columns) < 9*lengths[k] {
				lengths[k] = -1
			}
		}
	}
	return shared, lengths
}

// addGroup appends polys with the given tails, whose columns stand for the
// given monomials, and returns the columns on which each is stored.
func (s *system) addGroup(tails []tailSet, monomials []monomial) [][]uint32 {
	supportOf := func(columns []uint32, shared bool) *support {
		out := &support{monomials: make([]monomial, len(columns)), shared: shared}
		for i, c := range columns {
			out.monomials[i] = monomials[c]
		}
		return out
	}
	shared, lengths := shareColumns(tails, len(monomials))
	sharers := 0
	for _, length := range lengths {
		sharers += min(length+1, 1)
	}
	common, stored := supportOf(shared, sharers > 1), make([][]uint32, len(tails))
	for k, t := range tails {
		p := poly{lead: monomials[t.lead], support: common, length: lengths[k]}
		if p.length >= 0 {
			stored[k] = shared[len(shared)-p.length:]
		} else {
			stored[k], p.support, p.length = t.columns, supportOf(t.columns, false), len(t.columns)
		}
		s.polys = append(s.polys, p)
	}
	return stored
}
