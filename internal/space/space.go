// Package space holds what elim and symbolic share of the geometry of shapes: the
// products of vectors, the tangents of a shape, and the test of a solution against its ranges.
package space

import (
	"context"
	"math/big"

	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/ring"
)

// A Scalar is an immutable element of a ring, such as a [ring.Poly] or a numeric.Disc.
type Scalar[T any] interface {
	Add(T) T
	Sub(T) T
	Mul(T) T
}

// Dot returns a·b.
func Dot[V ~[3]T, T Scalar[T]](a, b V) T {
	return a[0].Mul(b[0]).Add(a[1].Mul(b[1])).Add(a[2].Mul(b[2]))
}

// Cross returns a × b.
func Cross[V ~[3]T, T Scalar[T]](a, b V) (c V) {
	for k := range c {
		i, j := (k+1)%3, (k+2)%3
		c[k] = a[i].Mul(b[j]).Sub(a[j].Mul(b[i]))
	}
	return c
}

// CrossOf is [Cross] for the first three entries of two lists.
func CrossOf[T Scalar[T]](a, b []T) []T {
	product := Cross([3]T(a), [3]T(b))
	return product[:]
}

// Rats is a vector of fractions. No method changes one.
type Rats [3]*big.Rat

// Dot returns a·b.
func (a Rats) Dot(b Rats) *big.Rat {
	sum := new(big.Rat)
	for k := range a {
		sum.Add(sum, new(big.Rat).Mul(a[k], b[k]))
	}
	return sum
}

// Cross returns a × b.
func (a Rats) Cross(b Rats) (c Rats) {
	for k := range c {
		i, j := (k+1)%3, (k+2)%3
		c[k] = new(big.Rat).Mul(a[i], b[j])
		c[k].Sub(c[k], new(big.Rat).Mul(a[j], b[i]))
	}
	return c
}

// IsZero reports whether all coordinates are 0.
func (a Rats) IsZero() bool { return a[0].Sign() == 0 && a[1].Sign() == 0 && a[2].Sign() == 0 }

// Tangent returns the derivative by variable v of a shape in the plane or in space, whose
// denominator w is the last of its coordinates. The result is multiplied by w².
func Tangent(coords []ring.Poly, v int) []ring.Poly {
	w := coords[len(coords)-1]
	slope, tangent := w.Derivative(v), make([]ring.Poly, len(coords)-1)
	for k := range tangent {
		tangent[k] = coords[k].Derivative(v).Mul(w).Sub(coords[k].Mul(slope))
	}
	return tangent
}

// InRanges reports whether a real solution, whose unknowns are the parameters of a shape,
// lies inside the shape's closed ranges.
func InRanges(ctx context.Context, s *solve.Solution, shape *geom.Shape) (bool, error) {
	params := shape.Ring()
	for k := range params.NumVars() {
		r, ok := shape.Range(k)
		if !ok {
			continue
		}
		for _, margin := range []ring.Poly{params.Var(k).Sub(params.Const(r.Low)), params.Const(r.High).Sub(params.Var(k))} {
			if sign, err := s.Sign(ctx, margin); sign < 0 || err != nil {
				return false, err
			}
		}
	}
	return true, nil
}
