package project

import (
	"context"
	"errors"
	"slices"

	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// An exactProblem asks for the parameters that solve some equations, apart from
// those where all polynomials of one excluded list vanish.
type exactProblem struct {
	gauge    *gauge
	shape    *geom.Shape
	excluded [][]ring.Poly
	opts     Options
	sparse   bool        // the equations have far fewer solutions than their degrees allow
	solved   proof.Proof // of the systems solved so far
}

// solve returns the solutions, with the solver's proof of them.
func (p *exactProblem) solve(ctx context.Context, equations []ring.Poly) (Result, error) {
	p.solved = proof.By("exact gcds and signs")
	result, err := p.split(ctx, equations)
	result.proofs = provedAlike(p.solved)
	return result, err
}

// split divides the solutions into a curve, the gcd of the equations, and the
// finite rest.
func (p *exactProblem) split(ctx context.Context, equations []ring.Poly) (Result, error) {
	if allZero(equations) {
		return p.everywhere(ctx)
	}
	curve := p.shape.Ring().One()
	if p.shape.NumParams() == 2 {
		var err error
		if curve, equations, err = splitCommonFactor(ctx, equations); err != nil {
			return Result{}, err
		}
		if curve, err = p.admissiblePart(ctx, curve); err != nil {
			return Result{}, err
		}
	}
	if curve.IsConst() {
		feet, count, err := p.points(ctx, equations, p.excluded, p.opts.Complex)
		return Result{Feet: feet, Finite: true, RealFinite: true, ComplexCount: count}, err
	}
	result := Result{ComplexCount: -1, Equations: []ring.Poly{curve}}
	var err error
	if result.Feet, _, err = p.points(ctx, equations, append(slices.Clip(p.excluded), result.Equations), p.opts.Complex); err != nil {
		return Result{}, err
	}
	if arc, err := hasArc(ctx, p.shape, curve); arc || err != nil {
		return result, err
	}
	lone, _, err := p.points(ctx, lonePoints(p.shape, curve), p.excluded, false)
	result.Feet, result.RealFinite = append(result.Feet, lone...), true
	return result, err
}

// everywhere is the answer when all parameters solve the equations.
func (p *exactProblem) everywhere(ctx context.Context) (Result, error) {
	params := p.shape.Ring()
	result := Result{ComplexCount: -1, Equations: []ring.Poly{params.Zero()}}
	var pinned []ring.Poly
	for k := range params.NumVars() {
		r, ok := p.shape.Range(k)
		if !ok || r.Low.Cmp(r.High) < 0 {
			return result, nil
		}
		pinned = append(pinned, params.Var(k).Sub(params.Const(r.Low)))
	}
	var err error
	result.Feet, _, err = p.points(ctx, pinned, p.excluded, false)
	result.RealFinite = true
	return result, err
}

// admissiblePart returns the components of a curve that are not wholly excluded.
func (p *exactProblem) admissiblePart(ctx context.Context, curve ring.Poly) (ring.Poly, error) {
	curve, err := ring.SquareFreePart(ctx, curve)
	if err != nil {
		return curve, err
	}
	for _, list := range p.excluded {
		common, err := ring.GCD(ctx, append([]ring.Poly{curve}, list...)...)
		if err != nil {
			return curve, err
		}
		curve = quotient(curve, common)
	}
	return curve.Primitive(), nil
}

// points solves a finite system. It returns the solutions to be listed, and the
// number of complex ones.
func (p *exactProblem) points(ctx context.Context, equations []ring.Poly, excluded [][]ring.Poly, all bool) ([]Foot, int, error) {
	if p.sparse { // subresultants would fill the equations in, and a basis has lower degrees
		basis, err := groebner.Compute(ctx, equations, groebner.Options{NoProof: p.opts.NoProof})
		if err != nil {
			return nil, 0, err
		}
		equations, p.solved = basis.Polys, proof.All(p.solved, passedOn(basis.Certified))
	}
	excluded = slices.DeleteFunc(slices.Clone(excluded), func(list []ring.Poly) bool {
		return slices.ContainsFunc(list, func(p ring.Poly) bool { return p.IsConst() && !p.IsZero() })
	})
	solved, err := solve.Solve(ctx, equations, solve.Options{Complex: all, Exclude: excluded, NoProof: p.opts.NoProof, IgnoreMultiplicity: true})
	if err != nil {
		return nil, 0, err
	}
	if solved.Dimension > 0 {
		return nil, 0, errors.New("project: equations with no common factor have a curve of solutions")
	}
	p.solved = proof.All(p.solved, passedOn(solved.Certified))
	var feet []Foot
	for _, s := range solved.Solutions {
		if !all {
			inside, err := space.InRanges(ctx, s, p.shape)
			if err != nil {
				return nil, 0, err
			}
			if !inside {
				continue
			}
		}
		foot, _, err := p.gauge.foot(ctx, exactPlace{s}, s.IsReal())
		if err != nil {
			return nil, 0, err
		}
		foot.solution = s
		feet = append(feet, foot)
	}
	return feet, solved.Distinct, nil
}

// An exactPlace is a place that can be enclosed to any accuracy.
type exactPlace struct{ *solve.Solution }

func (e exactPlace) enclose(ctx context.Context, num, den ring.Poly, bits int) (numeric.Disc, bool, error) {
	d, err := e.Enclose(ctx, num, den, bits)
	return d, err == nil, err
}
