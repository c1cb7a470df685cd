package f4

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/eliminant/eliminant/ring"
)

// A product is right on both sides of the limits of packing, also when every hash of
// many variables collides, and after the table has forgotten some monomials.
func TestProductsInATable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		names := make([]string, rapid.SampledFrom([]int{1, 3, maxPackedVars, maxPackedVars + 1, 17}).Draw(t, "vars"))
		for v := range names {
			names[v] = fmt.Sprint("x", v)
		}
		table := newTable(ring.New(names...))
		if table.words > 0 && rapid.Bool().Draw(t, "collide") {
			clear(table.weights)
		}
		most := rapid.SampledFrom([]uint32{1, 16, 128, 256, ring.MaxExponent}).Draw(t, "most")
		exps := rapid.SliceOfN(rapid.SampledFrom([]uint32{0, 0, 1, most - 1, most}), len(names), len(names))
		var list []monomial
		for _, e := range rapid.SliceOfN(exps, 1, 8).Draw(t, "monomials") {
			list = append(list, table.insert(e))
		}
		one := table.insert(make([]uint32, len(names)))
		out, known := make([]monomial, len(list)), table.len()
		for k, factor := range list {
			by := ratio{table.product(factor, ratio{list[0], one}), list[0]}
			table.find(out, list, by)
			for i, m := range out {
				if m == absent {
					m = table.product(list[i], by)
				}
				for v, e := range table.at(m) {
					require.Equal(t, table.at(list[i])[v]+table.at(factor)[v], e)
				}
				require.Equal(t, m, table.insert(table.at(m)))
			}
			if k%3 == 2 {
				table.truncate(known)
			}
		}
	})
}
