package lanes

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

var widePrimes = []uint64{MinPrime + 7, 1073741827, 1431655751, 1431655777, 2147483629, MaxPrime}

// Numbers of many blocks, with every bit set or at random.
func TestLongNumbersAreReduced(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		chosen := Sums(rapid.SliceOfN(rapid.SampledFrom(widePrimes), Width, Width).Draw(t, "primes"))
		words, seed := make([]big.Word, rapid.IntRange(0, 5*blockWords).Draw(t, "length")), rapid.Uint64Max(3).Draw(t, "seed")
		for i, random := 0, rand.NewPCG(seed, 0); i < len(words); i++ {
			words[i] = ^big.Word(random.Uint64() * seed)
		}
		x, negative := new(big.Int).SetBits(slices.Clone(words)), rapid.Bool().Draw(t, "negative")
		if negative {
			x.Neg(x)
		}
		for _, vector := range []bool{haveVector(), false} {
			var f Primes
			f.Set(chosen)
			f.useVector = vector
			var got [5]Sums // the blocks grow with each call
			for k := range got {
				if k == len(got)-1 {
					f.Set(chosen)
					f.Share()
					f.useVector = vector
				}
				f.Reduce(&got[k], words, negative)
			}
			for lane, p := range chosen {
				want := new(big.Int).Mod(x, new(big.Int).SetUint64(p)).Uint64()
				for _, sums := range got {
					require.Equal(t, want, sums[lane]%p)
					require.Less(t, sums[lane], p<<32)
				}
			}
		}
	})
}

// TestPrimeKernels holds both kernel sets equal to math/big on (a − w·b)/w.
func TestPrimeKernels(t *testing.T) {
	word := rapid.OneOf(rapid.Just(^uint(0)), rapid.Uint())
	integer := rapid.Custom(func(t *rapid.T) *big.Int {
		var words []big.Word
		for _, w := range rapid.SliceOfN(word, 0, 9).Draw(t, "words") {
			words = append(words, big.Word(w))
		}
		x := new(big.Int).SetBits(words)
		if rapid.Bool().Draw(t, "negative") {
			x.Neg(x)
		}
		return x
	})
	rapid.Check(t, func(t *rapid.T) {
		chosen := Sums(rapid.SliceOfN(rapid.SampledFrom(widePrimes), Width, Width).Draw(t, "primes"))
		a, b, w := rapid.SliceOfN(integer, 3, 3).Draw(t, "a"), rapid.SliceOfN(integer, 2, 2).Draw(t, "b"), integer.Draw(t, "w")
		cols, ones := []uint32{2, 0}, Sums{1, 1, 1, 1, 1, 1, 1, 1}
		for _, vector := range []bool{haveVector(), false} {
			var f Primes
			f.Set(chosen)
			f.useVector = vector
			sums := func(list ...*big.Int) []Sums {
				out := make([]Sums, len(list))
				for i, x := range list {
					f.Reduce(&out[i], x.Bits(), x.Sign() < 0)
				}
				return out
			}
			dense, weight := sums(a...), sums(w)
			row, divisor, got := make([]Residues, 2), make([]Residues, 1), make([]Residues, 3)
			f.Drain(sums(b...), row, &ones)
			f.Drain(sums(w), divisor, &ones)
			f.Subtract(dense, cols, row, &weight[0])
			inverse := f.Invert(&divisor[0])
			seen := f.Drain(dense, got, &inverse)
			require.Equal(t, make([]Sums, 4), append(dense, weight...))
			for lane, p := range chosen {
				modulus, scale := new(big.Int).SetUint64(p), new(big.Int)
				if scale.ModInverse(w, modulus) == nil {
					scale.SetInt64(0)
				}
				for c := range a {
					want := new(big.Int).Set(a[c])
					if i := slices.Index(cols, uint32(c)); i >= 0 {
						want.Sub(want, new(big.Int).Mul(w, b[i]))
					}
					require.EqualValues(t, want.Mod(want.Mul(want, scale), modulus).Uint64(), got[c][lane])
				}
				require.Equal(t, got[0][lane]|got[1][lane]|got[2][lane], seen[lane])
			}
		}
	})
}

func TestMaxPlusEqualsItsTwin(t *testing.T) {
	vector := rapid.Map(rapid.SliceOfN(rapid.Int32Range(0, 1<<30-1), Width, Width), func(e []int32) Exponents { return Exponents(e) })
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 3).Draw(t, "vectors")
		most, offset := rapid.SliceOfN(vector, n, n).Draw(t, "most"), rapid.SliceOfN(vector, n, n).Draw(t, "offset")
		table, rows := rapid.SliceOfN(vector, 4*n, 4*n).Draw(t, "table"), rapid.SliceOfN(rapid.Uint32Max(3), 1, 5).Draw(t, "rows")
		want := slices.Clone(most)
		maxPlus(want, offset, table, rows)
		MaxPlus(most, offset, table, rows)
		require.Equal(t, want, most)
	})
}
