package project

import (
	"math"
	"slices"

	"github.com/eliminant/eliminant/elim/project/internal/floatsolve"
	"github.com/eliminant/eliminant/internal/unfused"
)

const (
	// relativeError bounds the rounding of a few float64 operations on complex numbers.
	relativeError = 0x1p-49
	// roundUp makes up for the rounding of an error bound itself.
	roundUp = 1 + 0x1p-30
	// tolerance bounds the error of a parameter, relative to 1 plus its size, both in a
	// frame and in the shape's own units: they differ much if a range is wide.
	tolerance = 0x1p-30
	// pointTolerance is the same for a coordinate of a foot, in a frame.
	pointTolerance = 0x1p-20
	// smallest is a size below which a float64 is too near to underflow.
	smallest = 0x1p-900
)

// A ball is a complex float64 with a bound on its error.
type ball struct {
	center complex128
	radius float64
}

// size is an upper bound on the modulus of the center.
func (b ball) size() float64 { return math.Abs(real(b.center)) + math.Abs(imag(b.center)) }

// isWithin reports whether the radius is at most share times 1 plus the size.
func (b ball) isWithin(share float64) bool { return b.radius <= share*(1+b.size()) }

// affine returns offset + factor·b.
func (b ball) affine(offset, factor constant) ball {
	scale := math.Abs(factor.rounded)
	rounding := float64(relativeError * (math.Abs(offset.rounded) + float64(scale*b.size())))
	return ball{
		complex(offset.rounded+float64(factor.rounded*real(b.center)), factor.rounded*imag(b.center)),
		float64((float64(scale*b.radius)+rounding)*roundUp) + float64(0x1p-1070*(2+b.size())),
	}
}

// over returns b/d, with an infinite radius if d may be 0.
func (b ball) over(d ball) ball {
	q := ball{center: unfused.Div(b.center, d.center)}
	floor := max(unfused.Abs(d.center)/roundUp-d.radius, 0)
	q.radius = ((b.radius+float64(d.radius*q.size()))/floor + float64(relativeError*q.size()) + 0x1p-1000) * roundUp // q may have underflowed
	return q
}

// number returns b as a Number, in which a part that may be 0 is.
func (b ball) number() Number {
	n := Number{Re: real(b.center), Im: imag(b.center), Error: b.radius}
	for _, part := range []*float64{&n.Re, &n.Im} {
		if math.Abs(*part) <= b.radius {
			*part, n.Error = 0, (n.Error+math.Abs(*part))*roundUp
		}
	}
	return n
}

// roundedFoot describes the foot in a polydisc in float64, or returns false if
// that is too coarse.
func (q *query) roundedFoot(d floatsolve.Polydisc) (Foot, bool) {
	f := q.frame
	numbers := make([]Number, 5)
	foot := Foot{Params: numbers[:2:2], Point: numbers[2:], Real: d.IsReal()}
	fine := f.scale.rounded > smallest
	for k, a := range f.axes {
		z := ball{d.Center[k], d.Radius[k]}
		param := z.affine(a.middle, a.half)
		foot.Params[a.param] = param.number()
		fine = fine && a.half.rounded > smallest && z.isWithin(tolerance) && param.isWithin(tolerance)
	}
	enclose := func(i int) ball {
		center, radius := f.roundedCoords[i].Enclose(d)
		return ball{center, radius}
	}
	w := enclose(3)
	var apart [3]ball
	for i := range apart {
		x := enclose(i).over(w)
		foot.Point[i] = x.affine(f.origin[i], f.scale).number()
		apart[i] = x.affine(constant{rounded: -q.weights[i]}, constant{rounded: 1})
		fine = fine && x.isWithin(pointTolerance)
	}
	foot.Distance = length(apart).affine(constant{}, f.scale).number()
	total := foot.Distance.Error
	for _, n := range numbers {
		total += n.Error
	}
	return foot, fine && total < math.MaxFloat64
}

// conjugate returns the complex conjugate of a foot, which is a foot with the same errors. It
// returns false for a foot with digits, and where the distance may lie on the cut of the square root.
func (f Foot) conjugate() (Foot, bool) {
	numbers := slices.Concat(f.Params, f.Point, []Number{f.Distance})
	for i, n := range numbers {
		if n.ReDigits != "" {
			return Foot{}, false
		}
		numbers[i].Im = 0 - n.Im // never −0
	}
	params, last := len(f.Params), len(numbers)-1
	return Foot{Params: numbers[:params:params], Point: numbers[params:last:last], Distance: numbers[last]}, f.Distance.Re != 0
}

// length returns a square root of the sum of the squares.
func length(vector [3]ball) ball {
	var square ball
	for _, x := range vector {
		square.center += unfused.Mul(x.center, x.center)
		square.radius += float64((float64(2*x.size())+x.radius)*x.radius) + float64(relativeError*x.size()*x.size()) + 0x1p-1000
	}
	// If r² = s and |t − s| ≤ e, some square root of t is within e/|r| of r, and
	// within √e.
	root := ball{center: unfused.Sqrt(square.center)}
	root.radius = (min(square.radius/unfused.Abs(root.center), math.Sqrt(square.radius)) + float64(relativeError*root.size())) * roundUp
	return root
}
