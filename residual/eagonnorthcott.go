package residual

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/linalg"
	"github.com/eliminant/eliminant/ring"
)

// ErrHypothesis is wrapped by every error that names a hypothesis of the residual
// resultant that the input does not meet.
var ErrHypothesis = errors.New("the residual resultant does not apply")

var errNotRational = errors.New("a residual resultant needs coefficients in Q")

// EagonNorthcott returns the complex whose determinant is the residual resultant
// of the forms over a base ideal, in the least degree that the theory allows. There
// is one form for each variable of the ideal, as in [Ideal.Cofactors]. Let them
// have the degrees dᵢ, and the generators of the ideal k₁ ≥ … ≥ kₙ.
//
// In the plane, the base must be a local complete intersection of codimension 2.
// The complex is that of Eagon and Northcott for the matrix ψ ⊕ φ of relations and
// cofactors, in degree ν = d₀ + d₁ + d₂ − 2(kₙ+1).
//
// In Pᵐ the base may be any complete intersection. The complex is then that of φ,
// joined with the Koszul cycles of the generators, in degree
// ν = Σ dᵢ − m − (m−n+2)·kₙ.
//
// Every dᵢ must be at least k₁ and above kₙ. An error that wraps [ErrHypothesis]
// names what fails.
func EagonNorthcott(ctx context.Context, base Ideal, forms []ring.Poly) (*Complex, error) {
	if n := base.ring().NumVars(); len(forms) != n {
		return nil, fmt.Errorf("a base ideal in %s needs as many forms, not %d", report.Count(n, "unknown", "unknowns"), len(forms))
	}
	r := forms[0].Ring()
	unknowns, err := base.unknownsIn(r)
	if err != nil {
		return nil, err
	}
	if r.Modulus() != 0 {
		return nil, errNotRational
	}
	s, err := newSystem(forms, unknowns)
	if err != nil {
		return nil, err
	}
	phi, contents, err := base.cofactorColumns(ctx, s)
	if err != nil {
		return nil, err
	}
	cols, err := base.leadingColumns(ctx)
	if err != nil {
		return nil, err
	}
	if err := base.checkDegrees(s.degrees); err != nil {
		return nil, err
	}
	p, m := presentation{rowDegrees: base.degrees()}, len(forms)-1
	least := slices.Min(p.rowDegrees)
	nu := sum(s.degrees) - 2*(least+1)
	if len(cols) == 0 {
		p.regular, nu = renamed(base.gens, r, unknowns), sum(s.degrees)-m-(m-len(base.gens)+2)*least
	}
	for j := range cols {
		cols[j].polys = renamed(cols[j].polys, r, unknowns)
	}
	cols = append(cols, phi...)
	for _, col := range cols {
		p.colDegrees = append(p.colDegrees, col.degree)
	}
	p.matrix = fromColumns(r, len(base.gens), cols)
	c, err := newComplex(ctx, s, p, nu)
	if err != nil {
		return nil, err
	}
	c.contents = contents
	return c, nil
}

func renamed(polys []ring.Poly, r *ring.Ring, to []int) []ring.Poly {
	moved := make([]ring.Poly, len(polys))
	for i, p := range polys {
		moved[i] = p.Rename(r, to...)
	}
	return moved
}

// cofactorColumns returns φ over Z, and the numbers that its columns lack.
func (g Ideal) cofactorColumns(ctx context.Context, s system) (phi []vector, contents []*big.Rat, err error) {
	if err := s.checkForms(); err != nil {
		return nil, nil, err
	}
	for len(phi) < len(s.forms) {
		first, end := len(phi), len(phi)+1
		for end < len(s.forms) && s.degrees[end] == s.degrees[first] {
			end++
		}
		run, err := g.cofactors(ctx, s.forms[first:end], s.unknowns)
		if errors.Is(err, linalg.ErrInconsistent) {
			err = errOutside(first + slices.IndexFunc(s.forms[first:end], func(form ring.Poly) bool {
				_, err := g.Cofactors(ctx, form)
				return err != nil
			}))
		}
		if err != nil {
			return nil, nil, err
		}
		for _, cofactors := range run {
			cofactors, den := integral(cofactors)
			phi, contents = append(phi, vector{s.degrees[first], cofactors}), append(contents, den.Inv(den))
		}
	}
	return phi, contents, nil
}

// checkForms refuses, before any work, a form without a degree or of too high a one.
func (s system) checkForms() error {
	if i := slices.IndexFunc(s.forms, ring.Poly.IsZero); i >= 0 {
		return fmt.Errorf("%w: form %d is 0, so it has no degree", ErrHypothesis, i+1)
	}
	return checkRows(len(s.forms), slices.Max(s.degrees))
}

func errOutside(i int) error {
	return fmt.Errorf("%w: form %d is not in the base ideal", ErrHypothesis, i+1)
}

// leadingColumns returns ψ for points in the plane, and nothing for any other
// complete intersection.
func (g Ideal) leadingColumns(ctx context.Context) ([]vector, error) {
	if g.ring().NumVars() != 3 || g.codimension != 2 {
		if g.isCompleteIntersection() {
			return nil, nil
		}
		return nil, fmt.Errorf("%w: the base is neither points in the plane nor a complete intersection: it has codimension %d and %d generators",
			ErrHypothesis, g.codimension, len(g.gens))
	}
	psi, err := g.relations(ctx)
	if err != nil || g.isCompleteIntersection() {
		return psi, err
	}
	ok, err := keepsRank(ctx, fromColumns(g.ring(), len(g.gens), psi))
	if err == nil && !ok {
		err = fmt.Errorf("%w: the base is not a local complete intersection: one of its points needs more than two equations", ErrHypothesis)
	}
	return psi, err
}

func (g Ideal) checkDegrees(degrees []int) error {
	k := g.degrees()
	least := max(slices.Max(k), slices.Min(k)+1)
	if i := slices.IndexFunc(degrees, func(d int) bool { return d < least }); i >= 0 {
		return fmt.Errorf("%w: the degree of form %d is too low: it is %d, and a base with generators of degrees %v needs at least %d",
			ErrHypothesis, i+1, degrees[i], k, least)
	}
	return nil
}
