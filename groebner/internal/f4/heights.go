package f4

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/eliminant/eliminant/internal/integer"
	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// maxBits bounds the length of a denominator, and every exponent and size in a
// height. The sum of two exponents thus fits in 32 bits, and a float holds a size
// to far better than slack.
const maxBits = 1<<30 - 1

var errTooHigh = fmt.Errorf("%w: the proof needs more than %d primes", ring.ErrLimit, maxProofPrimes)

// powers stands for a product of powers of the members of a coprime base.
type powers []lanes.Exponents

func (p powers) at(k int) *int32 { return &p[k/lanes.Width][k%lanes.Width] }

// A height bounds a vector of fractions: the absolute values add up to at most
// 2^size, which is at least 1, and den is a common denominator.
type height struct {
	size float64
	den  powers
}

// A tailHeight is the height of a tail, and those of its coefficients.
type tailHeight struct {
	height
	detail sync.Once
	sizes  []float64 // by coefficient; −∞ for zero
	// prefixes ascend, and the last is the whole tail. The leading coefficients of a
	// polynomial tend to have far smaller denominators than the rest.
	prefixes []prefix
}

// A prefix gives a common denominator of the coefficients before end.
type prefix struct {
	end int
	den powers
}

// heights holds the heights of the tails of all polys, over one base.
type heights struct {
	exact []multimod.Packed
	base  []*big.Int // pairwise coprime, above 1
	logs  []float64  // upper bounds on their logarithms
	polys []tailHeight
}

// slack is added to every computed logarithm. It exceeds the rounding errors, and [integer.Slack].
const slack = 1e-3

func (h *heights) newPowers() powers { return make(powers, (len(h.base)+lanes.Width-1)/lanes.Width) }

// measure returns the heights of the vectors that are set.
func measure(ctx context.Context, exact []multimod.Packed) (*heights, error) {
	h := &heights{exact: exact, polys: make([]tailHeight, len(exact))}
	var dens []*big.Int
	for _, v := range exact {
		if v.Den != nil {
			dens = append(dens, v.Den)
		}
	}
	slices.SortFunc(dens, (*big.Int).Cmp)
	var d divider
	for _, den := range slices.CompactFunc(dens, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
		if den.BitLen() > maxBits {
			return nil, errTooHigh
		}
		if h.refine(&d, new(big.Int).Set(den)); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	for _, q := range h.base {
		h.logs = append(h.logs, integer.Log2(q))
	}
	return h, work.For(ctx, len(exact), func(_ context.Context, id int) error {
		if exact[id].Den != nil {
			h.polys[id].height = h.ofVector(exact[id])
		}
		return nil
	})
}

func (h *heights) ofVector(v multimod.Packed) height {
	var sum, magnitude big.Int
	for i := range v.Len() {
		words, _ := v.Words(i)
		sum.Add(&sum, magnitude.SetBits(words))
	}
	var d divider
	rest, den := new(big.Int).Set(v.Den), h.newPowers()
	for k, q := range slices.Backward(h.base) {
		*den.at(k) = d.divideOut(rest, q)
	}
	if rest.BitLen() != 1 {
		panic("f4: a denominator is no product of the base")
	}
	return height{size: max(integer.Log2(&sum)-integer.Log2(v.Den)+2*slack, 0), den: den}
}

// detailed returns the height of a tail with those of its coefficients.
func (h *heights) detailed(id int32) *tailHeight {
	t, v := &h.polys[id], h.exact[id]
	t.detail.Do(func() {
		t.sizes = make([]float64, v.Len())
		below := integer.Log2(v.Den) - 2*slack
		for i := range t.sizes {
			words, _ := v.Words(i)
			t.sizes[i] = integer.Log2Words(words) - below
		}
		t.prefixes = h.prefixesOf(v, t.den)
	})
	return t
}

// prefixesOf keeps the part of the denominator that divides all numerators so far,
// which costs one division for each numerator that does not make it shrink.
func (h *heights) prefixesOf(v multimod.Packed, whole powers) []prefix {
	var d divider
	var num, rest, part big.Int
	common, den := new(big.Int).Set(v.Den), h.newPowers()
	factors := make([]big.Int, len(h.base)) // of common
	for k, q := range h.base {
		if e := *whole.at(k); e > 0 {
			factors[k].Exp(q, part.SetInt64(int64(e)), nil)
		}
	}
	var list []prefix
	for i := 0; i < v.Len() && common.BitLen() > 1; i++ {
		if d.quo.QuoRem(v.View(&num, i), common, &rest); rest.Sign() == 0 {
			continue
		}
		list, den = append(list, prefix{end: i, den: den}), slices.Clone(den)
		for k, q := range h.base {
			if factors[k].BitLen() <= 1 {
				continue
			}
			if d.quo.QuoRem(&rest, &factors[k], &part); part.Sign() != 0 {
				lost := *whole.at(k) - *den.at(k) - d.divideOut(part.Abs(&part), q)
				*den.at(k) += lost
				part.Exp(q, big.NewInt(int64(lost)), nil)
				d.divide(common, &part)
				d.divide(&factors[k], &part)
			}
		}
	}
	return append(list, prefix{end: v.Len(), den: den})
}

// refine changes the base so that x, too, is a product of its members. It
// overwrites x.
func (h *heights) refine(d *divider, x *big.Int) {
	for _, q := range slices.Backward(h.base) {
		d.divideOut(x, q)
	}
	var common big.Int
	for i := 0; i < len(h.base) && x.BitLen() > 1; i++ {
		if q := h.base[i]; common.Set(multimod.GCD(x, q)).BitLen() > 1 {
			h.base = slices.Delete(h.base, i, i+1)
			q.Quo(q, &common)
			for _, part := range []*big.Int{&common, q, x} {
				h.refine(d, part)
			}
			return
		}
	}
	if x.BitLen() > 1 {
		h.base = append(h.base, x)
	}
}

// A divider is scratch space for divisions.
type divider struct{ quo, rem big.Int }

// divide divides x by q if that leaves no remainder, and reports whether it did.
func (d *divider) divide(x, q *big.Int) bool {
	if x.BitLen() < q.BitLen() {
		return false
	}
	if d.quo.QuoRem(x, q, &d.rem); d.rem.Sign() != 0 {
		return false
	}
	x.Set(&d.quo)
	return true
}

// divideOut divides a positive x of at most maxBits by the highest power of q that
// it can, and returns the exponent.
func (d *divider) divideOut(x, q *big.Int) (count int32) {
	const singly = 3
	if x.IsUint64() && q.IsUint64() {
		word, factor := x.Uint64(), q.Uint64()
		for ; word%factor == 0; word /= factor {
			count++
		}
		x.SetUint64(word)
		return count
	}
	for ; count < singly; count++ {
		if !d.divide(x, q) {
			return count
		}
	}
	if count += 2 * d.divideOut(x, new(big.Int).Mul(q, q)); d.divide(x, q) {
		count++
	}
	return count
}
