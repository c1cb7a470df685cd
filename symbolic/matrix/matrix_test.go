package matrix_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/eliminant/eliminant/expr"
	_ "github.com/eliminant/eliminant/internal/seeded"
	"github.com/eliminant/eliminant/linalg"
	"github.com/eliminant/eliminant/parse"
	"github.com/eliminant/eliminant/ring"
	"github.com/eliminant/eliminant/symbolic/matrix"
)

func read(t *testing.T, text string) matrix.Matrix {
	t.Helper()
	e, err := parse.MatrixExpr("m", []byte(text))
	require.NoError(t, err)
	return e.Rows()
}

func TestDeterminantsFromTextbooks(t *testing.T) {
	for text, want := range map[string]string{
		"[[1, a, a^2], [1, b, b^2], [1, c, c^2]]":          "-a^2*b + a*b^2 + a^2*c - b^2*c - a*c^2 + b*c^2 []",
		"[[1/(a + 1), 1/(a + 2)], [1/(a + 2), 1/(a + 3)]]": "1/(a^4 + 8*a^3 + 23*a^2 + 28*a + 12) [a + 1 a + 2 a + 3]",
		"[[a/a]]": "1 [a]",
		"[[cos(pi/7), -sin(pi/7)], [sin(pi/7), cos(pi/7)]]":    "1 []",
		"[[a, sqrt(2)], [sqrt(3), sqrt(6)]]":                   "a*sqrt(2)*sqrt(3) - sqrt(2)*sqrt(3) []",
		"[[(a - sqrt(2))/(a^2 - 2)]]":                          "1/(a + sqrt(2)) [a^2 - 2]",
		"[[(a*b - sqrt(2))/(a^2*b^2 - 2), 0], [0, 1/sqrt(2)]]": "sqrt(2)/(2*a*b + 2*sqrt(2)) [a^2*b^2 - 2]",
	} {
		det, err := matrix.Det(t.Context(), read(t, text), matrix.Options{})
		require.NoError(t, err, text)
		assert.Equal(t, want, fmt.Sprint(det.Value, " ", det.Conditions), text)
		assert.True(t, det.Certified, text)
	}
}

func TestRankIsThatOfTheRealNumbers(t *testing.T) {
	for text, want := range map[string]int{
		"[[sqrt(2), sqrt(6)], [5 + sqrt(3), 3 + 5*sqrt(3)]]":  1,
		"[[sqrt(2), -sqrt(6)], [5 + sqrt(3), 3 + 5*sqrt(3)]]": 2,
		"[[sqrt(3 - 2*sqrt(2)), 1], [sqrt(2) - 1, 1]]":        1,
		"[[sqrt(3 - 2*sqrt(2)), 1], [1 - sqrt(2), 1]]":        2,
		"[[x, 2^(1/3)], [x^2*4^(1/3), 2*x]]":                  1,
		"[[sqrt(8) - 2*sqrt(2)]]":                             0,
	} {
		res, err := matrix.Rank(t.Context(), read(t, text), matrix.Options{})
		require.NoError(t, err)
		assert.Equal(t, want, res.Rank, text)
		assert.True(t, res.Certified)
	}
}

func TestManyConstants(t *testing.T) {
	a := read(t, "[[sqrt(2), sqrt(3), x], [sqrt(5), 1, sqrt(7)], [1, sqrt(2), sqrt(3)]]")
	for size := 3; size < 12; size++ {
		for i := range a {
			a[i] = append(a[i], expr.Int(0))
		}
		a = append(a, append(slices.Repeat([]*expr.Expr{expr.Int(0)}, size), expr.Int(1)))
	}
	large, err := matrix.Det(t.Context(), a, matrix.Options{})
	require.NoError(t, err)
	want, err := matrix.Det(t.Context(), read(t, "[[sqrt(2)*0 + sqrt(3)*0 + sqrt(6) - 2*sqrt(7) - 3*sqrt(5) + sqrt(21) + x*(sqrt(10) - 1)]]"), matrix.Options{})
	require.NoError(t, err)
	values := map[string]float64{"x": 3}
	assert.InDelta(t, read(t, "[["+want.String()+"]]")[0][0].Float(values), read(t, "[["+large.String()+"]]")[0][0].Float(values), 1e-12)
}

func TestFactsAreErrors(t *testing.T) {
	_, err := matrix.Inverse(t.Context(), read(t, "[[a, a*b], [1, b]]"), matrix.Options{})
	require.ErrorIs(t, err, linalg.ErrSingular)
	_, err = matrix.Solve(t.Context(), read(t, "[[a], [1]]"), read(t, "1\n1"), matrix.Options{})
	require.ErrorIs(t, err, linalg.ErrInconsistent)
	require.ErrorContains(t, err, "for general values")
	_, err = matrix.Det(t.Context(), read(t, "[[1/(7*a)]]"), matrix.Options{Modulus: 7})
	require.Error(t, err)
	_, err = matrix.Rank(t.Context(), nil, matrix.Options{})
	require.Error(t, err)
}

