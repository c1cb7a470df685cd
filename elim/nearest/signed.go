package nearest

// This file finds the side of a point.
//
// No part of a shell is nearer to a point than its foot, so the point is on the same side as
// the points just before the foot. If the foot lies within a face, clear of every edge's
// gap, the normal there tells that side. Any other point is first moved, within the ball
// that the shell is proved not to enter, until its foot is of that kind or it leaves the
// shell's box. So no rule for edges and vertices is needed, which gaps would make unsafe.

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/internal/euclid"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/space"
)

// A Signed is the nearest point, with the side of the model that the query is on.
type Signed struct {
	// Bound holds for SignedDistance too. Certified covers the sign.
	Result
	// SignedDistance is Distance, negated inside a solid. Where the nearest face is part of
	// no closed shell, it is negated behind that face's normal.
	SignedDistance float64
	// Inside says whether the point is inside some solid. It means something only if
	// HasInside is set, which it is not beside an open shell, nor within Bound of a face.
	Inside, HasInside bool
}

var errNoSides = errors.New("a curve has no sides, so its distance has no sign")

// Signed is [Index.Nearest] with the sign of the distance. In an assembly a point is inside
// if it is inside any solid, and the distance is that of the nearest face of any.
func (x *Index) Signed(ctx context.Context, p Point) (Signed, error) {
	r, err := x.signed(ctx, p)
	if err == nil {
		err = x.finish(ctx, p, &r.Result)
	}
	return r, err
}

func (x *Index) signed(ctx context.Context, p Point) (Signed, error) {
	s, _ := x.searches.Get().(*search)
	defer x.searches.Put(s)
	var found answer
	err := x.nearest(ctx, s, p, &found)
	if err != nil {
		return Signed{}, err
	}
	if x.sources[found.Patch].numParams != 2 {
		return Signed{}, errNoSides
	}
	r, status := Signed{Result: found.Result, SignedDistance: found.Distance}, found.proof
	if r.Distance <= r.Bound {
		r.Bound += times(2, r.Distance)
		return r, nil
	}
	point, closed, behind := s.point, x.faces != nil && s.bestFace().body != nil, false
	disputed := false
	if !closed {
		if behind, err = x.behind(ctx, s, p, &found); err != nil {
			return Signed{}, err
		}
		disputed = found.exact == nil && s.disputed()
	}
	if len(x.shells) > 0 {
		var sided proof.Proof
		if r.Inside, sided, err = x.inside(ctx, s); err != nil {
			return Signed{}, err
		}
		if r.HasInside = sided.Holds() && (closed || r.Inside); status.Holds() {
			status = sided
		}
	}
	if disputed && !r.Inside && !x.outsideBroken(point, found.Patch) && status.Holds() {
		status = proof.Lacking("the open faces that meet at the foot put the point on different sides")
	}
	for _, c := range x.broken {
		if !r.Inside && c.Distance(point) == 0 {
			r.HasInside, status = false, c.why
		}
	}
	if r.Inside || behind && !x.outsideBroken(point, found.Patch) {
		r.SignedDistance = -r.Distance
	}
	r.Certified, r.Reason = status.Holds(), status.Reason()
	return r, nil
}

// outsideBroken reports whether a patch is part of a solid that is not closed, and the point
// is outside the boxes of all such solids.
func (x *Index) outsideBroken(p vec, patch int) bool {
	return x.broken != nil && x.sources[patch].solid && !slices.ContainsFunc(x.broken, func(c caveat) bool { return c.Distance(p) == 0 })
}

// inside reports whether the point of a finished search is inside a solid.
func (x *Index) inside(ctx context.Context, s *search) (bool, proof.Proof, error) {
	var few [8]*body
	point, around := s.point, x.root.bodiesAround(few[:0], s.point)
	nearest := slices.Index(around, s.bestFace().body)
	if nearest > 0 { // the search serves for that body, if it comes first
		around[0], around[nearest] = around[nearest], around[0]
	}
	var room [8]int
	byNormal := proof.By("the normal at a foot within a face of a closed shell")
	odd, status := room[:0], byNormal
	for i, b := range around {
		side, err := x.side(ctx, s, b, point, nearest >= 0 && i == 0)
		if err != nil {
			return false, proof.Proof{}, err
		}
		switch at := slices.Index(odd, b.solid); {
		case side == 0:
			status = proof.Lacking("no point nearby has its foot clear of the gaps of a solid's edges, so the side is unknown")
		case side < 0 && x.shells[b.solid] == 1:
			return true, byNormal, nil
		case side < 0 && at < 0:
			odd = append(odd, b.solid)
		case side < 0:
			odd = slices.Delete(odd, at, at+1)
		}
	}
	return len(odd) > 0, status, nil
}

