package lanes

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/eliminant/eliminant/internal/seeded"
)

var primes = []uint64{2, 3, 32003, 65537, 1073741827, 1431655751, 1431655777, 2147483629, MaxPrime}

// TestKernels holds both kernel sets equal to arithmetic with a reduction after
// every product.
func TestKernels(t *testing.T) {
	const columns = 9
	rapid.Check(t, func(t *rapid.T) {
		p := rapid.SampledFrom(primes).Draw(t, "p")
		residue := rapid.OneOf(rapid.Just(uint32(p-1)), rapid.Uint32Max(uint32(p-1)))
		vector, plain := NewField(p), NewField(p)
		plain.useVector = false
		var fast, slow, want [columns]Sums
		for range 6 {
			cols := rapid.Permutation([]uint32{0, 1, 2, 3, 4, 5, 6, 7, 8}).Draw(t, "cols")
			rows := rapid.SliceOfN(rapid.SliceOfN(residue, 0, columns), 0, Depth).Draw(t, "rows")
			slices.SortFunc(rows, func(a, b []uint32) int { return cmp.Compare(len(b), len(a)) })
			var weights [Depth]Sums
			for k, row := range rows {
				for lane := range Width {
					weights[k][lane] = uint64(residue.Draw(t, "weight"))
					for i, x := range row {
						sum := &want[cols[columns-len(row)+i]][lane]
						*sum = (*sum + (p-weights[k][lane])*uint64(x)) % p
					}
				}
			}
			vector.AddRows(fast[:], cols, rows, &weights)
			plain.AddRows(slow[:], cols, rows, &weights)
		}
		checkResidues(t, vector, fast[:], want[:])
		checkResidues(t, plain, slow[:], want[:])
	})
}

func checkResidues(t *rapid.T, f *Field, dense, want []Sums) {
	drained, rest := make([]Residues, len(dense)), slices.Clone(dense)
	require.Equal(t, slices.ContainsFunc(want, func(s Sums) bool { return s != Sums{} }), f.Drain(rest, drained))
	for c := range dense {
		var settled Sums
		require.Equal(t, want[c] != Sums{}, f.Settle(&dense[c], &settled))
		require.Equal(t, want[c], settled)
		require.Zero(t, dense[c])
		require.Zero(t, rest[c])
		for lane, r := range drained[c] {
			require.Equal(t, want[c][lane], uint64(r))
		}
	}
}

func TestWorstCaseDoesNotOverflow(t *testing.T) {
	for _, p := range primes {
		f, dense, top := NewField(p), make([]Sums, 1), []uint32{uint32(p - 1)}
		var weights [Depth]Sums
		for k := range weights {
			weights[k][0] = p - 1
		}
		const rounds = 5000
		for range rounds {
			f.AddRows(dense, []uint32{0}, [][]uint32{top, top, top, top}, &weights)
		}
		require.Equal(t, rounds*Depth%p, dense[0][0]%p)
	}
}

// BenchmarkAddRows reports the time of one product, for dense rows that fit the
// first and the second level of cache.
func BenchmarkAddRows(b *testing.B) {
	const length = 400
	for _, width := range []int{length, 16 * length} {
		for _, depth := range []int{1, Depth} {
			b.Run(fmt.Sprintf("width=%d/depth=%d", width, depth), func(b *testing.B) {
				f, dense, cols := NewField(MaxPrime), make([]Sums, width), make([]uint32, width)
				for i := range cols {
					cols[i] = uint32(i * 37 % width)
				}
				rows := slices.Repeat([][]uint32{cols[:length]}, depth)
				var weights [Depth]Sums
				for at := 0; b.Loop(); at = (at + length) % width {
					f.AddRows(dense, cols[at:at+length], rows, &weights)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*length*depth*Width), "ns/product")
			})
		}
	}
}
