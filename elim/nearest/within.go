package nearest

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/elim/nearest/internal/sublevel"
	"github.com/eliminant/eliminant/internal/euclid"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// WithinOptions steer [Index.Within]. The zero value polishes each foot beyond float64.
type WithinOptions struct {
	// Digits is the number of digits to which a foot is polished.
	Digits int
}

// A Place is a connected part of a shape that lies within a tolerance of a point. It is given
// by its foot: the point of it at which a descent on the distance ends.
type Place struct {
	// Foot is exactly the point of the patch or shape with the parameters Params, but that
	// an angle is rounded. Params is nil if one of them is infinite.
	Foot   Rat
	Params []*big.Rat
	// Distance holds the distance of the foot, and that of the file's own point there.
	Distance numeric.Interval
	// Patch is the index of the foot's patch in the model's Pieces.
	Patch int
}

// Float64 returns the parameters and the distance, rounded.
func (p Place) Float64() (params []float64, distance float64) {
	for _, t := range p.Params {
		params = append(params, toFloat(t))
	}
	return params, p.Distance.Float64()
}

// String returns the parameters and the distance, rounded.
func (p Place) String() string {
	params, distance := p.Float64()
	return fmt.Sprintf("patch %d, parameters %v, distance %.3g", p.Patch, params, distance)
}

// Places lists where a shape comes within a tolerance of a point.
type Places struct {
	// Places holds each place once, nearest first.
	Places []Place
	// Tolerance is the one that the proof is about. It is the one asked for, unless a place
	// appears or splits exactly there, or a patch is inexact. It is then larger, and if the
	// result is certified, by less than a part in 10⁹.
	Tolerance *big.Rat
	// Certified reports a proof that the points within the Tolerance form as many connected
	// sets as there are places, and that each holds its foot. The boundary of a trimmed face
	// is followed to about a sixteenth of the tolerance, or to its gap: parts that come as near
	// as that to each other on the face's surface may count as connected.
	Certified bool
	Reason    string
}

// String returns a line for each place.
func (r Places) String() string {
	return report.Result(report.Each(r.Places), "no place", r.Certified, r.Reason)
}

// Within inverts a point that is not exactly on the shape. It returns one foot for each
// separate place, or sheet, at which the shape comes within a positive tolerance of p.
//
// Places are connected through parameters. So two sheets that cross are two places, while
// a joint of patches, an edge between faces, a seam or an infinite parameter parts none.
func (x *Index) Within(ctx context.Context, p Point, tolerance *big.Rat, opt WithinOptions) (Places, error) {
	if tolerance.Sign() <= 0 {
		return Places{}, errors.New("the tolerance must be positive")
	}
	q := &vicinity{Index: x, point: p, bits: numeric.DigitBits(max(opt.Digits, 17)) + 16, budget: 20_000, maxNet: 20_000, exact: true}
	return q.places(ctx, tolerance)
}

// nearMiss is the part of a shape's size within which a point has nearly hit it.
const nearMiss = 0x1p-9

// NearMiss returns a point of the shape within about a thousandth of the shape's size of p,
// or nil. It looks briefly, and so does not prove that there is none, or none nearer.
func (x *Index) NearMiss(ctx context.Context, p Point) (*Place, error) {
	size := x.frame.size
	if reach := max(1, euclid.FromArray(p.Float64()).Length()); size == 0 || x.lone && reach < size {
		size = reach
	}
	if !(size < maxCoordinate) {
		return nil, nil
	}
	q := &vicinity{Index: x, point: p, bits: 192, budget: 300, maxNet: 1000}
	found, err := q.places(ctx, new(big.Rat).SetFloat64(math.Ldexp(nearMiss, math.Ilogb(size))))
	if len(found.Places) == 0 {
		return nil, errors.Join(ctx.Err(), ignoreLimit(err))
	}
	return &found.Places[0], err
}

func ignoreLimit(err error) error {
	if errors.Is(err, ring.ErrLimit) {
		return nil
	}
	return err
}

// A vicinity is the search for the places near one point.
type vicinity struct {
	*Index
	point  Point
	bits   int
	budget int  // of halvings, for each chart
	maxNet int  // the most Bernstein coefficients of one
	exact  bool // base points and ties are to be settled

	level  *big.Rat
	charts []*chart
	hint   *Result // the nearest point, if floats gave it
}

// places has these duties:
//
//  1. every cell of every patch that may be near is settled, and each place has a foot;
//  2. the patches are the file's, within a negligible part of the tolerance;
//  3. the boundary of each face with a place is known.
func (q *vicinity) places(ctx context.Context, tolerance *big.Rat) (Places, error) {
	if _, err := checked(q.point); err != nil {
		return Places{}, err
	}
	q.level = new(big.Rat).Add(tolerance, new(big.Rat).SetFloat64(q.deviation))
	if far, err := q.isFar(ctx); far.Holds() || err != nil {
		return Places{Tolerance: tolerance, Certified: far.Holds()}, err
	}
	components, settled, err := q.components(ctx)
	if err == nil && !settled && q.exact {
		q.level = new(big.Rat).Mul(q.level, big.NewRat(4294967312, 4294967311))
		components, settled, err = q.components(ctx)
	}
	if err != nil {
		return Places{}, err
	}
	r, shown := Places{Tolerance: q.level}, proof.By("the signs of Bernstein coefficients on every cell")
	if !settled {
		shown = proof.Lacking("the shape runs along the rim of the tolerance, or is too degenerate there, so places may be split or missing")
	}
	if !(q.deviation <= toFloat(tolerance)/(1<<32)) {
		shown = proof.All(shown, proof.ExactPatch(q.deviation))
	}
	for _, cells := range components {
		place, found, err := q.foot(ctx, cells)
		if err != nil {
			return Places{}, err
		}
		if shown = proof.All(shown, q.isResolved(cells)); found {
			r.Places = append(r.Places, place)
		} else {
			shown = proof.Lacking("a place lies too near the end of a range to tell on which side")
		}
	}
	slices.SortStableFunc(r.Places, func(a, b Place) int { return a.Distance.Hi.Cmp(b.Distance.Hi) })
	r.Certified, r.Reason = shown.Holds(), shown.Reason()
	return r, nil
}

