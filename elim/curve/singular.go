package curve

import (
	"context"

	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/ring"
)

// Singularities are the parameters of a surface at which its normal is 0. There
// the two orthogonality conditions are one, or none, so they lie on the
// equations of a projection without being feet.
type Singularities struct {
	// Curve is the square-free equation of their one-dimensional part, whatever
	// the ranges. It is 1 if there is none.
	Curve ring.Poly
	// Points are the other real ones inside the ranges, to the nearest float64.
	Points [][2]float64
}

func singularities(ctx context.Context, surface *geom.Shape) (Singularities, error) {
	g := surface.Coords()
	normal := normalOf(g, 0)
	if normal.isZero() {
		return Singularities{Curve: normal[0]}, nil
	}
	if err := dropFactorsOf(ctx, g[3], normal[:]); err != nil {
		return Singularities{}, err
	}
	common, err := ring.GCD(ctx, normal[:]...)
	if err != nil {
		return Singularities{}, err
	}
	var singular Singularities
	if singular.Curve, err = ring.SquareFreePart(ctx, common); err != nil {
		return Singularities{}, err
	}
	if missesParameters(rangesOf(surface), normal[:]...) {
		return singular, nil
	}
	found, err := solve.Solve(ctx, normal[:], solve.Options{Exclude: [][]ring.Poly{{g[3]}, {singular.Curve}}, IgnoreMultiplicity: true})
	if err != nil {
		return Singularities{}, err
	}
	for _, s := range found.Solutions {
		inside, err := space.InRanges(ctx, s, surface)
		if err != nil {
			return Singularities{}, err
		}
		if inside {
			box, err := s.Box(ctx, 80)
			if err != nil {
				return Singularities{}, err
			}
			singular.Points = append(singular.Points, [2]float64{box[0].Re().Float64(), box[1].Re().Float64()})
		}
	}
	return singular, nil
}

// rangesOf returns the ranges of a surface. That of a free parameter has no ends.
func rangesOf(surface *geom.Shape) (box [2]geom.Range) {
	for i := range box {
		box[i], _ = surface.Range(i)
	}
	return box
}
