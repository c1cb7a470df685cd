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
	den, longest := c.hinted(v, length)
	var full *columnLifter
	if den == nil {
		if full, longest = c.climb(ctx, v, length); full == nil {
			return false
		}
		den = full.den
	}
	run, store := piece{num: make([]*big.Int, length), den: make([]*big.Int, length)}, newSlab(length)
	short := c.shortLifter(max(longest, den.BitLen()), den, full)
	used := len(c.fields) // the primes that took part in every value
	for j := length - 1; j >= 0; j-- {
		var num *big.Int
		if short != nil {
			used = min(used, len(short.fields))
			if num = short.nearInteger(v.residues, j); num != nil && short.den.Cmp(den) != 0 {
				den, full = short.den, nil
			}
		}
		if num == nil {
			if full == nil {
				full = c.newColumnLifter(len(c.fields), den)
			}
			if num = full.numeratorOf(v.residues, j); num == nil || ctx.Err() != nil {
				v.witness, v.reached = j, den
				return false
			}
			if den, longest = full.den, max(longest, num.BitLen()); short != nil {
				short = c.shortLifter(max(longest, den.BitLen()), den, full)
			}
		}
		run.num[j], run.den[j] = store.keep(num), den
		if len(c.fields) >= manyPrimes && ctx.Err() != nil {
			return false
		}
	}
	run.rescale(den)
	var images [][]uint32
	if den.BitLen() >= keptBits {
		images = slices.Clone(v.residues[:used/c.pieces.Batch])
	}
	*v = pending{Packed: Pack(run.num, den), residues: images}
	if len(c.fields) >= manyPrimes && 4*den.BitLen() > 31*len(c.fields) {
		c.latest.Store(den)
	}
	return true
}

// hinted returns the denominator of the sum of the values and the length of its numerator,
// or nil. Neighbouring vectors tend to share most of their denominators. If the latest long
// one holds most of this one, a few steps of Euclid's algorithm find the rest.
func (c *Lifting) hinted(v *pending, length int) (den *big.Int, numBits int) {
	hint := c.latest.Load()
	if hint == nil || length == 0 {
		return nil, 0
	}
	// The factor that the hint lacks takes room twice: it lengthens the numerator too.
	for _, lacking := range []int{hint.BitLen() / 8, hint.BitLen() / 2} {
		l := c.newColumnLifter(c.primesFor(hint.BitLen()+2*lacking), hint)
		l.loadSum(v.residues, length)
		if num, den, ok := guessWithin(l.lift(0), l.Modulus(), lacking); ok && num.Sign() != 0 {
			common := GCD(num, hint)
			return den.Mul(den, new(big.Int).Quo(hint, common)), num.BitLen() - common.BitLen() + 1
		}
	}
	return nil, 0
}

// climb gathers the denominator of the first value, and of some that lie ever closer to
// the last. It returns a lifter that has it and the length of the longest numerator, or nil.
func (c *Lifting) climb(ctx context.Context, v *pending, length int) (_ *columnLifter, longest int) {
	if v.reached != nil {
		if _, ok := c.newColumnLifter(len(c.fields), v.reached).link(v.residues, v.witness); !ok {
			return nil, 0
		}
	}
	l := c.newColumnLifter(len(c.fields), nil)
	for k := bits.Len(uint(max(length-1, 0))); k >= 0 && length > 0; k-- {
		j := max(length-1<<k, 0)
		numBits, ok := l.link(v.residues, j)
		if !ok || ctx.Err() != nil {
			v.witness, v.reached = j, l.den
			return nil, 0
		}
		longest = max(longest, numBits)
	}
	return l, longest
}

// primesFor returns enough primes for an integer of about the given length, or all. It
// rounds up, so that few prefixes are prepared.
func (c *Lifting) primesFor(bits int) int {
	n, step := (bits+bits/32)/31+3, 1+len(c.fields)/24
	return min((n+step-1)/step*step, len(c.fields))
}

// shortLifter returns a lifter for numerators of about the given length, or nil if that
// saves nothing. Half the primes lift a value at a third of the cost. The full lifter, if
// there is one, has the same denominator.
func (c *Lifting) shortLifter(bits int, den *big.Int, full *columnLifter) *columnLifter {
	n := c.primesFor(bits)
	switch {
	case n == len(c.fields):
		return nil
	case full == nil:
		return c.newColumnLifter(n, den)
	}
	short := c.newColumnLifter(n, nil)
	if short.den = den; full.multiplier != nil {
		short.setMultiplier(full.multiplier[:n])
	}
	return short
}

// columnLifter is a fractionLifter that takes 32-bit residues, one value at a time.
type columnLifter struct {
	*fractionLifter
	column []uint64
	places []place
	batch  int
}

// newColumnLifter returns a lifter for the first n primes. The denominator may be nil.
func (c *Lifting) newColumnLifter(n int, den *big.Int) *columnLifter {
	column, rows := make([]uint64, n), make([][]uint64, n)
	for i := range rows {
		rows[i] = column[i : i+1]
	}
	return &columnLifter{newFractionLifter(c.prefix(n), rows, den), column, c.places[:n], c.pieces.Batch}
}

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
