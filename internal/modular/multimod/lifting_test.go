package multimod_test

import (
	"context"
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/work"
)

func TestLiftingTakesVectorsOfAnyHeight(t *testing.T) {
	power := func(base, e int64) *big.Int { return new(big.Int).Exp(big.NewInt(base), big.NewInt(e), nil) }
	want := [][]*big.Rat{{}, {big.NewRat(-2, 3), new(big.Rat)}, {}}
	for i := range int64(40) {
		want[2] = append(want[2], new(big.Rat).SetFrac(power(-3, 900-20*i), power(7, 300+i%5)))
	}
	pieces := multimod.Pieces{Lengths: []int{0, 2, 40}, Next: new(int), Batch: 3}
	pieces.Images = func(_ context.Context, fields []*zp.Field, out [][]uint32) (uint, error) {
		for i, values := range out {
			for j := range values {
				x, _ := fields[j%3].FromRat(want[i][j/3])
				values[j] = uint32(x)
			}
		}
		if fields[1] == zp.SmallPrime(1) {
			clear(out[1][1:2])
			return 0b101, nil
		}
		return 0b111, nil
	}
	lifting := multimod.NewLifting(pieces)
	for _, stage := range []struct {
		wanted []int
		limit  int
		done   bool
	}{{[]int{1}, 10, true}, {[]int{0, 2}, 20, false}, {[]int{0, 2}, 1000, true}} {
		done, err := lifting.Finish(t.Context(), stage.wanted, stage.limit)
		require.NoError(t, err)
		require.Equal(t, stage.done, done)
	}
	got := []multimod.Packed{lifting.At(0), lifting.At(1), lifting.At(2)}
	for i, vector := range want {
		require.Equal(t, len(vector), got[i].Len())
		for j, x := range vector {
			assert.Equal(t, x.String(), new(big.Rat).SetFrac(got[i].View(new(big.Int), j), got[i].Den).String())
		}
	}

	pieces.Images = func(context.Context, []*zp.Field, [][]uint32) (uint, error) { return 0, nil }
	_, err := multimod.NewLifting(pieces).Finish(t.Context(), []int{2}, 1000)
	assert.ErrorIs(t, err, multimod.ErrUnlucky)
}

// Long denominators that differ by a small factor, or have nothing in common.
func TestLiftingGivesLeastDenominators(t *testing.T) {
	long := new(big.Int).Exp(big.NewInt(3), big.NewInt(5000), nil)
	num := new(big.Int).Exp(big.NewInt(2), big.NewInt(8000), nil)
	var want []*big.Rat
	for _, den := range []*big.Int{
		new(big.Int).Mul(long, big.NewInt(35)), new(big.Int).Mul(long, big.NewInt(11)), long,
		new(big.Int).Exp(big.NewInt(7), big.NewInt(2800), nil), big.NewInt(7),
	} {
		want = append(want, new(big.Rat).SetFrac(num, den))
	}
	lifting := multimod.NewLifting(multimod.Pieces{
		Lengths: []int{1, 1, 1, 1, 1}, Next: new(int), Batch: 1,
		Images: func(_ context.Context, fields []*zp.Field, out [][]uint32) (uint, error) {
			for i, values := range out {
				if x, _ := fields[0].FromRat(want[i]); values != nil {
					values[0] = uint32(x)
				}
			}
			return 1, nil
		},
	})
	done, err := lifting.Finish(t.Context(), []int{0, 1, 2, 3, 4}, 1000)
	require.NoError(t, err)
	require.True(t, done)
	for i, x := range want {
		assert.Zero(t, x.Denom().Cmp(lifting.At(i).Den), i)
		assert.Zero(t, x.Num().Cmp(lifting.At(i).View(new(big.Int), 0)), i)
	}
}

// liftAll lifts vectors of fractions, eight primes at a time.
func liftAll(t *testing.T, want ...[]*big.Rat) *multimod.Lifting {
	pieces, places := multimod.Pieces{Next: new(int), Batch: 8}, []int(nil)
	for i, vector := range want {
		pieces.Lengths, places = append(pieces.Lengths, len(vector)), append(places, i)
	}
	pieces.Images = func(_ context.Context, fields []*zp.Field, out [][]uint32) (uint, error) {
		for i, values := range out {
			for j := range values {
				x, _ := fields[j%8].FromRat(want[i][j/8])
				values[j] = uint32(x)
			}
		}
		return 0xff, nil
	}
	lifting := multimod.NewLifting(pieces)
	done, err := lifting.Finish(work.Alone(t.Context()), places, 10000)
	require.NoError(t, err)
	require.True(t, done)
	for i, vector := range want {
		for j, x := range vector {
			got := lifting.At(i)
			require.Zero(t, x.Cmp(new(big.Rat).SetFrac(got.View(new(big.Int), j), got.Den)), i, j)
		}
	}
	return lifting
}

// growing returns fractions near 1 whose denominators gain a factor at each step.
func growing(random *rand.Rand, start *big.Int, steps int, bits uint) (vector []*big.Rat) {
	for den := new(big.Int).Set(start); len(vector) < steps; {
		den.Mul(den, new(big.Int).Rand(random, new(big.Int).Lsh(big.NewInt(1), bits)))
		vector = append(vector, new(big.Rat).SetFrac(new(big.Int).Rand(random, den), den))
	}
	return vector
}

// The last fraction by itself would need 2·3000 bits.
func TestGrowingDenominatorsSavePrimes(t *testing.T) {
	lifting := liftAll(t, growing(rand.New(rand.NewSource(1)), big.NewInt(1), 10, 300))
	assert.Less(t, 31*lifting.Primes(), 4200)
}

// A proof relies on the images that long vectors keep.
func TestKeptImagesAreThoseOfTheLiftedVectors(t *testing.T) {
	random := rand.New(rand.NewSource(2))
	shared := new(big.Int).Rand(random, new(big.Int).Lsh(big.NewInt(1), 17000))
	want := [][]*big.Rat{growing(random, shared, 4, 500), growing(random, shared, 6, 40), growing(random, big.NewInt(1), 3, 50)}
	slices.Reverse(want[1])
	lifting := liftAll(t, want...)
	assert.Nil(t, lifting.Image(2, 0))
	for i, vector := range want[:2] {
		require.NotNil(t, lifting.Image(i, 17000/31/8))
		for batch := 0; lifting.Image(i, batch) != nil; batch++ {
			for j, got := range lifting.Image(i, batch) {
				x, _ := lifting.Fields()[8*batch+j%8].FromRat(vector[j/8])
				require.EqualValues(t, x, got)
			}
		}
	}
}

func TestGCDEqualsThatOfTheStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewSource(3))
	draw := func() *big.Int {
		return new(big.Int).Rand(random, new(big.Int).Lsh(big.NewInt(1), []uint{0, 1, 70, 4000, 5000, 20000}[random.Intn(6)]))
	}
	for range 150 {
		a, b, common := draw(), draw(), draw()
		a.Neg(a.Mul(a, common))
		b.Mul(b, common)
		require.Zero(t, new(big.Int).GCD(nil, nil, a, b).Cmp(multimod.GCD(a, b)))
	}
}
