package multimod

import (
	"math"
	"math/big"
	"math/bits"
)

// Rational reconstruction runs Euclid's algorithm on (m, x) and stops early.
// Here the algorithm is taken in its subtractive form: a step takes a multiple
// of the smaller number from the larger and leaves both at least 2^floor. Any
// run of steps is a matrix with non-negative entries and determinant 1.
//
// The steps can be found from leading bits. If a run takes the top h bits of
// (a, b) to two numbers of at least 2^s, with s > h/2, then its entries are below
// 2^(h-s), so the p bits that were left out change the results by less than
// 2^(p+s-1): the run is valid for (a, b) too. With h = 128 this is Lehmer's
// algorithm, and with h half the length it is the half-gcd.

// halfGCDBits is the length from which recursion beats Lehmer's steps.
const halfGCDBits = 16000

// Reconstruct returns the fraction num/den in lowest terms that is congruent to
// x modulo m and has |num| and den at most √((m-1)/2). There is at most one; ok
// reports whether it exists.
func Reconstruct(x, m *big.Int) (num, den *big.Int, ok bool) {
	bound := new(big.Int).Sub(m, big.NewInt(1))
	bound.Sqrt(bound.Rsh(bound, 1))
	e := newEuclid(x, m)
	e.reduce(bound.BitLen(), math.MaxInt)
	for e.smaller().Cmp(bound) > 0 {
		e.divide(new(big.Int))
	}
	num, den = e.fraction()
	if den.Cmp(bound) > 0 || new(big.Int).GCD(nil, nil, num, den).BitLen() != 1 {
		return nil, nil, false
	}
	return num, den, true
}

// Guess returns num and den > 0 with num ≡ den·x modulo m and |num|·den about a
// billion times smaller than m, or less: a pair that is unlikely to exist by
// chance. Unlike [Reconstruct] it needs no balance between the two. The pair is
// in lowest terms unless den has a factor in common with m.
func Guess(x, m *big.Int) (num, den *big.Int, ok bool) {
	return guessWithin(x, m, m.BitLen())
}

// guessWithin is [Guess] for a denominator of at most about the given length.
func guessWithin(x, m *big.Int, denBits int) (num, den *big.Int, ok bool) {
	e, gap := newEuclid(x, m), margin(m)
	e.reduce(max(m.BitLen()-denBits, 0), gap)
	if denBits < m.BitLen() && !e.apart(gap) {
		// The step that ends the search goes below the floor.
		for i := 0; i < 4 && e.smaller().Sign() != 0 && !e.apart(gap); i++ {
			e.divide(new(big.Int))
		}
	}
	if !e.apart(gap) && e.b.Sign() != 0 {
		return nil, nil, false
	}
	num, den = e.fraction()
	return num, den, true
}

// GCD returns the greatest common divisor. For long numbers the leaps of [euclid] take
// half the time of [big.Int.GCD].
func GCD(a, b *big.Int) *big.Int {
	const long = 4096
	e := newPair(new(big.Int).Abs(a), new(big.Int).Abs(b), 0)
	for e.smaller().BitLen() > long {
		if !e.leap(long/2, math.MaxInt) {
			e.divide(new(big.Int))
		}
	}
	return e.a.GCD(nil, nil, e.a, e.b)
}

// margin is the number of spare bits that make a guess modulo m convincing.
func margin(m *big.Int) int { return 22 + bits.Len(uint(m.BitLen())) }

// euclid is a pair of numbers on its way down, with the steps taken so far: the
// original pair is the matrix times (a, b). Only the first row of the matrix is
// kept when the second is not needed.
type euclid struct {
	a, b    *big.Int
	rows    [][2]*big.Int
	s, t, u *big.Int // scratch
}

func newPair(a, b *big.Int, rows int) *euclid {
	e := &euclid{a: a, b: b, s: new(big.Int), t: new(big.Int), u: new(big.Int)}
	for i := range int64(rows) {
		e.rows = append(e.rows, [2]*big.Int{big.NewInt(1 - i), big.NewInt(i)})
	}
	return e
}

func newEuclid(x, m *big.Int) *euclid {
	return newPair(new(big.Int).Set(m), new(big.Int).Mod(x, m), 1)
}

func (e *euclid) smaller() *big.Int {
	if e.a.Cmp(e.b) < 0 {
		return e.a
	}
	return e.b
}

// fraction returns the smaller number and its cofactor of x.
func (e *euclid) fraction() (num, den *big.Int) {
	if e.a.Cmp(e.b) < 0 {
		return e.a.Neg(e.a), e.rows[0][1]
	}
	return e.b, e.rows[0][0]
}

