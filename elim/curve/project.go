package curve

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/eliminant/eliminant/factor"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/ring"
)

// A Method is a way to eliminate the parameter of the curve. All give the same
// equations.
type Method int

const (
	// Auto takes the resultant if it is proved to generate the ideal, and a
	// Gröbner basis otherwise.
	Auto Method = iota
	// Resultant is like Auto, but fails with [ErrResultant] instead.
	Resultant
	// Groebner is the algorithm of the paper.
	Groebner
)

// String returns "auto", "resultant" or "groebner".
func (m Method) String() string { return [...]string{"auto", "resultant", "groebner"}[m] }

// ErrResultant reports that the method [Resultant] does not apply.
var ErrResultant = errors.New("a resultant does not give the ideal of this projection; the method groebner does")

// Options steer [Project]. The zero value asks for the proved equations in the
// parameters of the surface.
type Options struct {
	Method Method
	// KeepParameter asks for the ideal in the parameters of both shapes, that of
	// the curve first. Only a Gröbner basis gives it.
	KeepParameter bool
	// NoProof skips the proof of a Gröbner basis. A resultant is always proved.
	NoProof bool
	// ProofTimeout, if it is positive, limits the time of that proof. Past it the
	// equations are returned uncertified.
	ProofTimeout time.Duration
	// Components asks for [Projection.Components]. It excludes KeepParameter.
	Components bool
}

// A Projection is the ideal of the feet of a curve's points.
type Projection struct {
	// Ring has the parameters of the surface, after that of the curve under
	// [Options.KeepParameter]. If the surface uses that name too, it gets an
	// underscore.
	Ring *ring.Ring
	// Equations are the reduced grevlex basis of the ideal. It is empty if every
	// point of the surface is a foot, and 1 if none is.
	Equations []ring.Poly
	// Method is the one that gave the equations: [Resultant] or [Groebner].
	Method Method
	// Certified reports that they are proved.
	Certified bool
	// Reason says why they are not, unless that is [Options.NoProof].
	Reason string
	// Components is set under [Options.Components]. It holds the curves of the projection that
	// are irreducible over Q: the factors that all equations share, by ascending degree.
	Components []ring.Factor
}

// Project returns the orthogonal projection of a curve on a surface: the ideal
// of the two orthogonality conditions, saturated by the denominators of both
// shapes, with the parameter of the curve eliminated. It concerns all complex
// parameters, whatever the ranges. A plane curve lies in z = 0.
func Project(ctx context.Context, curve, surface *geom.Shape, opt Options) (Projection, error) {
	if opt.Components && opt.KeepParameter {
		return Projection{}, errors.New("components are those of a curve in the surface's parameters, so the curve's parameter cannot be kept")
	}
	projection, err := equations(ctx, curve, surface, opt)
	if err != nil || !opt.Components {
		return projection, err
	}
	common, err := ring.GCD(ctx, append(slices.Clip(projection.Equations), projection.Ring.Zero())...)
	if err != nil {
		return Projection{}, err
	}
	found, err := factor.Poly(ctx, common)
	projection.Components, projection.Reason = found.Factors, cmp.Or(projection.Reason, found.Reason)
	projection.Certified = projection.Certified && found.Certified
	return projection, err
}

func equations(ctx context.Context, curve, surface *geom.Shape, opt Options) (Projection, error) {
	pair, err := geom.NewIncidence(ctx, curve, surface)
	if err != nil {
		return Projection{}, err
	}
	if opt.Method != Groebner && !opt.KeepParameter {
		equation, proved, err := byResultant(ctx, pair)
		if err != nil {
			return Projection{}, err
		}
		if proved.Holds() {
			return Projection{Ring: equation.Ring(), Equations: []ring.Poly{equation.Monic()}, Method: Resultant, Certified: proved.Holds()}, nil
		}
	}
	if opt.Method == Resultant {
		return Projection{}, ErrResultant
	}
	basis, err := byGroebner(ctx, pair, opt)
	projection := Projection{Ring: basis.Ring, Equations: basis.Polys, Method: Groebner, Certified: basis.Certified}
	if !basis.Certified && !opt.NoProof {
		projection.Reason = basis.Proof
	}
	return projection, err
}

// byGroebner is Corollary 3.1 of the paper.
func byGroebner(ctx context.Context, pair *geom.Incidence, opt Options) (groebner.Basis, error) {
	var drop []string
	if !opt.KeepParameter {
		drop = pair.Ring.Names()[:1]
	}
	options := groebner.Options{NoProof: opt.NoProof, ProofTimeout: opt.ProofTimeout}
	if poles := pair.F[3].Mul(pair.G[3]); !poles.IsConst() {
		return groebner.SaturateAndEliminate(ctx, conditions(pair), poles, drop, options)
	}
	return groebner.Eliminate(ctx, conditions(pair), drop, options)
}

// conditions returns h₁ and h₂: the vector between the two points is orthogonal
// to each tangent of the surface.
func conditions(pair *geom.Incidence) []ring.Poly {
	gap := vector(pair.Gap())
	return []ring.Poly{space.Dot(gap, tangent(pair.G, 1)), space.Dot(gap, tangent(pair.G, 2))}
}
