package solve

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/groebner/internal/f4"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

var space = ring.New("x", "y", "z")

// proverOf returns the prover of a system that takes the basis of another for its
// own, and the candidate lifted from that. Only the true basis has a proof.
func proverOf(t *testing.T, system, source string) (prover, candidate) {
	t.Helper()
	basis, err := groebner.Compute(t.Context(), polys(t, space, source), groebner.Options{})
	require.NoError(t, err)
	p := prover{system: polys(t, space, system), nextPrime: new(int), proveBasis: func(context.Context) (proof.Proof, error) {
		return verdict(system == source, nil, "the basis")
	}}
	p.algebra, err = newAlgebra(t.Context(), space, f4.NewList(basis.Polys))
	require.NoError(t, err)
	p.bezout, err = countByBezout(t.Context(), p.system)
	require.NoError(t, err)
	c, err := p.lift(t.Context(), false, func(ctx context.Context, c candidate) error {
		_, err := p.hasOnly(ctx, c)
		return err
	})
	require.NoError(t, err)
	return p, c
}

func requireRefuted(t *testing.T, p prover, c candidate) {
	t.Helper()
	got, err := p.prove(t.Context(), c)
	require.ErrorIs(t, err, errRefuted)
	require.False(t, got.Holds())
}

// spoiled returns a copy of c with a change to piece k.
func spoiled(c candidate, k int, change func(*piece)) candidate {
	c.pieces = slices.Clone(c.pieces)
	p := &c.pieces[k]
	p.points.Nums, p.factors = slices.Clone(p.points.Nums), slices.Clone(p.factors)
	change(p)
	return c
}

func swapFactors(p *piece) {
	p.factors[0].Poly, p.factors[1].Poly = p.factors[1].Poly, p.factors[0].Poly
}

// firstPrimes is a number that the first primes take for 0.
func firstPrimes(count int) *big.Int {
	product := big.NewInt(1)
	for i := range count {
		product.Mul(product, new(big.Int).SetUint64(zp.Prime(i).P))
	}
	return product
}

func TestSpoiledCandidatesAreRefuted(t *testing.T) {
	for name, system := range map[string]string{
		"simple":         "x^2 + y - 3, y^2 + z - 2, z^2 + x*y - 5",
		"some double":    "x - z^2, y^2 - z - 7, (z - 1)^2*(z^2 - 3)",
		"all multiple":   "(x - z)^2, (y - 1)^2, z^2 - 2",
		"many double":    "(x^2 + y - 3)^2, y^3 + z - 2, z^2 + x*y - 5",
		"steep and long": "x - (z + 1)^250, y - 1, z^3 - 2",
		"steep":          "x - z^50, y - 1, z^3 - 2",
	} {
		t.Run(name, func(t *testing.T) {
			p, c := proverOf(t, system, system)
			got, err := p.prove(t.Context(), c)
			require.NoError(t, err)
			require.True(t, got.Holds())

			for _, shift := range []*big.Int{big.NewInt(1), firstPrimes(40)} {
				off := ring.UniFromInts([]*big.Int{shift}, nil)
				// The form keeps its values, so only the equations can tell.
				requireRefuted(t, p, spoiled(c, 0, func(moved *piece) {
					nums := moved.points.Nums
					nums[0], nums[2] = nums[0].Add(off), nums[2].Sub(off.Mul(ring.UniOf(c.form[0])))
				}))
			}
			requireRefuted(t, p, spoiled(c, 0, func(fewer *piece) { fewer.factors = fewer.factors[1:] }))

			merged := c
			merged.form = []int64{0, 1, 0}
			requireRefuted(t, p, merged)
		})
	}
}

func TestARepeatedPointIsNotCountedTwice(t *testing.T) {
	const system = "x, y, z^2 - 1"
	p, c := proverOf(t, system, system)
	twice := ring.UniOf(1, -2, 1)
	c.pieces[0].points = Component{Poly: twice, Den: ring.UniOf(1), Nums: []ring.Uni{{}, {}, ring.UniOf(0, 1)}}
	c.pieces[0].factors = []ring.UniFactor{{Poly: twice, Multiplicity: 1}}
	requireRefuted(t, p, c)
}

