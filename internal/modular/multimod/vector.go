package multimod

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
)

// A vector of a [Lifting] is the tail of a monic polynomial. Its denominator is found
// first, from a few values. The numerators are then integers.
//
// A fraction by itself needs a modulus as long as its numerator and its denominator
// together. But the denominators grow by short factors from the first value to the last,
// and a value times the denominator so far needs room only for the next factor. That
// saves up to half the primes.

// keptBits is the length of denominator from which images cost more to compute than to keep.
const keptBits = 1 << 14

// liftVector replaces the residues of a vector by its value, if the primes suffice.
func (c *Lifting) liftVector(ctx context.Context, v *pending, length int) bool {
	den, longest, ok := c.hinted(v, length)
	if !ok {
		if den, longest, ok = c.climb(ctx, v, length); !ok {
			return false
		}
	}
	run, store := piece{num: make([]*big.Int, length), den: make([]*big.Int, length)}, newSlab(length)
	// Half the primes lift a value at a third of the cost.
	short := c.newColumnLifter(c.primesFor(max(longest, den.value.BitLen())), den)
	used := len(short.fields) // the primes that took part in every value
	for j := length - 1; j >= 0; j-- {
		num := short.nearInteger(v.residues, j)
		if num == nil {
			if short.den.Cmp(den.value) != 0 {
				den = short.denominator()
			}
			full := short
			if len(short.fields) < len(c.fields) {
				full = c.newColumnLifter(len(c.fields), den)
			}
			if num = full.numeratorOf(v.residues, j); num == nil || ctx.Err() != nil {
				v.witness, v.reached = j, den.value
				return false
			}
			if den, longest = full.denominator(), max(longest, num.BitLen()); full != short {
				short = c.newColumnLifter(max(c.primesFor(max(longest, den.value.BitLen())), len(short.fields)), den)
			}
		}
		run.num[j], run.den[j] = store.keep(num), short.den
		if len(c.fields) >= manyPrimes && ctx.Err() != nil {
			return false
		}
	}
	if short.den.Cmp(den.value) != 0 {
		den = short.denominator()
	}
	run.rescale(den.value)
	var images [][]uint32
	if den.value.BitLen() >= keptBits {
		images = slices.Clone(v.residues[:used/c.pieces.Batch])
	}
	*v = pending{Packed: Pack(run.num, den.value), residues: images}
	if len(c.fields) >= manyPrimes && 4*den.value.BitLen() > 31*len(c.fields) {
		c.latest.Store(&den)
	}
	return true
}

// The factor that a hint lacks may be this much shorter than the hint, at the first try and at
// the second. It takes room twice, for it lengthens the numerator too.
var hintShares = [2]int{8, 2}

// hinted returns the denominator of the sum of the values and the length of its numerator.
// Neighbouring vectors tend to share most of their denominators. If the latest long one
// holds most of this one, a few steps of Euclid's algorithm find the rest.
func (c *Lifting) hinted(v *pending, length int) (_ factor, numBits int, ok bool) {
	hint := c.latest.Load()
	if hint == nil || length == 0 {
		return factor{}, 0, false
	}
	// A short vector among long ones needs no hint.
	l := c.newColumnLifter(c.primesFor(0), factor{})
	l.loadSum(v.residues, length)
	if num, den, ok := Guess(l.lift(0), l.Modulus()); ok {
		return factor{value: den}, num.BitLen(), true
	}
	room := func(den *big.Int, share int) int { return c.primesFor(den.BitLen() + 2*den.BitLen()/share) }
	for _, share := range hintShares {
		l = c.newColumnLifter(room(hint.value, share), *hint)
		l.loadSum(v.residues, length)
		if num, den, ok := guessWithin(l.lift(0), l.Modulus(), hint.value.BitLen()/share); ok && num.Sign() != 0 {
			common := GCD(num, hint.value)
			den.Mul(den, new(big.Int).Quo(hint.value, common))
			// Its residues are to serve the next vector too.
			return c.newColumnLifter(room(den, hintShares[0]), factor{value: den}).denominator(), num.BitLen() - common.BitLen() + 1, true
		}
	}
	return factor{}, 0, false
}