// isFar tries to prove in floats that there is no place.
func (q *vicinity) isFar(ctx context.Context) (proof.Proof, error) {
	if q.exactOnly != nil || q.outer != nil {
		return proof.Proof{}, nil
	}
	s, _ := q.searches.Get().(*search)
	defer q.searches.Put(s)
	if err := q.enter(s, q.point, q.margin); err != nil {
		return proof.Proof{}, err
	}
	if err := s.run(ctx, q.root); err != nil || len(s.unsettled) > 0 {
		return proof.Proof{}, err
	}
	var found answer
	err := s.answer(&found)
	if q.hint = &found.Result; err != nil || !(found.Distance-found.Bound > times(toFloat(q.level), 1+8*epsilon)+times(4*epsilon, found.Distance)) {
		return proof.Proof{}, err
	}
	return proof.By("a lower bound on the distance of every face, with the unresolved ones taken whole"), nil
}

func (q *vicinity) components(ctx context.Context) ([][]sublevel.Cell, bool, error) {
	if err := q.makeCharts(ctx); err != nil {
		return nil, false, err
	}
	squares := make([]sublevel.Chart, len(q.charts))
	for i, c := range q.charts {
		squares[i] = c.Chart
	}
	components, settled, err := sublevel.Components(ctx, squares, q.budget)
	if err != nil || len(components) < 2 || q.faces == nil {
		return components, settled, err
	}
	components, err = q.joinAlongEdges(ctx, components)
	return components, settled, err
}

func (q *vicinity) isResolved(cells []sublevel.Cell) proof.Proof {
	for _, cell := range cells {
		if f := q.sources[q.charts[cell.Chart].source].trimmed.Face; f != nil && f.Unresolved != "" {
			return proof.Lacking("a face's boundary is unresolved: " + f.Unresolved)
		}
	}
	return proof.By("the boundaries")
}

// foot descends from the best witness on each chart of a place, and keeps the nearest point
// that is proved to lie in the place. It returns false if none lies inside the true ranges.
func (q *vicinity) foot(ctx context.Context, cells []sublevel.Cell) (_ Place, found bool, _ error) {
	var best candidate
	for i, c := range q.charts {
		var own candidate
		offer := func(params []*big.Rat) {
			if next := c.candidate(params); next.isBetter(own) && q.holds(cells, i, next) {
				own = next
			}
		}
		for _, cell := range cells {
			for _, at := range cell.Witnesses {
				if cell.Chart == i {
					offer(at[:len(c.objective.ranges)])
				}
			}
		}
		if own.square == nil {
			continue
		}
		if q.hint != nil && q.hint.Patch == c.source {
			offer(c.fromFloats(q.hint.Params, &q.sources[c.source]))
		}
		polished, err := c.objective.polish(ctx, own.params, q.bits, 200)
		if err != nil {
			return Place{}, false, err
		}
		offer(c.objective.simplify(polished, q.bits+q.bits/2))
		if offer(polished); own.isBetter(best) {
			best = own
		}
	}
	if best.square == nil {
		return Place{}, false, nil
	}
	place := Place{Foot: best.foot, Params: best.chart.own(best.params), Patch: best.chart.source}
	if place.Distance = numeric.Point(best.square).Sqrt(q.bits); q.model != nil {
		place.Distance = widened(place.Distance, q.model.Pieces[place.Patch].Deviation)
	}
	if q.pieces != nil {
		place.Distance = widened(place.Distance, q.deviation)
		place.Params, place.Patch = q.ownParams(place.Patch, place.Params), 0
	}
	return place, true, nil
}

// A candidate is a point of a chart. It has no square at a pole.
type candidate struct {
	chart  *chart
	params []*big.Rat
	foot   Rat
	square *big.Rat // of its distance
}

func (c *chart) candidate(params []*big.Rat) candidate {
	next := candidate{chart: c, params: make([]*big.Rat, len(params))}
	for k, t := range params {
		next.params[k] = c.objective.clamp(k, t)
	}
	if foot, ok := c.objective.at(next.params); ok {
		next.foot, next.square = foot, foot.squareFrom(c.objective.point)
	}
	return next
}

func (c candidate) isBetter(than candidate) bool {
	return c.square != nil && (than.square == nil || c.square.Cmp(than.square) < 0)
}

// holds reports whether a point of a chart lies in the place that some cells make.
func (q *vicinity) holds(cells []sublevel.Cell, chart int, c candidate) bool {
	at := sublevel.Point{c.params[0], new(big.Rat)}
	copy(at[:], c.params)
	return c.square.Cmp(new(big.Rat).Mul(q.level, q.level)) <= 0 && (c.chart.Region == nil || c.chart.Region.Holds(at)) &&
		slices.ContainsFunc(cells, func(cell sublevel.Cell) bool { return cell.Chart == chart && cell.Box.Holds(at) })
}
