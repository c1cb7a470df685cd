package certify

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/certificate"
	"github.com/eliminant/eliminant/certify/internal/trace"
	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// A tracer is one attempt to derive members of an ideal.
type tracer struct {
	ring    *ring.Ring // grevlex, modulo a prime
	gens    []ring.Poly
	exact   []ring.Poly // the generators over Q, or nil if the checker too works modulo the prime
	attempt int
	work    int64 // of the check
}

// byDerivation calls prove with tracers of the generators until one gives a certificate.
func byDerivation(gens []ring.Poly, opt Options, prove func(tracer) (certificate.Certificate, error)) (certificate.Certificate, error) {
	if slices.ContainsFunc(gens, func(f ring.Poly) bool { return f.Degree() >= 1<<16 }) {
		return certificate.Certificate{}, tooLong("a degree is above 65535")
	}
	return withLuck(func(attempt int) (_ certificate.Certificate, err error) {
		t := tracer{ring: gens[0].Ring().WithOrder(ring.GrevLex()), attempt: attempt, work: opt.work()}
		if t.ring.Modulus() == 0 {
			t.exact = gens
			if t.ring, err = t.ring.WithModulus(primes[attempt]); err != nil {
				return certificate.Certificate{}, err
			}
		}
		for _, f := range nonZero(gens) {
			if f, err = f.Primitive().In(t.ring); err != nil {
				return certificate.Certificate{}, err
			}
			t.gens = append(t.gens, f)
		}
		return prove(t)
	})
}

// stepsPerProduct is the least that the checker counts for a product of a derivation.
const stepsPerProduct = 57

func (t tracer) find(ctx context.Context, gens []ring.Poly) (*trace.Trace, error) {
	return trace.Find(ctx, t.ring, gens, t.work/25)
}

func (t tracer) derive(ctx context.Context, found *trace.Trace, members []int) (certificate.Derivation, error) {
	d, products := found.Derivation(members)
	if products > t.work/stepsPerProduct {
		return d, errForecast
	}
	if t.exact != nil && swells(ctx, t.exact, d, t.work) {
		return d, errForecast
	}
	return d, nil
}

// basis derives the reduced grevlex basis.
func (t tracer) basis(ctx context.Context) (certificate.Derivation, error) {
	found, err := t.find(ctx, t.gens)
	if err != nil {
		return certificate.Derivation{}, err
	}
	return t.derive(ctx, found, found.Basis())
}

// bound derives members over Q, and goes on modulo the prime from their forms of top
// degree, to as many standard monomials as there are solutions. If no solution is at
// infinity, the members are just the generators.
func (t tracer) bound(ctx context.Context, solutions int) (exact, top certificate.Derivation, err error) {
	var forms []ring.Poly
	for i, f := range t.gens {
		forms, exact.Result = append(forms, topForm(f)), append(exact.Result, i)
	}
	enough, err := leaves(ctx, append(forms, t.ring.Zero()), solutions)
	if err != nil {
		return exact, top, err
	}
	if !enough {
		found, err := t.find(ctx, t.gens)
		if err != nil {
			return exact, top, err
		}
		forms = nil
		for _, i := range found.Falls() {
			forms = append(forms, topForm(found.Poly(i)))
		}
		if exact, err = t.derive(ctx, found, found.Falls()); err != nil {
			return exact, top, err
		}
	}
	t.gens, t.exact = forms, nil
	top, err = t.basis(ctx)
	return exact, top, err
}

// leaves reports whether the ideal of some forms has just so many standard monomials.
func leaves(ctx context.Context, forms []ring.Poly, count int) (bool, error) {
	if len(forms) <= forms[0].Ring().NumVars() {
		return false, nil
	}
	// The ideal of as many forms as unknowns is either infinite or has Bézout's number.
	if n := forms[0].Ring().NumVars(); len(forms) == n+1 {
		product := big.NewInt(1)
		for _, f := range forms[:n] {
			product.Mul(product, big.NewInt(int64(f.Degree())))
		}
		if product.Cmp(big.NewInt(int64(count))) != 0 {
			return false, nil
		}
	}
	basis, err := groebner.Compute(work.WithListener(ctx, nil), forms, groebner.Options{NoProof: true})
	if err != nil || !basis.IsFinite() {
		return false, err
	}
	degree, err := basis.Degree(ctx)
	return err == nil && degree.Cmp(big.NewInt(int64(count))) == 0, err
}

// topForm takes a polynomial in a graded order.
func topForm(f ring.Poly) ring.Poly {
	form, degree := f.Ring().NewBuilder(), f.Degree()
	for i := 0; i < f.Len() && totalDegree(f.Exps(i)) == degree; i++ {
		form.AddInt(f.Num(i), f.Exps(i))
	}
	return form.Poly()
}

func totalDegree(exps []uint32) (sum int) {
	for _, e := range exps {
		sum += int(e)
	}
	return sum
}
