package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/polylist"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// MaxTrials bounds the search of [Modulo]: the modulus to the power of the dimension of the
// solution set, and the number of solutions. Past it the error wraps [ring.ErrLimit].
const MaxTrials = 1 << 20

// Residues lists the solutions of a system in Z/p.
type Residues struct {
	Vars    []string `json:"vars"`
	Modulus uint64   `json:"modulus"`
	// Points holds each solution once, in lexicographic order, with coordinates from 0 to Modulus − 1.
	Points [][]uint64 `json:"points"`
	// Certified reports that the list is proved to be complete. Reason says why it is not.
	Certified bool   `json:"certified"`
	Reason    string `json:"uncertified_because,omitempty"`
}

// String returns a line for each solution, and says if the list is not certified.
func (r Residues) String() string {
	lines := make([]string, len(r.Points))
	for i, point := range r.Points {
		values := make([]string, len(point))
		for v, x := range point {
			values[v] = fmt.Sprint(r.Vars[v], " = ", x)
		}
		lines[i] = strings.Join(values, ", ")
	}
	return report.Result(lines, "no solution", r.Certified, r.Reason)
}

// Modulo returns the common zeros in Z/p of polynomials of one ring over Z/p, without those in the
// field's extensions. There must be at least one polynomial, to name the ring; it may be zero.
// Of the options it obeys Exclude, NoProof and ProofTimeout.
//
// The search fixes one unknown at a time. It takes the roots of a polynomial in that unknown
// alone, from a proved Gröbner basis if need be, or else all of Z/p.
func Modulo(ctx context.Context, system []ring.Poly, opt Options) (Residues, error) {
	if len(system) == 0 || system[0].Ring().Modulus() == 0 {
		return Residues{}, errors.New("a system modulo a prime is expected")
	}
	r := system[0].Ring().WithOrder(ring.GrevLex())
	s := &residueSearch{
		Options: opt, whole: r, field: zp.New(r.Modulus()), allowance: work.Allow(opt.ProofTimeout),
		point: make([]uint64, r.NumVars()), proof: proof.By("every value of each unknown that a proved member of the ideal allows"),
	}
	if opt.NoProof {
		s.proof = notAsked
	}
	sys := residueSystem{polys: polylist.MustIn(r, system...)}
	for _, locus := range opt.Exclude {
		if len(locus) == 1 {
			sys.nonZero = append(sys.nonZero, polylist.MustIn(r, locus...)...)
		}
	}
	if err := s.search(work.Step(ctx), r, sys); err != nil {
		return Residues{}, err
	}
	slices.SortFunc(s.found, slices.Compare)
	return Residues{
		Vars: r.Names(), Modulus: r.Modulus(), Points: append([][]uint64{}, s.found...),
		Certified: s.proof.Holds(), Reason: s.proof.Reason(),
	}, nil
}

type residueSearch struct {
	Options
	whole     *ring.Ring
	field     *zp.Field
	allowance *work.Allowance
	point     []uint64 // the values of the unknowns that are fixed
	found     [][]uint64
	trials    int
	proof     proof.Proof
}

// A residueSystem is polynomials in the unknowns that are not fixed yet: some that must be 0, and some that must not.
type residueSystem struct{ polys, nonZero []ring.Poly }

// search finds the solutions of a system in the unknowns of r.
func (s *residueSearch) search(ctx context.Context, r *ring.Ring, sys residueSystem) error {
	polys := slices.DeleteFunc(sys.polys, ring.Poly.IsZero)
	sys.polys = polys
	switch {
	case slices.ContainsFunc(polys, ring.Poly.IsConst), slices.ContainsFunc(sys.nonZero, ring.Poly.IsZero):
		return nil
	case r.NumVars() == 0:
		return s.record()
	case len(polys) == 0:
		return s.tryAll(ctx, r, sys, 0, r.NumVars())
	}
	for _, f := range polys {
		v := slices.IndexFunc(f.Exps(0), func(e uint32) bool { return e > 0 })
		if !onlyIn(f, v) {
			continue
		}
		roots, err := s.roots(ctx, f, v)
		if err != nil {
			return err
		}
		if uint64(len(roots)) < s.field.P || r.NumVars() == 1 {
			return s.try(ctx, r, sys, v, roots)
		}
	}
	return s.searchByBasis(ctx, r, sys)
}

func onlyIn(f ring.Poly, v int) bool {
	for i := range f.Len() {
		if staircase.Degree(f.Exps(i)) != int(f.Exps(i)[v]) {
			return false
		}
	}
	return true
}

func (s *residueSearch) searchByBasis(ctx context.Context, r *ring.Ring, sys residueSystem) error {
	// Every residue is a root of x^p − x. In a tiny field that keeps the basis small.
	polys := sys.polys
	tiny := s.field.P <= 3 && 2*len(polys) >= r.NumVars()
	if tiny && s.isDenseAndWide(r, polys) {
		return s.tryAll(ctx, r, sys, r.NumVars()-1, 0)
	}
	for v := 0; tiny && v < r.NumVars(); v++ {
		polys = append(polys, r.Var(v).Pow(int(s.field.P)).Sub(r.Var(v)))
	}
	basis, err := s.basis(groebner.Compute(ctx, polys, s.options()))
	for _, f := range sys.nonZero {
		if err == nil && !basis.IsFinite() && s.field.P > smallField {
			basis, err = s.basis(groebner.Saturate(ctx, basis.Polys, f, s.options()))
		}
	}
	if err != nil || basis.IsUnit() {
		return err
	}
	last := r.NumVars() - 1
	if !basis.IsFinite() {
		dimension, err := basis.Dimension(ctx)
		if err != nil {
			return err
		}
		return s.tryAll(ctx, r, residueSystem{basis.Polys, sys.nonZero}, freeUnknown(basis), dimension)
	}
	degree, err := basis.Degree(ctx)
	switch {
	case err != nil:
		return err
	case tiny && len(s.Exclude) == 0 && degree.Cmp(big.NewInt(MaxTrials)) > 0:
		return errManyResidues
	case degree.Cmp(new(big.Int).SetUint64(16*s.field.P)) > 0: // p smaller bases cost less than a change of order
		return s.tryAll(ctx, r, residueSystem{basis.Polys, sys.nonZero}, last, 0)
	}
	if basis, err = s.basis(groebner.Compute(ctx, polylist.MustIn(r.WithOrder(ring.Lex()), basis.Polys...), s.options())); err != nil {
		return err
	}
	roots, err := s.roots(ctx, basis.Polys[0], last)
	if err != nil {
		return err
	}
	return s.try(ctx, r, residueSystem{basis.Polys, sys.nonZero}, last, roots)
}

