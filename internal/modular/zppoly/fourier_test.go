package zppoly

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/internal/modular/zp"
)

func TestFourierMultipliesLikeMul(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i, length := range []int{1, 2, 3, 8, 9, 17, 64, 100, 1024, 5000} {
		f := zp.Prime(i)
		a, b := make([]uint64, length/3+1), make([]uint64, length-length/3)
		for _, p := range [][]uint64{a, b} {
			for j := range p {
				p[j] = rng.Uint64N(f.P)
			}
		}
		transform := NewFourier(f, length)
		product := transform.Values(a)
		f.MulVec(product, product, transform.Values(b))
		require.Equal(t, Mul(f, a, b), transform.Coefficients(product))
	}
}
