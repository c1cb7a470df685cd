package f4

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/eliminant/eliminant/internal/integer"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	_ "github.com/eliminant/eliminant/internal/seeded"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/parse"
	"github.com/eliminant/eliminant/ring"
)

const primesInN = 300

// read parses polynomials in which N is the product of the first primes of a proof.
func read(t *testing.T, text string) []ring.Poly {
	n := big.NewInt(1)
	for i := range primesInN {
		n.Mul(n, new(big.Int).SetUint64(zp.SmallPrime(i).P))
	}
	r := ring.New("x", "y", "z")
	var polys []ring.Poly
	for part := range strings.SplitSeq(strings.ReplaceAll(text, "N", n.String()), ",") {
		p, err := parse.Poly(r, part)
		require.NoError(t, err)
		polys = append(polys, p)
	}
	return polys
}

// Each false statement is true modulo the primes of N.
func TestCheckSeesPastManyPrimes(t *testing.T) {
	for _, c := range []struct {
		basis, members string
		holds          bool
	}{
		{"x - 1/3", "9*x^2 - 1", true},
		{"x - 1/3", "9*x^2 - 1 + N", false},
		{"x - 1/N", "N^2*x^2 - 1", true},
		{"x - 1 - N/7^400", "x - 1", false},
		{"y^2 - 1, x*y - x", "0", true},
		{"y^2 - 1, x*y - x - N*x", "0", false},
	} {
		check := Check{Basis: NewList(read(t, c.basis)), Members: read(t, c.members), Pairs: true}
		holds, err := check.Prove(t.Context(), new(int))
		require.NoError(t, err)
		assert.Equal(t, c.holds, holds, c)
		holds, err = check.Sample(t.Context())
		require.NoError(t, err)
		assert.Equal(t, c.holds, holds, c)
	}
}

// x^1000 leaves the 1000th power of the root, through a long chain of reducers
// with tiny coefficients.
func TestBoundFollowsChains(t *testing.T) {
	for basis, bits := range map[string]float64{"x - 5": 2.32, "x - 1/5": 2.32, "x - 7/4": 2.8} {
		bound, err := bound(t, read(t, basis), read(t, "x^1000")[0])
		require.NoError(t, err)
		assert.GreaterOrEqual(t, bound, 1000*bits, basis)
		assert.Less(t, bound, 1020*bits, basis)
	}
}

// The exponent of 2 in the denominator of the remainder is 2³¹, or just below 2³².
func TestBoundDoesNotWrap(t *testing.T) {
	for _, power := range []string{"x^32768", "x^65535"} {
		_, err := bound(t, read(t, "z - 1/2, x - 1/2^65536"), read(t, power)[0])
		assert.ErrorIs(t, err, ring.ErrLimit, power)
	}
}

// bound returns the bound on what the basis leaves of f.
func bound(t require.TestingT, basis []ring.Poly, f ring.Poly) (float64, error) {
	ctx := context.Background()
	s, exact := Check{Basis: NewList(basis), Members: []ring.Poly{f}}.load()
	b := s.newBuilder()
	b.addPoly(len(basis))
	m, _, err := b.finish(ctx, func() *image { return newImage(zp.SmallPrime(0), exact) })
	require.NoError(t, err)
	h, err := measure(ctx, exact)
	require.NoError(t, err)
	bits, err := h.bits(ctx, m)
	return append(bits, 0)[0], err
}

func TestLogSumIsAnUpperBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		logs, sum := rapid.SliceOfN(rapid.Float64Range(-40, 40), 1, 50).Draw(t, "logs"), 0.0
		for _, x := range logs {
			sum += math.Exp2(x)
		}
		require.GreaterOrEqual(t, logSum(logs)+1e-12, math.Log2(sum))
	})
}

