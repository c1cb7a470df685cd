package lanes

import (
	"math/big"
	"math/bits"
)

const (
	limbsInWord = bits.UintSize / 32
	// blockWords is the most words whose powers stay in the first cache.
	blockWords  = 128
	sharedWords = 32
)

// Share lets threads use the primes at once, with a short table of powers.
func (f *Primes) Share() {
	f.extendPowers(limbsInWord*sharedWords + 2)
	f.shared = true
}

// Reduce sets out to folded sums that are congruent to an integer.
func (f *Primes) Reduce(out *Sums, magnitude []big.Word, negative bool) {
	// The table of powers grows with use: a single number would not repay a long one.
	block := min(len(magnitude), blockWords, 16+len(f.powers))
	if f.shared {
		block = sharedWords
	}
	if count := limbsInWord*block + 2; len(f.powers) < count {
		f.extendPowers(count)
	}
	*out = Sums{}
	for len(magnitude) > 0 {
		rest := max(len(magnitude)-block, 0)
		if f.useVector {
			dotVector(f, out, magnitude[rest:], f.powers)
		} else {
			f.dot(out, magnitude[rest:])
		}
		magnitude = magnitude[:rest]
	}
	if negative {
		f.negate(out)
	}
}

func (f *Primes) negate(s *Sums) {
	for lane, sum := range s {
		s[lane] = min(f.fold[lane]-sum, -sum)
	}
}

// dot is the plain twin of dotVector. It takes out for a further word above the others.
func (f *Primes) dot(out *Sums, words []big.Word) {
	count := limbsInWord * len(words)
	for lane, carry := range out {
		fold := f.fold[lane]
		sum := uint64(uint32(carry))*f.powers[count][lane] + carry>>32*f.powers[count+1][lane]
		out[lane] = min(sum, sum-fold)
	}
	for k := range count {
		limb := uint64(uint32(uint64(words[k/limbsInWord]) >> (k % limbsInWord * 32)))
		for lane, x := range &f.powers[k] {
			sum := out[lane] + limb*x
			out[lane] = min(sum, sum-f.fold[lane])
		}
	}
}

// extendPowers lengthens the table of powers to count entries.
func (f *Primes) extendPowers(count int) {
	if len(f.powers) == 0 {
		f.powers = append(f.powers, Sums{1, 1, 1, 1, 1, 1, 1, 1})
	}
	for k := len(f.powers); k < count; k++ {
		f.powers = append(f.powers, f.powers[k-1])
		power := &f.powers[k]
		for lane, x := range power {
			x = x*f.radix[lane] - x*f.radixQuo[lane]>>32*f.P[lane]
			power[lane] = min(x, x-f.P[lane])
		}
	}
}
