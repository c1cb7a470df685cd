package topology

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eliminant/eliminant/elim/internal/sweep"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/residual"
	"github.com/eliminant/eliminant/ring"
)

// MaxDegree is the largest degree of a curve in each unknown.
const MaxDegree = 500

const defaultTolerance, minTolerance = 1e-3, 1e-9

// Options steer [Of]. The zero value asks for the curve in the whole plane.
type Options struct {
	// Box holds a closed range for each unknown. One whose ends are nil is the whole line.
	Box [2]geom.Range
	// Tolerance is how far an arc may stray from its polyline, as a share of
	// [Result.Window]; 0 means 1/1000. It is checked at a point between each two others.
	Tolerance float64
	// Digits, if positive, makes each [Point.Box] narrow enough for so many significant digits.
	Digits int
}

// A Point is a point of the curve at which arcs meet or end, or that stands alone.
type Point struct {
	// Point holds the nearest floats, limited to ±1e300.
	Point [2]float64 `json:"point"`
	// Branches counts the arcs that leave the point, whether in the box or not: 4 at a
	// crossing, 2 at a cusp and 0 at a lone point.
	Branches  int `json:"branches"`
	Component int `json:"component"`
	// Box is proved to hold the point. A coordinate that is 0 has the interval [0, 0].
	Box [2]numeric.Interval `json:"-"`
}

// An EndKind says how an arc ends.
type EndKind string

// The ways in which an arc ends.
const (
	AtSingular EndKind = "singular" // at one of [Result.Singular]
	AtBorder   EndKind = "border"   // at one of [Result.Border]
	AtInfinity EndKind = "infinity"
)

// An End is one end of an arc.
type End struct {
	Kind EndKind `json:"kind"`
	// Index is that of the point in its list, or −1 at infinity.
	Index int `json:"index"`
}

// An Arc is a smooth piece of the curve that cannot be extended within the box without
// passing a singular point.
type Arc struct {
	Component int `json:"component"`
	// Closed marks an oval. Its last point is its first, and it has no ends.
	Closed bool `json:"closed"`
	// Ends are those at the first and at the last point.
	Ends []End `json:"ends"`
	// Points lie on the arc, in order, to the nearest float64. An arc that runs to infinity
	// is followed until it has left the window.
	Points [][2]float64 `json:"points"`
}

// A Result describes the real zeros of a polynomial, inside the box if there is one.
type Result struct {
	Vars [2]string `json:"vars"`
	// Components counts the connected components, lone points included. They are numbered from 0.
	Components int `json:"components"`
	// Everything reports that the polynomial is 0. There is one component, and no point or arc.
	Everything bool `json:"everything,omitempty"`
	// Singular are the points at which the square-free part of the polynomial has no
	// gradient, by x and then by y. Every lone point of the curve is among them.
	Singular []Point `json:"singular"`
	// Border are the other points at which the curve leaves the box, or only touches it
	// from outside.
	Border []Point `json:"border"`
	Arcs   []Arc   `json:"arcs"`
	// Window holds the low and high end of each unknown. They are those of the box. Without
	// one, the window holds every singular point, every oval and a part of every component.
	Window [2][2]float64 `json:"window"`
	// Certified reports that the components, the points and the joins of the arcs are proved.
	Certified bool `json:"certified"`
}

// Of returns the topology of the real zeros of a polynomial over Q, whose ring has two
// unknowns. Repeated factors make no difference. A degree above [MaxDegree] gives an
// error that wraps [ring.ErrLimit].
//
// The cost is mostly that of the real roots of two resultants, of degree d² for a
// curve of degree d.
func Of(ctx context.Context, p ring.Poly, opt Options) (Result, error) {
	if err := errors.Join(checkPlane(p), opt.check()); err != nil {
		return Result{}, err
	}
	result := Result{Vars: [2]string(p.Ring().Names()), Singular: []Point{}, Border: []Point{}, Arcs: []Arc{}}
	if result.Everything = p.IsZero(); result.Everything {
		p = p.Ring().One() // only for the window
	}
	g, err := graphOf(ctx, p, opt.Box)
	if err != nil {
		return Result{}, err
	}
	if result.Window, err = g.Window(ctx, nil); err != nil {
		return Result{}, err
	}
	if opt.Tolerance == 0 {
		opt.Tolerance = defaultTolerance
	}
	if err := g.Draw(ctx, result.Window, opt.Tolerance, nil); err != nil {
		return Result{}, err
	}
	if err := result.describe(ctx, g, max(64, numeric.DigitBits(opt.Digits))); err != nil {
		return Result{}, err
	}
	proved := g.Proof
	if result.Everything {
		result.Components, proved = 1, proof.By("a box is connected")
	}
	result.Certified = proved.Holds()
	return result, nil
}