// smallField is the largest modulus at which trying every value costs less than a saturation.
const smallField = 7

// isDenseAndWide reports whether the bases of a system in a tiny field cost more than those
// of all the systems that fixing some of its unknowns gives.
func (s *residueSearch) isDenseAndWide(r *ring.Ring, polys []ring.Poly) bool {
	const easyUnknowns, mostSystems = 11, 1 << 16
	terms := 0
	for _, f := range polys {
		terms += f.Len()
	}
	n := r.NumVars()
	return n > easyUnknowns && terms > 2*n*len(polys) && math.Pow(float64(s.field.P), float64(n-easyUnknowns)) <= mostSystems
}

// freeUnknown returns the last unknown of which no power is a leading monomial, and so no polynomial a member.
func freeUnknown(basis groebner.Basis) int {
	v := basis.Ring.NumVars() - 1
	for slices.ContainsFunc(basis.Polys, func(f ring.Poly) bool { return staircase.Degree(f.Exps(0)) == int(f.Exps(0)[v]) }) {
		v--
	}
	return v
}

func (s *residueSearch) options() groebner.Options {
	return groebner.Options{NoProof: s.NoProof, ProofTimeout: s.allowance.Left()}
}

// basis notes the proof of a basis that the search relies on.
func (s *residueSearch) basis(b groebner.Basis, err error) (groebner.Basis, error) {
	if !b.Certified {
		s.proof = proof.All(s.proof, proof.Lacking(b.Proof))
	}
	return b, err
}

var errManyResidues = fmt.Errorf("%w: the system has more than %d solutions", ring.ErrLimit, MaxTrials)

// tryAll gives an unknown every value, if the dimension of what is left allows.
func (s *residueSearch) tryAll(ctx context.Context, r *ring.Ring, sys residueSystem, v, dimension int) error {
	if math.Pow(float64(s.field.P), float64(max(dimension, 1))) > MaxTrials {
		return fmt.Errorf("%w: the solution set has dimension %d, so listing it would take %d^%d trials; at most %d are made",
			ring.ErrLimit, dimension, s.field.P, dimension, MaxTrials)
	}
	values := make([]uint64, s.field.P)
	for i := range values {
		values[i] = uint64(i)
	}
	return s.try(ctx, r, sys, v, values)
}

// try searches on with each of some values for the unknown v.
func (s *residueSearch) try(ctx context.Context, r *ring.Ring, sys residueSystem, v int, values []uint64) error {
	rest, inner := r.WithNames(slices.Delete(r.Names(), v, v+1)...), work.WithListener(ctx, nil)
	polys := slices.Concat(sys.polys, sys.nonZero)
	coefficients := make([][]ring.Poly, len(polys))
	for i, f := range polys {
		coefficients[i] = polylist.MustIn(rest, f.CoeffsIn(v)...)
	}
	for done, value := range values {
		if s.trials++; s.trials > 4*(1+len(s.point))*MaxTrials {
			return fmt.Errorf("%w: the search has made %d trials", ring.ErrLimit, s.trials-1)
		}
		work.Report(ctx, work.Status{Stage: "values of an unknown", Done: done, Total: len(values)})
		s.point[s.whole.Index(r.Name(v))] = value
		fixed := make([]ring.Poly, len(polys))
		for i, byPower := range coefficients {
			fixed[i] = s.substitute(rest, byPower, value)
		}
		if err := cmp.Or(ctx.Err(), s.search(inner, rest, residueSystem{slices.Clip(fixed[:len(sys.polys)]), fixed[len(sys.polys):]})); err != nil {
			return err
		}
	}
	return nil
}

// substitute returns the sum of coefficients[k]·value^k.
func (s *residueSearch) substitute(r *ring.Ring, coefficients []ring.Poly, value uint64) ring.Poly {
	sum, power := r.NewBuilder(), uint64(1)
	for _, c := range coefficients {
		for i := 0; i < c.Len() && power != 0; i++ {
			sum.AddInt(new(big.Int).SetUint64(s.field.Mul(c.Num(i).Uint64(), power)), c.Exps(i))
		}
		power = s.field.Mul(power, value)
	}
	return sum.Poly()
}

// record keeps the point, unless it is excluded.
func (s *residueSearch) record() error {
	var point []*big.Rat
	for i := 0; i < len(s.point) && len(s.Exclude) > 0; i++ {
		point = append(point, new(big.Rat).SetUint64(s.point[i]))
	}
	for _, locus := range s.Exclude {
		if !slices.ContainsFunc(locus, func(f ring.Poly) bool { return f.Eval(point...).Sign() != 0 }) {
			return nil
		}
	}
	if s.found = append(s.found, slices.Clone(s.point)); len(s.found) > MaxTrials {
		return errManyResidues
	}
	return nil
}