// bodiesAround appends the bodies whose boxes hold a point.
func (n *node) bodiesAround(found []*body, p vec) []*body {
	if n.body != nil {
		if n.body.bounds.Distance(p) == 0 {
			return append(found, n.body)
		}
		return found
	}
	if pair := n.children.Load(); n.cell == nil && pair != nil && n.box.gap(p) <= tolerance {
		return pair[1].bodiesAround(pair[0].bodiesAround(found, p), p)
	}
	return found
}

// side returns 1 for a point outside a body, −1 for one inside, and 0 if it cannot tell.
func (x *Index) side(ctx context.Context, s *search, b *body, p vec, searched bool) (int, error) {
	side, escaped, err := x.walk(ctx, s, b, p, searched, true)
	if escaped {
		return 1, nil
	}
	return side * b.outward(), err
}

// probe returns the side that the faces of a body give to the points outside its box.
func (x *Index) probe(b *body) int {
	s, _ := x.searches.Get().(*search)
	defer x.searches.Put(s)
	for i := range 16 {
		far := b.bounds.Centre().Add(scattered(i).Scale(b.bounds.Diagonal()))
		// The walk is short, and fails only if its context is done.
		if side, _, _ := x.walk(context.Background(), s, b, far, false, false); side != 0 {
			return side
		}
	}
	return 0
}

// scattered returns one of a fixed sequence of directions that are spread over the sphere.
func scattered(i int) vec {
	coordinate := func(step float64) float64 {
		_, fraction := math.Modf(times(float64(i+1), step))
		return fraction - 0.5
	}
	return euclid.V(coordinate(0.8191725134), coordinate(0.6710436067), coordinate(0.5497004779)).Unit()
}

// walk moves a point, without crossing a body, until a face tells its side. If it may, it
// ends as well where the point has escaped from the body's box.
func (x *Index) walk(ctx context.Context, s *search, b *body, p vec, searched, mayEscape bool) (side int, escaped bool, err error) {
	const maxSteps = 64
	var heading vec
	for step := range maxSteps {
		if !searched {
			x.start(s, p, 0, x.margin)
			if err := s.run(ctx, b.root); err != nil {
				return 0, false, err
			}
		}
		gap, doubtful := s.gap()
		distance, bound := s.best.distance, times(2, s.margin)+gap+(x.deviation+x.formDeviation)/x.frame.unit
		if !(distance > bound) {
			break
		}
		away := p.Sub(s.best.point).Scale(1 / distance)
		if f := s.bestFace(); !doubtful && f.outward != 0 {
			// At a crease or an apex the foot is off the normal.
			if along := s.normal().Dot(away); math.Abs(along) > 1-1e-6 {
				return int(math.Copysign(1, along)) * f.outward, false, nil
			}
		}
		if mayEscape && b.bounds.Widen(bound-distance).Distance(p) > 0 {
			return 0, true, nil
		}
		// Go near the foot, where details are large, and then sideways around it.
		near := min(distance, max(times(1e-5, b.bounds.Diagonal()), times(64, bound)))
		heading = s.sideways(away, heading, step)
		if near < times(16, bound) {
			heading = heading.Scale(0.4).Add(away).Unit()
		}
		p, searched = s.best.point.Add(away.Scale(near)).Add(heading.Scale(times(0.95, near-bound))), false
	}
	return 0, false, nil
}

