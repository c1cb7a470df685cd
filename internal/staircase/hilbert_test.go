package staircase_test

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/internal/staircase"
)

// The Taylor complex gives the numerator as a signed sum over all subsets of the generators.
func TestHilbertEqualsInclusionAndExclusion(t *testing.T) {
	for seed := range uint64(30) {
		random, vars := rand.New(rand.NewPCG(seed, 0)), 4+int(seed)
		gens := make([][]uint32, 14)
		for i := range gens {
			gens[i] = make([]uint32, vars)
			gens[i][(2*i)%vars]++
			gens[i][random.IntN(vars)] += 1 + random.Uint32N(2)
		}
		want, lcms := map[int]int64{0: 1}, [][]uint32{make([]uint32, vars)}
		for subset := uint(1); subset < 1<<len(gens); subset++ {
			lcms = append(lcms, staircase.LCM(lcms[subset&(subset-1)], gens[bits.TrailingZeros(subset)]))
			want[staircase.Degree(lcms[subset])] += int64(1 - bits.OnesCount(subset)%2*2)
		}
		got, err := staircase.Hilbert(t.Context(), gens)
		require.NoError(t, err)
		for d := range 3*len(gens) + 1 {
			require.Equal(t, want[d], got.Coefficient(d).Int64(), seed, d)
		}
	}
}

// The products of neighbours in a cycle of n = 2k + 1 variables vanish on the spaces of its
// largest independent sets. These are n in number, and have k members.
func TestALongCycleIsMeasured(t *testing.T) {
	const n = 151
	gens, cycle := make([][]uint32, n), rand.New(rand.NewPCG(1, 1)).Perm(n)
	for i := range gens {
		gens[i] = make([]uint32, n)
		gens[i][cycle[i]], gens[i][cycle[(i+1)%n]] = 1, 1
	}
	numerator, err := staircase.Hilbert(t.Context(), gens)
	require.NoError(t, err)
	dimension, degree := numerator.Measure(n)
	assert.Equal(t, n/2, dimension)
	assert.EqualValues(t, n, degree.Int64())
	assert.False(t, staircase.Finite(gens, n))
}

func TestManyQuadricsHaveTheDegreeOfBezout(t *testing.T) {
	const n = 700
	dimension, degree := staircase.Regular(slices.Repeat([]int{2}, n)).Measure(n + 3)
	assert.Equal(t, 3, dimension)
	assert.Zero(t, degree.Cmp(new(big.Int).Lsh(big.NewInt(1), n)))
}
