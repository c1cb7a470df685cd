package staircase

import (
	"context"
	"encoding/binary"
	"maps"
	"math/big"
	"slices"
)

// A Numerator is the polynomial N(t), as its non-zero coefficients by degree,
// for which N(t)/(1−t)ⁿ counts by degree the monomials in n variables outside
// an ideal.
type Numerator map[int]*big.Int

// Hilbert returns the numerator of the ideal of gens. It splits the ideal I at
// a power p of a frequent variable, N(I) = N(I + p) + t^deg(p)·N(I : p), until
// the generators are coprime (Bigatti, "Computation of Hilbert–Poincaré
// series", J. Pure Appl. Algebra 119, 1997). A sparse ideal is split in its middle
// instead, until it falls into parts without a common variable. Their numerators multiply.
func Hilbert(ctx context.Context, gens [][]uint32) (Numerator, error) {
	found, gens := leaves{}, Minimal(slices.Clone(gens))
	_, count := mostFrequent(gens)
	if err := found.split(ctx, gens, 0, len(gens) >= sparseGens && count <= sparseCount); err != nil {
		return nil, err
	}
	sum := Numerator{}
	for key, part := range found {
		for rest := []byte(key); len(rest) > 0; rest = rest[8:] {
			part = part.times(int(binary.LittleEndian.Uint64(rest)))
		}
		sum.addShifted(part, 0)
	}
	return sum, nil
}

// Regular returns the numerator of a regular sequence of forms of the given
// degrees: the product of the 1 − t^d.
func Regular(degrees []int) Numerator {
	product := Numerator{0: big.NewInt(1)}
	for _, d := range degrees {
		product = product.times(d)
	}
	return product
}

// Equal reports whether two numerators are the same polynomial.
func (n Numerator) Equal(m Numerator) bool {
	return maps.EqualFunc(n, m, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
}

// Measure returns the dimension and the degree of the ideal in the given number
// of variables: -1 and 0 for the unit ideal. They are read off the first
// non-zero Taylor coefficient of N at 1.
func (n Numerator) Measure(vars int) (dimension int, degree *big.Int) {
	degree, terms := new(big.Int), Numerator{} // each coefficient times "d choose k"
	terms.addShifted(n, 0)
	var factor big.Int
	for k := 0; k <= vars; k++ {
		for d, term := range terms {
			degree.Add(degree, term)
			term.Mul(term, factor.SetInt64(int64(d-k)))
			term.Quo(term, factor.SetInt64(int64(k+1)))
		}
		if degree.Sign() != 0 {
			return vars - k, degree.Abs(degree)
		}
	}
	return -1, degree
}

// times returns n·(1 − t^d).
func (n Numerator) times(d int) Numerator {
	product := Numerator{}
	for e, c := range n {
		product.add(e, c)
		product.add(e+d, new(big.Int).Neg(c))
	}
	return product
}

// addShifted adds t^shift·m to n.
func (n Numerator) addShifted(m Numerator, shift int) {
	for d, c := range m {
		n.add(d+shift, c)
	}
}

func (n Numerator) mul(m Numerator) Numerator {
	product, term := Numerator{}, new(big.Int)
	for d, a := range n {
		for e, b := range m {
			product.add(d+e, term.Mul(a, b))
		}
	}
	return product
}

func (n Numerator) add(degree int, c *big.Int) {
	sum := n[degree]
	if sum == nil {
		n[degree] = new(big.Int).Set(c)
	} else if sum.Add(sum, c).Sign() == 0 {
		delete(n, degree)
	}
}

// An ideal is sparse if it has sparseGens generators or more, and no variable is in more
// than sparseCount of them.
const sparseGens, sparseCount = 12, 4

// leaves maps the sorted degrees of a list of coprime generators, eight bytes
// each, to the sum of the powers of t with which such a list was met.
type leaves map[string]Numerator

func (l leaves) split(ctx context.Context, gens [][]uint32, shift int, sparse bool) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	v, count := mostFrequent(gens)
	if count < 2 {
		l.record(gens, shift)
		return nil
	}
	if sparse {
		links := newLinks(gens)
		parts := links.parts()
		if len(parts) > 1 {
			return l.multiply(ctx, parts, shift)
		}
		v = links.middle()
	}
	pivot := medianPower(gens, v)
	sum, quotient := [][]uint32{pivot}, make([][]uint32, len(gens))
	for i, g := range gens {
		if !Divides(pivot, g) {
			sum = append(sum, g)
		}
		quotient[i] = Quo(g, pivot)
	}
	if err := l.split(ctx, sum, shift, sparse); err != nil {
		return err
	}
	return l.split(ctx, Minimal(quotient), shift+Degree(pivot), sparse)
}

// multiply records the product of the numerators of some ideals.
func (l leaves) multiply(ctx context.Context, parts [][][]uint32, shift int) error {
	product := Regular(nil)
	for _, part := range parts {
		n, err := Hilbert(ctx, part)
		if err != nil {
			return err
		}
		product = product.mul(n)
	}
	if l[""] == nil {
		l[""] = Numerator{}
	}
	l[""].addShifted(product, shift)
	return nil
}

func (l leaves) record(gens [][]uint32, shift int) {
	degrees := make([]int, len(gens))
	for i, g := range gens {
		degrees[i] = Degree(g)
	}
	slices.Sort(degrees)
	var key []byte
	for _, d := range degrees {
		key = binary.LittleEndian.AppendUint64(key, uint64(d))
	}
	if l[string(key)] == nil {
		l[string(key)] = Numerator{}
	}
	l[string(key)].add(shift, big.NewInt(1))
}

// mostFrequent returns the variable that most generators have, and how many have it.
func mostFrequent(gens [][]uint32) (v, count int) {
	if len(gens) < 2 {
		return 0, 0
	}
	counts := make([]int, len(gens[0]))
	for _, g := range gens {
		for v, e := range g {
			counts[v] += int(min(e, 1))
		}
	}
	count = slices.Max(counts)
	return slices.Index(counts, count), count
}

// medianPower returns the median power of v among the mixed generators. At least two of the
// generators, which are minimal, must have v.
func medianPower(gens [][]uint32, v int) []uint32 {
	var powers []uint32
	for _, g := range gens {
		if g[v] > 0 && int(g[v]) < Degree(g) {
			powers = append(powers, g[v])
		}
	}
	slices.Sort(powers)
	pivot := make([]uint32, len(gens[0]))
	pivot[v] = powers[len(powers)/2]
	return pivot
}

// Coefficient returns the coefficient of t^d. The caller must not change it.
func (n Numerator) Coefficient(d int) *big.Int {
	if c := n[d]; c != nil {
		return c
	}
	return new(big.Int)
}
