package curve

import (
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/ring"
)

// A vector has three polynomial coordinates.
type vector [3]ring.Poly

func (a vector) isZero() bool { return a[0].IsZero() && a[1].IsZero() && a[2].IsZero() }

func (a vector) apply(op func(ring.Poly) ring.Poly) vector {
	return vector{op(a[0]), op(a[1]), op(a[2])}
}

// tangent returns the derivative of (x/w, y/w, z/w) by variable v, times w².
func tangent(coords []ring.Poly, v int) vector { return vector(space.Tangent(coords, v)) }

// normalOf returns the normal, times w⁴, of a surface whose parameters are the variables u and u+1.
func normalOf(coords []ring.Poly, u int) vector {
	return space.Cross(tangent(coords, u), tangent(coords, u+1))
}
