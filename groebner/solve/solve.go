package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// MaxDegree is the largest number of complex solutions, with multiplicity, of a
// finite system. Past it the error wraps [ring.ErrLimit].
const MaxDegree = 1 << 14

var errTooMany = fmt.Errorf("%w: the system has more than %d solutions", ring.ErrLimit, MaxDegree)

// Options steer a computation. The zero value asks for the real solutions,
// proved.
type Options struct {
	// Complex lists the solutions that are not real too.
	Complex bool
	// NoProof accepts a Gröbner basis and a representation that are only
	// probable.
	NoProof bool
	// Exclude lists sets to leave out, each as the polynomials whose common
	// zeros it consists of. {{w}, {a, b}} keeps the solutions where w ≠ 0 and a
	// or b is not 0. Every field of the result then describes what is left.
	Exclude [][]ring.Poly
	// IgnoreMultiplicity counts every solution once. It lets more than two
	// equations in two unknowns stay on the quick path.
	IgnoreMultiplicity bool
	// ProofTimeout, if positive, is the longest that the proofs may take together.
	// Past it the result is returned without them.
	ProofTimeout time.Duration
}

// A Result describes the solutions of a system.
type Result struct {
	// Dimension is that of the complex solution set, and -1 if it is empty. If
	// it is positive, only Degree and Certified are set besides.
	Dimension int
	// Degree counts the complex solutions with multiplicity. For an infinite set
	// it counts those on a general linear space of complementary dimension.
	Degree int
	// Distinct counts the complex solutions without multiplicity.
	Distinct int
	// Components hold each complex solution once. Several may have the same multiplicity.
	Components []Component
	// Solutions are the distinct real solutions, followed by the others under
	// [Options.Complex]. Their order is the same in every run.
	Solutions []*Solution
	// Certified reports that all of this is proved. It is false only under
	// [Options.NoProof] or [Options.ProofTimeout].
	Certified bool
	// Reason says why the result is not certified.
	Reason string
}

// Solve returns the common zeros of polynomials of one ring over Q. There must
// be at least one polynomial, to name the ring; it may be zero. No solution, and
// infinitely many, are results and not errors.
func Solve(ctx context.Context, system []ring.Poly, opt Options) (_ Result, err error) {
	defer catchLimit(&err)
	if len(system) == 0 {
		return Result{}, errors.New("the system has no equation")
	}
	r := system[0].Ring()
	if r.Modulus() != 0 {
		return Result{}, fmt.Errorf("only systems over Q can be solved; this one is modulo %d", r.Modulus())
	}
	system = slices.DeleteFunc(slices.Clone(system), ring.Poly.IsZero)
	set, err := represent(ctx, r, system, opt)
	if err != nil {
		return Result{}, err
	}
	return set.result(ctx, r, opt)
}

// Among returns those points of the candidates that solve a system, with the
// multiplicities given there. It serves a caller that has its own way to a
// finite set that holds the solutions; the result is certified relative to
// that set.
func Among(ctx context.Context, candidates []Component, system []ring.Poly, opt Options) (Result, error) {
	if len(system) == 0 {
		return Result{}, errors.New("the system has no equation")
	}
	r := system[0].Ring()
	var components []Component
	for _, c := range candidates {
		if err := c.validate(ctx, r.NumVars()); err != nil {
			return Result{}, err
		}
		components = append(components, c.integral())
	}
	components, err := restrict(ctx, components, system, opt.Exclude)
	if err != nil {
		return Result{}, err
	}
	return zeroSet{components: components, proof: proof.By("exact substitution of the candidates")}.result(ctx, r, opt)
}

// A zeroSet is a solution set: finite, or known by its dimension and degree.
type zeroSet struct {
	components        []Component
	dimension, degree int
	proof             proof.Proof // that this is the solution set
}

// notAsked stands for the proof under [Options.NoProof].
var notAsked = proof.Lacking("no proof was asked for")

