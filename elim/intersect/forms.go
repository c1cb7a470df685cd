package intersect

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/ring"
)

// A line, a conic or a cubic is cut out by two equations, and t is a quotient β/α of linear
// forms on it. Putting the surface into those leaves two unknowns, which are far quicker to
// solve for than three.
//
// Unless it is a plane cubic, the curve has forms cᵢ that take the values tⁱ on it. Then
// t = c₁/c₀, and the equations are its planes and c₀·cᵢ = c₁·cᵢ₋₁. On a plane cubic, α and β
// take values g and t·g, where g vanishes at the singular point. A third form γ takes a value
// h, and the second equation is γ/α = h(β/α)/g(β/α).

// A form is linear in x, y, z and w. It is known by its values on the two shapes.
type form struct {
	surface ring.Poly
	curve   ring.Uni
}

func (f form) minus(c *big.Rat, g form) form {
	return form{f.surface.Sub(g.surface.Scale(c)), f.curve.Sub(g.curve.Scale(c))}
}

// A formBasis holds at index i a form of degree i on the curve, or nil.
type formBasis []*form

// reduce takes multiples of the basis from a form, until it has no term of their degrees.
func (b formBasis) reduce(f form) form {
	for i, by := range slices.Backward(b) {
		if by != nil {
			f = f.minus(new(big.Rat).Quo(f.curve.Coeff(i), by.curve.Coeff(i)), *by)
		}
	}
	return f
}

// express returns the values on the surface of a form that takes given values on the
// curve, but for a rest.
func (b formBasis) express(r *ring.Ring, values ring.Uni) (surface ring.Poly, rest ring.Uni) {
	f := b.reduce(form{r.Zero(), values})
	return f.surface.Neg(), f.curve
}

// forms returns a basis of the forms, and apart from it those that vanish on the curve.
func (p *problem) forms() (basis formBasis, planes []ring.Poly) {
	basis = make(formBasis, p.Curve.Degree()+1)
	for k, g := range p.Surface.Coords() {
		if f := basis.reduce(form{g, p.F[k].Uni(varT)}); f.curve.IsZero() {
			planes = append(planes, f.surface.Primitive())
		} else {
			basis[f.curve.Degree()] = &f
		}
	}
	return basis, planes
}

// byForms intersects a curve of degree 1 to 3. It returns false if the curve is traced
// several times, the surface may hold its singular point, or the equations have infinitely
// many solutions.
func (p *problem) byForms(ctx context.Context) (answer, bool, error) {
	r, degree := p.Surface.Ring(), p.Curve.Degree()
	basis, system := p.forms()
	opt := solve.Options{NoProof: p.noProof, IgnoreMultiplicity: true, Exclude: [][]ring.Poly{{p.Surface.Coords()[3]}}}
	var alpha, beta ring.Poly
	switch {
	case len(system) == 3-degree:
		c := make([]ring.Poly, degree+1)
		for i := range c {
			if c[i], _ = basis.express(r, ring.UniOf(0, 1).Pow(i)); i >= 2 {
				system = append(system, c[0].Mul(c[i]).Sub(c[1].Mul(c[i-1])).Primitive())
			}
		}
		alpha, beta = c[0], c[1]
	case len(system) == 1:
		var cubic ring.Poly
		alpha, beta, cubic = basis.planeCubic(r)
		singular, err := solve.Solve(ctx, []ring.Poly{system[0], alpha, beta}, opt)
		if p.note(singular.Certified); err != nil || singular.Dimension > 0 || len(singular.Solutions) > 0 {
			return answer{}, false, err
		}
		system = append(system, cubic)
	default:
		return answer{}, false, nil
	}
	opt.Exclude = append(opt.Exclude, []ring.Poly{alpha})
	found, err := solve.Solve(ctx, system, opt)
	if p.note(found.Certified); err != nil || found.Dimension > 0 {
		return answer{}, false, err
	}
	jacobian := system[0].Derivative(0).Mul(system[1].Derivative(1)).Sub(system[0].Derivative(1).Mul(system[1].Derivative(0)))
	hits, err := p.hits(ctx, found, hit{problem: p, ring: r, tNum: beta, tDen: alpha, touching: &jacobian})
	return answer{hits: hits}, true, err
}

// planeCubic returns α, β and the equation of a cubic whose basis has three forms.
func (b formBasis) planeCubic(r *ring.Ring) (alpha, beta, equation ring.Poly) {
	// A polynomial is the value of a form if its coefficients are orthogonal to the rests.
	missing := slices.Index(b, nil)
	var rests [4]*big.Rat
	for i := range rests {
		_, rest := b.express(r, ring.UniOf(0, 1).Pow(i))
		rests[i] = rest.Coeff(missing)
	}
	coeffs := space.Rats(rests[:3]).Cross(space.Rats(rests[1:]))
	g := ring.NewUni(coeffs[:]...)
	alpha, _ = b.express(r, g)
	beta, _ = b.express(r, g.Mul(ring.UniOf(0, 1)))
	homogeneous := func(f ring.Uni, degree int) ring.Poly {
		sum := r.Zero()
		for i := range degree + 1 {
			sum = sum.Add(beta.Pow(i).Mul(alpha.Pow(degree - i)).Scale(f.Coeff(i)))
		}
		return sum
	}
	// A form serves as γ if it is no combination of α and β.
	for _, gamma := range b {
		if gamma == nil {
			continue
		}
		if quotient, divides := gamma.curve.Quo(g); !divides || quotient.Degree() > 1 {
			equation = gamma.surface.Mul(homogeneous(g, 2)).Sub(homogeneous(gamma.curve, 3)).Primitive()
			break
		}
	}
	return alpha, beta, equation
}
