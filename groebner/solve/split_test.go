package solve

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// These have points on several hyperplanes. The second has double ones too, and the third triple ones.
var symmetricSystems = []string{
	"x^5 - 5*x^3 + 4*x, y^5 - 5*y^3 + 4*y, z^4 - z^2 - x*y - 5",
	"x^2*(x^2 - 1)*(x - 3), y^5 - 5*y^3 + 4*y, z^4 - z^2 - x*y - 5",
	"x^3*(x^2 - 1)*(x^2 - 2), y^4 - 5*y^2 + 4, z^4 - z^2 - x*y - 5",
}

func TestPiecesHoldWhatTheWholeDoes(t *testing.T) {
	for _, system := range symmetricSystems {
		_, whole := proverOf(t, system, system)
		want, err := isolate(t.Context(), space, whole.components(), Options{Complex: true})
		require.NoError(t, err)
		got, err := Solve(t.Context(), polys(t, space, system), Options{Complex: true})
		require.NoError(t, err)
		require.True(t, got.Certified)
		require.Greater(t, len(got.Components), 4)
		require.Equal(t, describe(t, want), describe(t, got))

		alone, err := Solve(work.Alone(t.Context()), polys(t, space, system), Options{})
		require.NoError(t, err)
		require.Equal(t, fmt.Sprint(got.Components), fmt.Sprint(alone.Components))
	}
}

func TestSpoiledPiecesAreRefuted(t *testing.T) {
	for _, system := range symmetricSystems {
		p, _ := proverOf(t, system, system)
		c, err := p.lift(t.Context(), true, func(context.Context, candidate) error { return nil })
		require.NoError(t, err)
		got, err := p.prove(t.Context(), c)
		require.NoError(t, err)
		require.True(t, got.Holds())

		last := len(c.pieces) - 1
		requireRefuted(t, p, candidate{form: c.form, pieces: c.pieces[:last]})
		requireRefuted(t, p, spoiled(c, last, func(moved *piece) {
			nums, off := moved.points.Nums, moved.points.Den
			nums[0], nums[2] = nums[0].Add(off), nums[2].Sub(off.Mul(ring.UniOf(c.form[0])))
		}))

		// One piece takes the place of another of its size: all are solutions, and their number is right.
		weight := func(p piece) (sum int) {
			for _, factor := range p.factors {
				sum += factor.Multiplicity * factor.Poly.Degree()
			}
			return sum
		}
		swaps := 0
		for k, p1 := range c.pieces {
			if twin := slices.IndexFunc(c.pieces[:k], func(p2 piece) bool { return weight(p2) == weight(p1) }); twin >= 0 {
				requireRefuted(t, p, spoiled(c, k, func(again *piece) { *again = c.pieces[twin] }))
				swaps++
			}
		}
		require.Positive(t, swaps)
	}
}

// Modulo the first primes, points lie on the hyperplane x = y that do not over Q.
func TestASplitThatMisleadsIsHarmless(t *testing.T) {
	system := fmt.Sprintf("x^5 - 5*x^3 + 4*x, (y - x - %v)*(y^3 - 7), z^4 - x*y - 5", firstPrimes(12))
	result, err := Solve(t.Context(), polys(t, space, system), Options{})
	require.NoError(t, err)
	require.True(t, result.Certified)
	require.Equal(t, 80, result.Distinct)
}

func TestAllPointsOfAGrid(t *testing.T) {
	r := ring.New("a", "b", "c", "d", "e")
	result, err := Solve(t.Context(), polys(t, r, "a^3 - a, b^3 - b, c^3 - c, d^3 - d, e^3 - e"), Options{})
	require.NoError(t, err)
	require.True(t, result.Certified)
	seen := map[string]bool{}
	for _, s := range result.Solutions {
		point := ""
		for v := range r.NumVars() {
			x, err := s.Rational(t.Context(), v)
			require.NoError(t, err)
			require.Contains(t, []string{"-1", "0", "1"}, x.RatString())
			point += x.RatString()
		}
		seen[point] = true
	}
	require.Len(t, seen, 243)
}

func TestFractionsSplitAGrid(t *testing.T) {
	system := "(x - 2)*(x - 3)*(7*x - 4)*(x + 9), (y - 11)*(y - 12)*(3*y + 13)*(y^2 - 2), (z - 20)*(z - 30)*(z - 40)*(z - 50)"
	result, err := Solve(t.Context(), polys(t, space, system), Options{})
	require.NoError(t, err)
	require.True(t, result.Certified)
	require.Len(t, result.Solutions, 80)
	for _, c := range result.Components {
		require.LessOrEqual(t, c.Poly.Degree(), smallPiece)
	}
}

// Above each abscissa lie twelve solutions, which no subresultant of high index is needed to show.
func TestManyPointsInAVerticalLine(t *testing.T) {
	result, err := Solve(t.Context(), polys(t, ring.New("x", "y"), "x^12 + y^12 - 4097, y^12 - 1"), Options{})
	require.NoError(t, err)
	require.Equal(t, 144, result.Distinct)
	require.Equal(t, []string{"-2 -1 ×1", "-2 1 ×1", "2 -1 ×1", "2 1 ×1"}, describe(t, result))
}

// In each system a multiple solution has the same last coordinate as a simpler one.
func TestAMultipleSolutionHidesNoOtherWithoutAProof(t *testing.T) {
	result, err := Solve(t.Context(), polys(t, space, "x^2 - x, y, z^2*(1 - x) + x*z"), Options{NoProof: true})
	require.NoError(t, err)
	require.Equal(t, []string{"0 0 0 ×2", "1 0 0 ×1"}, describe(t, result))

	for _, system := range []string{
		"x^4 - 3*x^2 + y*z, y^4 - 3*y^2 + x*z, z^4 - 3*z^2 + x*y",
		"x^2 - x, y, z^3*(1 - x) + x*z^2",
	} {
		proved, err := Solve(t.Context(), polys(t, space, system), Options{})
		require.NoError(t, err)
		require.True(t, proved.Certified)
		guessed, err := Solve(t.Context(), polys(t, space, system), Options{NoProof: true})
		require.NoError(t, err)
		require.Equal(t, proved.Distinct, guessed.Distinct)
		require.Equal(t, describe(t, proved), describe(t, guessed))
	}
}