// The leading monomials y² and x³ are coprime, so the remainder is unique.
func TestBoundsHoldForExactRemainders(t *testing.T) {
	r := ring.New("x", "y")
	rapid.Check(t, func(t *rapid.T) {
		coefficient := func() *big.Rat {
			return big.NewRat(rapid.Int64Range(-500, 500).Draw(t, "num"), rapid.Int64Range(1, 360).Draw(t, "den"))
		}
		monomials := [][]uint32{{0, 0}, {0, 1}, {1, 0}, {0, 2}, {1, 1}, {2, 0}, {2, 1}, {3, 0}}
		var basis []ring.Poly
		for _, lead := range []int{3, 7} {
			g := r.Monomial(monomials[lead])
			for _, m := range monomials[:lead] {
				g = g.Add(r.Term(coefficient(), m))
			}
			basis = append(basis, g)
		}
		f := r.Var(0).Add(r.Var(1)).Add(r.Const(coefficient())).Pow(rapid.IntRange(1, 9).Draw(t, "degree")).Primitive()
		rest := naiveRemainder(f, basis)
		bits, err := bound(t, basis, f)
		require.NoError(t, err)
		for i := range rest.Len() {
			require.GreaterOrEqual(t, bits, integer.Log2(rest.Num(i))-2*slack)
		}
	})
}

func naiveRemainder(f ring.Poly, basis []ring.Poly) ring.Poly {
	for i := 0; i < f.Len(); {
		k := slices.IndexFunc(basis, func(g ring.Poly) bool { return staircase.Divides(g.Exps(0), f.Exps(i)) })
		if k < 0 {
			i++
			continue
		}
		f = f.Sub(basis[k].Mul(f.Ring().Term(f.Coeff(i), staircase.Quo(f.Exps(i), basis[k].Exps(0)))))
	}
	return f
}

func TestUnluckyTraceIsFoundOut(t *testing.T) {
	for _, text := range []string{"101*x - 1", "x^2 + 101*y + 1, y^2 - x", "x^2 + 102*x*y + 4, x^2 + x*y + y"} {
		for _, scope := range []Scope{NoSteps, AllSteps} {
			run, err := Learn(t.Context(), read(t, text), Config{Field: zp.New(101)})
			require.NoError(t, err)
			_, err = run.Lift(t.Context(), new(int), scope)
			assert.ErrorIs(t, err, multimod.ErrUnlucky, text)
		}
	}
}

// The lifting stops at x − 1, which is also the result modulo the run's prime.
func TestProofRefutesAnEarlyStop(t *testing.T) {
	run, err := Learn(t.Context(), read(t, "x - 1 - 101*N"), Config{Field: zp.New(101)})
	require.NoError(t, err)
	next := 0
	lift, err := run.Lift(t.Context(), &next, AllSteps)
	require.NoError(t, err)
	require.Equal(t, "x - 1", lift.List.At(0).String())
	_, err = lift.ProveSteps(t.Context(), math.MaxInt)
	assert.ErrorIs(t, err, multimod.ErrUnlucky)
	assert.Greater(t, next, primesInN)
}

// Both ways to replay a trace give the same residues, and refuse the same primes.
func TestWideReplayEqualsNarrow(t *testing.T) {
	gens := read(t, "1048583*x^2*y - 5*z^2 + x, 7*x*y*z + y^2 - 11, x^3 - 13*y*z + 2*z + 17")
	run, err := Learn(t.Context(), gens, Config{Field: zp.SmallPrime(0)})
	require.NoError(t, err)
	var fields []*zp.Field
	for _, p := range []uint64{1048583, 1048589, 1048601, 1048609, 1431655751, 1431655777, 1073741827, 1<<31 - 1} {
		fields = append(fields, zp.New(p))
	}
	ask := func(fields ...*zp.Field) rerun {
		r := rerun{fields: fields, inputs: run.inputs, steps: run.trace, polys: resultsOf(run.trace)}
		for _, id := range r.polys {
			r.out = append(r.out, make([]uint32, len(fields)*run.polys[id].length))
		}
		return r
	}
	s, wide := newSolverPool(run.polys).get(), ask(fields...)
	fit, err := s.replayWide(t.Context(), wide)
	require.NoError(t, err)
	assert.EqualValues(t, 0xf0, fit&0xf1)
	for lane, f := range fields[4:] {
		narrow := ask(f)
		fits, err := s.replayNarrow(t.Context(), narrow)
		require.NoError(t, err)
		require.EqualValues(t, 1, fits)
		for k, tail := range narrow.out {
			for i, x := range tail {
				require.Equal(t, x, wide.out[k][i*len(fields)+4+lane])
			}
		}
	}
}
