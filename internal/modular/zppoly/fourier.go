package zppoly

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/zp"
)

// MaxFourierLength is the largest number of points of a [Fourier].
const MaxFourierLength = 1 << zp.TwoAdicity

// A Fourier converts between the coefficients of a polynomial and its values at
// the roots of xⁿ − c, in time n·log n. Here n is a power of two, and c is a
// pseudo-random residue that depends on the prime, so that no polynomial over Z
// vanishes at one of the points for many primes. It is not safe for concurrent
// use.
//
// The n entries form a nearly square matrix. The transform runs down its columns, twists
// and transposes it, and runs down the columns again (Bailey). So every step combines whole
// rows, on the vector kernels.
type Fourier struct {
	f          *zp.Field
	rows, cols int
	shift      uint64   // the points are this times the n-th roots of unity
	shifts     []uint64 // its powers, as far as they were needed
	unshifts   []uint64 // those of its inverse over n, once they are needed
	roots      []uint64 // of unity, in bit-reversed order
	twist      []uint64 // for the transposed matrix
	scratch    []uint64
}

// NewFourier prepares for polynomials with up to the given number of
// coefficients, at most [MaxFourierLength]. The field must be a [zp.Prime].
func NewFourier(f *zp.Field, length int) *Fourier {
	stages := bits.Len(uint(max(length, 2) - 1))
	n := 1 << stages
	t := &Fourier{f: f, rows: 1 << (stages / 2), cols: n >> (stages / 2), twist: make([]uint64, n), scratch: make([]uint64, n)}
	t.shift = 1 + rand.New(rand.NewPCG(f.P, 0)).Uint64N(f.P-1)
	nonSquare := uint64(2)
	for f.Pow(nonSquare, f.P/2) == 1 {
		nonSquare++
	}
	root := f.Pow(nonSquare, f.P>>stages)
	t.roots = reversedPowers(f, f.Pow(root, uint64(t.rows)), t.cols/2)
	steps := reversedPowers(f, root, t.rows)
	for j := range t.rows {
		t.twist[j] = 1
	}
	for i := t.rows; i < n; i += t.rows {
		f.MulVec(t.twist[i:][:t.rows], t.twist[i-t.rows:], steps)
	}
	return t
}

// Len returns the number of points.
func (t *Fourier) Len() int { return len(t.scratch) }

// powersOf returns c, c·x, …, c·xⁿ⁻¹, for a power of two n.
func powersOf(f *zp.Field, c, x uint64, n int) []uint64 {
	powers := make([]uint64, n)
	powers[0] = c
	for known := 1; known < n; known, x = 2*known, f.Mul(x, x) {
		f.Scale(powers[known:2*known], powers, x)
	}
	return powers
}

// reversedPowers returns 1, x, …, xⁿ⁻¹ in bit-reversed order, for a power of two n.
func reversedPowers(f *zp.Field, x uint64, n int) []uint64 {
	if n == 1 {
		return []uint64{1}
	}
	powers := slices.Repeat(reversedPowers(f, f.Mul(x, x), n/2), 2)
	f.Scale(powers[n/2:], powers, x)
	return powers
}

// Values returns the values of a at all points, in a fixed order.
func (t *Fourier) Values(a []uint64) []uint64 {
	values := make([]uint64, t.Len())
	t.SetValues(values, a)
	return values
}

// SetValues is [Fourier.Values] into a slice of length [Fourier.Len].
func (t *Fourier) SetValues(values, a []uint64) {
	// The first steps would only copy a short polynomial.
	size := max(1<<bits.Len(uint(max(len(a), 1)-1)), t.cols)
	if len(t.shifts) < size {
		t.shifts = powersOf(t.f, 1, t.shift, size)
	}
	t.f.MulVec(t.scratch[:len(a)], a, t.shifts)
	clear(t.scratch[len(a):size])
	for known := size; known < t.Len(); known *= 2 {
		copy(t.scratch[known:], t.scratch[:known])
	}
	t.split(t.scratch, size, t.cols, values)
	transpose(values, t.scratch, t.rows)
	t.f.MulVec(values, values, t.twist)
	t.split(values, t.Len(), t.rows, t.scratch)
}

// split halves blocks of a size until they are rows. A block is a remainder by x²ʰ − w²,
// and its halves become those by xʰ − w and xʰ + w.
func (t *Fourier) split(a []uint64, size, row int, scratch []uint64) {
	for half := size / 2; half >= row; half /= 2 {
		product := scratch[:half]
		for block, w := range t.roots[:len(a)/half/2] {
			low, high := a[2*block*half:][:half], a[(2*block+1)*half:][:half]
			t.f.Scale(product, high, w)
			t.f.SubVec(high, low, product)
			t.f.AddVec(low, low, product)
		}
	}
}

// join is the transpose of [Fourier.split].
func (t *Fourier) join(a []uint64, row int, scratch []uint64) {
	for half := row; half < len(a); half *= 2 {
		gap := scratch[:half]
		for block, w := range t.roots[:len(a)/half/2] {
			low, high := a[2*block*half:][:half], a[(2*block+1)*half:][:half]
			t.f.SubVec(gap, low, high)
			t.f.AddVec(low, low, high)
			t.f.Scale(high, gap, w)
		}
	}
}

// transpose takes a matrix with so many rows.
func transpose(dst, src []uint64, rows int) {
	cols, i := len(src)/rows, 0
	for ; i+4 <= rows; i += 4 {
		a, b, c, d := src[i*cols:][:cols], src[(i+1)*cols:][:cols], src[(i+2)*cols:][:cols], src[(i+3)*cols:][:cols]
		for j := range a {
			to := dst[j*rows+i:][:4]
			to[0], to[1], to[2], to[3] = a[j], b[j], c[j], d[j]
		}
	}
	for ; i < rows; i++ {
		for j, x := range src[i*cols:][:cols] {
			dst[j*rows+i] = x
		}
	}
}

// Coefficients undoes [Fourier.Values], in place. It runs the transpose of the
// transform, which is its inverse up to order and scale.
func (t *Fourier) Coefficients(values []uint64) []uint64 {
	f := t.f
	if t.unshifts == nil {
		t.unshifts = powersOf(f, f.Inv(uint64(t.Len())), f.Inv(t.shift), t.Len())
	}
	t.join(values, t.rows, t.scratch)
	f.MulVec(values, values, t.twist)
	transpose(t.scratch, values, t.cols)
	t.join(t.scratch, t.cols, values)
	slices.Reverse(t.scratch[1:])
	f.MulVec(values, t.scratch, t.unshifts)
	return Trim(values)
}