// apart reports whether the next quotient has about gap bits or more.
func (e *euclid) apart(gap int) bool {
	d := e.a.BitLen() - e.b.BitLen()
	return max(d, -d) >= gap
}

// reduce takes steps until none leaves both numbers at least 2^floor, or their
// lengths differ by gap bits. It reports whether it took any.
func (e *euclid) reduce(floor, gap int) bool {
	moved := false
	for e.smaller().BitLen() > floor && !e.apart(gap) {
		if !e.leap(floor, gap) && !e.divide(new(big.Int).Lsh(big.NewInt(1), uint(floor))) {
			break
		}
		moved = true
	}
	return moved
}

// divide takes the longest single step that leaves at least the given number.
func (e *euclid) divide(least *big.Int) bool {
	large, small, column := e.a, e.b, 0
	if large.Cmp(small) < 0 {
		large, small, column = small, large, 1
	}
	q, r := e.s.QuoRem(e.t.Sub(large, least), small, e.u)
	if q.Sign() <= 0 {
		return false
	}
	large.Add(r, least)
	for _, row := range e.rows {
		row[1-column].Add(row[1-column], e.t.Mul(q, row[column]))
	}
	return true
}

// leap takes the run of steps that the leading bits determine.
func (e *euclid) leap(floor, gap int) bool {
	n := max(e.a.BitLen(), e.b.BitLen())
	if h := min(n/2, 2*(n-floor)); h >= halfGCDBits/2 {
		top := newPair(new(big.Int).Rsh(e.a, uint(n-h)), new(big.Int).Rsh(e.b, uint(n-h)), 2)
		if !top.reduce(max(h/2, floor-(n-h))+1, max(gap-2, 1)) {
			return false
		}
		e.apply(top.rows[0][0], top.rows[0][1], top.rows[1][0], top.rows[1][1])
		return true
	}
	m, moved := lehmer(leading(e.a, n), leading(e.b, n), max(64, floor-(n-128))+1, max(gap-2, 1))
	if moved {
		var z [4]big.Int
		e.apply(z[0].SetUint64(m[0]), z[1].SetUint64(m[1]), z[2].SetUint64(m[2]), z[3].SetUint64(m[3]))
	}
	return moved
}

// apply takes the run of steps with the given matrix.
func (e *euclid) apply(m00, m01, m10, m11 *big.Int) {
	s, t, u := e.s, e.t, e.u
	s.Mul(m01, e.b)
	t.Mul(m10, e.a)
	e.a.Sub(u.Mul(m11, e.a), s)
	e.b.Sub(u.Mul(m00, e.b), t)
	for _, row := range e.rows {
		s.Mul(row[1], m10)
		t.Mul(row[0], m01)
		row[0].Add(u.Mul(row[0], m00), s)
		row[1].Add(u.Mul(row[1], m11), t)
	}
}

type uint128 struct{ high, low uint64 }

// leading returns x scaled so that a number of n bits gets 128.
func leading(x *big.Int, n int) uint128 {
	return uint128{window(x.Bits(), n-64), window(x.Bits(), n-128)}
}

// window returns the 64 bits from position at, which may be negative.
func window(words []big.Word, at int) uint64 {
	var w uint64
	for i := max(at, 0) / bits.UintSize; i < len(words) && i*bits.UintSize < at+64; i++ {
		if shift := i*bits.UintSize - at; shift >= 0 {
			w |= uint64(words[i]) << shift
		} else {
			w |= uint64(words[i]) >> -shift
		}
	}
	return w
}

// minus returns x - q·y, which must not be negative.
func (x uint128) minus(q uint64, y uint128) uint128 {
	high, low := bits.Mul64(q, y.low)
	low, borrow := bits.Sub64(x.low, low, 0)
	return uint128{x.high - high - q*y.high - borrow, low}
}

// lehmer is reduce on double words, for floor > 64. It returns the matrix by rows.
func lehmer(a, b uint128, floor, gap int) (m [4]uint64, moved bool) {
	if floor >= 127 {
		return m, false
	}
	m = [4]uint64{1, 0, 0, 1}
	least := uint64(1) << (floor - 64)
	for {
		large, small := max(a.high, b.high), min(a.high, b.high)
		if small < least || large-small <= least || bits.Len64(large)-bits.Len64(small) >= gap {
			return m, moved
		}
		q := (large - least) / (small + 1) // never too large, and at least 1
		if a.high > b.high {
			a = a.minus(q, b)
			m[1], m[3] = m[1]+q*m[0], m[3]+q*m[2]
		} else {
			b = b.minus(q, a)
			m[0], m[2] = m[0]+q*m[1], m[2]+q*m[3]
		}
		moved = true
	}
}
