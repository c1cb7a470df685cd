package solve

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/groebner/internal/f4"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/ring"
)

// reachesMultiplicities proves that over each root of a factor of multiplicity k
// the system has a solution, of multiplicity at least k, where the form has that
// root as its value. Substitution has shown that for k = 1.
func (p prover) reachesMultiplicities(ctx context.Context, c candidate) (proof.Proof, error) {
	duties := []duty{func(context.Context) (proof.Proof, error) { return proof.By("a solution counts at least once"), nil }}
	multiple := map[int][]Component{}
	for _, part := range c.components() {
		if part.Multiplicity > 1 {
			multiple[part.Multiplicity] = append(multiple[part.Multiplicity], part)
		}
	}
	for _, k := range slices.Sorted(maps.Keys(multiple)) {
		factor := ring.UniFactor{Poly: ring.UniOf(1), Multiplicity: k}
		for _, part := range multiple[k] {
			factor.Poly = factor.Poly.Mul(part.Poly)
		}
		if p.suitsJacobian(c, k, factor.Poly.Degree()) {
			duties = append(duties, func(ctx context.Context) (proof.Proof, error) { return p.areSingular(ctx, multiple[k]) })
		} else {
			duties = append(duties, func(ctx context.Context) (proof.Proof, error) { return p.containsPart(ctx, c, factor) })
		}
	}
	return all(ctx, duties...)
}

// minJacobianPoints is the number of double solutions from which their quotient ring
// costs more than a substitution into the Jacobian determinant.
const minJacobianPoints = 12

func (p prover) suitsJacobian(c candidate, multiplicity, points int) bool {
	degree := 0
	for _, equation := range p.system {
		degree += min(equation.Degree()-1, steepDegree+1)
	}
	return multiplicity == 2 && len(p.system) == len(c.form) && degree <= steepDegree &&
		points >= max(minJacobianPoints, c.pieces[0].points.Poly.Degree()/16)
}

// areSingular proves that the Jacobian determinant of a square system vanishes at the
// points of some components. A solution there is not simple.
func (p prover) areSingular(ctx context.Context, parts []Component) (proof.Proof, error) {
	det := nestedPoly{uses: slices.Repeat([]bool{true}, len(p.system)), norm: big.NewInt(1)}
	for _, equation := range p.system {
		equation = equation.Primitive() // so that its derivatives are their numerators
		row, norm := make([]hornerNode, len(p.system)), new(big.Int)
		for v := range row {
			entry := nest(equation.Derivative(v))
			row[v] = entry.root
			norm.Add(norm, entry.norm)
		}
		det.matrix, det.degree = append(det.matrix, row), det.degree+equation.Degree()-1
		det.norm.Mul(det.norm, norm)
	}
	ok, err := true, error(nil)
	for i := 0; i < len(parts) && ok; i++ {
		ok, err = parts[i].satisfies(ctx, det)
	}
	return verdict(ok, err, "the Jacobian determinant vanishes at the double solutions")
}

// containsPart guesses the basis of the ideal of the solutions over one factor, which
// is mostly small. If that is a Gröbner basis and the equations reduce to zero by it,
// its zeros are solutions, of no lower multiplicity. They get a representation of their
// own, which is short.
func (p prover) containsPart(ctx context.Context, c candidate, factor ring.UniFactor) (proof.Proof, error) {
	part, err := p.liftPart(ctx, c, factor)
	if err != nil {
		return proof.Proof{}, err
	}
	few, err := (&lifting{algebra: part, form: c.form, doubt: c.doubt}).run(ctx, pointsImage{})
	if err != nil {
		return proof.Proof{}, err
	}
	if own := few.components(); len(own) != 1 || own[0].Multiplicity != factor.Multiplicity || !own[0].Poly.Equal(factor.Poly) {
		return proof.Proof{}, errRefuted
	}
	return all(ctx,
		func(ctx context.Context) (proof.Proof, error) {
			holds, err := f4.Check{Basis: part.basis, Members: p.system, Pairs: true}.Prove(ctx, p.nextPrime)
			return verdict(holds, err, "the equations reduce to zero by a Gröbner basis of the multiple solutions")
		},
		func(ctx context.Context) (proof.Proof, error) { return few.counts(ctx, part.Size) },
		func(ctx context.Context) (proof.Proof, error) { return part.hasOnly(ctx, few) },
	)
}

