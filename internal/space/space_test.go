package space_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/parse"
	"github.com/eliminant/eliminant/ring"
)

func TestProducts(t *testing.T) {
	a, b := [3]ring.Uni{ring.UniOf(1), ring.UniOf(2), ring.UniOf(3)}, [3]ring.Uni{ring.UniOf(4), ring.UniOf(5), ring.UniOf(7)}
	assert.Equal(t, "[-1 5 -3] 35", fmt.Sprint(space.Cross(a, b), " ", space.Dot(a, b)))

	var p, q space.Rats
	for k := range p {
		p[k], q[k] = a[k].Coeff(0), b[k].Coeff(0)
	}
	assert.Equal(t, "[-1/1 5/1 -3/1] 35/1", fmt.Sprint([3]*big.Rat(p.Cross(q)), " ", p.Dot(q)))
	assert.True(t, p.Cross(p).IsZero())
}

func TestTangentAndRanges(t *testing.T) {
	circle, err := parse.Shape("circle", []byte("params t; x = 1 - t^2; y = 2*t; w = 1 + t^2; t in [0, 1]"))
	require.NoError(t, err)
	assert.Equal(t, "[-4*t -2*t^2 + 2]", fmt.Sprint(space.Tangent(circle.Coords(), 0)))

	// Of the roots ±1/√2, ±1 and ±2, two are in the closed range.
	roots := ring.UniOf(-1, 0, 2).Mul(ring.UniOf(-1, 0, 1)).Mul(ring.UniOf(-4, 0, 1))
	found, err := solve.Solve(t.Context(), []ring.Poly{roots.Poly(circle.Ring(), 0)}, solve.Options{})
	require.NoError(t, err)
	count := 0
	for _, s := range found.Solutions {
		inside, err := space.InRanges(t.Context(), s, circle)
		require.NoError(t, err)
		if inside {
			count++
		}
	}
	assert.Equal(t, 2, count)
}
