package solve

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/polylist"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/ring"
)

// Two coprime equations f and g in x and y are solved by eliminating y. Suppose
// that their leading coefficients in y have no common root. Then the roots of
// the resultant are the abscissae of the solutions, and the multiplicity of a
// root is the sum of the multiplicities of the solutions above it. At a root,
// the first subresultant Sₖ whose leading coefficient does not vanish is the gcd
// of f and g; if that is a k-th power, there is one solution and its y can be
// read off. Where either condition fails, the plane is sheared, which cures both
// for all but finitely many shears (González-Vega and El Kahoui).
//
// The subresultants are computed under proved bounds and every test is exact,
// so the result needs no further proof.

// maxPlaneDegree is the total degree past which dense subresultants give way to
// a Gröbner basis, which can exploit sparsity.
const maxPlaneDegree = 128

// solveBivariate solves non-constant equations in two unknowns. It returns false
// if they need the general method.
func solveBivariate(ctx context.Context, system []ring.Poly, opt Options) (zeroSet, bool, error) {
	if slices.ContainsFunc(system, func(p ring.Poly) bool { return p.Degree() > maxPlaneDegree }) {
		return zeroSet{}, false, nil
	}
	system, curve, err := dropExcludedCurves(ctx, system, opt.Exclude)
	switch {
	case err != nil:
		return zeroSet{}, false, err
	case !curve.IsConst():
		return zeroSet{dimension: 1, degree: curve.Degree(), proof: proof.By("the equations have a common factor")}, true, nil
	case slices.ContainsFunc(system, ring.Poly.IsConst):
		return zeroSet{proof: proof.By("an equation is a constant outside what is excluded")}, true, nil
	}
	slices.SortStableFunc(system, func(p, q ring.Poly) int { return p.Degree() - q.Degree() })
	partner, err := coprimePartner(ctx, system[0], system[1:])
	if err != nil {
		return zeroSet{}, false, err
	}
	components, ok, err := intersectCurves(ctx, system[0], partner)
	if !ok {
		return zeroSet{}, false, err
	}
	// With the first equation and the partner, the others imply the second.
	if components, err = restrict(ctx, components, system[2:], opt.Exclude); err != nil {
		return zeroSet{}, false, err
	}
	// Further equations can lower a multiplicity, unless it is 1.
	multiple := slices.ContainsFunc(components, func(c Component) bool { return c.Multiplicity > 1 })
	set := zeroSet{components: components, proof: proof.By("subresultants under proved bounds")}
	return set, len(system) == 2 || !multiple || opt.IgnoreMultiplicity, nil
}

// dropExcludedCurves divides the equations by those common factors whose zeros
// are excluded, and returns the common factor that is left.
func dropExcludedCurves(ctx context.Context, system []ring.Poly, exclude [][]ring.Poly) ([]ring.Poly, ring.Poly, error) {
	common, err := ring.GCD(ctx, system...)
	if err != nil {
		return nil, common, err
	}
	system = slices.Clone(system)
	for _, locus := range exclude {
		for !common.IsConst() {
			excluded, err := ring.GCD(ctx, append([]ring.Poly{common}, locus...)...)
			if err != nil {
				return nil, common, err
			}
			if excluded.IsConst() {
				break
			}
			common, _ = common.Quo(excluded)
			for i, p := range system {
				system[i], _ = p.Quo(excluded)
			}
		}
	}
	return system, common, nil
}

// coprimePartner returns Σ kⁱ·others[i] for the least k ≥ 0 that makes it
// coprime to p. There is one if all the polynomials together are coprime.
func coprimePartner(ctx context.Context, p ring.Poly, others []ring.Poly) (ring.Poly, error) {
	for k := int64(0); ; k++ {
		partner := p.Ring().Zero()
		for _, q := range slices.Backward(others) {
			partner = partner.Scale(big.NewRat(k, 1)).Add(q)
		}
		if common, err := ring.GCD(ctx, p, partner); err != nil || common.IsConst() {
			return partner, err
		}
	}
}

