package solve

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/numeric"
)

// Boxes returns the [Solution.Box] of each solution, so narrow that the products
// of the intervals Re and Im of their discs are pairwise disjoint. Each
// interval that does not hold 0 has the given relative accuracy by itself.
func (r Result) Boxes(ctx context.Context, bits int) ([][]numeric.Disc, error) {
	boxes := make([][]numeric.Disc, len(r.Solutions))
	hulls := make([][]side, len(r.Solutions))
	apart := make([]bool, len(r.Solutions))
	scale := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(bits, 0))))
	isCoarse := func(x side) bool {
		if x.Lo.Sign() != x.Hi.Sign() || x.Lo.Sign() == 0 {
			return false
		}
		width := x.Width()
		return width.Mul(width, scale).Cmp(new(big.Rat).Abs(x.Mid())) > 0
	}
	for bits = max(bits, 1) + 2; slices.Contains(apart, false); bits *= 2 {
		var done atomic.Int64
		err := work.For(ctx, len(boxes), func(ctx context.Context, i int) (err error) {
			if !apart[i] {
				boxes[i], err = r.Solutions[i].Box(ctx, bits)
				hulls[i] = nil
				for _, x := range boxes[i] {
					hulls[i] = append(hulls[i], newSide(x.Re()), newSide(x.Im()))
				}
				apart[i] = !slices.ContainsFunc(hulls[i], isCoarse)
			}
			work.Report(ctx, work.Status{Stage: "digits of the solutions", Done: int(done.Add(1)), Total: len(boxes)})
			return err
		})
		for i := 0; i < len(boxes) && err == nil; i++ {
			for j := range i {
				if overlap(hulls[i], hulls[j]) {
					apart[i], apart[j] = false, false
				}
			}
			err = ctx.Err()
		}
		if err != nil {
			return nil, err
		}
	}
	return boxes, nil
}

// A side is an interval with its ends rounded to float64. Rounding keeps the order
// of numbers, so the floats settle most comparisons.
type side struct {
	numeric.Interval
	lo, hi float64
}

func newSide(x numeric.Interval) side {
	lo, _ := x.Lo.Float64()
	hi, _ := x.Hi.Float64()
	return side{x, lo, hi}
}

func overlap(a, b []side) bool {
	for k := range a {
		if a[k].lo > b[k].hi || b[k].lo > a[k].hi {
			return false
		}
	}
	return slices.EqualFunc(a, b, func(x, y side) bool { return x.Overlaps(y.Interval) })
}
