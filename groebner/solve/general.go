package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/groebner/internal/direct"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/polylist"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// A general solves systems through their grevlex bases. It finds the answer from a
// basis that is only probable, and proves it last.
type general struct {
	Options
	engine    direct.Engine
	allowance *work.Allowance
}

func solveGeneral(ctx context.Context, system []ring.Poly, opt Options) (zeroSet, error) {
	g := general{Options: opt, allowance: work.Allow(opt.ProofTimeout)}
	system = polylist.MustIn(system[0].Ring().WithOrder(ring.GrevLex()), system...)
	// Too few equations leave no isolated point. Only the dimension and the degree are
	// wanted then, and any order of the unknowns gives them.
	if len(system) < system[0].Ring().NumVars() && len(opt.Exclude) == 0 {
		var err error
		if system, err = direct.Arrange(ctx, system); err != nil {
			return zeroSet{}, err
		}
	}
	for {
		if set, err := g.attempt(ctx, system, opt.Exclude); !errors.Is(err, multimod.ErrUnlucky) {
			return set, err
		}
	}
}

// attempt fails with [multimod.ErrUnlucky] if its basis proves wrong. It removes
// the excluded loci from the ideal, in turn, for as long as that is not finite.
func (g *general) attempt(ctx context.Context, system []ring.Poly, loci [][]ring.Poly) (zeroSet, error) {
	p, guess, err := g.guess(ctx, system)
	if err != nil {
		return zeroSet{}, err
	}
	r, leads := system[0].Ring(), leadsOf(guess.List)
	switch {
	case staircase.Degree(leads[0]) == 0:
		return g.justify(ctx, zeroSet{}, p.proveBasis)
	case staircase.Finite(leads, r.NumVars()):
		return g.finite(ctx, p, guess)
	case len(loci) > 0:
		return g.outside(ctx, system, loci)
	}
	numerator, err := guess.Hilbert()
	if err != nil {
		return zeroSet{}, err
	}
	dimension, degree := numerator.Measure(r.NumVars())
	if degree.BitLen() >= strconv.IntSize-1 {
		return zeroSet{}, fmt.Errorf("%w: the solution set has dimension %d and degree %v", ring.ErrLimit, dimension, degree)
	}
	return g.justify(ctx, zeroSet{dimension: dimension, degree: int(degree.Int64())}, p.proveBasis)
}

// guess returns a probable basis, and the means to prove it once, if that is needed.
// Where Bézout's theorem counts the solutions it mostly is not, and a guess that
// keeps nothing for a proof is quicker.
func (g *general) guess(ctx context.Context, system []ring.Poly) (p prover, guess *direct.Candidate, err error) {
	p.system, p.nextPrime = system, &g.engine.Next
	if !g.NoProof {
		if p.bezout, err = countByBezout(ctx, system); err != nil {
			return p, nil, err
		}
	}
	provable := !g.NoProof && !p.bezout.proof.Holds()
	guess, err = g.engine.Guess(ctx, system, direct.Options{Provable: provable})
	var (
		done    proof.Proof
		unlucky bool
	)
	p.proveBasis = func(ctx context.Context) (_ proof.Proof, err error) {
		if unlucky {
			return done, multimod.ErrUnlucky
		}
		same := guess
		if !done.Holds() && !provable {
			if same, err = g.engine.Guess(ctx, system, direct.Options{Provable: true}); err == nil && !same.List.Equal(guess.List) {
				err = multimod.ErrUnlucky
			}
		}
		if !done.Holds() && err == nil {
			done, err = same.Prove(ctx)
		}
		unlucky = errors.Is(err, multimod.ErrUnlucky)
		return done, err
	}
	return p, guess, err
}

// justify gives a set its proof, as far as the options allow.
func (g *general) justify(ctx context.Context, set zeroSet, prove duty) (_ zeroSet, err error) {
	if !g.NoProof {
		set.proof, err = g.allowance.Prove(ctx, prove)
	}
	return set, err
}

// finite solves a system whose probable basis has finitely many zeros.
func (g *general) finite(ctx context.Context, p prover, guess *direct.Candidate) (set zeroSet, err error) {
	if p.algebra, err = newAlgebra(ctx, p.system[0].Ring(), guess.List); err != nil {
		return zeroSet{}, err
	}
	c, err := p.lift(ctx, !planLowering(p.system).isHopeless(), func(ctx context.Context, c candidate) (err error) {
		set, err = g.justify(ctx, zeroSet{}, func(ctx context.Context) (proof.Proof, error) {
			whole, err := p.prove(ctx, c)
			if errors.Is(err, errRefuted) { // No candidate would pass if the basis were wrong.
				_, err = p.proveBasis(ctx)
				err = cmp.Or(err, errRefuted)
			}
			return whole, err
		})
		return err
	})
	if err == nil {
		set.components, err = restrict(ctx, c.components(), nil, g.Exclude)
	}
	return set, err
}

// outside solves a system whose ideal is saturated by the first locus.
func (g *general) outside(ctx context.Context, system []ring.Poly, loci [][]ring.Poly) (zeroSet, error) {
	r := system[0].Ring()
	basis, err := saturate(work.Step(ctx), system, polylist.MustIn(r, loci[0]...), groebner.Options{NoProof: g.NoProof, ProofTimeout: g.allowance.Left()})
	if err != nil {
		return zeroSet{}, err
	}
	saturated := proof.Lacking(basis.Proof)
	if basis.Certified {
		saturated = proof.By(basis.Proof)
	}
	set, err := g.attempt(ctx, polylist.MustIn(r, basis.Polys...), loci[1:])
	set.proof = proof.All(saturated, set.proof)
	return set, err
}

// saturate removes the components inside a locus, by eliminating the sᵢ from
// the equation Σ sᵢ·locus[i] = 1.
func saturate(ctx context.Context, system, locus []ring.Poly, opt groebner.Options) (groebner.Basis, error) {
	r := system[0].Ring()
	var inverses []string
	for i := range locus {
		inverses = append(inverses, r.FreshName(fmt.Sprint("s", i)))
	}
	wide := r.WithNames(slices.Concat(inverses, r.Names())...)
	outside := wide.Int(-1)
	for i, p := range polylist.MustIn(wide, locus...) {
		outside = outside.Add(wide.Var(i).Mul(p))
	}
	return groebner.Eliminate(ctx, append(polylist.MustIn(wide, system...), outside), inverses, opt)
}
