package f4

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/staircase"
)

// Require returns the proof of the statement, or fails with [multimod.ErrUnlucky].
func (c Check) Require(ctx context.Context, next *int) (proof.Proof, error) {
	if c.Pairs || len(c.Members) > 0 {
		if holds, err := c.Prove(ctx, next); !holds {
			return proof.Proof{}, cmp.Or(err, multimod.ErrUnlucky)
		}
	}
	return proof.By("reduction to zero"), nil
}

// ErrSwell reports that the intermediate polynomials of a run need more primes than
// [Lift.ProveSteps] was allowed.
var ErrSwell = errors.New("f4: the intermediate polynomials swell")

// ProveSteps proves that the results of the steps in the lift's scope lie in the
// ideal of the generators that [Run.Needed] lists, and that modulo the run's prime
// they are the polynomials of the run. It fails with [multimod.ErrUnlucky] if they do
// not, and with [ErrSwell] if the lifting takes more than the given number of primes.
// After that it may be called again with more.
func (l *Lift) ProveSteps(ctx context.Context, primes int) (proof.Proof, error) {
	exact, done, err := l.finish(ctx, resultsOf(l.steps), primes)
	if !done {
		return proof.Proof{}, cmp.Or(err, ErrSwell)
	}
	if holds, err := proveZero(ctx, l.claim(exact), l.next); !holds {
		return proof.Proof{}, cmp.Or(err, multimod.ErrUnlucky)
	}
	return proof.By("the steps of F4 hold over Q"), nil
}

// claim says that the steps hold for the given tails. Long tails are known modulo the
// primes that they were lifted from.
func (l *Lift) claim(exact []multimod.Packed) claim {
	c := claim{polys: l.run.polys, exact: exact, matrices: l.steps}
	if l.wide {
		c.first, c.known = l.lifting.Fields(), func(poly, batch int) []uint32 {
			if place, held := slices.BinarySearch(l.polys, poly); held && exact[poly].Den != nil {
				return l.lifting.Image(place, batch)
			}
			return nil
		}
	}
	return c
}

// Needed returns the numbers of the generators that gave something new. No other
// enters the trace. It is valid for generators over Q.
func (run *Run) Needed() []int {
	ids := make([]int, len(run.needed))
	for k, g := range run.needed {
		ids[k] = g.poly
	}
	return ids
}

// Bulk estimates the size of the results of all steps over Q, in no unit. The length of a
// step's coefficients tends to grow with the number of its results.
func (run *Run) Bulk() (sum float64) {
	for _, m := range run.trace {
		for _, r := range m.results {
			sum += float64(r.length) * float64(len(m.results))
		}
	}
	return sum
}

// Fell reports whether some step gave a polynomial of a lower degree than its own.
func (run *Run) Fell() bool { return run.fell }

// Exact returns the proof that the result is a Gröbner basis modulo the run's prime,
// if the run reduced every row or the Hilbert numerator of the result shows it.
//
// Let the generators that mattered be r ≤ n in number, and let no step have
// fallen in degree. The forms of top degree of the results then lie in the ideal
// T of those of these generators. No r forms leave a smaller quotient than a
// regular sequence does. If the leading monomials leave just that, the forms are
// regular, so T holds the top form of every member of the ideal, and the leading
// monomials generate all of T's. The result is then a basis of the ideal of these
// generators; regular reports that case, in which any others are still to be reduced.
func (run *Run) Exact(numerator func() (staircase.Numerator, error)) (p proof.Proof, regular bool, err error) {
	if !run.sampled {
		return proof.By("every row was reduced"), false, nil
	}
	if run.fell || run.config.Confirm || len(run.needed) > len(run.weights) ||
		slices.ContainsFunc(run.weights, func(w int) bool { return w != 1 }) {
		return proof.Proof{}, false, nil
	}
	var degrees []int
	for _, g := range run.needed {
		degrees = append(degrees, g.degree)
	}
	found, err := numerator()
	if err != nil || !found.Equal(staircase.Regular(degrees)) {
		return proof.Proof{}, false, err
	}
	return proof.By("the Hilbert series of a complete intersection"), true, nil
}

// hilbert returns the Hilbert numerator of the leading monomials so far.
func (run *Run) hilbert(ctx context.Context) (staircase.Numerator, error) {
	leads := make([][]uint32, len(run.pairs.Active))
	for k, i := range run.pairs.Active {
		leads[k] = run.pairs.Leads[i]
	}
	return staircase.Hilbert(ctx, leads)
}