func checkPlane(p ring.Poly) error {
	switch r := p.Ring(); {
	case r.Modulus() != 0:
		return fmt.Errorf("a polynomial modulo %d has no real zeros to describe", r.Modulus())
	case r.NumVars() != 2:
		return fmt.Errorf("a plane curve has two unknowns, not %d", r.NumVars())
	}
	if degree := max(p.DegreeIn(0), p.DegreeIn(1)); degree > MaxDegree {
		return fmt.Errorf("%w: the curve has degree %d in one unknown, and the most is %d", ring.ErrLimit, degree, MaxDegree)
	}
	return nil
}

func (opt Options) check() error {
	for _, r := range opt.Box {
		if (r.Low == nil) != (r.High == nil) || r.Low != nil && r.Low.Cmp(r.High) > 0 {
			return errors.New("a range of the box needs two ends, the lower one first")
		}
	}
	if opt.Tolerance != 0 && !(minTolerance <= opt.Tolerance && opt.Tolerance <= 1) {
		return fmt.Errorf("the tolerance is %v; it must be from %v to 1", opt.Tolerance, minTolerance)
	}
	return nil
}

// graphOf sweeps a curve, and also stops where its tangent is horizontal. So every edge
// is monotone, and no narrow peak can hide between two points of its polyline.
func graphOf(ctx context.Context, p ring.Poly, box [2]geom.Range) (*sweep.Graph, error) {
	p, err := ring.SquareFreePart(ctx, p)
	if err != nil {
		return nil, err
	}
	level, err := ring.GCD(ctx, p.CoeffsIn(0)...)
	if err != nil {
		return nil, err
	}
	rest, _ := p.Quo(level)
	peaks, err := residual.Sylvester(ctx, rest, rest.Derivative(0), 1)
	if err != nil {
		return nil, err
	}
	return sweep.Sweep(ctx, p, box, peaks.Uni(0))
}

// describe lists the points and arcs of a graph that is drawn.
func (r *Result) describe(ctx context.Context, g *sweep.Graph, bits int) error {
	var ofNode, ofEdge []int
	r.Components, ofNode, ofEdge = g.Components()
	ends := map[*sweep.Node]End{nil: {AtInfinity, -1}}
	for i, n := range g.Nodes {
		if !n.Singular && len(n.Around) == 2 {
			continue
		}
		box, err := n.Enclose(ctx, bits)
		if err != nil {
			return err
		}
		list, kind := &r.Border, AtBorder
		if n.Singular {
			list, kind = &r.Singular, AtSingular
		}
		ends[n] = End{kind, len(*list)}
		*list = append(*list, Point{Point: n.At, Branches: n.Branches, Component: ofNode[i], Box: box})
	}
	for _, path := range g.Paths(func(int) bool { return true }, func(n *sweep.Node, from sweep.End) (sweep.End, bool) {
		to, ok := n.Onward(from)
		return to, ok && !n.Singular
	}) {
		first, last := path.Steps[0], path.Steps[len(path.Steps)-1].Other()
		arc := Arc{Component: ofEdge[first.Edge], Closed: path.Closed, Ends: []End{}, Points: g.Polyline(path)}
		if !path.Closed {
			arc.Ends = []End{ends[g.NodeAt(first)], ends[g.NodeAt(last)]}
			arc.trim(r.Window)
		}
		r.Arcs = append(r.Arcs, arc)
	}
	slices.SortStableFunc(r.Arcs, func(a, b Arc) int { return a.Component - b.Component })
	return nil
}

// trim drops the points of an unbounded end after the first that has left the window for good.
func (a *Arc) trim(w [2][2]float64) {
	inside := func(p [2]float64) bool { return w[0][0] < p[0] && p[0] < w[0][1] && w[1][0] < p[1] && p[1] < w[1][1] }
	for _, end := range a.Ends {
		if first := slices.IndexFunc(a.Points, inside); end.Kind == AtInfinity && first > 1 {
			a.Points = a.Points[first-1:]
		}
		slices.Reverse(a.Points)
	}
}
