package crossing

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/internal/work"
)

// Options steer an intersection. The zero value asks for a proved result to the accuracy
// of float64.
type Options struct {
	// Bits, if not 0, is the relative accuracy of the coordinates and of [Place.Local], and a
	// value of 0 is then exact. By default a parameter is enclosed to 2⁻⁶⁴ of its piece's
	// range or better, and a point as closely as its parameters fix it.
	Bits int
	// NoProof skips the proofs of the exact solver.
	NoProof bool

	onlyExact bool // for tests
}

// A Place is a parameter on a path.
type Place struct {
	// T is the curve's own parameter: that of its formulas, or of its knots. On a span that
	// is an angle it is computed in float64 from Local, and its enclosure is not proved.
	T Number `json:"t"`
	// Local is the parameter on the patch, in [0, 1]. For a formula it is T.
	Local Number `json:"local"`
	// Patch and Face number the piece and the curve in their model. A joint belongs to the
	// piece before it, and the joint that closes a curve to its first piece.
	Patch int `json:"patch"`
	Face  int `json:"face"`
}

// A Point is a pair of places with the same point.
type Point struct {
	// On holds the places on the first path and on the second.
	On [2]Place `json:"on"`
	// Point has z = 0 in the plane.
	Point [3]Number `json:"point"`
	// Tangent reports that the curves do not meet at an angle: their tangents are parallel,
	// or one has velocity 0 inside a piece, or is a single point. At a corner, the tangents
	// of both sides count.
	Tangent bool `json:"tangent"`
}

// Float64 returns the coordinates of the point.
func (p Point) Float64() [3]float64 {
	return [3]float64{p.Point[0].Float64(), p.Point[1].Float64(), p.Point[2].Float64()}
}

// String returns the parameter s on the first path, t on the second, and the point.
func (p Point) String() string {
	text := fmt.Sprintf("s = %v, t = %v: (%v, %v, %v)", p.On[0].T, p.On[1].T, p.Point[0], p.Point[1], p.Point[2])
	if p.Tangent {
		text += ", tangent"
	}
	return text
}

// An Overlap is a longest stretch over which both paths have the same points, and neither
// turns back. It stops at the joint that closes a curve.
type Overlap struct {
	// From and To hold the places on both paths. The parameter on the first path rises from
	// one to the other. That on the second falls if the paths run in opposite directions.
	From [2]Place `json:"from"`
	To   [2]Place `json:"to"`
}

// String returns the intervals of s on the first path and of t on the second.
func (o Overlap) String() string {
	return fmt.Sprintf("s from %v to %v, t from %v to %v", o.From[0].T, o.To[0].T, o.From[1].T, o.To[1].T)
}

// A Result holds all pairs of places at which two paths have the same point.
type Result struct {
	// Finite reports that there is no overlap.
	Finite bool `json:"finite"`
	// Points holds the pairs that are in no overlap, in the order of the second path.
	Points []Point `json:"points"`
	// Overlaps come in the order of the first path.
	Overlaps []Overlap `json:"overlaps,omitempty"`
	// AtInfinity holds the points that a curve reaches only at an infinite parameter.
	AtInfinity []Point `json:"at_infinity,omitempty"`
	// Certified reports that all of this is proved; if not, Reason says why.
	Certified bool   `json:"certified"`
	Reason    string `json:"uncertified_because,omitempty"`
}

// String lists the points and the overlaps, one a line.
func (r Result) String() string {
	var lines []string
	for _, p := range r.Points {
		lines = append(lines, p.String())
	}
	for _, o := range r.Overlaps {
		lines = append(lines, "overlap: "+o.String())
	}
	for _, p := range r.AtInfinity {
		lines = append(lines, "at infinity: "+p.String())
	}
	return report.Result(lines, "no intersection", r.Certified, r.Reason)
}

// Curves returns the real parameters, inside the ranges and off the poles, at which two
// paths have the same point. A point that a path passes several times is listed for each
// passage. A plane curve lies in z = 0.
func Curves(ctx context.Context, a, b *Path, opt Options) (Result, error) {
	q := question{opt: opt, paths: [2]*Path{a.near(b), b.near(a)}}
	return q.answer(ctx)
}

// Self returns the pairs of different places at which a path has the same point, each with
// the earlier place first. The two sides of a joint are one place, and so are the ends of a
// closed curve.
func Self(ctx context.Context, path *Path, opt Options) (Result, error) {
	q := question{opt: opt, paths: [2]*Path{path, path}, self: true}
	return q.answer(ctx)
}

// A question is two paths to intersect, or one with itself.
type question struct {
	opt   Options
	paths [2]*Path
	self  bool
}

// batch is the number of pairs of pieces that one thread takes at a time.
const batch = 256

func (q *question) answer(ctx context.Context) (Result, error) {
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	if len(q.paths[0].pieces) == 1 && len(q.paths[1].pieces) == 1 {
		found, err := q.meetAll(ctx, [][2]int32{{0, 0}})
		if err != nil {
			return Result{}, err
		}
		return q.collect(ctx, found)
	}
	return q.answerMany(ctx)
}

// answerMany takes the question by value, so that the threads do not move a small one to
// the heap.
func (q question) answerMany(ctx context.Context) (Result, error) {
	pairs, culled, err := q.candidates(ctx)
	if err != nil {
		return Result{}, err
	}
	parts := make([]findings, (len(pairs)+batch-1)/batch)
	var done atomic.Int64
	err = work.For(ctx, len(parts), func(ctx context.Context, i int) (err error) {
		some, quiet := pairs[i*batch:min((i+1)*batch, len(pairs))], work.WithListener(ctx, nil)
		if len(parts) > 1 {
			quiet = work.Alone(quiet)
		}
		parts[i], err = q.meetAll(quiet, some)
		work.Report(ctx, work.Status{Stage: "pairs of pieces", Done: int(done.Add(int64(len(some)))), Total: len(pairs)})
		return err
	})
	if err != nil {
		return Result{}, err
	}
	return q.collect(ctx, gather(culled, parts))
}

// duties returns the proof of a result, which is that
//
//  1. the pieces of each pair that was left out lie in disjoint boxes;
//  2. each other pair has no common points but those found, and has those, by the search in
//     floats or by exact algebra;
//  3. a pair that took exact algebra is the file's, and no approximation of it.
//
// The findings hold the first of these that is lacking.
func (q *question) duties(found findings) proof.Proof {
	if q.opt.NoProof {
		return proof.Lacking("the proof was skipped")
	}
	return found.proof
}

// Floats returns the rounded coordinates of the Points, one point a row.
func (r Result) Floats() [][3]float64 {
	rows := make([][3]float64, len(r.Points))
	for i, p := range r.Points {
		rows[i] = p.Float64()
	}
	return rows
}
