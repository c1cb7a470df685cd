package nearest

import (
	"context"
	"math"

	"github.com/eliminant/eliminant/internal/euclid"
	"github.com/eliminant/eliminant/internal/proof"
)

// A Result is the nearest point, in floats.
type Result struct {
	// It is proved that the least distance is within Bound of Distance. Foot and
	// Params are those of a point at such a distance, rounded.
	Distance, Bound float64
	Foot            [3]float64
	// Params holds the foot's parameters; the second is 0 on a curve. They are
	// rounded too, so where the map is steep they give the foot only roughly;
	// [Index.Refine] gives exact ones. A foot on an edge has those of a point within
	// the edge's gap.
	Params [2]float64
	// Patch is the index of the foot's patch in the model's Pieces.
	Patch int
	// Certified is false if a face whose loops could not be resolved may change the
	// answer. Reason then names the face.
	Certified bool
	Reason    string
}

// An answer is a result with what it rests on.
type answer struct {
	Result
	proof proof.Proof
	exact *Precise // if the exact search gave it; else the search in floats still holds it
	// slack is the part of Bound that more digits would remove.
	slack float64
}

// Nearest returns the point nearest to p; of several, it returns any one.
//
// The bound is 1e-9 of the diagonal of the control points' box, or about 1e-13
// of the distance if that is more. It is less where that would be large beside
// both the distance and the shape around the foot. The model's largest Deviation
// is added, and so is the gap of any edge that could be as near as the foot.
// Where the least distance is only approached, at infinity or at a base point,
// the foot is a point within the bound of it.
func (x *Index) Nearest(ctx context.Context, p Point) (Result, error) {
	s, _ := x.searches.Get().(*search)
	defer x.searches.Put(s)
	var found answer
	err := x.nearest(ctx, s, p, &found)
	if err == nil {
		err = x.finish(ctx, p, &found.Result)
	}
	return found.Result, err
}

// nearest searches at the scale of the whole model, and again at a finer one for as long as
// the bound is too large to be of use. Like the steps below, it fills in an answer, because
// copying one out of each step shows in the time of a query.
func (x *Index) nearest(ctx context.Context, s *search, p Point, found *answer) error {
	for scale := x.frame.size; ; {
		if err := x.within(ctx, s, p, tolerance*scale, found); err != nil || found.slack == 0 {
			return err
		}
		useful := 1e-4
		if x.lone {
			useful = 1e-7
		}
		if found.slack <= times(useful, found.Distance) {
			return nil
		}
		local := max(found.Distance-found.Bound, x.localSize(s, found, p))
		if found.slack <= times(useful, local) || !(local < scale/2) {
			return nil
		}
		scale = local
	}
}

// localSize is the size that the foot's patch would have if it went on as it is at the
// foot. The ranges of a lone shape can be arbitrarily wide, so there the query's own
// coordinates limit it.
func (x *Index) localSize(s *search, found *answer, p Point) float64 {
	size := math.Inf(1)
	if x.lone {
		size = euclid.FromArray(p.Float64()).Length()
	}
	switch c := s.bestCell; {
	case found.exact != nil:
		return min(size, x.frame.size)
	case c == nil || c.edge != nil || x.faces != nil:
		return x.frame.size
	default:
		t := c.Tangent(s.best.params[0], s.best.params[1])
		return min(size, times(t.U.Length()/c.width[0]+t.V.Length()/c.width[1], x.frame.unit))
	}
}

// within finds the nearest point with about the given bound, in floats if they suffice.
func (x *Index) within(ctx context.Context, s *search, p Point, bound float64, found *answer) error {
	*found = answer{}
	if x.exactOnly == nil {
		if err := x.enter(s, p, bound/2/x.frame.unit); err != nil {
			return err
		}
		// Far away, floats cannot do better than a part of the distance, nor need they.
		if s.reach > 2 || x.faces != nil || s.margin <= times(10, bound)/x.frame.unit {
			if err := s.run(ctx, x.root); err != nil {
				return err
			}
			if len(s.unsettled) == 0 {
				return s.answer(found)
			}
		}
	}
	const floatDigits = 17
	precise, status, err := x.searchExactly(ctx, p, floatDigits, bound/2)
	if err != nil {
		return err
	}
	r, err := precise.rounded()
	*found = answer{Result: r, proof: status, exact: &precise, slack: min(bound, max(0, r.Bound-times(2, x.deviation)))}
	return err
}