// The points are right, and the multiplicities add up.
func TestSwappedMultiplicitiesAreRefuted(t *testing.T) {
	for _, system := range []string{"x, y, (z - 1)^2*(z - 2)", "x, y, (z - 1)^2*(z - 2)^3", "x, y - z^50, (z - 1)^2*(z - 2)",
		"x/3 - z^2, y - x*z, (z^12 - 2)^2*(z^12 - 3)/5"} {
		p, c := proverOf(t, system, system)
		got, err := p.prove(t.Context(), c)
		require.NoError(t, err)
		require.True(t, got.Holds())
		swapFactors(&c.pieces[0])
		requireRefuted(t, p, c)
	}
}

// Modulo the first primes the two points merge, or one goes to infinity, and either
// order of the multiplicities gives the characteristic polynomial there.
func TestMultiplicitiesAreReadModuloAGoodPrime(t *testing.T) {
	for _, pattern := range []string{"x, y, z^2*(z - %v)", "x, y, (%v*z - 1)^2*(z - 1)"} {
		system := fmt.Sprintf(pattern, firstPrimes(3))
		p, c := proverOf(t, system, system)
		got, err := p.hasOnly(t.Context(), c)
		require.NoError(t, err)
		require.True(t, got.Holds())
		swapFactors(&c.pieces[0])
		_, err = p.hasOnly(t.Context(), c)
		require.ErrorIs(t, err, errRefuted)
	}
}

// Modulo the first primes the double solution looks like the simple one, or its
// ideal like a shorter one.
func TestNumbersThatLookShortAreSeenThrough(t *testing.T) {
	for _, pattern := range []string{"x, y, (z - 1)*(z - 1 - %v)^2", "x - %v*(z - 2), y, (z - 1)*(z - 2)^2", "x - %v*z, y - z^9, z^2 - 2*z"} {
		system := polys(t, space, fmt.Sprintf(pattern, firstPrimes(30)))
		result, err := Solve(t.Context(), system, Options{})
		require.NoError(t, err)
		require.True(t, result.Certified)
		require.Len(t, result.Solutions, 2)
		for _, s := range result.Solutions {
			slope, err := s.Vanishes(t.Context(), system[2].Derivative(2))
			require.NoError(t, err)
			require.Equal(t, slope, s.Multiplicity() == 2)
		}
	}
}

// Modulo the first small primes the first equation is x, and needs no reducer for z²⁰⁰.
func TestAPrimeThatHidesATermIsNotTakenAgain(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	hidden := big.NewInt(1)
	for i := range 3 {
		hidden.Mul(hidden, new(big.Int).SetUint64(zp.SmallPrime(i).P))
		for _, last := range []string{"(z - 1)^2*(z - 2)", "z^2*(z - 2)", "z^2*(z - 2), x*y"} {
			result, err := Solve(ctx, polys(t, space, fmt.Sprintf("x - %v*z^200, y, %s", hidden, last)), Options{})
			require.NoError(t, err)
			require.True(t, result.Certified)
			require.Equal(t, []int{2, 3}, []int{result.Distinct, result.Degree})
		}
	}
}

func TestAWrongBasisGivesNoProof(t *testing.T) {
	for system, source := range map[string]string{
		"x, y, z^3 - z":                 "x, y, z^2 - z",         // a solution is missing
		"x, y, z^2 - 1":                 "x, y, z^2 - 4",         // other points
		"x, y, (z - 1)*(z - 2)*(z - 3)": "x, y, (z - 1)^2*(z-2)", // as many, but one is not double
		"x*z, y, x*(z - 1)":             "x^2, y, z^2 - z",       // as many as Bézout's number, on a line of solutions
		"x*z, y, x*(z - 1) + y^2":       "x, y, z^4 - z",
	} {
		p, c := proverOf(t, system, source)
		requireRefuted(t, p, c)
	}
}

