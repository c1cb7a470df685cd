package general

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/eliminant/eliminant/internal/polylist"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/ring"
)

// A System is a list of equations, some of whose names are symbolic coefficients.
type System struct {
	// Polys are 0 at a solution. They and NonZero belong to one ring.
	Polys []ring.Poly
	// NonZero are not 0 at a solution, as divisors are not. The system's ideal is that
	// of Polys, saturated by them.
	NonZero []ring.Poly
	// Coefficients names some of the ring's variables. The others are the unknowns, and
	// the ring's monomial order is taken on them alone.
	Coefficients []string
}

// Options steer a computation. The zero value asks for a proved result.
type Options struct {
	// NoProof accepts the answer that one value of the coefficients suggests.
	NoProof bool
	// ProofTimeout, if positive, is the time that the proof may take. After it the answer
	// is returned all the same, with Certified false.
	ProofTimeout time.Duration
}

// A Basis is the reduced Gröbner basis of an ideal for general values of the coefficients.
type Basis struct {
	// Unknowns is the ring of the unknowns alone, with the order of the basis.
	Unknowns *ring.Ring `json:"-"`
	// Ring has the unknowns and then the coefficients. Its order compares the unknowns first.
	Ring *ring.Ring `json:"-"`
	// Polys come by ascending leading monomial, each with no denominator and no factor that
	// is free of the unknowns. The zero ideal has none, and the unit ideal only 1.
	Polys []ring.Poly `json:"basis"`
	// Conditions are irreducible polynomials in the coefficients, in Ring. Wherever none is 0,
	// Polys are the reduced basis up to scale, and Dimension and Degree hold.
	Conditions []ring.Poly `json:"conditions"`
	// Dimension is that of the set of solutions, or -1 if it is empty.
	Dimension int `json:"dimension"`
	// Degree is the number of solutions with multiplicity, or in positive dimension the
	// degree of their projective closure.
	Degree *big.Int `json:"degree"`
	// Certified reports that the basis is proved, and that the conditions are enough.
	Certified bool `json:"certified"`
	// Proof names the argument that proves the basis, or says why there is none.
	Proof string `json:"proof"`

	proof proof.Proof
}

// String returns the polynomials, one a line, and the conditions.
func (b Basis) String() string { return describe(texts(b.Polys), b.Conditions, b.Certified, "") }

func texts(polys []ring.Poly) (out []string) {
	for _, p := range polys {
		out = append(out, p.String())
	}
	return out
}

func describe(lines []string, conditions []ring.Poly, certified bool, reason string) string {
	return report.Result(report.Where(lines, conditions), "0", certified, reason)
}

// provedBy returns b with its proof. Nothing else sets Certified.
func (b Basis) provedBy(p proof.Proof, argument string) Basis {
	if b.proof, b.Certified, b.Proof = p, p.Holds(), argument; !p.Holds() {
		b.Proof = p.Reason()
	}
	return b
}

// Groebner returns the reduced Gröbner basis of the system's ideal, in the order of its ring.
// An error wraps [ring.ErrLimit] if an exponent grows too large.
func Groebner(ctx context.Context, s System, opt Options) (_ Basis, err error) {
	defer catchLimit(&err)
	unknowns, err := s.unknowns()
	if err != nil {
		return Basis{}, err
	}
	by := newProver(opt)
	id, err := s.ideal(ctx, unknowns, by)
	if err != nil {
		return Basis{}, err
	}
	b, _, err := id.basis(ctx, unknowns, by)
	if err != nil || b.Dimension <= 0 || b.leadsHaveTopDegree() {
		return b, err
	}
	// The leading monomials do not tell the degree, and it can drop where they stay.
	graded, _, err := id.basis(ctx, unknowns.WithOrder(ring.GrevLex()), by)
	if err != nil {
		return Basis{}, err
	}
	b.Degree, b.Conditions = graded.Degree, sorted(union(b.Conditions, polylist.MustIn(b.Ring, graded.Conditions...)...))
	return b.provedBy(proof.All(b.proof, graded.proof), b.Proof), nil
}

func (b Basis) tower() tower { return newTower(b.Unknowns, b.Ring.Names()[b.Unknowns.NumVars():]) }

func (b Basis) leadsHaveTopDegree() bool {
	t := b.tower()
	for i, lead := range t.leads(b.Polys) {
		if staircase.Degree(lead) < t.degree(b.Polys[i]) {
			return false
		}
	}
	return true
}

// Eliminate returns the basis of the members of the system's ideal that are free of the
// named unknowns. It has the other unknowns, in their order, and the order grevlex.
func Eliminate(ctx context.Context, s System, drop []string, opt Options) (_ Basis, err error) {
	defer catchLimit(&err)
	unknowns, err := s.unknowns()
	if err != nil {
		return Basis{}, err
	}
	if strangers := without(drop, unknowns.Names()); len(strangers) > 0 {
		return Basis{}, fmt.Errorf("cannot eliminate %q: it is not an unknown", strangers[0])
	}
	kept := unknowns.WithNames(without(unknowns.Names(), drop)...).WithOrder(ring.GrevLex())
	by := newProver(opt)
	id, err := s.ideal(ctx, unknowns, by)
	if err != nil {
		return Basis{}, err
	}
	b, _, err := id.basis(ctx, kept, by)
	return b, err
}

// basis returns the basis of the part of the ideal that lies in kept, with the
// degree of its leading monomials. It also returns the leading monomials of the whole ideal,
// whose last unknowns are the kept ones.
func (id ideal) basis(ctx context.Context, kept *ring.Ring, by prover) (b Basis, leads [][]uint32, err error) {
	id = id.eliminating(kept)
	o, err := id.compute(ctx, by)
	if err != nil {
		return Basis{}, nil, err
	}
	conditions, err := id.conditions(ctx, o)
	if err != nil {
		return Basis{}, nil, err
	}
	t := newTower(kept, id.coefficients.Names())
	b = Basis{Unknowns: kept, Ring: t.whole, Polys: within(t.whole, o.final().polys), Conditions: sorted(polylist.MustIn(t.whole, conditions...))}
	b.Dimension, b.Degree, err = measure(ctx, t.leads(b.Polys), kept.NumVars())
	return b.provedBy(o.proof, o.argument), id.leads(o.final().polys), err
}

// measure returns the dimension and the degree of the ideal of some monomials in n unknowns.
func measure(ctx context.Context, monomials [][]uint32, n int) (dimension int, degree *big.Int, err error) {
	numerator, err := staircase.Hilbert(ctx, slices.Clone(monomials))
	if err != nil {
		return 0, nil, err
	}
	dimension, degree = numerator.Measure(n)
	return dimension, degree, nil
}

// catchLimit, when deferred, turns the panic of an exponent that outgrew
// [ring.MaxExponent] into an error.
func catchLimit(err *error) {
	cause := recover()
	if limit, ok := cause.(error); ok && errors.Is(limit, ring.ErrLimit) {
		*err = limit
	} else if cause != nil {
		panic(cause)
	}
}