// result isolates the points of a set. Isolation is exact, so the result is
// certified if the set is.
func (set zeroSet) result(ctx context.Context, r *ring.Ring, opt Options) (result Result, err error) {
	if set.dimension > 0 {
		result = Result{Dimension: set.dimension, Degree: set.degree}
	} else if result, err = isolate(ctx, r, set.components, opt); err != nil {
		return Result{}, err
	}
	if opt.NoProof {
		set.proof = notAsked
	}
	result.Certified, result.Reason = set.proof.Holds(), set.proof.Reason()
	return result, nil
}

// represent picks the method for a system without zero polynomials.
func represent(ctx context.Context, r *ring.Ring, system []ring.Poly, opt Options) (zeroSet, error) {
	excludesAll := func(locus []ring.Poly) bool {
		return !slices.ContainsFunc(locus, func(p ring.Poly) bool { return !p.IsZero() })
	}
	switch {
	case slices.ContainsFunc(system, ring.Poly.IsConst), slices.ContainsFunc(opt.Exclude, excludesAll):
		return zeroSet{proof: proof.By("an equation is a constant, or every point is excluded")}, nil
	case len(system) == 0 && r.NumVars() == 0:
		point := Component{Poly: ring.UniOf(0, 1), Den: ring.UniOf(1), Multiplicity: 1}
		return zeroSet{components: []Component{point}, proof: proof.By("there is no equation")}, nil
	case len(system) == 0:
		return zeroSet{dimension: r.NumVars(), degree: 1, proof: proof.By("there is no equation")}, nil
	case r.NumVars() == 1:
		return solveUnivariate(ctx, system, opt)
	case r.NumVars() == 2:
		if set, ok, err := solveBivariate(ctx, system, opt); ok || err != nil {
			return set, err
		}
	}
	return solveGeneral(ctx, system, opt)
}

func solveUnivariate(ctx context.Context, system []ring.Poly, opt Options) (zeroSet, error) {
	common, err := ring.GCD(ctx, system...)
	if err != nil {
		return zeroSet{}, err
	}
	if common.Degree() > MaxDegree {
		return zeroSet{}, errTooMany
	}
	factors, err := common.Uni(0).SquareFreeFactors(ctx)
	if err != nil {
		return zeroSet{}, err
	}
	var components []Component
	for _, f := range factors {
		components = append(components, Component{f.Poly, ring.UniOf(1), []ring.Uni{ring.UniOf(0, 1)}, f.Multiplicity})
	}
	components, err = restrict(ctx, components, nil, opt.Exclude)
	return zeroSet{components: components, proof: proof.By("a gcd and its square-free decomposition")}, err
}

// isolate turns components into a result.
func isolate(ctx context.Context, r *ring.Ring, components []Component, opt Options) (Result, error) {
	reals, others := make([][]*numeric.Real, len(components)), make([][]*numeric.Complex, len(components))
	err := work.For(ctx, len(components), func(ctx context.Context, i int) (err error) {
		if opt.Complex {
			reals[i], others[i], err = numeric.ComplexRoots(ctx, components[i].Poly)
		} else {
			reals[i], err = numeric.RealRoots(ctx, components[i].Poly)
		}
		return err
	})
	if err != nil {
		return Result{}, err
	}
	result := Result{Dimension: -1}
	var nonReal []*Solution
	for i, c := range components {
		if opt.IgnoreMultiplicity {
			c.Multiplicity = 1
		}
		result.Dimension, result.Components = 0, append(result.Components, c)
		result.Distinct += c.Poly.Degree()
		result.Degree += c.Poly.Degree() * c.Multiplicity

		family := &conjugates{Component: c, ring: r, orbits: orbits{reals: reals[i]}}
		for _, root := range reals[i] {
			result.Solutions = append(result.Solutions, &Solution{family: family, root: root})
		}
		for _, root := range others[i] {
			nonReal = append(nonReal, &Solution{family: family, root: root})
		}
	}
	result.Solutions = append(result.Solutions, nonReal...)
	return result, nil
}
