package f4

import (
	"context"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/ring"
)

// A Conversion changes the order of an ideal whose Hilbert series is known. The
// generators are homogeneous, by the last variable of their ring. The series
// tells how many new elements each degree has, so the run stops there, and it
// proves the result modulo the prime (Traverso, "Hilbert functions and the
// Buchberger algorithm", J. Symbolic Comput. 22, 1996). If the series is not
// reached, [Learn] fails with [multimod.ErrUnlucky].
type Conversion struct {
	Hilbert staircase.Numerator
	// Target is the ring of the result. Its variables are those just before the
	// last, in the same order; any earlier ones are eliminated.
	Target *ring.Ring
}

// A hilbertGap is the first place where the leading monomials of a run fall
// short of a known Hilbert series.
type hilbertGap struct {
	conversion      *Conversion
	members         int // plus one, when the gap was measured
	degree, missing int
}

// at returns how many new leading monomials a step of the given degree can find.
func (g *hilbertGap) at(ctx context.Context, run *Run, degree int) (int, error) {
	if g.conversion == nil {
		return math.MaxInt, nil
	}
	if err := g.measure(ctx, run); err != nil {
		return 0, err
	}
	switch {
	case g.degree > degree:
		return 0, nil
	case g.degree < degree || g.missing < 0:
		return 0, multimod.ErrUnlucky
	}
	return g.missing, nil
}

// closed fails unless the leading monomials have the known series.
func (g *hilbertGap) closed(ctx context.Context, run *Run) error {
	if g.conversion == nil {
		return nil
	}
	_, err := g.at(ctx, run, math.MaxInt-1)
	return err
}

func (g *hilbertGap) measure(ctx context.Context, run *Run) error {
	if g.members == len(run.basis)+1 {
		return nil
	}
	found, err := run.hilbert(ctx)
	if err != nil {
		return err
	}
	g.members, g.degree = len(run.basis)+1, math.MaxInt
	known := g.conversion.Hilbert
	for _, d := range slices.AppendSeq(slices.Collect(maps.Keys(found)), maps.Keys(known)) {
		if gap := new(big.Int).Sub(found.Coefficient(d), known.Coefficient(d)); gap.Sign() != 0 && d < g.degree {
			g.degree, g.missing = d, int(gap.Int64())
		}
	}
	return nil
}

// dehomogenize moves the members that are free of the eliminated variables to
// the target ring, by setting the last variable to 1. That keeps the order of
// their terms, so their coefficients stay where they are.
func (run *Run) dehomogenize() {
	old := run.system
	run.ring = run.config.Conversion.Target
	run.system = system{table: newTable(run.ring), polys: slices.Clone(old.polys)}
	last := old.table.vars - 1
	first := last - run.ring.NumVars()
	run.weights = run.weights[first:last]
	move := func(m monomial) monomial { return run.table.insert(old.table.at(m)[first:last]) }
	eliminated := func(m monomial) bool { return staircase.Degree(old.table.at(m)[:first]) > 0 }

	moved := map[*support]*support{}
	for _, member := range old.minimal() {
		id := old.basis[member]
		p := &run.polys[id]
		if eliminated(p.lead) {
			continue
		}
		if p.lead = move(p.lead); run.divisor(p.lead) >= 0 {
			continue
		}
		if moved[p.support] == nil {
			kept := support{slices.DeleteFunc(slices.Clone(p.support.monomials), eliminated), p.support.shared}
			moved[p.support] = kept.mapped(move)
		}
		p.support = moved[p.support]
		run.enlist(id)
	}
}
