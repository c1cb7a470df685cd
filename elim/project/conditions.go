package project

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/polylist"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/ring"
)

// normalOf returns the normal of a surface, or the tangent of a curve, times a
// power of the denominator. Off the poles it vanishes at the singular parameters.
func normalOf(coords []ring.Poly) []ring.Poly {
	if coords[0].Ring().NumVars() == 1 {
		return tangentOf(coords, 0)
	}
	u, v := derivatives(coords, 0), derivatives(coords, 1)
	normal := space.CrossOf(u, v)
	if w := coords[3]; !w.IsConst() {
		vf, fu := space.CrossOf(v, coords), space.CrossOf(coords, u)
		for i := range normal {
			normal[i] = w.Mul(normal[i]).Add(u[3].Mul(vf[i])).Add(v[3].Mul(fu[i]))
		}
	}
	return normal
}

// tangentOf returns the derivative in parameter k, times a power of the denominator.
func tangentOf(coords []ring.Poly, k int) []ring.Poly {
	if n := len(coords) - 1; coords[n].IsConst() {
		return derivatives(coords, k)[:n]
	}
	return space.Tangent(coords, k)
}

// A plane is a moving plane a·x + b·y + c·z + d, or for a plane curve a moving
// line: its coefficients are polynomials in the parameters, the constant last.
type plane []ring.Poly

// planeAcross returns the moving plane through the shape's point that is
// orthogonal to a direction.
func planeAcross(coords, direction []ring.Poly) plane {
	n := len(direction)
	p := make(plane, n+1)
	for i, d := range direction {
		p[i] = d.Mul(coords[n])
	}
	p[n] = polylist.Dot(direction, coords).Neg()
	return p
}

// at returns the polynomial in the parameters that the plane's equation becomes
// at a point of space.
func (p plane) at(point []*big.Rat) ring.Poly {
	sum := p[len(point)]
	for i, x := range point {
		sum = sum.Add(p[i].Scale(x))
	}
	return sum
}

// footConditions returns, for each parameter, a moving plane across a tangent. At
// regular parameters a point lies on all of them just if it has a foot there.
// A factor common to a plane's coefficients vanishes only at poles and singular
// parameters, such as a collapsed edge, and is removed. The normal is not 0.
func footConditions(ctx context.Context, coords, normal []ring.Poly) ([]plane, error) {
	tangents := constantTangents(normal)
	if tangents == nil {
		for k := range coords[0].Ring().NumVars() {
			tangents = append(tangents, tangentOf(coords, k))
		}
	}
	planes := make([]plane, len(tangents))
	for k, tangent := range tangents {
		var err error
		if planes[k], err = withoutCommonFactor(ctx, planeAcross(coords, tangent)); err != nil {
			return nil, err
		}
	}
	return planes, nil
}

// constantTangents returns two directions in a flat surface, or nil for any other
// shape. A flat patch with curved edges folds over along a curve, on which its
// derivatives would give false feet that move with the point.
func constantTangents(normal []ring.Poly) [][]ring.Poly {
	params := normal[0].Ring()
	if params.NumVars() != 2 {
		return nil
	}
	first := slices.IndexFunc(normal, func(p ring.Poly) bool { return !p.IsZero() })
	direction := make([]ring.Poly, 3)
	for i, p := range normal {
		ratio := new(big.Rat).Quo(p.CoeffOf(normal[first].Exps(0)), normal[first].Coeff(0))
		if direction[i] = params.Const(ratio); !p.Equal(normal[first].Scale(ratio)) {
			return nil
		}
	}
	var tangents [][]ring.Poly
	for i := range normal {
		if i != first {
			axis := []ring.Poly{params.Zero(), params.Zero(), params.Zero()}
			axis[i] = params.One()
			tangents = append(tangents, space.CrossOf(direction, axis))
		}
	}
	return tangents
}
