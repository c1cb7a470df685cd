package floatsolve

import (
	"math"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/unfused"
	"github.com/eliminant/eliminant/ring"
)

// The float64 certificates of this package rest on running error bounds, not on
// directed rounding. A polynomial carries a majorant, whose coefficients bound
// its own in magnitude. After k roundings on the way from any coefficient to a
// result, the result is off by at most about k·roundoff times the majorant at
// the magnitudes of the arguments (Higham, Accuracy and Stability of Numerical
// Algorithms, chapters 3 and 5). Overflow gives Inf or NaN, and every test is
// written to fail on those. No product is fused with a sum: that would keep the
// bounds, but change the bits from one CPU to another.
const (
	// roundoff bounds the relative error of one float64 operation.
	roundoff = 0x1p-53
	// safety absorbs second-order terms and the rounding of the bounds themselves.
	safety = 1 + 0x1p-20
	// underflowFloor is added to every coefficient of a majorant, so that the
	// relative bounds also cover the absolute error of an underflow.
	underflowFloor = 0x1p-400
)

// A Bivariate stands for an exact real polynomial in x and y. It holds float64
// coefficients with a bound on their errors, so what is proved of it is proved
// of the exact polynomial. It is immutable.
type Bivariate struct {
	nx, ny    int       // one more than the degrees
	coeffs    []float64 // that of x^i·y^j is at i·ny + j
	majorant  []float64
	roundings int // a coefficient is off by at most roundings·roundoff·majorant
}

// NewBivariate rounds p, a polynomial over Q in two variables. The degrees are
// formal and must be at least those of p.
func NewBivariate(p ring.Poly, degreeX, degreeY int) *Bivariate {
	b := blankBivariate(degreeX+1, degreeY+1, 2)
	var num, den, quotient big.Float
	den.SetInt(p.Den())
	for t := range p.Len() {
		e := p.Exps(t)
		c, _ := quotient.SetPrec(64).Quo(num.SetPrec(0).SetInt(p.Num(t)), &den).Float64()
		at := int(e[0])*b.ny + int(e[1])
		b.coeffs[at] = c
		b.majorant[at] += math.Abs(c)
	}
	return b
}

func blankBivariate(nx, ny, roundings int) *Bivariate {
	n := nx * ny
	data := make([]float64, 2*n)
	for i := n; i < 2*n; i++ {
		data[i] = underflowFloor
	}
	return &Bivariate{nx: nx, ny: ny, coeffs: data[:n], majorant: data[n:], roundings: roundings}
}

// CombineBivariates returns the sum of the parts, which have the same formal
// degrees, times exact weights that are given rounded to nearest.
func CombineBivariates(weights []float64, parts []*Bivariate) *Bivariate {
	sum := blankBivariate(parts[0].nx, parts[0].ny, 0)
	for k, part := range parts {
		w, size := weights[k], math.Abs(weights[k])+underflowFloor
		for i, c := range part.coeffs {
			sum.coeffs[i] += float64(w * c)
			sum.majorant[i] += float64(size * part.majorant[i])
		}
		sum.roundings = max(sum.roundings, part.roundings+len(parts)+2)
	}
	return sum
}

// A jet is the value of a polynomial and of its first derivatives.
type jet struct{ value, dx, dy complex128 }

func (b *Bivariate) jet(z [2]complex128) jet {
	x, y := z[0], z[1]
	if imag(x) == 0 && imag(y) == 0 {
		return b.realJet(real(x), real(y))
	}
	var j jet
	for i := b.nx - 1; i >= 0; i-- {
		row := b.coeffs[i*b.ny : (i+1)*b.ny]
		var value, slope complex128
		for _, c := range slices.Backward(row) {
			slope = unfused.Mul(slope, y) + value
			value = unfused.Mul(value, y) + complex(c, 0)
		}
		j = jet{unfused.Mul(j.value, x) + value, unfused.Mul(j.dx, x) + j.value, unfused.Mul(j.dy, x) + slope}
	}
	return j
}