// hasOnly proves that the zeros of the algebra's Gröbner basis are the points of a
// candidate, with its multiplicities. The candidate must have one piece, and have passed [candidate.counts].
//
// Its defining polynomials are nilpotent, so it holds every zero, and the form's
// characteristic polynomial is a product of powers of irreducible factors of the
// candidate's. These stay coprime modulo a prime, where the powers can be read off.
func (a *algebra) hasOnly(ctx context.Context, c candidate) (proof.Proof, error) {
	whole := c.pieces[0]
	if agrees, err := a.hasCharpoly(ctx, c.form, whole); !agrees {
		return verdict(false, err, "")
	}
	polys, err := a.basis.Polys(ctx)
	if err != nil {
		return proof.Proof{}, err
	}
	basis := groebner.Basis{Ring: a.ring, Polys: polys}
	values, err := evaluate(ctx, basis, c.form, append([]ring.Uni{whole.points.Poly, whole.points.Den}, whole.points.Nums...))
	if err != nil {
		return proof.Proof{}, err
	}
	relations := []ring.Poly{values[0]}
	for v, num := range values[2:] {
		relations = append(relations, a.ring.Var(v).Mul(values[1]).Sub(num))
	}
	nilpotent := true
	for i := 0; i < len(relations) && nilpotent; i++ {
		nilpotent, err = isNilpotent(ctx, basis, relations[i], whole.factors[len(whole.factors)-1].Multiplicity)
	}
	return verdict(nilpotent, err, "the representation is nilpotent in the quotient ring")
}

// hasCharpoly reports whether the candidate's factors give the form's characteristic
// polynomial modulo a prime. That prime divides no denominator of the basis, and
// leaves the candidate's polynomial its degree and square-free. Only finitely many
// primes fail those tests.
func (a *algebra) hasCharpoly(ctx context.Context, form []int64, c piece) (bool, error) {
	for i := 0; ; i++ {
		f := zp.Prime(i)
		poly := reduceUni(f, c.points.Poly)
		repeated, err := zppoly.GCD(ctx, f, poly, zppoly.Derivative(f, poly))
		if err = errors.Join(err, ctx.Err()); err != nil {
			return false, err
		}
		q, err := a.modulo(f)
		if errors.Is(err, errBadPrime) || len(poly) != c.points.Poly.Degree()+1 || len(repeated) != 1 {
			continue
		}
		want := []uint64{1}
		for _, factor := range c.factors {
			want = zppoly.Mul(f, want, monicPower(f, factor))
		}
		got, err := multiplier{q, form}.charpoly(ctx)
		return err == nil && slices.Equal(got, want), err
	}
}

// monicPower returns a factor to its multiplicity, modulo a prime.
func monicPower(f *zp.Field, factor ring.UniFactor) []uint64 {
	power, base := []uint64{1}, zppoly.Monic(f, reduceUni(f, factor.Poly))
	for range factor.Multiplicity {
		power = zppoly.Mul(f, power, base)
	}
	return power
}

// evaluate returns the normal forms of polynomials in a linear form.
// They share the powers of the form.
func evaluate(ctx context.Context, basis groebner.Basis, weights []int64, polys []ring.Uni) (values []ring.Poly, err error) {
	r := basis.Ring
	form, power := r.Zero(), r.One()
	for v, weight := range weights {
		form = form.Add(r.Var(v).Mul(r.Int(weight)))
	}
	values = slices.Repeat([]ring.Poly{r.Zero()}, len(polys))
	degree := slices.MaxFunc(polys, func(p, q ring.Uni) int { return p.Degree() - q.Degree() }).Degree()
	for k := 0; k <= degree && err == nil; k++ {
		for i, p := range polys {
			if k <= p.Degree() && p.Nums()[k].Sign() != 0 {
				values[i] = values[i].Add(power.Scale(p.Coeff(k)))
			}
		}
		if err = ctx.Err(); err == nil && k < degree {
			power, err = basis.NormalForm(ctx, power.Mul(form))
		}
	}
	return values, err
}

// isNilpotent squares x until its exponent is at least the given one, and
// reports whether it has become 0.
func isNilpotent(ctx context.Context, basis groebner.Basis, x ring.Poly, exponent int) (bool, error) {
	for reached := 1; ; reached *= 2 {
		form, err := basis.NormalForm(ctx, x)
		if err != nil || form.IsZero() || reached >= exponent {
			return err == nil && form.IsZero(), err
		}
		x = form.Primitive().Pow(2)
	}
}
