package certify

import (
	"context"
	"errors"
	"slices"

	"github.com/eliminant/eliminant/certificate"
	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/internal/polylist"
	"github.com/eliminant/eliminant/ring"
)

var errNoGenerator = errors.New("there must be at least one polynomial, to name the ring")

// Basis certifies the result of [groebner.Compute], with its dimension and degree.
func Basis(ctx context.Context, gens []ring.Poly, basis groebner.Basis, opt Options) (_ certificate.Certificate, err error) {
	if len(gens) == 0 {
		return certificate.Certificate{}, errNoGenerator
	}
	var claim certificate.Groebner
	claim.Question.System, claim.Question.Order = system(gens), blocks(gens[0].Ring())
	if claim.Answer, err = ideal(ctx, basis); err != nil {
		return certificate.Certificate{}, err
	}
	return byDerivation(gens, opt, func(t tracer) (_ certificate.Certificate, err error) {
		if claim.Proof, err = t.basis(ctx); err != nil {
			return certificate.Certificate{}, err
		}
		return checked(ctx, t.work, certificate.Claim{Groebner: &claim})
	})
}

// Elimination certifies the result of [groebner.Eliminate]. If saturate has polynomials, it
// certifies that of [groebner.SaturateAndEliminate] for their product.
func Elimination(ctx context.Context, gens []ring.Poly, drop []string, saturate []ring.Poly, basis groebner.Basis, opt Options) (_ certificate.Certificate, err error) {
	if len(gens) == 0 {
		return certificate.Certificate{}, errNoGenerator
	}
	given := gens[0].Ring()
	var claim certificate.Eliminate
	claim.Question.System, claim.Question.Drop, claim.Question.Saturate = system(gens), []string{}, texts(saturate)
	if claim.Answer, err = ideal(ctx, basis); err != nil {
		return certificate.Certificate{}, err
	}
	var dropped, kept []string
	if len(saturate) > 0 {
		claim.Proof.Extra = given.FreshName("t")
		dropped = append(dropped, claim.Proof.Extra)
	}
	for _, name := range given.Names() {
		if slices.Contains(drop, name) {
			dropped, claim.Question.Drop = append(dropped, name), append(claim.Question.Drop, name)
		} else {
			kept = append(kept, name)
		}
	}
	r := given.WithNames(slices.Concat(dropped, kept)...).WithOrder(ring.Block(len(dropped), ring.GrevLex(), ring.GrevLex()))
	all, err := polylist.In(r, slices.Concat(gens, saturate))
	if err != nil {
		return certificate.Certificate{}, err
	}
	if len(saturate) > 0 {
		product := r.Var(0)
		for _, f := range all[len(gens):] {
			product = product.Mul(f.Primitive())
		}
		all = append(all[:len(gens)], product.Sub(r.One()))
	}
	whole, err := groebner.Compute(ctx, all, groebner.Options{NoProof: true})
	if err != nil {
		return certificate.Certificate{}, err
	}
	isKept := func(f ring.Poly) bool {
		return !slices.ContainsFunc(f.Exps(0)[:len(dropped)], func(e uint32) bool { return e > 0 })
	}
	if claim.Proof.Rest, err = primitiveTexts(slices.DeleteFunc(slices.Clone(whole.Polys), isKept)); err != nil {
		return certificate.Certificate{}, err
	}
	return byDerivation(all, opt, func(t tracer) (_ certificate.Certificate, err error) {
		if claim.Proof.Derivation, err = t.basis(ctx); err != nil {
			return certificate.Certificate{}, err
		}
		return checked(ctx, t.work, certificate.Claim{Eliminate: &claim})
	})
}

// system leaves out the polynomials that are 0, as a derivation does.
func system(gens []ring.Poly) certificate.System {
	r := gens[0].Ring()
	return certificate.System{Vars: names(r), Modulus: r.Modulus(), Polys: texts(nonZero(gens))}
}

func nonZero(polys []ring.Poly) []ring.Poly {
	return slices.DeleteFunc(slices.Clone(polys), ring.Poly.IsZero)
}

func ideal(ctx context.Context, basis groebner.Basis) (answer certificate.Ideal, err error) {
	if answer.Basis, err = primitiveTexts(basis.Polys); err != nil {
		return answer, err
	}
	if answer.Dimension, err = basis.Dimension(ctx); err != nil {
		return answer, err
	}
	degree, err := basis.Degree(ctx)
	answer.Degree = degree.String()
	return answer, err
}

// blocks reads the order of a ring from its matrix. A graded block starts with a row of
// weights, and a row with one entry is a variable of a lexicographic block.
func blocks(r *ring.Ring) (order []certificate.Block) {
	n := r.NumVars()
	if n <= 1 && r.Order().Equal(ring.GrevLex()) || n == 0 {
		return []certificate.Block{{Order: "grevlex", Size: n}}
	}
	rows := r.Order().Matrix(n)
	for v := 0; v < n; {
		var weights []int
		for _, weight := range rows[v][v:] {
			if weight != 0 {
				weights = append(weights, int(weight))
			}
		}
		b := certificate.Block{Order: "grlex", Size: len(weights)}
		switch {
		case b.Size == 1:
			b.Order = "lex"
		case slices.Max(weights) > 1:
			b.Order, b.Weights = "weighted", weights
		case slices.Min(rows[v+1]) < 0:
			b.Order = "grevlex"
		}
		if last := len(order) - 1; b.Order == "lex" && last >= 0 && order[last].Order == "lex" {
			order[last].Size++
		} else {
			order = append(order, b)
		}
		v += b.Size
	}
	return order
}
