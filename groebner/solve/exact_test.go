package solve

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/parse"
	"github.com/eliminant/eliminant/ring"
)

func realSolutions(t *testing.T, text string) []*Solution {
	t.Helper()
	system, err := parse.System("f", []byte(text))
	require.NoError(t, err)
	found, err := Solve(t.Context(), system.Polys, Options{})
	require.NoError(t, err)
	return found.Solutions
}

func TestRationalCoordinates(t *testing.T) {
	for text, want := range map[string][]string{
		"(x^2 - 2)(3x - 1)(x^2 - 3); y = x^2":               {"<nil>", "<nil>", "<nil>", "<nil>", "1/3", "3/1", "3/1", "2/1", "2/1", "1/9"},
		"(7x - 1)(x^99 - 2)":                                {"1/7", "<nil>"},
		"(3^50 x - 2^70)(x^98 + 1)":                         {"1180591620717411303424/717897987691852588770249"},
		"x^99 - 2; 3^50 y = x^99":                           {"<nil>", "2/717897987691852588770249"},
		"(x^19 - 2)(x^21 - 3)(x - 1); 3^50 y = x^19":        {"1/1", "1/717897987691852588770249", "<nil>", "2/717897987691852588770249", "<nil>", "<nil>"},
		"(x^2 - 2)(x^2 - 17)(x^2 - 34)(x^20 + 1)":           slices.Repeat([]string{"<nil>"}, 6), // a root modulo every prime
		"(3^900 x - 1)(x^18 + 1)":                           {"1/" + new(big.Int).Exp(big.NewInt(3), big.NewInt(900), nil).String()},
		"(131*137*193*3^700 x - 1)(x^18 + x + 5); y = 0":    {"0/1", "1/" + new(big.Int).Mul(big.NewInt(131*137*193), new(big.Int).Exp(big.NewInt(3), big.NewInt(700), nil)).String()},
		"(x^2 - 2)(x^2 - 17)(x^2 - 34)(x^20 + 1); y = 2x":   slices.Repeat([]string{"<nil>"}, 12),
		"(3x + 2^200)(x^2 - 3)":                             {"<nil>", "<nil>", new(big.Int).Lsh(big.NewInt(-1), 200).String() + "/3"},
		"x^99 - 2; 7y = x^99":                               {"<nil>", "2/7"},
		"(3x - 1)(x^98 + 1) = 1e-60":                        {"<nil>"}, // 1/3 to 60 digits
		"(x^2 + 1)(100000000000000000000000000000001x - 2)": {"2/100000000000000000000000000000001"},
	} {
		var got []string
		for _, s := range realSolutions(t, text) {
			for v := range s.family.Nums {
				c, err := s.Rational(t.Context(), v)
				require.NoError(t, err)
				got = append(got, fmt.Sprint(c))
			}
		}
		assert.ElementsMatch(t, want, got, text)
	}
}

func TestMinimalPolynomials(t *testing.T) {
	for _, s := range realSolutions(t, "w = x + y; x^2 = 2; y^2 = 3; z = x y/2") {
		for v, want := range []ring.Uni{ring.UniOf(1, 0, -10, 0, 1), ring.UniOf(-2, 0, 1), ring.UniOf(-3, 0, 1), ring.UniOf(-3, 0, 2)} {
			got, err := s.MinimalPolynomial(t.Context(), v)
			require.NoError(t, err)
			assert.Equal(t, want.String(), got.String())
		}
	}
}

func TestSpoiledMinimalPolynomialIsRefused(t *testing.T) {
	square := Component{Poly: ring.UniOf(-2, 0, 0, 0, 1), Den: ring.UniOf(1), Nums: []ring.Uni{ring.UniOf(0, 0, 1)}}
	for constant, want := range map[int64]bool{-2: true, -3: false} {
		got, err := square.isRootOf(t.Context(), ring.UniOf(constant, 0, 1))
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}
