package pairs_test

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eliminant/eliminant/internal/pairs"
	"github.com/eliminant/eliminant/internal/staircase"
)

// randomLeads returns monomials of which none divides a later one.
func randomLeads(random *rand.Rand, count int) (leads [][]uint32) {
	for degree := 12; len(leads) < count; degree = 12 - 5*len(leads)/count {
		lead := make([]uint32, 6)
		for range degree {
			lead[random.IntN(len(lead))]++
		}
		if !slices.ContainsFunc(leads, func(m []uint32) bool { return staircase.Divides(m, lead) }) {
			leads = append(leads, lead)
		}
	}
	return leads
}

func TestAddingAllEqualsAddingEach(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	for seed := range uint64(5) {
		var each, all pairs.Set
		for part := range slices.Chunk(randomLeads(rand.New(rand.NewPCG(seed, 0)), 330), 110) {
			for _, lead := range part {
				each.Add(lead)
			}
			require.NoError(t, all.AddAll(t.Context(), part))
			assert.Equal(t, each, all)
		}
	}
}

// Buchberger's criterion needs this: any two elements are joined by a chain of pairs, each
// kept or coprime, whose least common multiples divide theirs.
func TestThePairsThatAreLeftSuffice(t *testing.T) {
	for seed := range uint64(20) {
		var set pairs.Set
		leads := randomLeads(rand.New(rand.NewPCG(seed, 1)), 30)
		require.NoError(t, set.AddAll(t.Context(), leads))
		assert.Less(t, len(set.Pending), len(leads)*len(leads)/4)
		linked := map[[2]int]bool{}
		for _, p := range set.Pending {
			linked[[2]int{p.I, p.J}], linked[[2]int{p.J, p.I}] = true, true
		}
		for i, a := range leads {
			for j, b := range leads[:i] {
				lcm, reached := staircase.LCM(a, b), []int{i}
				for k := 0; k < len(reached); k++ {
					from := leads[reached[k]]
					for next, c := range leads {
						coprime := staircase.Degree(staircase.LCM(from, c)) == staircase.Degree(from)+staircase.Degree(c)
						if (coprime || linked[[2]int{reached[k], next}]) && staircase.Divides(c, lcm) && !slices.Contains(reached, next) {
							reached = append(reached, next)
						}
					}
				}
				require.Contains(t, reached, j, seed)
			}
		}
	}
}
