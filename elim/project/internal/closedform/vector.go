package closedform

import (
	"math/big"

	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/numeric"
)

// A Vector encloses a vector of space.
type Vector [3]numeric.Disc

var zero, one = numeric.FloatDisc(0, 0), numeric.FloatDisc(1, 0)

// enclose returns a disc that holds the numbers within margin of x.
func enclose(x *big.Rat, margin float64, bits int) numeric.Disc {
	return widen(numeric.NewDisc(x, bits), margin)
}

func widen(x numeric.Disc, margin float64) numeric.Disc {
	if margin == 0 {
		return x
	}
	return x.Add(zero.About(big.NewFloat(margin)))
}

func encloseAll(x [3]*big.Rat, margin float64, bits int) Vector {
	return Vector{enclose(x[0], margin, bits), enclose(x[1], margin, bits), enclose(x[2], margin, bits)}
}

func (a Vector) sub(b Vector) Vector { return Vector{a[0].Sub(b[0]), a[1].Sub(b[1]), a[2].Sub(b[2])} }

// plus returns a + c·b.
func (a Vector) plus(c numeric.Disc, b Vector) Vector {
	return Vector{a[0].Add(c.Mul(b[0])), a[1].Add(c.Mul(b[1])), a[2].Add(c.Mul(b[2]))}
}

func (a Vector) dot(b Vector) numeric.Disc { return space.Dot(a, b) }

func (a Vector) cross(b Vector) Vector { return space.Cross(a, b) }

// clearBits is the relative accuracy from which a disc is well away from 0.
const clearBits = 8

func isClear(x numeric.Disc) bool { return x.ExcludesZero() && x.Accuracy() >= clearBits }

func isZero(x numeric.Disc) bool { return x.Bound().Sign() == 0 }

// over returns x/y, where y is clear.
func over(x, y numeric.Disc) numeric.Disc {
	q, ok := x.Quo(y)
	if !ok {
		panic("closedform: a divisor may be 0")
	}
	return q
}

func (a Vector) over(c numeric.Disc) Vector {
	return Vector{over(a[0], c), over(a[1], c), over(a[2], c)}
}

func negate(x numeric.Disc) numeric.Disc { return zero.Sub(x) }

// abs encloses |x|. Whichever sign the center has, no value is farther from its modulus
// than the radius.
func abs(x numeric.Disc) numeric.Disc {
	if sign, _ := x.Sign(); sign < 0 {
		return negate(x)
	}
	return x
}

// root encloses the square root of a number in x that is not negative. For any s > 0,
// |√x − s| ≤ |x − s²|/s.
func root(x numeric.Disc, bits int) numeric.Disc {
	if isZero(x) {
		return x
	}
	guess := new(big.Float).SetPrec(uint(bits) + 64)
	if isClear(x) {
		guess.SetRat(x.Re().Mid())
	} else {
		guess.Set(x.Bound())
	}
	exact, _ := guess.Sqrt(guess.Abs(guess)).SetPrec(uint(bits)).Rat(nil)
	s := numeric.NewDisc(exact, bits)
	return s.About(over(x.Sub(s.Mul(s)), s).Bound())
}

// An exactVector is a vector of fractions.
type exactVector [3]*big.Rat

func times(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func minus(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }

func (a exactVector) sub(b exactVector) exactVector {
	return exactVector{minus(a[0], b[0]), minus(a[1], b[1]), minus(a[2], b[2])}
}

func (a exactVector) scale(c *big.Rat) exactVector {
	return exactVector{times(a[0], c), times(a[1], c), times(a[2], c)}
}

func (a exactVector) dot(b exactVector) *big.Rat { return space.Rats(a).Dot(space.Rats(b)) }
