package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/eliminant/eliminant/internal/integer"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zpmat"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/ring"
)

// A nestedPoly is the numerator of a polynomial, laid out for Horner's rule; or the
// determinant of a matrix of them, whose degree and norm are then upper bounds.
type nestedPoly struct {
	root   hornerNode
	matrix [][]hornerNode
	degree int
	uses   []bool   // whether each variable occurs
	norm   *big.Int // the sum of the absolute values of the coefficients
}

// A hornerNode is a constant, or a polynomial in the next variable with nodes
// as its coefficients. The zero value is 0.
type hornerNode struct {
	constant *big.Int
	coeffs   []hornerNode
}

func nest(p ring.Poly) nestedPoly {
	nested := nestedPoly{degree: p.Degree(), uses: make([]bool, p.Ring().NumVars()), norm: new(big.Int)}
	for i := range p.Len() {
		node := &nested.root
		for v, e := range p.Exps(i) {
			nested.uses[v] = nested.uses[v] || e > 0
			node.coeffs = append(node.coeffs, make([]hornerNode, max(0, int(e)+1-len(node.coeffs)))...)
			node = &node.coeffs[e]
		}
		node.constant = p.Num(i)
		integer.AddAbs(nested.norm, p.Num(i))
	}
	return nested
}

// modulo puts polynomials for the variables, and reduces by the modulus.
func (node hornerNode) modulo(ctx context.Context, f *zp.Field, point [][]uint64, modulus []uint64) []uint64 {
	if node.constant != nil {
		return zppoly.Trim([]uint64{f.FromBig(node.constant)})
	}
	var value []uint64
	for _, coeff := range slices.Backward(node.coeffs) {
		if ctx.Err() != nil {
			return nil
		}
		value = zppoly.Add(f, mulMod(f, value, point[0], modulus), coeff.modulo(ctx, f, point[1:], modulus))
	}
	return value
}

// addValues adds weights times the node's values at many points to sum. There is
// a row of coordinates and a row of scratch for each variable.
func (node hornerNode) addValues(ctx context.Context, f *zp.Field, sum, weights []uint64, coordinates, scratch [][]uint64) {
	if node.constant != nil {
		f.Axpy(sum, weights, f.FromBig(node.constant))
	}
	for k, coeff := range node.coeffs {
		if ctx.Err() != nil {
			return
		}
		if k > 0 {
			f.MulVec(scratch[0], weights, coordinates[0])
			weights = scratch[0]
		}
		coeff.addValues(ctx, f, sum, weights, coordinates[1:], scratch[1:])
	}
}

// setValues is [hornerNode.addValues] for a whole polynomial, and overwrites values.
func (p nestedPoly) setValues(ctx context.Context, f *zp.Field, values, weights []uint64, coordinates, scratch [][]uint64) {
	clear(values)
	if p.matrix == nil {
		p.root.addValues(ctx, f, values, weights, coordinates, scratch)
		return
	}
	batch, ones := zpmat.NewBatch(len(p.matrix), len(values)), slices.Repeat([]uint64{1}, len(values))
	for i, row := range p.matrix {
		for j, entry := range row {
			entry.addValues(ctx, f, batch.Entry(i, j), ones, coordinates, scratch)
		}
	}
	batch.Det(f, values)
	f.MulVec(values, values, weights)
}

var errRemainder = errors.New("the substitution leaves a remainder")

// satisfies reports whether the polynomials vanish at every point of c. Those of
// one degree share their transforms.
func (c Component) satisfies(ctx context.Context, polys ...nestedPoly) (bool, error) {
	polys = slices.SortedStableFunc(slices.Values(polys), func(p, q nestedPoly) int { return cmp.Compare(p.degree, q.degree) })
	for len(polys) > 0 && c.Poly.Degree() > 0 {
		count := 1
		for count < len(polys) && polys[count].degree == polys[0].degree && count*polys[0].degree*c.degree() < maxSharedLength {
			count++
		}
		if ok, err := c.dividesAll(ctx, polys[:count]); !ok {
			return false, err
		}
		polys = polys[count:]
	}
	return true, nil
}

// maxSharedLength is the number of coefficients past which sharing costs too much memory.
const maxSharedLength = 1 << 13

