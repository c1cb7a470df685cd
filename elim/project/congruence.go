package project

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/ring"
)

// A Congruence is the family of the normal lines of a surface: at each pair of
// parameters, the line through the surface's point in the direction of its
// normal. It is the map Ψ of Botbol, Busé, Chardin and Yildirim, section 2.3.
// It is immutable.
type Congruence struct {
	coords   []ring.Poly // x, y, z, w, with no common factor
	normal   []ring.Poly
	space    *ring.Ring
	kind     geom.Kind
	degree   [2]int // in each parameter; the total degree, twice, if triangular
	rational bool
}

// NormalCongruence returns the normal lines of a surface. It fails for a curve,
// and for two parameters that describe only a curve or a point.
func NormalCongruence(ctx context.Context, surface *geom.Shape) (*Congruence, error) {
	if surface.NumParams() != 2 {
		return nil, errors.New("normal lines are those of a surface, and this shape is a curve")
	}
	reduced, err := surface.Reduced(ctx)
	if err != nil {
		return nil, err
	}
	c := newCongruence(reduced.Coords(), surface.Kind(), surface.Space())
	if allZero(c.normal) {
		return nil, errors.New("the surface has no normal anywhere: it is only a curve or a point")
	}
	return c, nil
}

func newCongruence(coords []ring.Poly, kind geom.Kind, space *ring.Ring) *Congruence {
	c := &Congruence{coords: coords, normal: normalOf(coords), space: space, kind: kind, rational: !coords[3].IsConst()}
	for k := range c.degree {
		if c.degree[k] = degreeIn(coords, k); kind == geom.Triangular {
			c.degree[k] = degreeIn(coords, 0, 1)
		}
	}
	return c
}

// Normal returns the direction of the line, as three polynomials in the parameters.
func (c *Congruence) Normal() []ring.Poly { return slices.Clone(c.normal) }

// DefaultDegree returns μ₀, the least degree of syzygies whose matrix describes
// the feet on a general surface of this kind (Table 3 of the paper). It is one
// number for a triangular surface, and two for a tensor-product one.
func (c *Congruence) DefaultDegree() []int {
	a, b := c.degree[0], c.degree[1]
	switch {
	case c.kind == geom.Triangular && c.rational:
		return []int{max(9*a-11, 1)}
	case c.kind == geom.Triangular:
		return []int{max(6*a-8, 1)}
	case c.rational:
		return []int{9*a - 7, 7*b - 5}
	}
	return []int{6*a - 4, 5*b - 3}
}

// evidentPlanes returns moving planes that hold the normal line and can be
// written down: those across the tangents, and those through the origin and the
// three points at infinity of the axes, whose coefficients are the line's
// Plücker coordinates. On a general surface they generate all syzygies.
func (c *Congruence) evidentPlanes() []plane {
	params := c.coords[0].Ring()
	tu, tv := tangentOf(c.coords, 0), tangentOf(c.coords, 1)
	planes := []plane{planeAcross(c.coords, tu), planeAcross(c.coords, tv)}
	if c.kind == geom.Triangular { // the derivative in the homogenizing variable
		radial := make(plane, 4)
		for i := range radial {
			radial[i] = params.Var(0).Mul(planes[0][i]).Add(params.Var(1).Mul(planes[1][i]))
		}
		planes = append(planes, radial)
	}
	moment := space.CrossOf(c.coords, c.normal)
	planes = append(planes, append(plane(moment), params.Zero()))
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		p := make(plane, 4)
		p[i], p[j], p[k], p[3] = params.Zero(), c.normal[k].Mul(c.coords[3]), c.normal[j].Mul(c.coords[3]).Neg(), moment[i].Neg()
		planes = append(planes, p)
	}
	return planes
}

// checkDegree returns the monomials of degree nu, which defaults to μ₀.
func (c *Congruence) checkDegree(nu []int) (monomials, error) {
	switch {
	case len(nu) == 0:
		nu = c.DefaultDegree()
	case len(nu) > 2 || slices.Min(nu) < 0:
		return monomials{}, fmt.Errorf("the degree of the syzygies must be one or two numbers from 0 up, not %v", nu)
	case len(nu) == 1 && c.kind == geom.Tensor:
		nu = []int{nu[0], nu[0]}
	}
	tooLarge := fmt.Errorf("%w: the matrix of the normals in degree %v would have more than %d rows", ring.ErrLimit, nu, maxRows)
	if slices.Max(nu) > maxRows {
		return monomials{}, tooLarge
	}
	m := monomials{degree: [2]int{nu[0], nu[len(nu)-1]}, total: len(nu) == 1}
	if m.count() > maxRows {
		return monomials{}, tooLarge
	}
	return m, nil
}
