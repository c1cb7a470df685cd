package certify

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strconv"

	"github.com/eliminant/eliminant/certificate"
	"github.com/eliminant/eliminant/factor"
	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/internal/polylist"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// SolveOptions say what the certificate of [Solutions] states.
type SolveOptions struct {
	Options
	// Complex must be as it was in [solve.Options].
	Complex bool
	// RUR adds the rational univariate representation to the statement.
	RUR bool
	// Boxes, if not nil, are the disjoint boxes that the caller has shown. By default the
	// solutions are enclosed to 64 bits.
	Boxes []certificate.Solution
}

// Solutions certifies the result of [solve.Solve], called without exclusions and with multiplicities.
func Solutions(ctx context.Context, polys []ring.Poly, found solve.Result, opt SolveOptions) (_ certificate.Certificate, err error) {
	if len(polys) == 0 {
		return certificate.Certificate{}, errNoGenerator
	}
	if polys, err = polylist.In(polys[0].Ring().WithOrder(ring.GrevLex()), polys); err != nil {
		return certificate.Certificate{}, err
	}
	claim := &certificate.Solve{}
	claim.Question.System, claim.Question.Complex, claim.Question.RUR = system(polys), opt.Complex, opt.RUR
	claim.Answer.Dimension, claim.Answer.Degree = found.Dimension, strconv.Itoa(found.Degree)
	if found.Dimension == 0 {
		return finite(ctx, claim, polys, found, opt)
	}
	basis, err := groebner.Compute(ctx, polys, groebner.Options{NoProof: true})
	if err == nil {
		claim.Proof.Basis, err = primitiveTexts(basis.Polys)
	}
	if err != nil {
		return certificate.Certificate{}, err
	}
	return byDerivation(polys, opt.Options, func(t tracer) (_ certificate.Certificate, err error) {
		if claim.Proof.Derivation, err = t.basis(ctx); err != nil {
			return certificate.Certificate{}, err
		}
		return checked(ctx, t.work, certificate.Claim{Solve: claim})
	})
}

func finite(ctx context.Context, claim *certificate.Solve, polys []ring.Poly, found solve.Result, opt SolveOptions) (_ certificate.Certificate, err error) {
	if solveSteps(polys, found) > float64(opt.work()) {
		return certificate.Certificate{}, errForecast
	}
	claim.Answer.ComplexCount, claim.Answer.Solutions = found.Distinct, opt.Boxes
	if opt.Boxes == nil {
		if claim.Answer.Solutions, err = boxes(ctx, found, opt.Complex); err != nil {
			return certificate.Certificate{}, err
		}
	}
	for _, c := range found.Components {
		out := certificate.Component{Poly: lineText(c.Poly), Den: lineText(c.Den), Nums: []string{}, Multiplicity: c.Multiplicity}
		for _, num := range c.Nums {
			out.Nums = append(out.Nums, lineText(num))
		}
		claim.Answer.Components = append(claim.Answer.Components, out)
	}
	var parts []part
	bits := 0
	return byDerivation(polys, opt.Options, func(t tracer) (c certificate.Certificate, err error) {
		if claim.Proof.Derivation, claim.Proof.Top, err = t.bound(ctx, found.Degree); err != nil {
			return c, err
		}
		claim.Proof.Prime, claim.Proof.Form = t.ring.Modulus(), generic(len(claim.Question.Vars), t.attempt)
		if parts == nil {
			if parts, err = split(ctx, claim, nonZero(polys), found.Components, opt.Options); err != nil {
				return c, err
			}
			bits = 256
		}
		for most := 4096 + 16*longestNumber(claim); ; bits *= 2 {
			if err := approximate(ctx, parts, bits); err != nil {
				return c, err
			}
			if c, err = checked(ctx, t.work, certificate.Claim{Solve: claim}); !errors.Is(err, certificate.ErrCoarse) || bits > most {
				return c, err
			}
		}
	})
}

// longestNumber returns the most digits in a row that the answer has.
func longestNumber(claim *certificate.Solve) (most int) {
	var all []string
	for _, c := range claim.Answer.Components {
		all = slices.Concat(all, c.Nums, []string{c.Poly, c.Den})
	}
	for _, s := range claim.Answer.Solutions {
		all = append(all, slices.Concat(slices.Concat(s.Re, s.Im)...)...)
	}
	for _, text := range all {
		run := 0
		for _, letter := range []byte(text) {
			if run++; letter < '0' || letter > '9' {
				run = 0
			}
			most = max(most, run)
		}
	}
	return most
}

func boxes(ctx context.Context, found solve.Result, all bool) ([]certificate.Solution, error) {
	discs, err := found.Boxes(ctx, 64)
	ends := func(x numeric.Interval) []string { return []string{x.Lo.RatString(), x.Hi.RatString()} }
	list := make([]certificate.Solution, len(discs))
	for i, point := range discs {
		list[i].Multiplicity = found.Solutions[i].Multiplicity()
		for _, x := range point {
			if list[i].Re = append(list[i].Re, ends(x.Re())); all {
				list[i].Im = append(list[i].Im, ends(x.Im()))
			}
		}
	}
	return list, err
}

// A part is an irreducible factor of a component's polynomial.
type part struct {
	*certificate.Part
	roots []root
}

// A root is a [numeric.Real] or a [numeric.Complex].
type root interface {
	Enclose(ctx context.Context, bits int) (numeric.Disc, error)
}

// split fills the parts of a claim, but for their roots. With irreducible parts, a
// coordinate that is rational at one root is so at all, which the checker can see.
func split(ctx context.Context, claim *certificate.Solve, polys []ring.Poly, components []solve.Component, opt Options) (parts []part, err error) {
	claim.Proof.Parts = nil
	for _, c := range components {
		found, err := factor.Uni(ctx, c.Poly)
		if err != nil {
			return nil, err
		}
		list := make([]certificate.Part, len(found.Factors))
		for i, f := range found.Factors {
			p := part{Part: &list[i]}
			if p.Poly = lineText(f.Poly); c.Multiplicity > 1 {
				if p.Functionals, err = functionals(ctx, polys, c, f.Poly, opt); err != nil {
					return nil, err
				}
			}
			reals, others, err := numeric.ComplexRoots(ctx, f.Poly)
			if err != nil {
				return nil, err
			}
			for _, x := range reals {
				p.roots = append(p.roots, x)
			}
			for _, z := range others {
				p.roots = append(p.roots, z)
			}
			parts = append(parts, p)
		}
		claim.Proof.Parts = append(claim.Proof.Parts, list)
	}
	return parts, nil
}

// approximate gives the roots of the parts so many bits.
func approximate(ctx context.Context, parts []part, bits int) error {
	fixed := func(x numeric.Interval) string {
		mid := x.Mid()
		scaled := new(big.Int).Lsh(mid.Num(), uint(bits))
		return scaled.Quo(scaled, mid.Denom()).String()
	}
	for _, p := range parts {
		if p.Bits == bits {
			continue
		}
		p.Bits, p.Roots = bits, make([][]string, len(p.roots))
		err := work.For(ctx, len(p.roots), func(ctx context.Context, i int) error {
			work.Report(ctx, work.Status{Stage: "roots of the certificate", Done: i, Total: len(p.roots)})
			z, err := p.roots[i].Enclose(ctx, bits)
			if err == nil {
				p.Roots[i] = []string{fixed(z.Re()), fixed(z.Im())}
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}