// intersectCurves returns the common zeros of two coprime polynomials. It returns
// false if they need a shear, and a Gröbner basis is quicker.
func intersectCurves(ctx context.Context, f, g ring.Poly) ([]Component, bool, error) {
	if g.IsConst() {
		return nil, true, nil
	}
	r := f.Ring()
	for try := int64(0); ; try++ {
		// The abscissa is x + shear·y, for shear = 0, 1, -1, 3, -3, 6, …
		size := (try + 1) / 2
		shear := big.NewRat(size*(size+1)/2*(try%2*2-1), 1)
		x := r.Var(0).Sub(r.Var(1).Scale(shear))
		pair := newCurvePair(f.Substitute(0, x), g.Substitute(0, x))
		components, ok, err := pair.components(ctx)
		if err != nil {
			return nil, false, err
		}
		if !ok && try == 0 {
			if sparse, err := hasFewSolutions(ctx, f, g); sparse || err != nil {
				return nil, false, err
			}
		}
		if ok {
			for _, c := range components {
				c.Nums[0] = c.Nums[0].Sub(c.Nums[1].Scale(shear))
			}
			return components, true, nil
		}
	}
}

// hasFewSolutions reports whether two polynomials of high degree have far fewer terms
// than a shear would give them and, modulo a prime, far fewer solutions than Bézout's
// number, which sets the cost of sheared subresultants.
func hasFewSolutions(ctx context.Context, f, g ring.Poly) (bool, error) {
	const minDegree, fewer = 16, 8
	if degree := max(f.Degree(), g.Degree()); degree < minDegree || fewer*max(f.Len(), g.Len()) > degree*degree/2 {
		return false, nil
	}
	modular, err := f.Ring().WithOrder(ring.GrevLex()).WithModulus(zp.SmallPrime(0).P)
	if err != nil {
		return false, err
	}
	basis, err := groebner.Compute(ctx, polylist.MustIn(modular, f.Primitive(), g.Primitive()), groebner.Options{NoProof: true})
	if err != nil {
		return false, err
	}
	count, err := basis.Degree(ctx)
	return err == nil && count.Cmp(big.NewInt(int64(f.Degree()*g.Degree()/fewer))) <= 0, err
}

// components returns the common zeros, or false if the abscissa does not tell
// them apart.
func (p *curvePair) components(ctx context.Context) ([]Component, bool, error) {
	m, n := len(p.f)-1, len(p.g)-1
	if n == 0 {
		return nil, false, nil
	}
	if common, err := p.f[m].GCD(ctx, p.g[n]); err != nil || common.Degree() > 0 {
		return nil, false, err
	}
	resultant, err := p.subresultant(ctx, 0)
	if err != nil {
		return nil, false, err
	}
	factors, err := resultant[0].SquareFreeFactors(ctx)
	if err != nil {
		return nil, false, err
	}
	var components []Component
	for _, factor := range factors {
		rest := factor.Poly
		for k := 1; rest.Degree() > 0; k++ {
			// Curves that meet only so often have no point of multiplicity k in common, and a shear lowers k.
			if k > n || k > 3 && k*k > factor.Multiplicity {
				return nil, false, nil
			}
			gcd, err := p.subresultant(ctx, k)
			if err != nil {
				return nil, false, err
			}
			higher, err := rest.GCD(ctx, gcd[k])
			if err != nil {
				return nil, false, err
			}
			part, _ := rest.Quo(higher)
			if rest = higher; part.Degree() == 0 {
				continue
			}
			if !isPowerModulo(gcd, part) {
				return nil, false, nil
			}
			den := gcd[k].Mul(ring.UniOf(int64(k)))
			components = append(components, Component{part, den, []ring.Uni{den.Mul(ring.UniOf(0, 1)), gcd[k-1].Neg()}, factor.Multiplicity})
		}
	}
	return components, true, nil
}

// isPowerModulo reports whether the polynomial in y with coefficients s is
// s[k]·(y − β)^k at every root of modulus. The coefficients of such a power obey
// k·(k−i)·s[i]·s[k] = (i+1)·s[i+1]·s[k−1].
func isPowerModulo(s []ring.Uni, modulus ring.Uni) bool {
	k := len(s) - 1
	for i := range k - 1 {
		left := s[i].Mul(s[k]).Mul(ring.UniOf(int64(k * (k - i))))
		right := s[i+1].Mul(s[k-1]).Mul(ring.UniOf(int64(i + 1)))
		if _, ok := left.Sub(right).Quo(modulus); !ok {
			return false
		}
	}
	return true
}
