package f4

import (
	"math/bits"
	"slices"
)

// A sieve finds the members of a basis whose leading monomials divide a monomial, or are
// its multiples.
type sieve struct {
	active  memberSet     // those that are not retired
	above   [][]memberSet // by variable and level: those whose exponent has a higher level
	lengths []int32       // by member, as it came
}

// A memberSet has a bit for each member. The words that it lacks are zero.
type memberSet []uint64

func (s *memberSet) add(member int) {
	*s = extend(*s, member/64+1)
	(*s)[member/64] |= 1 << (member % 64)
}

func (s memberSet) all(yield func(member int) bool) {
	for k, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(64*k + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// exactLevels is the number of exponents that have a level of their own.
const exactLevels = 32

// level ranks exponents: the low ones exactly, and the others in half octaves.
func level(e uint32) int {
	if e < exactLevels {
		return int(e)
	}
	n := bits.Len32(e)
	return exactLevels + 2*(n-bits.Len(exactLevels)) + int(e>>(n-2)&1)
}

// enlist makes a poly a member of the basis.
func (s *system) enlist(id int) {
	p, member := s.polys[id], len(s.basis)
	multiples := slices.Clone(s.sieve.active)
	s.sieve.above = extend(s.sieve.above, s.table.vars)
	for v, e := range s.table.at(p.lead) {
		if e == 0 {
			continue
		}
		sets := extend(s.sieve.above[v], level(e))
		for l := range level(e) {
			sets[l].add(member)
		}
		for k := range multiples {
			multiples[k] &= sets[level(e)-1][k]
		}
		s.sieve.above[v] = sets
	}
	for i := range multiples.all {
		if s.table.divides(p.lead, s.leadOf(i)) {
			s.sieve.active[i/64] &^= 1 << (i % 64)
		}
	}
	s.sieve.active.add(member)
	s.basis, s.sieve.lengths = append(s.basis, id), append(s.sieve.lengths, int32(p.length))
}

func (s *system) leadOf(member int) monomial { return s.polys[s.basis[member]].lead }

// divisor returns a member, not retired, whose leading monomial divides m, or -1. Threads
// may call it at once.
//
// It prefers the oldest, whose multiples share most columns and make short chains. But a
// member with less than half the terms calls for far fewer further reducers.
func (s *system) divisor(m monomial) int {
	var room [64]uint64
	left, exps, exact := append(memberSet(room[:0]), s.sieve.active...), s.table.at(m), true
	for v, sets := range s.sieve.above {
		if l := level(exps[v]); l < len(sets) {
			left := left[:len(sets[l])]
			for k, word := range sets[l] {
				left[k] &^= word
			}
		}
		exact = exact && exps[v] < exactLevels
	}
	best := -1
	for i := range left.all {
		if (best < 0 || 2*s.sieve.lengths[i] < s.sieve.lengths[best]) && (exact || s.table.divides(s.leadOf(i), m)) {
			if best = i; s.sieve.lengths[i] == 0 {
				break
			}
		}
	}
	return best
}

// minimal returns the members that are not retired, by ascending leading monomial.
func (s *system) minimal() []int {
	return slices.SortedFunc(s.sieve.active.all, func(i, j int) int { return s.table.compare(s.leadOf(i), s.leadOf(j)) })
}
