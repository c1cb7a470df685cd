package solve

import (
	"context"
	"math/big"

	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/ring"
)

// A pointsImage is a [Component] modulo a prime. Its polynomial is monic, and of higher degree than the others.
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
	mul := multiplierMod(f, p.poly)
	factor := mul(inverse, zppoly.Derivative(f, p.poly))
	for v, num := range p.nums {
		copy(values[len(p.poly)+v*degree:], mul(num, factor))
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
