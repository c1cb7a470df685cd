package numeric

import (
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/ring"
)

func binomial(lead int64, degree int, constant int64) ring.Uni {
	coeffs := make([]int64, degree+1)
	coeffs[0], coeffs[degree] = constant, lead
	return ring.UniOf(coeffs...)
}

// descartes isolates the roots in a cell by that rule alone.
func descartes(t *testing.T, s isolation, c cell) (roots []*Real) {
	t.Helper()
	if c.root != nil {
		return []*Real{c.root}
	}
	parts, err := s.search(t.Context(), c)
	require.NoError(t, err)
	for _, part := range parts {
		roots = append(roots, descartes(t, s, part)...)
	}
	return roots
}

func TestShortCutsAgreeWithDescartesRule(t *testing.T) {
	rng, swept := rand.New(rand.NewSource(1)), 0
	for trial := range 60 {
		step, size := 1+trial%4*(trial%3), 1+rng.Intn(1000)
		coeffs := make([]int64, (highDegree/step+1)*step+1)
		for i := 0; i < len(coeffs); i += step {
			if i == 0 || i == len(coeffs)-1 || rng.Intn(1+trial%5*8) == 0 {
				coeffs[i] = int64(1+rng.Intn(size)) * int64(2*rng.Intn(2)-1)
			}
		}
		// The further factors have roots at the ends of cells.
		p := ring.UniOf(coeffs...).Mul(binomial(1, step, -1)).Mul(binomial(1<<step, step, int64(2*rng.Intn(2)-1)))
		if trial%2 == 1 {
			p = p.Mul(ring.UniOf(0, 1))
		}
		p, err := p.SquareFree(t.Context())
		require.NoError(t, err)
		s, scale := isolation{poly: p, slope: p.Derivative()}, rootBound(p.Nums())
		want := descartes(t, s, cell{index: big.NewInt(-1), scale: scale})
		if trial%2 == 1 {
			want = append(want, s.exactRoot(new(big.Float)).root)
		}
		want = append(want, descartes(t, s, cell{index: new(big.Int), scale: scale})...)
		if _, ok := s.sweep(t.Context(), cell{index: new(big.Int), scale: scale}); ok {
			swept++
		}

		got, err := bisect(t.Context(), p, nil)
		require.NoError(t, err)
		require.Len(t, got, len(want))
		for i, root := range got {
			order, err := root.Cmp(t.Context(), want[i])
			require.NoError(t, err)
			require.Zero(t, order)
		}
	}
	require.Greater(t, swept, 40)
}

// Each polynomial has two roots near 4/3, and the same sign on both sides of them.
func TestTheSweepPassesOverNoPairOfRoots(t *testing.T) {
	for bits := 1; bits < 200; bits += 3 {
		gap := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), uint(bits)))
		p := ring.UniOf(-4, 3).Pow(2).Sub(ring.NewUni(gap)).Mul(binomial(1, 2*highDegree, 1)).Primitive()
		s := isolation{poly: p, slope: p.Derivative()}
		found, ok := s.sweep(t.Context(), cell{index: new(big.Int), scale: 2})
		require.True(t, ok, bits)
		require.Len(t, found, 2, bits)
		require.Equal(t, []int{-1, 1}, []int{found[0].root.CmpRat(big.NewRat(4, 3)), found[1].root.CmpRat(big.NewRat(4, 3))})
	}
}

func TestClustersAreTakenApartOrLeftToDescartes(t *testing.T) {
	for size := int64(1); size <= maxCluster+2; size++ {
		for _, centre := range []*big.Rat{big.NewRat(1, 1), big.NewRat(-5, 7)} {
			p, want := binomial(1, highDegree, 1), []*big.Rat{}
			for k := range size {
				want = append(want, new(big.Rat).Add(centre, big.NewRat(k-1, 3<<50)))
				p = p.Mul(ring.NewUni(new(big.Rat).Neg(want[k]), big.NewRat(1, 1)))
			}
			roots, err := RealRoots(t.Context(), p)
			require.NoError(t, err)
			require.Len(t, roots, len(want))
			for k, root := range roots {
				require.Zero(t, root.CmpRat(want[k]))
			}
		}
	}
}

func TestRootsOfALongSparsePolynomial(t *testing.T) {
	roots, err := RealRoots(t.Context(), ring.UniOf(-1, 1).Mul(binomial(1, 9999, -2)))
	require.NoError(t, err)
	require.Len(t, roots, 2)
	require.Zero(t, roots[0].CmpRat(big.NewRat(1, 1)))
	require.Equal(t, 1, roots[1].CmpRat(big.NewRat(1000069, 1000000))) // 1 + log(2)/9999
	require.Equal(t, -1, roots[1].CmpRat(big.NewRat(1000070, 1000000)))
}

// The roots are the thirds up to 20, and a last bit is set so that no factor is common.
func TestBitsThatMatterAreNotDropped(t *testing.T) {
	p := ring.UniFromInts([]*big.Int{new(big.Int).Exp(big.NewInt(7), big.NewInt(400), nil)}, nil)
	for k := range int64(60) {
		p = p.Mul(ring.UniOf(-k-1, 3))
	}
	s := isolation{poly: p.Add(ring.UniOf(1))}
	for _, index := range []int64{-9, 0, 1, 7, 30} {
		want := cell{index: big.NewInt(index), scale: -1}
		wantSigns, err := s.refreshWithout(t.Context(), &want, 0)
		require.NoError(t, err)
		for dropped := 1; dropped < 2000; dropped += 37 {
			got := cell{index: want.index, scale: want.scale}
			signs, err := s.refreshWithout(t.Context(), &got, dropped)
			require.NoError(t, err)
			require.Equal(t, wantSigns, signs)
			for i, e := range got.coeffs {
				require.InDelta(t, want.coeffs[i].value, e.value, e.slack)
			}
		}
	}
}

// The roots lie beyond the range of float64, on both sides.
func TestTheSweepReachesHugeAndTinyRoots(t *testing.T) {
	huge := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(3), big.NewInt(800), nil))
	p, want := ring.UniOf(slices.Repeat([]int64{1}, highDegree+1)...), []*big.Rat{new(big.Rat).Inv(huge), big.NewRat(2, 1), huge}
	for _, root := range want {
		p = p.Mul(ring.NewUni(new(big.Rat).Neg(root), big.NewRat(1, 1))).Primitive()
	}
	found, ok := isolation{poly: p, slope: p.Derivative()}.sweep(t.Context(), cell{index: new(big.Int), scale: rootBound(p.Nums())})
	require.True(t, ok)
	require.Len(t, found, len(want))
	for k, c := range found {
		require.Zero(t, c.root.CmpRat(want[k]))
	}
}