// dividesAll reports whether c.Poly, which is primitive, divides the polynomial
// N = p(Nums/Den)·Den^d for each p of some of the same degree d.
//
// Neither N nor the quotient is formed over Z. The quotients modulo primes must be
// the images of integers Q of at most some M > 2^quotientBits. Then N − Q·c.Poly is
// at most 2^productBits + M·2^divisorBits, which is less than the product of the
// primes. It is 0 modulo each of them, and so it is 0.
func (c Component) dividesAll(ctx context.Context, polys []nestedPoly) (bool, error) {
	d, pointBits, polyBits, divisorBits := polys[0].degree, normBits(c.Den), 0, normBits(c.Poly)
	// The table holds the polynomial, the denominator and the numerators in use.
	unis := append([]ring.Uni{c.Poly, c.Den}, c.Nums...)
	for v, num := range c.Nums {
		if slices.ContainsFunc(polys, func(p nestedPoly) bool { return p.uses[v] }) {
			pointBits = max(pointBits, normBits(num))
		} else {
			unis[2+v] = ring.Uni{}
		}
	}
	for _, p := range polys {
		polyBits = max(polyBits, p.norm.BitLen())
	}
	// The limits are tested in floats, which cannot wrap, and keep all below within an int32.
	length := float64(d) * float64(c.degree())
	if length >= zppoly.MaxFourierLength || float64(d)*float64(pointBits)+float64(polyBits)+float64(divisorBits) > multimod.MaxBoundedBits/2 {
		return false, fmt.Errorf("%w: substituting the solutions gives a polynomial of degree %.0f, with %.0f bits a coefficient",
			ring.ErrLimit, length, float64(d)*float64(pointBits))
	}
	degree, productBits := d*c.degree(), polyBits+d*pointBits
	// Mahler's measure is multiplicative. That of c.Poly is at least its largest
	// coefficient over 2^(its degree), and Q's coefficients are at most 2^(its degree)
	// times Q's measure. So a true quotient is within this bound.
	quotientBits := max(productBits-divisorBits+1+bits.Len(uint(c.Poly.Degree()+1))+degree, 0)

	table, err := newLimbTable(ctx, unis)
	if err != nil {
		return false, err
	}
	problem := multimod.Problem{Stage: "checking the solutions", Batch: primesAtOnce}
	problem.Images = func(ctx context.Context, fields []*zp.Field) (images []multimod.Image, err error) {
		images = make([]multimod.Image, len(fields))
		s := substitution{Component: c, polys: polys, degree: degree, rows: make([][]uint64, 3+2*len(c.Nums))}
		for i, residues := range table.reduce(fields) {
			if images[i], err = s.quotients(ctx, fields[i], residues); err != nil {
				return nil, err
			}
		}
		return images, nil
	}
	holds, err := multimod.Bounded(ctx, problem, quotientBits, divisorBits+1)
	if errors.Is(err, errRemainder) {
		return false, nil
	}
	return holds, err
}

// A substitution puts the points of a component into polynomials, modulo one prime after another.
type substitution struct {
	Component
	polys  []nestedPoly
	degree int        // a bound on that of N
	rows   [][]uint64 // storage for values
}

// quotients returns each Q modulo a prime, or errRemainder, given the residues of the
// table. It divides values, at more points than the degree of N. If the result has the
// degree that Q should have, its product with the component's polynomial is N.
func (s substitution) quotients(ctx context.Context, f *zp.Field, residues [][]uint64) (multimod.Image, error) {
	c, polys, divisor := s.Component, s.polys, zppoly.Trim(residues[0])
	transform := zppoly.NewFourier(f, max(s.degree, c.Poly.Degree(), c.degree())+1)
	row := func(i int) []uint64 {
		if s.rows[i] == nil {
			s.rows[i] = make([]uint64, transform.Len())
		}
		return s.rows[i]
	}
	weights, den, power := row(0), row(1), row(2)
	transform.SetValues(weights, divisor)
	transform.SetValues(den, residues[1])
	if len(divisor) != c.Poly.Degree()+1 || slices.Contains(weights, 0) || slices.Contains(den, 0) {
		return multimod.Image{Skip: true}, nil
	}
	f.InvVec(weights, weights)
	copy(power, den)
	for e := polys[0].degree; e > 0; e /= 2 {
		if e%2 == 1 {
			f.MulVec(weights, weights, power)
		}
		f.MulVec(power, power, power)
	}
	f.InvVec(den, den)
	coordinates, scratch := make([][]uint64, len(c.Nums)), make([][]uint64, len(c.Nums))
	for v, num := range residues[2:] {
		if slices.ContainsFunc(polys, func(p nestedPoly) bool { return p.uses[v] }) && ctx.Err() == nil {
			coordinates[v], scratch[v] = row(3+2*v), row(4+2*v)
			transform.SetValues(coordinates[v], num)
			f.MulVec(coordinates[v], coordinates[v], den)
		}
	}
	length := max(s.degree-c.Poly.Degree()+1, 0)
	quotients, values := make([]uint64, len(polys)*length), den
	for i, p := range polys {
		if p.setValues(ctx, f, values, weights, coordinates, scratch); ctx.Err() != nil {
			return multimod.Image{}, ctx.Err()
		}
		if quotient := transform.Coefficients(values); copy(quotients[i*length:][:length], quotient) < len(quotient) {
			return multimod.Image{}, errRemainder
		}
	}
	return multimod.Image{Values: quotients}, nil
}

// degree returns the highest degree of the numerators and the denominator.
func (c Component) degree() int {
	degree := c.Den.Degree()
	for _, num := range c.Nums {
		degree = max(degree, num.Degree())
	}
	return degree
}

// normBits returns the length of the sum of the absolute values of p's
// numerators.
func normBits(p ring.Uni) int {
	return integer.Norm(p.Nums()).BitLen()
}
