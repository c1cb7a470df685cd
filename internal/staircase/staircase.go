// Package staircase is the combinatorics of monomial ideals, given by the
// exponent vectors of their generators.
package staircase

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/eliminant/eliminant/ring"
)

// Divides reports whether monomial a divides monomial b.
func Divides(a, b []uint32) bool {
	b = b[:len(a)]
	for v, e := range a {
		if e > b[v] {
			return false
		}
	}
	return true
}

// Contains reports whether one of the generators divides m.
func Contains(gens [][]uint32, m []uint32) bool {
	return slices.ContainsFunc(gens, func(g []uint32) bool { return Divides(g, m) })
}

// LCM returns the least common multiple of a and b.
func LCM(a, b []uint32) []uint32 {
	lcm := make([]uint32, len(a))
	for v, e := range a {
		lcm[v] = max(e, b[v])
	}
	return lcm
}

// Quo returns a divided by gcd(a, b).
func Quo(a, b []uint32) []uint32 {
	quo := make([]uint32, len(a))
	for v, e := range a {
		quo[v] = e - min(e, b[v])
	}
	return quo
}

// Degree returns the total degree of m. It panics with an error that wraps
// [ring.ErrLimit] if an int of 32 bits cannot hold that.
func Degree(m []uint32) int {
	var sum int64
	for _, e := range m {
		sum += int64(e)
	}
	if sum > math.MaxInt {
		panic(fmt.Errorf("%w: a degree is larger than %d", ring.ErrLimit, math.MaxInt))
	}
	return int(sum)
}

// Mask returns a summary of m such that a can divide b only if
// Mask(a)&^Mask(b) is zero.
func Mask(m []uint32) uint64 {
	width := uint32(max(64/max(len(m), 1), 1))
	var mask uint64
	for v, e := range m {
		mask |= (1<<min(e, width) - 1) << (uint32(v) * width % 64)
	}
	return mask
}

// Minimal returns the generators that no other divides, by ascending degree.
// It overwrites gens.
func Minimal(gens [][]uint32) [][]uint32 {
	slices.SortStableFunc(gens, func(a, b []uint32) int { return cmp.Compare(Degree(a), Degree(b)) })
	kept, masks := gens[:0], make([]uint64, 0, len(gens))
next:
	for _, g := range gens {
		mask := Mask(g)
		for i, m := range masks {
			if m&^mask == 0 && Divides(kept[i], g) {
				continue next
			}
		}
		kept, masks = append(kept, g), append(masks, mask)
	}
	return kept
}

// Finite reports whether only finitely many monomials in n variables lie
// outside the ideal: whether it has a power of each variable.
func Finite(gens [][]uint32, n int) bool {
	bounded := make([]bool, n)
	for _, g := range gens {
		degree := Degree(g)
		for v := range bounded {
			bounded[v] = bounded[v] || degree == int(g[v])
		}
	}
	return !slices.Contains(bounded, false)
}

// Standard returns the monomials in n variables outside the ideal, in no
// particular order, or false if there are more than limit.
func Standard(gens [][]uint32, n, limit int) ([][]uint32, bool) {
	if !Finite(gens, n) {
		return nil, false
	}
	one := make([]uint32, n)
	if Contains(gens, one) {
		return nil, true
	}
	found := [][]uint32{one}
	for v := range n {
		for i := 0; i < len(found); i++ {
			m := slices.Clone(found[i])
			if m[v]++; Contains(gens, m) {
				continue
			}
			if len(found) == limit {
				return nil, false
			}
			found = append(found, m)
		}
	}
	return found, true
}
