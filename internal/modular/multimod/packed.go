package multimod

import (
	"math"
	"math/big"
)

// Packed is a [Vector] whose numerators lie end to end in one slice. It is
// smaller, and the garbage collector need not look inside.
type Packed struct {
	Den   *big.Int // positive
	words []big.Word
	ends  []uint32 // twice the end of each numerator in words, plus one if it is negative
}

// Pack copies the numerators. A nil one is zero. They must have fewer than 2³¹ words in all.
func Pack(nums []*big.Int, den *big.Int) Packed {
	total := 0
	for _, num := range nums {
		if num != nil {
			total += len(num.Bits())
		}
	}
	if total > math.MaxInt32 {
		panic("multimod: a vector has 2³¹ words")
	}
	p := Packed{Den: den, words: make([]big.Word, 0, total), ends: make([]uint32, len(nums))}
	for i, num := range nums {
		if num != nil {
			p.words, p.ends[i] = append(p.words, num.Bits()...), uint32(max(-num.Sign(), 0))
		}
		p.ends[i] += 2 * uint32(len(p.words))
	}
	return p
}

// Len returns the number of fractions.
func (p Packed) Len() int { return len(p.ends) }

// Words returns the magnitude and the sign of numerator i. The caller must not
// change the words.
func (p Packed) Words(i int) (words []big.Word, negative bool) {
	start, end := uint32(0), p.ends[i]/2
	if i > 0 {
		start = p.ends[i-1] / 2
	}
	return p.words[start:end:end], p.ends[i]&1 == 1
}

// View makes z stand for numerator i, and returns it. The caller must not change
// the value of z afterwards.
func (p Packed) View(z *big.Int, i int) *big.Int {
	words, negative := p.Words(i)
	if z.SetBits(words); negative {
		z.Neg(z)
	}
	return z
}
