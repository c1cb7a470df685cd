package solve

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/ring"
)

// A pointsImage is a [Component] modulo a prime. Its polynomial is monic.
type pointsImage struct {
	field     *zp.Field
	poly, den []uint64
	nums      [][]uint64
}

func (p pointsImage) count() int { return len(p.poly) - 1 }

// over returns the points at the roots of a monic factor.
func (p pointsImage) over(factor []uint64) pointsImage {
	part := pointsImage{field: p.field, poly: factor, nums: make([][]uint64, len(p.nums))}
	_, part.den = zppoly.QuoRem(p.field, p.den, factor)
	for v, num := range p.nums {
		_, part.nums[v] = zppoly.QuoRem(p.field, num, factor)
	}
	return part
}

// layOut gives the polynomial and, for each coordinate, its product with the
// derivative. That numerator has far shorter coefficients over Q than the coordinate
// itself. The signature is the number of points.
func (p pointsImage) layOut(ctx context.Context) (multimod.Image, error) {
	f, degree := p.field, p.count()
	inverse, ok, err := invertMod(ctx, f, p.den, p.poly)
	if !ok {
		return multimod.Image{Skip: true}, err
	}
	values := make([]uint64, len(p.poly)+degree*len(p.nums))
	copy(values, p.poly)
	factor := mulMod(f, inverse, zppoly.Derivative(f, p.poly), p.poly)
	for v, num := range p.nums {
		copy(values[len(p.poly)+v*degree:], mulMod(f, num, factor, p.poly))
	}
	return multimod.Image{Values: values, Signature: []int{degree}}, nil
}

// liftedComponent reads a multiple of what [pointsImage.layOut] gives.
func liftedComponent(values []*big.Int, degree, vars int) Component {
	poly := ring.UniFromInts(values[:degree+1], nil)
	c := Component{Poly: poly.Primitive(), Den: poly.Derivative(), Multiplicity: 1}
	for i := range vars {
		c.Nums = append(c.Nums, ring.UniFromInts(values[degree+1+i*degree:][:degree], nil))
	}
	return c
}

// reduceUni returns the numerators of p modulo a prime.
func reduceUni(f *zp.Field, p ring.Uni) []uint64 {
	image := make([]uint64, p.Degree()+1)
	for i, n := range p.Nums() {
		image[i] = f.FromBig(n)
	}
	return zppoly.Trim(image)
}

func mulMod(f *zp.Field, a, b, modulus []uint64) []uint64 {
	_, rem := zppoly.QuoRem(f, zppoly.Mul(f, a, b), modulus)
	return rem
}

// invertMod returns the inverse of a modulo a polynomial, if there is one. It is
// Euclid's algorithm in place: s·a is r, and t·a is q.
func invertMod(ctx context.Context, f *zp.Field, a, modulus []uint64) ([]uint64, bool, error) {
	if len(modulus) == 0 {
		return nil, false, nil
	}
	_, q := zppoly.QuoRem(f, a, modulus)
	r, s, t := slices.Clone(zppoly.Trim(modulus)), make([]uint64, 0, len(modulus)), append(make([]uint64, 0, len(modulus)), 1)
	for ; len(q) > 0; r, q, s, t = q, r, t, s {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		s = s[:len(r)-len(q)+len(t)]
		for lead := f.Neg(f.Inv(q[len(q)-1])); len(r) >= len(q); r = zppoly.Trim(r[:len(r)-1]) {
			shift, c := len(r)-len(q), f.Mul(r[len(r)-1], lead)
			f.Axpy(r[shift:len(r)-1], q, c)
			f.Axpy(s[shift:][:len(t)], t, c)
		}
	}
	if len(r) > 1 {
		return nil, false, nil
	}
	return zppoly.Scale(f, s, f.Inv(r[0])), true, nil
}
