package f4

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/eliminant/eliminant/ring"
)

// The sieve agrees with trial division, over several words of members and at all levels.
func TestSieveFindsDivisors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := &system{table: newTable(ring.New("a", "b", "c", "d", "e"))}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		most := rapid.SampledFrom([]uint32{4, exactLevels + 9, ring.MaxExponent}).Draw(t, "most")
		draw := func() monomial {
			exps := make([]uint32, s.table.vars)
			for v := range exps {
				exps[v] = random.Uint32N(most)
			}
			return s.table.insert(exps)
		}
		var active []int
		for id := range 150 {
			lead := draw()
			s.polys = append(s.polys, poly{lead: lead, length: random.IntN(20)})
			s.enlist(id)
			active = append(slices.DeleteFunc(active, func(i int) bool { return s.table.divides(lead, s.leadOf(i)) }), id)
			m, want := draw(), -1
			for _, i := range active {
				if s.table.divides(s.leadOf(i), m) && (want < 0 || 2*s.polys[i].length < s.polys[want].length) {
					want = i
				}
			}
			require.Equal(t, want, s.divisor(m))
		}
		require.ElementsMatch(t, active, s.minimal())
	})
}

// Keys hold the whole order for few variables, and only its first rows for many.
func TestColumnsComeInTheOrderOfTheRing(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		vars, count int
		most        uint32
	}{{3, 20, 5}, {4, 5000, 30}, {70, 3000, 2}, {6, 3000, ring.MaxExponent}} {
		names := make([]string, c.vars)
		for v := range names {
			names[v] = fmt.Sprint("x", v)
		}
		for _, order := range []ring.Order{ring.GrevLex(), ring.Lex()} {
			table := newTable(ring.New(names...).WithOrder(order))
			var list []monomial
			for exps := make([]uint32, c.vars); len(list) < c.count; {
				exps[random.IntN(c.vars)] = random.Uint32N(c.most)
				if m := table.insert(exps); int(m) == len(list) {
					list = append(list, m)
				}
			}
			got := table.descending(t.Context(), list)
			slices.SortFunc(list, func(a, b monomial) int { return order.Compare(table.at(b), table.at(a)) })
			require.Equal(t, list, got)
		}
	}
}