// sideways returns a direction across away that leads off the edge or the vertex of the
// best point. It keeps to the last heading for a few steps.
func (s *search) sideways(away, last vec, step int) vec {
	heading := scattered(step)
	if e, t := s.bestEdge(); e != nil && step%8 < 6 {
		switch along := e.curve.Tangent(t, 0).U.Unit(); {
		case math.IsNaN(along.X):
		case math.Abs(along.Dot(away)) > 1e-3:
			heading = along.Scale(-along.Dot(away)).Unit().Add(heading.Scale(0.2))
		case along.Cross(away).Dot(last) < 0:
			heading = away.Cross(along)
		default:
			heading = along.Cross(away)
		}
	}
	if heading = heading.Sub(away.Scale(heading.Dot(away))); heading.Length() < 1e-6 {
		return axesAlong(away, vec{})[1]
	}
	return heading.Unit()
}

// normal returns the unit normal of the patch at a best point that is on no edge. It is NaN
// at a pole.
func (s *search) normal() vec {
	if f := s.bestForm; f != nil {
		t := f.face.Tangent(s.index.sources[s.bestPiece].trimmed.Cell, s.best.params)
		return t.U.Cross(t.V).Unit()
	}
	t := s.bestCell.Tangent(s.best.params[0], s.best.params[1])
	return t.U.Cross(t.V).Unit()
}

// inward moves parameters a little towards the middle of a patch, off any pole.
func inward(params [2]float64) [2]float64 {
	return [2]float64{params[0] + times(1e-7, 0.5-params[0]), params[1] + times(1e-7, 0.5-params[1])}
}

// behind reports whether a point is behind the normal of its nearest face. Of the faces at
// an edge it takes the one that the point lies most squarely before or behind.
func (x *Index) behind(ctx context.Context, s *search, p Point, found *answer) (bool, error) {
	if found.exact != nil {
		shape, err := x.sources[found.Patch].exact(ctx)
		if err != nil {
			return false, err
		}
		return exactSide(shape, found.exact, p.Exact())*x.sources[found.Patch].sign() < 0, nil
	}
	away, along := s.point.Sub(s.best.point), 0.0
	consider := func(t euclid.Tangent, piece int) {
		if a := t.U.Cross(t.V).Unit().Dot(away); math.Abs(a) > math.Abs(along) {
			along = a * float64(x.sources[piece].sign())
		}
	}
	switch e, t := s.bestEdge(); {
	case e != nil:
		for _, side := range e.sides {
			cell, params := e.place(side, t)
			consider(side.face.Tangent(cell, inward(params)), side.face.piece(cell))
		}
	case s.bestForm != nil:
		consider(s.bestForm.face.Tangent(x.sources[s.bestPiece].trimmed.Cell, inward(s.best.params)), s.bestPiece)
	default:
		params := inward(s.best.params)
		consider(s.bestCell.Tangent(params[0], params[1]), s.bestCell.source)
	}
	return along < 0, nil
}

// disputed reports whether several edges are as near as the best point, and their faces put the
// query on different sides. The two faces of one edge settle such a dispute; more do not.
func (s *search) disputed() bool {
	var edges int
	var before, behind bool
	for _, d := range s.doubts {
		if d.edge == nil || d.reach > s.best.distance {
			continue
		}
		edges++
		t := d.edge.param(s.best.point)
		for _, side := range d.edge.sides {
			cell, params := d.edge.place(side, t)
			at := side.face.Tangent(cell, inward(params))
			along := at.U.Cross(at.V).Dot(s.point.Sub(s.best.point)) * float64(s.index.sources[side.face.piece(side.arcs[0].Cell)].sign())
			before, behind = before || along > 0, behind || along < 0
		}
	}
	return edges > 1 && before && behind
}

// exactSide returns the sign of (∂/∂u × ∂/∂v)·(p − foot).
func exactSide(shape *geom.Shape, at *Precise, p Rat) int {
	coords := shape.Coords()
	var rows [3]space.Rats
	for k := range 3 {
		rows[2][k] = new(big.Rat).Sub(p[k], at.Foot[k])
		for i := range 2 { // w times the derivative
			lean := coords[3].Derivative(i).Eval(at.Params...)
			rows[i][k] = new(big.Rat).Sub(coords[k].Derivative(i).Eval(at.Params...), new(big.Rat).Mul(lean, at.Foot[k]))
		}
	}
	return rows[0].Cross(rows[1]).Dot(rows[2]).Sign()
}