func (b *Bivariate) realJet(x, y float64) jet {
	var f, fx, fy float64
	for i := b.nx - 1; i >= 0; i-- {
		row := b.coeffs[i*b.ny : (i+1)*b.ny]
		var value, slope float64
		for _, c := range slices.Backward(row) {
			slope = float64(slope*y) + value
			value = float64(value*y) + c
		}
		f, fx, fy = float64(f*x)+value, float64(fx*x)+f, float64(fy*x)+slope
	}
	return jet{complex(f, 0), complex(fx, 0), complex(fy, 0)}
}

// jetBounds bounds a polynomial and its derivatives in magnitude.
type jetBounds struct{ value, dx, dy, dxx, dxy, dyy float64 }

// bounds holds wherever the arguments are at most x and y in magnitude.
func (b *Bivariate) bounds(x, y float64) jetBounds {
	var m jetBounds
	for i := b.nx - 1; i >= 0; i-- {
		row := b.majorant[i*b.ny : (i+1)*b.ny]
		var value, slope, bend float64
		for _, c := range slices.Backward(row) {
			bend = float64(bend*y) + float64(2*slope)
			slope = float64(slope*y) + value
			value = float64(value*y) + c
		}
		m = jetBounds{
			value: float64(m.value*x) + value, dx: float64(m.dx*x) + m.value, dy: float64(m.dy*x) + slope,
			dxx: float64(m.dxx*x) + float64(2*m.dx), dxy: float64(m.dxy*x) + m.dy, dyy: float64(m.dyy*x) + bend,
		}
	}
	return m
}

// noise times an entry of bounds is a bound on the error of that entry of jet.
// A step of Horner's rule costs four roundings: three cover a complex product.
func (b *Bivariate) noise() float64 {
	return float64(float64(4*(b.nx+b.ny)+b.roundings) * roundoff * safety)
}

// Enclose returns a disc that holds every value of b on the polydisc.
func (b *Bivariate) Enclose(d Polydisc) (center complex128, radius float64) {
	// This is the value from jet and the first order of bounds, in one pass.
	x, y := d.Center[0], d.Center[1]
	sizeX, sizeY := modulusBound(x)+d.Radius[0], modulusBound(y)+d.Radius[1]
	var size, dx, dy float64
	for i := b.nx - 1; i >= 0; i-- {
		row, majorant := b.coeffs[i*b.ny:][:b.ny], b.majorant[i*b.ny:][:b.ny]
		last := len(row) - 1
		value, rowSize, slope := complex(row[last], 0), majorant[last], 0.0
		for k := last - 1; k >= 0; k-- {
			value = unfused.Mul(value, y) + complex(row[k], 0)
			rowSize, slope = float64(rowSize*sizeY)+majorant[k], float64(slope*sizeY)+rowSize
		}
		center = unfused.Mul(center, x) + value
		size, dx, dy = float64(size*sizeX)+rowSize, float64(dx*sizeX)+size, float64(dy*sizeX)+slope
	}
	return center, (float64(b.noise()*size) + float64(dx*d.Radius[0]) + float64(dy*d.Radius[1])) * safety
}

// NonZero reports whether it can prove that b has no zero in the polydisc.
func (b *Bivariate) NonZero(d Polydisc) bool {
	center, radius := b.Enclose(d)
	return max(math.Abs(real(center)), math.Abs(imag(center))) > radius
}

// inY writes the coefficients of b(x, y), as a polynomial in y, to dst.
func (b *Bivariate) inY(dst []complex128, x complex128) {
	clear(dst)
	for i := b.nx - 1; i >= 0; i-- {
		for k, c := range b.coeffs[i*b.ny : (i+1)*b.ny] {
			dst[k] = unfused.Mul(dst[k], x) + complex(c, 0)
		}
	}
}

// modulusBound returns an upper bound on |z|.
func modulusBound(z complex128) float64 {
	return float64(math.Sqrt(squaredAbs(z))*(1+8*roundoff)) + 0x1p-500
}

func squaredAbs(z complex128) float64 { return float64(real(z)*real(z)) + float64(imag(z)*imag(z)) }

// taxicab returns |Re z| + |Im z|, a cheap measure of size.
func taxicab(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

// reciprocal returns 1/z, faster than a division but only for moderate z.
func reciprocal(z complex128) complex128 {
	s := 1 / squaredAbs(z)
	return complex(float64(real(z)*s), float64(-imag(z)*s))
}
