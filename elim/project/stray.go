package project

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/elim/internal/horizon"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// A stray is a real base point at irrational parameters.
//
// If the derivatives A and B of the homogeneous coordinates are independent there, its
// limits are the line of the points s·A + t·B. The tangent plane at such a point holds
// the line and the second derivative in the direction (s, t). Only the line's nearest
// point can be a foot, so one polynomial decides, which is first evaluated in discs.
type stray struct {
	horizon.Stray
	feet    bool // rather than preimages
	simple  bool
	distant bool // the line is at infinity
	exact   jets[ring.Poly]
	rounded jets[numeric.Disc]
}

// jets holds derivatives of the four coordinates.
type jets[T space.Scalar[T]] struct{ u, v, uu, uv, vv []T }

func newStray(ctx context.Context, from horizon.Stray, feet bool) (*stray, error) {
	u, v := derivatives(from.Shape.Coords(), 0), derivatives(from.Shape.Coords(), 1)
	s := &stray{Stray: from, feet: feet, exact: jets[ring.Poly]{u, v, derivatives(u, 0), derivatives(u, 1), derivatives(v, 1)}}
	flat, err := s.AllVanish(ctx, towards(u, v))
	if err != nil {
		return nil, err
	}
	if s.simple = !flat; flat {
		dependent, err := s.AllVanish(ctx, space.CrossOf(u, v))
		s.simple, s.distant = !dependent, true
		return s, err
	}
	box, err := s.At.Box(ctx, horizon.StrayBits)
	if err != nil {
		return nil, err
	}
	round := func(polys []ring.Poly) []numeric.Disc {
		return mapPolys(polys, func(p ring.Poly) numeric.Disc { return numeric.EvalPoly(p, box) })
	}
	s.rounded = jets[numeric.Disc]{round(u), round(v), round(s.exact.uu), round(s.exact.uv), round(s.exact.vv)}
	return s, nil
}

// towards returns the direction of the line through two homogeneous points.
func towards[T space.Scalar[T]](a, b []T) []T {
	direction := make([]T, 3)
	for i := range direction {
		direction[i] = b[i].Mul(a[3]).Sub(a[i].Mul(b[3]))
	}
	return direction
}

// nearest returns the line's nearest point to a homogeneous point, the normal there, and
// what must vanish for it to be a foot, or else to be the point itself.
func (j jets[T]) nearest(point []T, feet bool) (at, normal, conditions []T) {
	along := towards(j.u, j.v)
	s, t := dot(towards(point, j.v), along), dot(towards(j.u, point), along)
	at, bend := make([]T, 4), make([]T, 4)
	for i := range at {
		at[i] = s.Mul(j.u[i]).Add(t.Mul(j.v[i]))
		bend[i] = s.Mul(s.Mul(j.uu[i]).Add(t.Mul(j.uv[i]))).Add(t.Mul(s.Mul(j.uv[i]).Add(t.Mul(j.vv[i]))))
	}
	if !feet {
		return at, nil, towards(point, at)
	}
	across := towards(at, bend)
	return at, space.CrossOf(along, across), []T{dot(towards(point, at), across)}
}

// solve returns the foot among the limits, if there is one.
func (s *stray) solve(ctx context.Context, point []*big.Rat, opts Options) ([]Foot, proof.Proof, error) {
	settled := proof.By("the limits at a simple base point are a line")
	unsettled := proof.Lacking("the limits at a multiple base point with irrational parameters were not searched")
	switch {
	case !s.simple:
		return nil, unsettled, nil
	case s.distant:
		return nil, settled, nil
	}
	var rounded []numeric.Disc
	var exact []ring.Poly
	for _, x := range append(slices.Clip(point), big.NewRat(1, 1)) {
		rounded, exact = append(rounded, numeric.NewDisc(x, horizon.StrayBits)), append(exact, s.exact.u[0].Ring().Const(x))
	}
	if _, _, conditions := s.rounded.nearest(rounded, s.feet); slices.ContainsFunc(conditions, numeric.Disc.ExcludesZero) {
		return nil, settled, nil
	}
	at, normal, conditions := s.exact.nearest(exact, s.feet)
	if holds, err := s.AllVanish(ctx, conditions); !holds {
		return nil, settled, err
	}
	if singular, err := s.AllVanish(ctx, normal); err != nil || s.feet && singular {
		return nil, proof.Lacking("the normal at a base point with irrational parameters was not found"), err
	}
	foot, _, err := newGauge(at, point, opts).foot(ctx, exactPlace{s.At}, true)
	return []Foot{foot}, settled, err
}