// climb gathers the denominator of the first value, and of some that lie ever closer to
// the last. It also returns the length of the longest of their numerators.
func (c *Lifting) climb(ctx context.Context, v *pending, length int) (_ factor, longest int, ok bool) {
	if v.reached != nil {
		if _, ok := c.newColumnLifter(len(c.fields), factor{value: v.reached}).link(v.residues, v.witness); !ok {
			return factor{}, 0, false
		}
	}
	l := c.newColumnLifter(len(c.fields), factor{})
	for k := bits.Len(uint(max(length-1, 0))); k >= 0 && length > 0; k-- {
		j := max(length-1<<k, 0)
		numBits, ok := l.link(v.residues, j)
		if !ok || ctx.Err() != nil {
			v.witness, v.reached = j, l.den
			return factor{}, 0, false
		}
		longest = max(longest, numBits)
	}
	return l.denominator(), longest, true
}

// primesFor returns enough primes for an integer of about the given length, or all. It
// rounds up, so that few prefixes are prepared.
func (c *Lifting) primesFor(bits int) int {
	n, step := (bits+bits/32)/31+3, 1+len(c.fields)/24
	return min((n+step-1)/step*step, len(c.fields))
}

// columnLifter is a fractionLifter that takes 32-bit residues, one value at a time.
type columnLifter struct {
	*fractionLifter
	places []place
	batch  int
}

// A factor is a number with its residues modulo the first few primes.
type factor struct {
	value    *big.Int
	residues []uint64
}

// newColumnLifter returns a lifter for the first n primes, over a denominator that may be nil.
func (c *Lifting) newColumnLifter(n int, den factor) *columnLifter {
	l := &columnLifter{newFractionLifter(c.prefix(n), nil, nil), c.places[:n], c.pieces.Batch}
	if l.column = make([]uint64, n); len(den.residues) >= n {
		l.den = den.value
		l.setMultiplier(den.residues[:n])
	} else if den.value != nil && den.value.BitLen() > 1 {
		l.grow(den.value)
	}
	return l
}

func (l *columnLifter) denominator() factor { return factor{l.den, l.multiplier} }

func (l *columnLifter) load(residues [][]uint32, j int) {
	for i, at := range l.places {
		l.column[i] = uint64(residues[at.batch][j*l.batch+at.lane])
	}
}

func (l *columnLifter) loadSum(residues [][]uint32, length int) {
	for i, at := range l.places {
		var sum uint64
		for j := range length {
			sum += uint64(residues[at.batch][j*l.batch+at.lane])
		}
		l.column[i] = sum % l.fields[i].P
	}
}

// link enlarges the denominator to hold that of value j, and returns the length of the
// numerator, unless the value times the denominator does not look like a small fraction.
func (l *columnLifter) link(residues [][]uint32, j int) (numBits int, ok bool) {
	l.load(residues, j)
	if num := l.extend(0); num != nil {
		return num.BitLen(), true
	}
	return 0, false
}

// numeratorOf is [fractionLifter.numerator] for value j.
func (l *columnLifter) numeratorOf(residues [][]uint32, j int) *big.Int {
	l.load(residues, j)
	return l.numerator(0)
}

// nearInteger returns value j times the denominator, which it may enlarge by a word, or nil
// unless that looks like a small integer. A vector offers many chances to be wrong, hence
// the extra bits.
func (l *columnLifter) nearInteger(residues [][]uint32, j int) *big.Int {
	const extra = 8
	l.load(residues, j)
	x := l.lift(0)
	if x.BitLen() <= l.small-extra {
		return x
	}
	if len(l.fields) >= manyPrimes {
		if num, den, ok := guessWithin(x, l.Modulus(), 64); ok && num.BitLen()+den.BitLen() <= l.small-extra {
			l.grow(den)
			return num
		}
	}
	return nil
}
