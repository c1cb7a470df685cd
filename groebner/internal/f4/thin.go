package f4

import (
	"context"

	"github.com/eliminant/eliminant/ring"
)

// Symbolic preprocessing does not see cancellation. For x^999999·(x − 2) it gives
// x − 2 a million multiples, of which one is used. So where exponents are high, the
// builder first tries plain division modulo a prime, and keeps only the reducers
// that this uses.
const (
	thinExponent = 128 // the least exponent at which division is tried
	thinSteps    = 64  // the reducers that it may use, besides one for each term of a target
	thinTerms    = 1024
)

// thinOut divides the targets, and reports whether all of them ended within the
// budget. The matrix then needs no further reducer modulo the image's prime.
func (b *builder) thinOut(ctx context.Context, im *image) bool {
	for _, target := range b.targets {
		terms := map[uint32]uint64{}
		add := func(r row, weight uint64) {
			for i, c := range b.tail(r) {
				if terms[c] = im.field.Add(terms[c], im.field.Mul(weight, uint64(im.tails[r.poly][i]))); terms[c] == 0 {
					delete(terms, c)
				}
			}
		}
		if target.lead != noLead {
			terms[uint32(target.lead)] = 1
		}
		add(target, 1)
		for steps := thinSteps + len(terms); len(terms) > 0; {
			if steps == 0 || len(terms) > thinTerms || b.table.largest > ring.MaxExponent {
				return false
			}
			c := b.largestOf(terms)
			weight := im.field.Neg(terms[c])
			delete(terms, c)
			if b.decide(ctx, int(c), int(c)+1); b.roles[c] >= 0 {
				add(b.found[b.roles[c]], weight)
				steps--
			}
		}
	}
	return true
}

// largestOf returns the column with the largest monomial.
func (b *builder) largestOf(terms map[uint32]uint64) (largest uint32) {
	first := true
	for c := range terms {
		if first || b.table.compare(b.columns[c], b.columns[largest]) > 0 {
			largest, first = c, false
		}
	}
	return largest
}
