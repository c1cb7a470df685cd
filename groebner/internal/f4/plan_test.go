package f4

import (
	"context"
	"math"
	"math/big"
	"math/rand"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/ring"
)

// One member among many leaves the product of the first primes, behind a chain of reducers
// that no other member reaches. It alone needs the later primes, and must get them.
func TestEachTargetGetsThePrimesThatItNeeds(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	for _, count := range []int{5, manyPrimes + 5} {
		hidden := big.NewInt(1)
		for i := range count {
			hidden.Mul(hidden, new(big.Int).SetUint64(zp.SmallPrime(i).P))
		}
		for odd, want := range map[string]error{"y - 1": errRefuted, "y - z": nil} {
			members := read(t, "x - 2, x^2 - 4, x^3 - 8, x^4 - 16, x^5 - 32, "+odd+", x^6 - 64, x^7 - 128, x^8 - 256, x^9 - 512")
			c := claimOf(t, Check{Basis: NewList(read(t, "z - 1 - "+hidden.String()+", y - z, x - 2")), Members: members})
			h, err := measure(t.Context(), c.exact)
			require.NoError(t, err)
			for _, wide := range []bool{false, true} {
				p, err := c.plan(t.Context(), h)
				require.NoError(t, err)
				assert.Greater(t, p.tasks[0].primes[0], count)
				assert.Equal(t, 1, p.tasks[0].primes[1])
				if p.tasks[0].wide != wide {
					p.tasks[0].wide, p.wideUses, p.narrowUses = wide, p.narrowUses, p.wideUses
				}
				fields, err := c.primes(t.Context(), h.base, p.primes, new(int))
				require.NoError(t, err)
				for _, size := range []int{lanes.Width / 2, lanes.Width} {
					assert.Equal(t, want, c.confirm(t.Context(), p, fields, size), count, wide, size)
				}
			}
		}
	}
}

func claimOf(t *testing.T, check Check) claim {
	s, exact := check.load()
	c := claim{polys: s.polys, exact: exact}
	require.NoError(t, check.eachMatrix(context.Background(), s, nil, false, func(_ int, m *matrix) error {
		c.matrices = append(c.matrices, m.clone())
		return nil
	}))
	return c
}

// The proof takes long tails modulo its first primes from the lifting. A tail that is
// wrong by a multiple of these primes is refuted by the others.
func TestAProofGoesBeyondThePrimesOfTheLifting(t *testing.T) {
	r, random := ring.New("x", "y"), rand.New(rand.NewSource(1))
	gens := make([]ring.Poly, 2)
	for k := range gens {
		gens[k] = r.Zero()
		for _, m := range [][]uint32{{1, 0}, {0, 1}, {0, 0}} {
			gens[k] = gens[k].Add(r.Term(new(big.Rat).SetInt(new(big.Int).Rand(random, new(big.Int).Lsh(big.NewInt(1), 10000))), m))
		}
	}
	run, err := Learn(t.Context(), gens, Config{Field: RandomField(gens, 0)})
	require.NoError(t, err)
	lift, err := run.Lift(t.Context(), new(int), AllSteps)
	require.NoError(t, err)
	exact, _, err := lift.finish(t.Context(), resultsOf(lift.steps), math.MaxInt)
	require.NoError(t, err)
	c, id := lift.claim(exact), run.result[0]
	require.NotNil(t, c.known(id, 0))
	holds, err := proveZero(t.Context(), c, lift.next)
	require.NoError(t, err)
	assert.True(t, holds)

	wrong := big.NewInt(1)
	for _, f := range c.first {
		wrong.Mul(wrong, new(big.Int).SetUint64(f.P))
	}
	exact[id] = multimod.Pack([]*big.Int{wrong.Add(wrong, exact[id].View(new(big.Int), 0))}, exact[id].Den)
	holds, err = proveZero(t.Context(), c, lift.next)
	require.NoError(t, err)
	assert.False(t, holds)
}
