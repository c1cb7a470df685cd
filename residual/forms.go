package residual

import (
	"encoding/binary"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/ring"
)

// A system is n+1 forms in n+1 unknowns, over Q.
type system struct {
	forms    []ring.Poly
	unknowns []int
	degrees  []int
}

// newSystem takes as many forms as unknowns, or one polynomial more than unknowns,
// which it homogenizes with a new last unknown.
func newSystem(polys []ring.Poly, vars []int) (system, error) {
	s := system{unknowns: slices.Clone(vars)}
	affine := len(polys) == len(vars)+1
	if !affine && len(polys) != len(vars) || len(polys) == 0 {
		return s, fmt.Errorf("a resultant needs n+1 polynomials in n unknowns, or n forms in n, and this is %s in %s",
			report.Count(len(polys), "polynomial", "polynomials"), report.Count(len(vars), "unknown", "unknowns"))
	}
	for i, p := range polys {
		if err := checkDegree(p.DegreeIn(vars...)); err != nil {
			return s, err
		}
		if !affine && !isForm(p, vars) {
			return s, fmt.Errorf("polynomial %d is not homogeneous in %s: with as many polynomials as unknowns each must be, so name one unknown fewer",
				i+1, names(p.Ring(), vars))
		}
		s.forms, s.degrees = append(s.forms, overQ(p)), append(s.degrees, p.DegreeIn(vars...))
	}
	if affine {
		s.forms, s.unknowns = homogenized(s.forms, vars)
	}
	return s, nil
}

func namesOf(r *ring.Ring, vars []int) []string {
	list := make([]string, len(vars))
	for i, v := range vars {
		list[i] = r.Name(v)
	}
	return list
}

func names(r *ring.Ring, vars []int) string { return strings.Join(namesOf(r, vars), ", ") }

func isForm(p ring.Poly, vars []int) bool {
	for i := 1; i < p.Len(); i++ {
		if degreeOf(p.Exps(i), vars) != degreeOf(p.Exps(0), vars) {
			return false
		}
	}
	return true
}

// homogenized returns the polynomials as forms in vars and a new last variable.
func homogenized(polys []ring.Poly, vars []int) (forms []ring.Poly, unknowns []int) {
	old := polys[0].Ring()
	r := ring.New(append(old.Names(), old.FreshName("h"))...)
	for _, p := range polys {
		var exps []uint32
		var nums []*big.Int
		degree := p.DegreeIn(vars...)
		for i := range p.Len() {
			exps = append(append(exps, p.Exps(i)...), uint32(degree-degreeOf(p.Exps(i), vars)))
			nums = append(nums, p.Num(i))
		}
		forms = append(forms, r.FromTerms(exps, nums, p.Den()))
	}
	return forms, append(slices.Clone(vars), old.NumVars())
}

// A part is a monomial in some variables, with its coefficient in the others.
type part struct {
	exps  []uint32
	coeff ring.Poly
}

// split returns p as a polynomial in vars.
func split(p ring.Poly, vars []int) []part {
	var parts []part
	var groups [][]int // the terms of each part
	index, outer := map[string]int{}, make([]uint32, len(vars))
	for i := range p.Len() {
		for at, v := range vars {
			outer[at] = p.Exps(i)[v]
		}
		k := key(outer)
		j, ok := index[k]
		if !ok {
			j, index[k] = len(parts), len(parts)
			parts, groups = append(parts, part{exps: slices.Clone(outer)}), append(groups, nil)
		}
		groups[j] = append(groups[j], i)
	}
	n := p.Ring().NumVars()
	for j, terms := range groups {
		exps, nums := make([]uint32, len(terms)*n), make([]*big.Int, len(terms))
		for k, i := range terms {
			nums[k] = p.Num(i)
			copy(exps[k*n:], p.Exps(i))
			for _, v := range vars {
				exps[k*n+v] = 0
			}
		}
		parts[j].coeff = p.Ring().FromTerms(exps, nums, p.Den())
	}
	return parts
}

// key encodes lists of small numbers for use in a map.
func key[T int | uint32](lists ...[]T) string {
	text := make([]byte, 0, 32)
	for _, list := range lists {
		for _, e := range list {
			text = binary.AppendUvarint(text, uint64(e)+1)
		}
		text = append(text, 0)
	}
	return string(text)
}

// monomials returns the exponents of the monomials of a degree in n > 0 variables,
// in descending lexicographic order. A negative degree has none.
func monomials(n, degree int) [][]uint32 {
	if degree < 0 {
		return nil
	}
	var list [][]uint32
	exps, last := make([]uint32, n), n-1
	for exps[0] = uint32(degree); ; {
		list = append(list, slices.Clone(exps))
		v := last - 1
		for v >= 0 && exps[v] == 0 {
			v--
		}
		if v < 0 {
			return list
		}
		moved := exps[last] + 1
		exps[last] = 0
		exps[v], exps[v+1] = exps[v]-1, moved
	}
}

// monomial returns the product of vars to the given exponents.
func monomial(r *ring.Ring, vars []int, exps []uint32) ring.Poly {
	all := make([]uint32, r.NumVars())
	for at, v := range vars {
		all[v] = exps[at]
	}
	return r.Monomial(all)
}

// subsets yields the increasing lists of k numbers below n, each a new slice.
func subsets(n, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if k < 0 || k > n {
			return
		}
		for set := upTo(k); yield(slices.Clone(set)); {
			i := k - 1
			for i >= 0 && set[i] == n-k+i {
				i--
			}
			if i < 0 {
				return
			}
			for set[i]++; i+1 < k; i++ {
				set[i+1] = set[i] + 1
			}
		}
	}
}

// upTo returns 0, 1, …, n-1.
func upTo(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

// complement returns the numbers below n that are not in an increasing list, and
// whether the list followed by them is an odd permutation.
func complement(set []int, n int) (rest []int, odd bool) {
	for i := range n {
		if len(set) > 0 && set[0] == i {
			set, odd = set[1:], odd != (len(rest)%2 == 1)
		} else {
			rest = append(rest, i)
		}
	}
	return rest, odd
}

func without(set []int, i int) []int { return slices.Concat(set[:i], set[i+1:]) }

func sum(list []int) int {
	total := 0
	for _, x := range list {
		total += x
	}
	return total
}

// isPencil reports whether the forms have one degree, and every term with a symbol
// comes from a multiple of one form without any, as in pᵢ − xᵢ·q. The wedge
// product of the forms is then linear in those multiples.
func (s system) isPencil() bool {
	if slices.Min(s.degrees) != slices.Max(s.degrees) {
		return false
	}
	symbols := symbolsOf(s.forms, s.unknowns)
	var shared []ring.Poly
	for _, form := range s.forms {
		for _, p := range split(form, symbols) {
			if slices.ContainsFunc(p.exps, func(e uint32) bool { return e > 0 }) {
				shared = append(shared, p.coeff.Primitive())
			}
		}
	}
	return len(slices.CompactFunc(shared, ring.Poly.Equal)) == 1
}
