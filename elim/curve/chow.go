package curve

import (
	"context"
	"math/big"

	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/linalg"
	"github.com/eliminant/eliminant/ring"
)

// normalsMeetCurve returns the resultant of the two conditions, at the degree d of
// the curve, with most factors of the surface's denominator w left out.
//
// Both conditions are linear in the curve's point, so their d×d Bézout matrix is
// linear in the Plücker coordinates of the normal line. Its determinant is the
// Chow form of the curve, which says that the line meets it. The coordinates share
// the factor w², and dropping it there is much cheaper than dividing the
// determinant by w^(2d): on a bicubic, the bidegree falls from 16d to 10d.
func normalsMeetCurve(ctx context.Context, pair *geom.Incidence) (ring.Poly, error) {
	w, normal := pair.G[3], normalOf(pair.G, 1)
	if normal.isZero() {
		return pair.Ring.Zero(), nil
	}
	if err := dropFactorsOf(ctx, w, normal[:]); err != nil {
		return ring.Poly{}, err
	}
	direction, moment := normal.apply(w.Mul), space.Cross(vector(pair.G), normal)
	var f [4]ring.Uni
	for k, p := range pair.F {
		f[k] = p.Uni(varT)
	}
	d := pair.Curve.Degree()
	rows := make([][]ring.Poly, d)
	for i := range rows {
		rows[i] = make([]ring.Poly, d)
		for j := range i + 1 {
			entry := pair.Ring.Zero()
			for k := range 3 {
				entry = entry.Add(direction[k].Scale(bezout(f[(k+1)%3], f[(k+2)%3], j, i)))
				entry = entry.Add(moment[k].Scale(bezout(f[3], f[k], j, i)))
			}
			rows[i][j], rows[j][i] = entry, entry
		}
	}
	return linalg.PolyDet(ctx, linalg.FromPolys(pair.Ring, rows), linalg.Options{})
}

// bezout returns the coefficient of sⁱ·tʲ in (a(s)·b(t) − a(t)·b(s))/(s − t), for
// i ≤ j.
func bezout(a, b ring.Uni, i, j int) *big.Rat {
	sum, term := new(big.Rat), new(big.Rat)
	for low := range i + 1 {
		high := i + j + 1 - low
		sum.Add(sum, term.Mul(a.Coeff(high), b.Coeff(low)))
		sum.Sub(sum, term.Mul(a.Coeff(low), b.Coeff(high)))
	}
	return sum
}
