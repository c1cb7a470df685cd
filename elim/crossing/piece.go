package crossing

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/eliminant/eliminant/elim/crossing/internal/ball"
	"github.com/eliminant/eliminant/elim/crossing/internal/exact"
	"github.com/eliminant/eliminant/elim/crossing/internal/floats"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/numeric"
)

// A piece is one rational curve of a path: a patch of a model, or a formula.
type piece struct {
	source *geom.Piece    // nil for a formula
	net    []geom.Control // of the source
	number int            // in the model
	// before is the piece whose finish is this one's start, and after the reverse; or −1.
	// They wrap around on a closed curve.
	before, after int
	flat          bool // it is known to lie in z = 0

	box floats.Box
	// arcs cover the piece, or are nil. A patch in floats is its own only arc, and direct.
	arcs   []arc
	direct bool
	curve  *atomic.Pointer[exact.Curve] // made on first use
}

var everywhere = floats.Box{
	Lo: [3]float64{math.Inf(-1), math.Inf(-1), math.Inf(-1)}, Hi: [3]float64{math.Inf(1), math.Inf(1), math.Inf(1)},
}

func (p *piece) isExact() bool { return p.source == nil || p.source.Deviation == 0 }

// keepsLevel reports whether the file's curve lies in a plane across an axis if the piece does.
func (p *piece) keepsLevel(axis int) bool { return p.isExact() || p.source.Level[axis] }

// isPoint reports whether a patch is a single point.
func (p *piece) isPoint() bool { return p.isExact() && p.repeats(0) == len(p.net)-1 }

// end returns the control point at the start of a patch, or at the finish if end is 1.
func (p *piece) end(end int) *geom.Control { return p.inward(end, 0) }

// inward returns the control point that is i places from an end.
func (p *piece) inward(end, i int) *geom.Control {
	if end == 1 {
		i = len(p.net) - 1 - i
	}
	return &p.net[i]
}

// repeats counts the control points next to an end that are the same point as it.
func (p *piece) repeats(end int) (n int) {
	for n+1 < len(p.net) && sameControl(p.end(end), p.inward(end, n+1)) {
		n++
	}
	return n
}

// shares reports whether an end of one patch is the same point as one of another.
func (p *piece) shares(end int, q *piece, other int) bool {
	return (!p.direct || !q.direct || p.arcs[0].MayShare(end, &q.arcs[0].Arc, other)) && sameControl(p.end(end), q.end(other))
}

func sameRat(x, y *big.Rat) bool {
	return x == y || x.Num().Cmp(y.Num()) == 0 && x.IsInt() == y.IsInt() && (x.IsInt() || x.Denom().Cmp(y.Denom()) == 0)
}

// sameControl reports whether two control points are the same finite point.
func sameControl(a, b *geom.Control) bool {
	if a[3].Sign() == 0 || b[3].Sign() == 0 {
		return false
	}
	if sameRat(a[3], b[3]) {
		return sameRat(a[0], b[0]) && sameRat(a[1], b[1]) && sameRat(a[2], b[2])
	}
	wa, wb := ball.Of(a[3]), ball.Of(b[3])
	if ball.Of(a[0]).Mul(wb).Sub(ball.Of(b[0]).Mul(wa)).ExcludesZero() {
		return false
	}
	return between(a, b).IsZero()
}

// between returns the vector from one control point to another, times both weights.
func between(a, b *geom.Control) (v space.Rats) {
	for k := range v {
		v[k] = new(big.Rat).Mul(b[k], a[3])
		v[k].Sub(v[k], new(big.Rat).Mul(a[k], b[3]))
	}
	return v
}

// enclose returns balls that hold the file's control point.
func (p *piece) enclose(c *geom.Control) (point [4]ball.Ball) {
	for k, x := range c {
		if point[k] = ball.Of(x); p.source.Deviation != 0 && (k != 2 || !p.flat) {
			point[k].Radius = float64((point[k].Radius + p.source.NetError) * ball.Up)
		}
	}
	return point
}

// isFitted reports whether the file's curve is only near the patch, and has no control points.
func (p *piece) isFitted() bool { return !p.isExact() && p.source.NetError == 0 }

// prepare gives a patch its box and its arcs.
func (p *piece) prepare(ctx context.Context, planar bool, room []arc) error {
	p.flat = planar || p.keepsLevel(2) && !slices.ContainsFunc(p.net, func(c geom.Control) bool { return c[2].Sign() != 0 })
	var few [4][4]ball.Ball
	net := few[:0]
	for i := range p.net {
		net = append(net, p.enclose(&p.net[i]))
	}
	if len(net) == 1 {
		net = append(net, net[0])
	}
	var repeats [2]int
	for end, leg := range [2]int{0, len(net) - 2} {
		// With equal weights, equal points have equal balls.
		if p.isExact() && (net[leg] == net[leg+1] || net[leg][3] != net[leg+1][3]) {
			repeats[end] = p.repeats(end)
		}
	}
	p.box = everywhere
	if room[0].Set(net, repeats) {
		if p.box, p.arcs, p.direct = room[0].Box, room, true; p.isFitted() {
			p.box.Widen(p.source.Deviation)
			p.arcs, p.direct = nil, false
		}
	} else if p.isExact() {
		if _, err := p.exactCurve(ctx); err != nil {
			return err
		}
		p.cover(nil)
	}
	return nil
}

// exactCurve returns the piece as polynomials.
func (p *piece) exactCurve(ctx context.Context) (*exact.Curve, error) {
	if curve := p.curve.Load(); curve != nil {
		return curve, nil
	}
	curve, err := exact.NewCurve(ctx, homogeneous(p.source.Patch.Shape()), exact.Real{Rat: new(big.Rat)}, exact.Real{Rat: big.NewRat(1, 1)})
	if err == nil {
		p.curve.Store(curve)
	}
	return curve, err
}

// place returns the place of a local parameter.
func (p *piece) place(s *site) Place {
	place := Place{T: s.local, Local: s.local, Patch: p.number}
	if p.source == nil {
		return place
	}
	if place.Face = p.source.Face; len(p.source.Spans) == 0 {
		return place
	}
	switch span := p.source.Spans[0]; {
	case s.position != exact.Inside && !span.Angle:
		place.T = Enclosed(numeric.Point([...]*big.Rat{exact.Start: span.Lo, exact.Finish: span.Hi}[s.position]))
	case span.Angle:
		lo, _ := span.Lo.Float64()
		hi, _ := span.Hi.Float64()
		place.T = Number{ball: ball.Around(p.source.FaceParam(0)(s.local.Float64()), float64(angleErr*(math.Abs(lo)+math.Abs(hi))))}
	default:
		place.T = s.local.stretched(span.Lo, span.Hi)
	}
	return place
}

// angleErr is ample for the rounding in an angle that is computed in float64.
const angleErr = 0x1p-46