// A general answer, at a point where its conditions hold, is the answer for the matrix at that point.
func TestAnswersSpecialise(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ctx, opt := t.Context(), matrix.Options{Symbols: []string{"a", "b"}, Modulus: rapid.SampledFrom([]uint64{0, 0, 2, 5, 101}).Draw(t, "modulus")}
		r, err := ring.New("a", "b").WithModulus(opt.Modulus)
		require.NoError(t, err)
		random := func(rows, cols int) *linalg.PolyMatrix {
			pool := []ring.Poly{r.Zero(), r.One(), r.Int(3), r.Var(0), r.Var(1), r.Var(0).Mul(r.Var(1)).Sub(r.One()), r.Var(0).Pow(2).Add(r.Var(0))}
			return linalg.NewPolyMatrix(r, rows, cols, func(int, int) ring.Poly { return rapid.SampledFrom(pool).Draw(t, "entry") })
		}
		size := rapid.IntRange(1, 4)
		rows, inner, cols := size.Draw(t, "rows"), size.Draw(t, "inner"), size.Draw(t, "cols")
		nums, dens := random(rows, inner).Mul(random(inner, cols)), random(rows, cols)
		small := rapid.Int64Range(-3, 3)
		point := []*big.Rat{big.NewRat(small.Draw(t, "a"), 1), big.NewRat(small.Draw(t, "b"), 1)}
		quotient := func(num, den ring.Poly, at ...*big.Rat) *big.Rat {
			return r.Const(new(big.Rat).Quo(num.Eval(at...), den.Eval(at...))).Eval(point...)
		}
		divide, a := rapid.Bool().Draw(t, "divide"), make(matrix.Matrix, rows)
		values, err := linalg.New(rows, cols, func(i, j int) *big.Rat {
			den := dens.At(i, j)
			if !divide || den.Eval(point...).Sign() == 0 {
				den = r.One()
			}
			a[i] = append(a[i], expr.Div(expr.FromPoly(nums.At(i, j)), expr.FromPoly(den)))
			return quotient(nums.At(i, j), den, point...)
		}).Mod(opt.Modulus)
		require.NoError(t, err)

		holds := func(s matrix.Status, err error) bool {
			require.NoError(t, err)
			require.True(t, s.Certified)
			return !slices.ContainsFunc(s.Conditions, func(c ring.Poly) bool { return c.Eval(point...).Sign() == 0 })
		}
		agree := func(general matrix.Entries, special *linalg.Matrix, err error) {
			require.NoError(t, err)
			require.Len(t, general, special.Rows())
			for i, row := range general {
				for j, e := range row {
					assert.Equal(t, special.At(i, j).String(), quotient(e.Num, e.Den, point...).String())
					common, err := ring.GCD(ctx, e.Num, e.Den)
					assert.True(t, err == nil && common.IsConst(), "%s is in lowest terms", e)
				}
			}
		}
		echelon, err := linalg.RREF(ctx, values, linalg.Options{})
		require.NoError(t, err)
		if res, err := matrix.Rank(ctx, a, opt); holds(res.Status, err) {
			assert.Len(t, echelon.Pivots, res.Rank)
		}
		if res, err := matrix.RREF(ctx, a, opt); holds(res.Status, err) {
			agree(res.Entries, echelon.Matrix, nil)
		}
		if res, err := matrix.Nullspace(ctx, a, opt); holds(res.Status, err) {
			special, err := linalg.Nullspace(ctx, values, linalg.Options{})
			agree(res.Entries, special, err)
		}
		if res, err := matrix.Solve(ctx, a, a, opt); holds(res.Status, err) {
			special, err := linalg.Solve(ctx, values, values, linalg.Options{})
			agree(res.Entries, special.X, err)
		}
		if rows != cols {
			return
		}
		det, err := matrix.Det(ctx, a, opt)
		require.True(t, holds(det.Status, err))
		special, err := linalg.Det(ctx, values, linalg.Options{})
		agree(matrix.Entries{{det.Value}}, linalg.FromRats([][]*big.Rat{{special}}), err)

		general, err := matrix.Charpoly(ctx, a, opt)
		require.NoError(t, err)
		characteristic, err := linalg.Charpoly(ctx, values, linalg.Options{})
		require.NoError(t, err)
		x := big.NewRat(7, 1)
		assert.Equal(t, characteristic.Eval(x).String(), quotient(general.Value.Num, general.Value.Den, x, point[0], point[1]).String())

		if res, err := matrix.Inverse(ctx, a, opt); !det.Value.Num.IsZero() && holds(res.Status, err) {
			special, err := linalg.Inverse(ctx, values, linalg.Options{})
			agree(res.Entries, special, err)
		}
	})
}

func ExampleInverse() {
	file, _ := parse.MatrixExpr("example", []byte("[[x, sqrt(2)], [sqrt(2), x]]"))
	inverse, _ := matrix.Inverse(context.Background(), file.Rows(), matrix.Options{})
	fmt.Println(inverse)
	// Output:
	// x/(x^2 - 2), -sqrt(2)/(x^2 - 2)
	// -sqrt(2)/(x^2 - 2), x/(x^2 - 2)
	// where x^2 - 2 != 0
}