func TestBezoutCountsOnlyWithoutSolutionsAtInfinity(t *testing.T) {
	for system, want := range map[string]int{
		"x^2 + y - 3, y^3 + z, z^2 + x*y - 5":     12,
		"x^2 - y^2 + 1, x - y + 2, z - 1":         0, // the conic and the line meet at infinity
		"x*y - 1, y - 2, z":                       0,
		"x - 1, y - 2, z - 3, x + y + z":          0,
		"x^70000, y^70000, z^70000":               0,
		"2147483647*x^2 + x - 1, y - 1, z - 1":    0, // true, but not seen modulo this prime
		"x^2 + 2*x*y + y^2 - 1, x^2 - y^2, z - 1": 0,
	} {
		got, err := countByBezout(t.Context(), polys(t, space, system))
		require.NoError(t, err)
		require.Equal(t, want, got.count, system)
		require.Equal(t, want > 0, got.proof.Holds(), system)
	}
}

func TestMultiplicitiesOfProducts(t *testing.T) {
	// The multiplicity of a point of a product is the product of the multiplicities.
	result, err := Solve(t.Context(), polys(t, space, "(x + y)^2*(x + y - 1), (y - z)^3*((y - z)^2 - 2), (z^2 - 3)^2*(z - 5)"), Options{})
	require.NoError(t, err)
	require.True(t, result.Certified)
	counts := map[int]int{}
	for _, s := range result.Solutions {
		counts[s.Multiplicity()]++
	}
	require.Equal(t, map[int]int{1: 2, 2: 6, 3: 1, 4: 4, 6: 3, 12: 2}, counts)
}

func TestAProofOutOfTimeKeepsTheAnswer(t *testing.T) {
	for _, system := range []string{"x*y - 2, y^2 + z - 2, z^2 + x - 5", "x*y - 1, z - x^2"} {
		var mu sync.Mutex
		phases := map[work.Phase]bool{}
		ctx := work.WithListener(t.Context(), func(s work.Status) {
			mu.Lock()
			defer mu.Unlock()
			phases[s.Phase] = true
		})
		want, err := Solve(ctx, polys(t, space, system), Options{ProofTimeout: time.Hour})
		require.NoError(t, err)
		require.True(t, want.Certified)
		require.Empty(t, want.Reason)
		require.True(t, phases[work.ProvingAnswer])

		for reason, opt := range map[string]Options{"did not finish": {ProofTimeout: 1}, "asked for": {NoProof: true}} {
			got, err := Solve(t.Context(), polys(t, space, system), opt)
			require.NoError(t, err)
			require.False(t, got.Certified)
			require.Contains(t, got.Reason, reason)
			require.Equal(t, []int{want.Dimension, want.Degree}, []int{got.Dimension, got.Degree})
			require.Equal(t, describe(t, want), describe(t, got))
		}
	}
}

func TestBoundsThatCannotBeMetAreRefused(t *testing.T) {
	long := ring.UniFromInts([]*big.Int{new(big.Int).Lsh(big.NewInt(1), 1<<17)}, nil)
	c := Component{Poly: ring.UniOf(0, 1), Den: ring.UniOf(1), Nums: []ring.Uni{long}}
	steep := nest(polys(t, ring.New("x"), "x^65536 - 1")[0])
	_, err := c.satisfies(t.Context(), steep) // 2³³ bits
	require.ErrorIs(t, err, ring.ErrLimit)

	result, err := Solve(t.Context(), polys(t, ring.New("x"), "x - 2^5000"), Options{})
	require.NoError(t, err)
	_, err = result.Solutions[0].Sign(t.Context(), polys(t, ring.New("x"), "x^999999 - 1")[0])
	require.ErrorIs(t, err, ring.ErrLimit)
}