// enter readies a search for a query, with the given margin if rounding allows it.
func (x *Index) enter(s *search, p Point, margin float64) error {
	rounded, err := checked(p)
	if err != nil {
		return err
	}
	point, entering := x.frame.enter(p, rounded, margin)
	if !(point.Length() < maxCoordinate) {
		return errRange
	}
	x.start(s, point, entering, margin)
	return nil
}

// start readies a search for a point in the index's coordinates. The proof reaches half the
// bound below the distance found. The other half covers the slack.
func (x *Index) start(s *search, point vec, entering, margin float64) {
	slack := x.slack + pointSlack(point.Length()) + entering
	s.reset(point, slack, max(margin, 4*slack))
}

// checked returns p in floats, if it is in range.
func checked(p Point) (vec, error) {
	rounded := euclid.FromArray(p.Float64())
	if !(rounded.Length() < maxCoordinate) {
		return vec{}, errRange
	}
	return rounded, nil
}

// bestEdge returns the edge of the best point and its parameter there, or nil.
func (s *search) bestEdge() (*edgeArc, float64) {
	switch {
	case s.bestCell != nil:
		return s.bestCell.edge, s.bestCell.unitParams(s.best.params)[0]
	case s.bestForm.edge != nil:
		return s.bestForm.edge, s.bestForm.edge.param(s.best.point)
	}
	return nil, 0
}

// bestFace returns a face of a trimmed model that holds the best point.
func (s *search) bestFace() *face {
	switch {
	case s.bestCell == nil && s.bestForm.edge != nil:
		return s.bestForm.edge.sides[0].face
	case s.bestCell == nil:
		return s.bestForm.face
	case s.bestCell.edge != nil:
		return s.bestCell.edge.sides[0].face
	}
	return &s.index.faces[s.index.sources[s.bestCell.source].face]
}

// bestPlace returns the source of the best point, and its parameters in the unit square.
func (s *search) bestPlace() (source int, params [2]float64) {
	if e, t := s.bestEdge(); e != nil {
		cell, params := e.place(e.sides[0], t)
		return e.sides[0].face.piece(cell), onPatch(params)
	}
	if s.bestCell == nil {
		return s.bestPiece, onPatch(s.best.params)
	}
	return s.bestCell.source, s.bestCell.unitParams(s.best.params)
}

// onPatch moves parameters that have left the unit square only by rounding back into it.
func onPatch(params [2]float64) [2]float64 {
	for i, t := range params {
		if math.Abs(t-euclid.Clamp(t)) < 1e-12 {
			params[i] = euclid.Clamp(t)
		}
	}
	return params
}

// answer fills an empty answer with what a finished search has proved.
func (s *search) answer(a *answer) error {
	if s.bestCell == nil && s.bestForm == nil {
		return ErrEmpty
	}
	s.polish()
	x := s.index
	gap, _ := s.gap()
	a.slack = times(2*s.margin, x.frame.unit)
	a.Distance, a.Foot = s.best.distance*x.frame.unit, x.frame.leave(s.best.point)
	a.Bound = a.slack + times(gap, x.frame.unit) + x.deviation + x.formDeviation
	a.Patch, a.Params = s.bestPlace()
	for i, t := range a.Params {
		a.Params[i] = x.sources[a.Patch].low[i] + times(t, x.sources[a.Patch].width[i])
	}
	a.proof = s.duties()
	a.Certified, a.Reason = a.proof.Holds(), a.proof.Reason()
	return nil
}

// duties returns the proof of a finished search: every cell is settled, and no face with
// unresolved loops can be as near as the best point.
func (s *search) duties() proof.Proof {
	if len(s.unsettled) > 0 {
		return proof.Lacking("the search in floats left a patch unsettled")
	}
	return s.index.clearOfUnresolved(s.point, s.best.distance+s.margin, proof.By("a lower bound on every cell, closed form and edge"))
}

// clearOfUnresolved passes a proof on if no unresolved face can be within a distance of p.
func (x *Index) clearOfUnresolved(p vec, distance float64, status proof.Proof) proof.Proof {
	for _, c := range x.unresolved {
		if c.Distance(p) <= distance {
			return c.why
		}
	}
	return status
}
