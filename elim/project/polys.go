package project

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/polylist"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/ring"
)

// This file holds arithmetic on short lists of polynomials.

func allZero(polys []ring.Poly) bool {
	return !slices.ContainsFunc(polys, func(p ring.Poly) bool { return !p.IsZero() })
}

// degreeIn returns the largest total degree in the given variables, at least 0.
func degreeIn(polys []ring.Poly, vars ...int) (degree int) {
	for _, p := range polys {
		degree = max(degree, p.DegreeIn(vars...))
	}
	return degree
}

func mapPolys[T any](polys []ring.Poly, f func(ring.Poly) T) []T {
	images := make([]T, len(polys))
	for i, p := range polys {
		images[i] = f(p)
	}
	return images
}

func derivatives(polys []ring.Poly, v int) []ring.Poly {
	return mapPolys(polys, func(p ring.Poly) ring.Poly { return p.Derivative(v) })
}

func scaled(polys []ring.Poly, c *big.Rat) []ring.Poly {
	return mapPolys(polys, func(p ring.Poly) ring.Poly { return p.Scale(c) })
}

// dot returns the scalar product of the first three entries of a and b.
func dot[T space.Scalar[T]](a, b []T) T { return space.Dot([3]T(a), [3]T(b)) }

// withoutCommonFactor divides the list by its gcd, and makes it integral.
func withoutCommonFactor(ctx context.Context, polys []ring.Poly) ([]ring.Poly, error) {
	_, cofactors, err := splitCommonFactor(ctx, polys)
	return polylist.Primitive(cofactors), err
}

// splitCommonFactor returns the gcd of the list, and the list divided by it.
func splitCommonFactor(ctx context.Context, polys []ring.Poly) (ring.Poly, []ring.Poly, error) {
	if last := polys[len(polys)-1]; last.IsConst() && !last.IsZero() {
		return last.Ring().One(), polys, nil
	}
	common, err := ring.GCD(ctx, polys...)
	if err != nil || common.IsConst() {
		return common, polys, err
	}
	return common, mapPolys(polys, func(p ring.Poly) ring.Poly { return quotient(p, common) }), nil
}

// quotient returns p/q, where q is known to divide p.
func quotient(p, q ring.Poly) ring.Poly {
	result, ok := p.Quo(q)
	if !ok {
		panic("project: a gcd does not divide its argument")
	}
	return result
}

// heightOf returns about log₂ of the largest coefficient in a list that is not
// all zero.
func heightOf(polys []ring.Poly) int {
	var heights []int
	for _, p := range polys {
		for t := range p.Len() {
			heights = append(heights, p.Num(t).BitLen()-p.Den().BitLen())
		}
	}
	return slices.Max(heights)
}

func powerOfTwo(e int) *big.Rat {
	x := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(e, -e))))
	if e < 0 {
		x.Inv(x)
	}
	return x
}

// offsets returns the vector from a point to the shape, times the denominator.
func offsets(coords []ring.Poly, point []*big.Rat) []ring.Poly {
	vector := make([]ring.Poly, len(point))
	for i, x := range point {
		vector[i] = coords[i].Sub(coords[len(point)].Scale(x))
	}
	return vector
}
