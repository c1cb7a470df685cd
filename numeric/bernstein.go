package numeric

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"
)

const (
	// minDropDegree and minDroppedBits are the sizes from which it pays to drop bits.
	minDropDegree  = 48
	minDroppedBits = 256
	// keptBits is the relative accuracy that a coefficient must keep. An estimate's slack has room for the rest.
	keptBits = 56
)

// refresh gives a cell its coefficients, and returns their exact signs. Long polynomials
// lose the low bits that, to judge by the values at the ends, cannot matter.
func (s isolation) refresh(ctx context.Context, c *cell) ([]int, error) {
	n, dropped := s.poly.Degree(), 0
	isLong := func(a *big.Int) bool { return a.BitLen() > c.errorBits(n)+2*minDroppedBits }
	if n >= minDropDegree && slices.ContainsFunc(s.poly.Nums(), isLong) {
		lo, hi := s.valueAt(c.end(0)).re, s.valueAt(c.end(1)).re
		if lo.Sign() != 0 && hi.Sign() != 0 {
			dropped = min(lo.MantExp(nil), hi.MantExp(nil)) + max(-c.scale*n, 0) - c.errorBits(n) - 2*keptBits
		}
	}
	if dropped < minDroppedBits {
		dropped = 0
	}
	return s.refreshWithout(ctx, c, dropped)
}

// errorBits bounds the Bernstein coefficients of a polynomial in y = x/2^scale whose n+1
// coefficients are below 1 in size. Those of yⁱ are products of i ends of the cell.
func (c cell) errorBits(n int) int {
	inner := c.index // the end that is nearer to 0, in size
	if inner.Sign() < 0 {
		inner = new(big.Int).Not(inner)
	}
	return bits.Len(uint(n+1)) + n*inner.BitLen()
}

// refreshWithout drops so many bits, and starts again with all if they did matter.
func (s isolation) refreshWithout(ctx context.Context, c *cell, dropped int) ([]int, error) {
	scaled, err := scaledBernstein(ctx, s.poly.Nums(), c.index, c.scale, dropped)
	if err != nil {
		return nil, err
	}
	var least int
	if c.coeffs, least = estimateBernstein(scaled); dropped > 0 && least < c.errorBits(s.poly.Degree())+keptBits {
		return s.refreshWithout(ctx, c, 0)
	}
	signs := make([]int, len(scaled))
	for i, b := range scaled {
		signs[i] = b.Sign()
	}
	return signs, nil
}

// scaledBernstein returns a positive multiple of the numbers C(n, i)·b(i),
// where b holds the Bernstein coefficients on (index, index+1)·2^scale. It first
// drops so many low bits from the integer coefficients of p(2^scale·y).
func scaledBernstein(ctx context.Context, coeffs []*big.Int, index *big.Int, scale, dropped int) ([]*big.Int, error) {
	n := len(coeffs) - 1
	q := make([]*big.Int, n+1)
	for i, c := range coeffs {
		if shift := max(scale*i, scale*(i-n)) - dropped; shift >= 0 {
			q[i] = new(big.Int).Lsh(c, uint(shift))
		} else {
			q[i] = new(big.Int).Rsh(c, uint(-shift))
		}
	}
	if err := taylorShift(ctx, q, index); err != nil {
		return nil, err
	}
	slices.Reverse(q)
	err := taylorShift(ctx, q, big.NewInt(1))
	slices.Reverse(q)
	return q, err
}

// taylorShift replaces q(x) by q(x + by).
func taylorShift(ctx context.Context, q []*big.Int, by *big.Int) error {
	if by.Sign() == 0 {
		return nil
	}
	isOne := by.IsInt64() && by.Int64() == 1
	var product big.Int
	for low := range q {
		for i := len(q) - 2; i >= low; i-- {
			if isOne {
				q[i].Add(q[i], q[i+1])
			} else {
				q[i].Add(q[i], product.Mul(q[i+1], by))
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// estimateBernstein divides out the binomials and scales the largest
// coefficient to about 1. Before that, all were at least 2^least in absolute value.
func estimateBernstein(scaled []*big.Int) (_ []estimate, least int) {
	n := len(scaled) - 1
	coeffs, exps := make([]estimate, n+1), make([]int, n+1)
	binomial, top, least := big.NewInt(1), math.MinInt, math.MaxInt
	for i, b := range scaled {
		x := newFloat(64).SetInt(b)
		coeffs[i].value, exps[i] = splitFloat(x.Quo(x, newFloat(64).SetInt(binomial)))
		if b.Sign() != 0 {
			top, least = max(top, exps[i]), min(least, exps[i]-2)
		} else {
			least = math.MinInt
		}
		binomial.Mul(binomial, big.NewInt(int64(n-i))).Quo(binomial, big.NewInt(int64(i+1)))
	}
	for i, c := range coeffs {
		if c.value != 0 {
			value := math.Ldexp(c.value, exps[i]-top)
			coeffs[i] = estimate{value, float64(math.Abs(value)*0x1p-52) + estimateFloor}
		}
	}
	return coeffs, least
}
