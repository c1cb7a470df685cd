package general

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/ring"
)

// Solutions describes the complex solutions of a system for general values of the coefficients.
type Solutions struct {
	// Basis counts the solutions by its Degree, if its Dimension is 0. It is then in the order
	// lex, and so triangular: its first polynomial holds only the last unknown, and each later
	// one at most one more unknown. If there are infinitely many solutions, it is in grevlex.
	Basis
	// Formulas gives each unknown by its name, if there is just one solution and it is simple.
	Formulas map[string]Formula `json:"formulas,omitempty"`
}

// A Formula is a quotient, in lowest terms, of polynomials in the coefficients. The
// denominator is not 0 where the conditions hold.
type Formula struct {
	Num, Den ring.Poly
}

// String returns the quotient, as in "(a + 1)/b".
func (f Formula) String() string {
	if f.Den.Equal(f.Den.Ring().One()) {
		return f.Num.String()
	}
	num, den := f.Num.String(), f.Den.String()
	if f.Num.Len() > 1 {
		num = "(" + num + ")"
	}
	if !f.Den.IsConst() && f.Den.Ring().Index(den) < 0 {
		den = "(" + den + ")"
	}
	return num + "/" + den
}

// MarshalJSON returns the pair of the numerator and the denominator.
func (f Formula) MarshalJSON() ([]byte, error) { return json.Marshal([]ring.Poly{f.Num, f.Den}) }

// String returns the formulas or else the basis, and the conditions.
func (s Solutions) String() string {
	if s.Formulas == nil {
		return s.Basis.String()
	}
	var lines []string
	for _, name := range s.Unknowns.Names() {
		lines = append(lines, fmt.Sprint(name, " = ", s.Formulas[name]))
	}
	return describe(lines, s.Conditions, s.Certified, "")
}

// Solve returns the number of solutions of a system, a triangular form of it, and formulas if
// there is one solution. The order of the system's ring does not matter.
func Solve(ctx context.Context, s System, opt Options) (_ Solutions, err error) {
	defer catchLimit(&err)
	unknowns, err := s.unknowns()
	if err != nil {
		return Solutions{}, err
	}
	by := newProver(opt)
	id, err := s.ideal(ctx, unknowns, by)
	if err != nil {
		return Solutions{}, err
	}
	r, guess, err := id.basisAt(ctx, id.pointOf(0))
	if err != nil {
		return Solutions{}, err
	}
	finite := staircase.Finite(r.Leads(guess), id.unknowns.NumVars())
	orders := map[bool]ring.Order{true: ring.Lex(), false: ring.GrevLex()}
	b, _, err := id.basis(ctx, unknowns.WithOrder(orders[finite]), by)
	if err == nil && finite != (b.Dimension <= 0) {
		b, _, err = id.basis(ctx, unknowns.WithOrder(orders[!finite]), by)
	}
	if err != nil {
		return Solutions{}, err
	}
	return b.Solutions(), nil
}

// Solutions returns a basis in the order lex together with its formulas, if it has just one solution.
func (b Basis) Solutions() Solutions { return Solutions{Basis: b, Formulas: b.formulas()} }

// formulas reads the solution off a basis of degree 1, which has den·x − num for each unknown x.
func (b Basis) formulas() map[string]Formula {
	if b.Dimension != 0 || b.Degree.BitLen() != 1 {
		return nil
	}
	formulas := map[string]Formula{}
	for i, p := range b.Polys {
		v := len(b.Polys) - 1 - i
		parts := p.CoeffsIn(v)
		formulas[b.Ring.Name(v)] = Formula{Num: parts[0].Neg(), Den: parts[1]}
	}
	return formulas
}
