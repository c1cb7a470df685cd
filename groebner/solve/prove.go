package solve

import (
	"cmp"
	"context"

	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// A prover holds a system, and the quotient ring of its probable basis.
type prover struct {
	*algebra
	system     []ring.Poly
	bezout     bezoutCount
	proveBasis duty
	// nextPrime is the first small prime not yet used. One can hide a true reduction
	// to zero, so the proof of a further candidate must not take it again.
	nextPrime *int
}

// A duty is one part of a proof.
type duty = func(context.Context) (proof.Proof, error)

// prove shows that a candidate is the solution set of the system, with its
// multiplicities. It fails with errRefuted if it is not. The duties are those of
// "The count" in docs/proofs/solve.md, for D = p.Size:
//
//  1. The points are distinct, and their multiplicities add up to D.
//  2. They satisfy the equations.
//  3. None has a lower multiplicity than stated.
//  4. The system has at most D solutions, with multiplicity.
//
// If duty 3 would compute in the whole quotient ring, or an equation is too steep for
// duty 2, duties 2 to 4 give way to the proof of the basis and a computation in that ring.
func (p prover) prove(ctx context.Context, c candidate) (proof.Proof, error) {
	distinct := func(ctx context.Context) (proof.Proof, error) { return c.counts(ctx, p.Size) }
	parts := c.components()
	isOnePart := len(parts) == 1 && parts[0].Multiplicity > 1 && !p.suitsJacobian(c, parts[0].Multiplicity, parts[0].Poly.Degree())
	if len(c.pieces) == 1 && (isOnePart || planLowering(p.system).isHopeless()) {
		return all(ctx, distinct, p.proveBasis, func(ctx context.Context) (proof.Proof, error) { return p.hasOnly(ctx, c) })
	}
	return all(ctx,
		distinct,
		sideBySide(func(ctx context.Context) (proof.Proof, error) { return c.solves(ctx, p.system) }, p.boundsCount),
		func(ctx context.Context) (proof.Proof, error) { return p.reachesMultiplicities(ctx, c) },
	)
}

// sideBySide joins duties that share nothing, so that each can use the threads that another leaves idle.
func sideBySide(duties ...duty) duty {
	return func(ctx context.Context) (proof.Proof, error) {
		done := make([]proof.Proof, len(duties))
		err := work.For(ctx, len(duties), func(ctx context.Context, i int) (err error) {
			done[i], err = duties[i](ctx)
			return err
		})
		if err != nil {
			return proof.Proof{}, err
		}
		return proof.All(done[0], done[1:]...), nil
	}
}

// all carries out duties in turn, until one fails or is lacking.
func all(ctx context.Context, duties ...duty) (proof.Proof, error) {
	var done []proof.Proof
	for _, carryOut := range duties {
		p, err := carryOut(ctx)
		if err != nil || !p.Holds() {
			return p, err
		}
		done = append(done, p)
	}
	return proof.All(done[0], done[1:]...), nil
}

// counts proves that the candidate has distinct points, whose multiplicities add up
// to total. They are distinct if the form takes the value τ at the point of τ.
func (c candidate) counts(ctx context.Context, total int) (proof.Proof, error) {
	for _, p := range c.pieces {
		product := ring.UniOf(1)
		for _, factor := range p.factors {
			if factor.Multiplicity < 1 || factor.Multiplicity > MaxDegree {
				return proof.Proof{}, errRefuted
			}
			product, total = product.Mul(factor.Poly), total-factor.Multiplicity*factor.Poly.Degree()
		}
		gap := p.points.Den.Mul(ring.UniOf(0, -1))
		for v, weight := range c.form {
			if weight != 0 {
				gap = gap.Add(p.points.Nums[v].Mul(ring.UniOf(weight)))
			}
		}
		if _, ok := gap.Quo(p.points.Poly); !ok || !product.Equal(p.points.Poly) {
			return proof.Proof{}, errRefuted
		}
	}
	// A few primes may divide a discriminant, and more are tried after each refusal.
	for i := 0; total == 0 && i < c.doubt.minBits(); i++ {
		if apart, err := c.hasDistinctRoots(ctx, zp.Prime(i)); apart || err != nil {
			return verdict(apart, err, "a linear form tells the points apart")
		}
	}
	return proof.Proof{}, errRefuted
}

// hasDistinctRoots reports whether a prime shows the product of the pieces' polynomials to be
// square-free, and each of them coprime to its denominator. A common factor over Z would
// stay one modulo a prime that keeps their degrees.
func (c candidate) hasDistinctRoots(ctx context.Context, f *zp.Field) (bool, error) {
	for _, p := range c.pieces {
		poly := reduceUni(f, p.points.Poly)
		common, err := zppoly.GCD(ctx, f, poly, reduceUni(f, p.points.Den))
		if len(common) != 1 || len(poly) != p.points.Poly.Degree()+1 {
			return false, err
		}
	}
	product := productOf(f, c.pieces)
	repeated, err := zppoly.GCD(ctx, f, product, zppoly.Derivative(f, product))
	return len(repeated) == 1, err
}

// solves proves that the candidate's points satisfy the system.
func (c candidate) solves(ctx context.Context, system []ring.Poly) (proof.Proof, error) {
	err := forEachPiece(ctx, len(c.pieces), func(ctx context.Context, k int) error {
		points, system, err := c.pieces[k].points.lower(ctx, system, c.doubt)
		if err != nil {
			return err
		}
		nested := make([]nestedPoly, len(system))
		for i, p := range system {
			nested[i] = nest(p)
		}
		if ok, err := points.satisfies(ctx, nested...); !ok {
			return cmp.Or(err, errRefuted)
		}
		return nil
	})
	return verdict(true, err, "the points satisfy the equations")
}

// verdict returns the proof by an argument if its last test held, and else errRefuted.
func verdict(held bool, err error, argument string) (proof.Proof, error) {
	switch {
	case err != nil:
		return proof.Proof{}, err
	case !held:
		return proof.Proof{}, errRefuted
	}
	return proof.By(argument), nil
}

// boundsCount proves that the system has at most p.Size solutions, with multiplicity.
func (p prover) boundsCount(ctx context.Context) (proof.Proof, error) {
	if p.bezout.proof.Holds() && p.bezout.count == p.Size {
		return p.bezout.proof, nil
	}
	return p.proveBasis(ctx)
}
