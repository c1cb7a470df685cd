package subdivide

import (
	"math"
	"math/big"

	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// A Sheet is a surface over a box of parameters.
type Sheet struct {
	spans           [2]numeric.Interval
	coords          []ring.Poly
	monomials, nets table
	// netError bounds the error of each Bernstein coefficient over the spans, and so over
	// any part of them.
	netError *big.Rat
}

// NewSheet returns the surface with the coordinates x, y, z and w over ranges that are
// more than points. What is proved of it holds for each surface of the given degrees whose
// control points over [0, 1]² differ by at most netError in each coordinate. The degrees
// matter only if netError is not 0, and it must be finite.
func NewSheet(coords []ring.Poly, spans [2]numeric.Interval, degrees [2]int, netError float64) *Sheet {
	s := &Sheet{spans: spans, coords: coords, monomials: newTable(coords), netError: new(big.Rat).SetFloat64(netError)}
	if netError > 0 {
		s.monomials = s.monomials.padded(degrees)
		// A coefficient over the spans is a blossom at their ends x, and each step of de
		// Casteljau's algorithm multiplies an error by at most |x| + |1 − x|.
		for k, span := range spans {
			lo, _ := span.Lo.Float64()
			hi, _ := span.Hi.Float64()
			growth := new(big.Rat).SetFloat64(math.Ceil(256*max(1, 1-2*lo, 2*hi-1)*upward) / 256)
			for range s.monomials.degrees[k] {
				s.netError.Mul(s.netError, growth)
			}
		}
	}
	s.nets = s.monomials.over(0, spans[0]).over(1, spans[1])
	return s
}

// padded returns a table of monomials with at least the given degrees.
func (t table) padded(degrees [2]int) table {
	wide := table{degrees: [2]int{max(t.degrees[0], degrees[0]), max(t.degrees[1], degrees[1])}, den: t.den}
	for k, nums := range t.nums {
		wide.nums[k] = zeros((wide.degrees[0] + 1) * (wide.degrees[1] + 1))
		for at, x := range nums {
			wide.nums[k][at/(t.degrees[1]+1)*(wide.degrees[1]+1)+at%(t.degrees[1]+1)] = x
		}
	}
	return wide
}

// Box returns a box that holds the sheet, or false if its weights show none. It allows
// nothing for the error of the control points.
func (s *Sheet) Box() (Box, bool) { return Hull(s.nets.controls()) }

// A frame is a box of t, u and v, on which the equations were rounded.
type frame struct {
	spans   [3]numeric.Interval
	degrees [3]int
	// The floats stand for the equations times scale·2^-shift.
	scale *big.Int
	shift int
	// blur bounds what the error of the control points does to a coefficient.
	blur float64
	// size is about that of the equations here, beside their size on the first frame.
	size float64
	// holes holds the corners of those of the search, in the frame's coordinates.
	holes [][2]vector
}

// newCell returns the cell that fills a new frame.
func newCell(curve, surface table, spans [3]numeric.Interval, netError *big.Rat, size float64) *cell {
	f := &frame{
		spans: spans, degrees: [3]int{curve.degrees[0], surface.degrees[0], surface.degrees[1]},
		scale: new(big.Int).Mul(curve.den, surface.den), size: size,
	}
	exact, product := zeros(3*len(curve.nums[0])*len(surface.nums[0])), new(big.Int)
	at := 0
	for i, fw := range curve.nums[3] {
		for j, gw := range surface.nums[3] {
			for k := range 3 {
				exact[at].Mul(surface.nums[k][j], fw).Sub(exact[at], product.Mul(curve.nums[k][i], gw))
				at++
			}
		}
	}
	f.shift = length(exact)
	c := &cell{frame: f, width: [3]float64{1, 1, 1}, coeffs: make([]vector, len(exact)/3), noise: 2*unit + tiny}
	for i, x := range exact {
		c.coeffs[i/3][i%3] = scaled(x, f.shift, product)
	}
	if netError.Sign() > 0 {
		// The error of a coefficient is δGᵢ·F₃ − Fᵢ·δG₃.
		product.Mul(netError.Num(), surface.den)
		f.blur = math.Ldexp(2, product.BitLen()-(netError.Denom().BitLen()-1)+length(curve.nums[:]...)-f.shift) + tiny
	}
	return c
}

// IsOneToOne returns true only if no two parameters of the sheet give the same point. It
// takes the control points as exact.
//
// Two linear forms a and b are chosen that follow u and v. By the mean value theorem they
// tell any two points apart if ∂a/∂u·∂b/∂v exceeds ∂a/∂v·∂b/∂u however the rows are picked.
// The Bernstein coefficients of the numerators bound those derivatives.
func (s *Sheet) IsOneToOne() bool {
	controls, width := s.nets.controls(), s.nets.degrees[1]
	if _, ok := Hull(controls); !ok {
		return false
	}
	corner := func(i int) vector {
		c := controls[i]
		return vector{c[0] / c[3], c[1] / c[3], c[2] / c[3]}
	}
	var sides [2]vector
	last := len(controls) - 1
	for k := range 3 {
		diagonal, other := corner(last)[k]-corner(0)[k], corner(last - width)[k]-corner(width)[k]
		sides[0][k], sides[1][k] = diagonal+other, diagonal-other
	}
	normal, w := sides[0].cross(sides[1]), s.coords[3]
	var slopes []ring.Poly
	for _, row := range []vector{sides[1].cross(normal), normal.cross(sides[0])} {
		form := w.Ring().Zero()
		for k, x := range row {
			weight := new(big.Rat).SetFloat64(math.Round(0x1p20 * x / row.norm()))
			if weight == nil {
				return false
			}
			form = form.Add(s.coords[k].Scale(weight))
		}
		for param := range 2 {
			slopes = append(slopes, space.Tangent([]ring.Poly{form, w}, param)...)
		}
	}
	least, most := [4]float64{1, 1, 1, 1}, [4]float64{}
	for _, c := range newTable(slopes).over(0, s.spans[0]).over(1, s.spans[1]).controls() {
		for k, x := range c {
			least[k], most[k] = min(least[k], x), max(most[k], math.Abs(x))
		}
	}
	return min(least[0], least[3]) > 0x1p-400 && least[0]*least[3] > float64(most[1]*most[2]*upward)+tiny
}
