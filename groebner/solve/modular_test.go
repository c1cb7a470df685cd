package solve

import (
	"math/big"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/groebner/internal/f4"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/ring"
)

func TestGiantStepsGiveTheSeriesOfThePowers(t *testing.T) {
	for _, system := range []string{
		"x - 1, y - 2, z - 3",
		"x + y + z, x*y + y*z + z*x, x*y*z - 1",
		"x^6 - y*z + 1, y^6 - x^2*z - 3, z^5 + x*y*z - x + 2",
	} {
		basis, err := groebner.Compute(t.Context(), polys(t, space, system), groebner.Options{})
		require.NoError(t, err)
		a, err := newAlgebra(t.Context(), space, f4.NewList(basis.Polys))
		require.NoError(t, err)
		q, err := a.modulo(zp.Prime(0))
		require.NoError(t, err)
		m, lambda := multiplier{q, []int64{5, -3, 1}}, make([]uint64, a.Size)
		for b := range lambda {
			lambda[b] = uint64(b*b + 7)
		}
		got, err := multiplier{a.Modulo(q.Field), m.form}.seriesByGiantSteps(t.Context(), lambda)
		require.NoError(t, err)
		want, err := m.seriesByPowers(t.Context(), lambda)
		require.NoError(t, err)
		require.Equal(t, want.unit, got.unit[:len(want.unit)])
		for v, terms := range want.variables {
			require.Equal(t, terms[:a.Size], got.variables[v][:a.Size])
		}
		charpoly, err := m.charpoly(t.Context())
		require.NoError(t, err)
		require.Equal(t, charpoly, berlekampMassey(q.Field, got.general...))
		require.Equal(t, charpoly, berlekampMassey(q.Field, want.general...))
	}
}

func TestProductsByTransformsAreThePlainOnes(t *testing.T) {
	rng, f := rand.New(rand.NewSource(1)), zp.Prime(3)
	random := func(length int) []uint64 {
		a := make([]uint64, length)
		for i := range a {
			a[i] = 1 + rng.Uint64()%(f.P-1)
		}
		return a
	}
	for _, degree := range []int{minFourierDegree, 256, 257} {
		modulus := random(degree + 1)
		mul := multiplierMod(f, modulus)
		for _, length := range []int{degree, 1, degree / 2, degree} {
			a, b := random(degree), random(length)
			require.Equal(t, mulMod(f, a, b, modulus), mul(a, b))
		}
	}
}

func TestInversesModuloAPolynomial(t *testing.T) {
	rng, f := rand.New(rand.NewSource(1)), zp.New(3)
	random := func() []uint64 {
		a := make([]uint64, rng.Intn(12))
		for i := range a {
			a[i] = rng.Uint64() % f.P
		}
		return a
	}
	for range 2000 {
		a, modulus := random(), append(random(), 0, 2)
		common, want, _, err := zppoly.ExtendedGCD(t.Context(), f, a, modulus)
		require.NoError(t, err)
		got, ok, err := invertMod(t.Context(), f, a, modulus)
		require.NoError(t, err)
		if require.Equal(t, len(common) == 1, ok); ok {
			require.Equal(t, want, got)
		}
	}
}

// The points are (τ, 1/τ) for τ⁴ = 1, where a plain Fourier transform would
// divide by 0.
func TestSubstitutionAtRootsOfUnity(t *testing.T) {
	c := Component{Poly: ring.UniOf(-1, 0, 0, 0, 1), Den: ring.UniOf(0, 1), Nums: []ring.Uni{ring.UniOf(0, 0, 1), ring.UniOf(1)}}
	for equation, want := range map[string]bool{
		"x*y - 1": true, "y - x^3": true, "x^9*y^5 - 1": true,
		"x^2 - 1": false, "x*y": false, "3": false, "y - x^3 + 10^40*(x - 1)": false,
	} {
		got, err := c.satisfies(t.Context(), nest(polys(t, ring.New("x", "y"), equation)[0]))
		require.NoError(t, err)
		require.Equal(t, want, got, equation)
	}
}

func TestLimbTableGivesTheResidues(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	unis := make([]ring.Uni, 5)
	for i := range unis {
		coeffs := make([]*big.Int, 40*i)
		for k := range coeffs {
			coeffs[k] = new(big.Int).Rand(rng, new(big.Int).Lsh(big.NewInt(1), uint(rng.Intn(1+i*i*i*1000))))
			coeffs[k].Mul(coeffs[k], big.NewInt(int64(rng.Intn(3)-1)))
		}
		unis[i] = ring.UniFromInts(coeffs, nil)
	}
	fields := []*zp.Field{zp.Prime(0), zp.Prime(7), zp.Prime(2)}
	table, err := newLimbTable(t.Context(), unis)
	require.NoError(t, err)
	for j, residues := range table.reduce(fields) {
		for i, p := range unis {
			require.Equal(t, reduceUni(fields[j], p), zppoly.Trim(residues[i]))
		}
	}
}

// The points are (τ/3, 1/τ) for τ³ = 2.
func TestLoweringKeepsTrueAndFalseEquations(t *testing.T) {
	c := Component{Poly: ring.UniOf(-2, 0, 0, 1), Den: ring.UniOf(0, 3), Nums: []ring.Uni{ring.UniOf(0, 0, 1), ring.UniOf(3)}}
	for equations, want := range map[string]bool{
		"3^99*x^99 - 2^33, 2*y^3 - 1":     true,
		"3^41*x^41*y^38 - 2 + x^3*27 - 2": true,
		"3^99*x^99 - 2^33, 2*y^3 + 1":     false,
		"3^99*x^99 - 2^33 - 1":            false,
		"3^41*x^41*y^39 - 2":              false,
	} {
		points, system, err := c.lower(t.Context(), polys(t, ring.New("x", "y"), equations), 0)
		require.NoError(t, err)
		var nested []nestedPoly
		for _, p := range system {
			require.LessOrEqual(t, p.Degree(), 3)
			nested = append(nested, nest(p))
		}
		got, err := points.satisfies(t.Context(), nested...)
		require.NoError(t, err)
		require.Equal(t, want, got, equations)
	}
}
