package topology

import (
	"context"
	"errors"
	"slices"

	"github.com/eliminant/eliminant/elim/internal/sweep"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/ring"
)

// Zeros describes the common real zeros of some polynomials in two unknowns.
type Zeros struct {
	// Dimension is that of the real zeros: −1 if there is none, 0 if they are finitely
	// many, 1 if they hold an arc, and 2 if every point is one.
	Dimension int `json:"dimension"`
	// Points are all the zeros if Dimension is 0, and one of them if it is positive, to the
	// nearest float64.
	Points [][2]float64 `json:"points"`
	// Solutions are the same points exactly, if Dimension is 0.
	Solutions []*solve.Solution `json:"-"`
	// Certified reports that the dimension and the points are proved.
	Certified bool `json:"certified"`
}

// RealZeros decides whether one or more polynomials over Q, of one ring with two unknowns,
// have common real zeros, and whether they have infinitely many. For example x² + y² has
// infinitely many complex zeros, and one real one.
func RealZeros(ctx context.Context, system []ring.Poly) (Zeros, error) {
	if len(system) == 0 {
		return Zeros{}, errors.New("expected at least one polynomial")
	}
	common, err := ring.GCD(ctx, system...)
	if err != nil {
		return Zeros{}, err
	}
	if err := checkPlane(common); err != nil {
		return Zeros{}, err
	}
	if common.IsZero() {
		return Zeros{Dimension: 2, Points: [][2]float64{{}}, Certified: proof.By("every polynomial is 0").Holds()}, nil
	}
	curve, err := ring.SquareFreePart(ctx, common)
	if err != nil {
		return Zeros{}, err
	}
	point, found, err := sweep.OnArc(ctx, curve, [2]geom.Range{})
	if err != nil {
		return Zeros{}, err
	}
	if found {
		return Zeros{Dimension: 1, Points: [][2]float64{point}, Certified: proof.By("a simple root between two events").Holds()}, nil
	}
	cofactors := make([]ring.Poly, len(system))
	for i, p := range system {
		cofactors[i], _ = p.Quo(common)
	}
	return finiteZeros(ctx, curve, cofactors)
}

// finiteZeros returns the real points of a curve that has no arc, which are singular, and
// the common zeros of some coprime polynomials beside it.
func finiteZeros(ctx context.Context, curve ring.Poly, coprime []ring.Poly) (Zeros, error) {
	lone, err := solve.Solve(ctx, []ring.Poly{curve, curve.Derivative(0), curve.Derivative(1)}, solve.Options{IgnoreMultiplicity: true})
	if err != nil {
		return Zeros{}, err
	}
	others, err := solve.Solve(ctx, coprime, solve.Options{IgnoreMultiplicity: true, Exclude: [][]ring.Poly{{curve}}})
	if err != nil {
		return Zeros{}, err
	}
	zeros := Zeros{Dimension: -1, Points: [][2]float64{}, Solutions: slices.Concat(lone.Solutions, others.Solutions), Certified: lone.Certified && others.Certified}
	for _, s := range zeros.Solutions {
		box, err := s.Box(ctx, 64)
		if err != nil {
			return Zeros{}, err
		}
		zeros.Dimension = 0
		zeros.Points = append(zeros.Points, [2]float64{sweep.Float(box[0].Re().Mid()), sweep.Float(box[1].Re().Mid())})
	}
	return zeros, nil
}
