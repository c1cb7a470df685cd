package f4

import (
	"context"
	"math"
	"math/bits"
	"slices"
)

// A keyed is a position in a list of monomials, with a number that orders them.
type keyed struct {
	key      uint64
	position uint32
}

// descending returns the positions in a list of distinct monomials, from that of
// the largest to that of the smallest.
func (t *table) descending(ctx context.Context, monomials []monomial) []uint32 {
	weights, entries := t.keyWeights(), make([]keyed, len(monomials))
	inParts(ctx, len(monomials), parallelColumns, func(from, to int) {
		for i := from; i < to; i++ {
			var key int64
			for v, e := range t.at(monomials[i]) {
				key += weights[v] * int64(e)
			}
			entries[i] = keyed{uint64(-key) + 1<<63, uint32(i)}
		}
	})
	sortKeys(ctx, entries, make([]keyed, len(entries)), func(a, b keyed) int {
		return t.compare(monomials[b.position], monomials[a.position])
	})
	positions := make([]uint32, len(entries))
	for i, e := range entries {
		positions[i] = e.position
	}
	return positions
}

// sortKeys sorts by ascending key, a byte at a time, and equal keys by a comparison.
func sortKeys(ctx context.Context, entries, spare []keyed, compare func(a, b keyed) int) {
	if len(entries) <= 24 {
		for i, e := range entries {
			for ; i > 0 && (e.key < entries[i-1].key || e.key == entries[i-1].key && compare(e, entries[i-1]) < 0); i-- {
				entries[i] = entries[i-1]
			}
			entries[i] = e
		}
		return
	}
	least, most := entries[0].key, entries[0].key
	for _, e := range entries {
		least, most = min(least, e.key), max(most, e.key)
	}
	if least == most {
		slices.SortFunc(entries, compare)
		return
	}
	shift := max(bits.Len64(most-least)-min(8, bits.Len(uint(len(entries)))-2), 0)
	var ends [257]int32
	buckets := int((most-least)>>shift) + 1
	for _, e := range entries {
		ends[(e.key-least)>>shift+1]++
	}
	for b := range buckets {
		ends[b+1] += ends[b]
	}
	next := ends
	for _, e := range entries {
		b := (e.key - least) >> shift
		spare[next[b]] = e
		next[b]++
	}
	copy(entries, spare)
	if len(entries) >= 2*parallelColumns {
		starts := slices.Clone(ends[:])
		inParts(ctx, buckets, 1, func(from, to int) {
			for b := from; b < to; b++ {
				sortKeys(ctx, entries[starts[b]:starts[b+1]], spare[starts[b]:starts[b+1]], compare)
			}
		})
		return
	}
	for b := range buckets {
		if from, to := ends[b], ends[b+1]; to-from > 1 {
			sortKeys(ctx, entries[from:to], spare[from:to], compare)
		}
	}
}

// keyWeights combines as many rows of the order's matrix as fit into one linear
// form, which orders the monomials of the table wherever it separates them.
func (t *table) keyWeights() []int64 {
	weights, room := make([]int64, t.vars), int64(math.MaxInt64)
	for _, row := range t.matrix {
		span := int64(1)
		for v, w := range row {
			span += max(w, -w) * int64(t.most[v])
		}
		if room /= span; room == 0 {
			break
		}
		for v, w := range row {
			weights[v] = weights[v]*span + w
		}
	}
	return weights
}
