package project

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/elim/project/internal/floatsolve"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/numeric"
)

// A query is the attempt to settle one point in floats.
type query struct {
	projector *Projector
	frame     *frame
	opts      Options
	point     []*big.Rat
	local     []*big.Rat // the point in the frame
	weights   []float64  // local, rounded, and then 1
	system    floatsolve.Pair
	precise   *floatsolve.ExactPair // built when more digits are needed
	fallback  Fallback
}

// A root is a polydisc that holds one foot, a simple one. If its center is real the
// foot is, and otherwise it holds no real point.
type root = floatsolve.Polydisc

func (f *frame) newQuery(p *Projector, point []*big.Rat, opts Options) *query {
	q := &query{projector: p, frame: f, opts: opts, point: point, local: f.localPoint(point)}
	q.weights, q.system = f.systemAt(q.local)
	return q
}

// localPoint takes a point of space to the frame.
func (f *frame) localPoint(point []*big.Rat) []*big.Rat {
	local := make([]*big.Rat, 3)
	for i, x := range point {
		if f.origin[i].exact.Sign() != 0 {
			x = new(big.Rat).Sub(x, f.origin[i].exact)
		}
		if f.scale.rounded != 1 {
			x = new(big.Rat).Quo(x, f.scale.exact)
		}
		local[i] = x
	}
	return local
}

// systemAt returns a point of the frame in floats, followed by 1, and the equations
// of its feet.
func (f *frame) systemAt(point []*big.Rat) (weights []float64, system floatsolve.Pair) {
	weights = []float64{0, 0, 0, 1}
	for i, x := range point {
		weights[i], _ = x.Float64()
	}
	for e, parts := range f.roundedConditions {
		system[e] = floatsolve.CombineBivariates(weights, parts)
	}
	return weights, system
}

// run returns false if the point needs the exact route.
func (q *query) run(ctx context.Context, method Method) (Result, bool, error) {
	found, err := q.findRoots(ctx, method)
	if found == nil {
		return Result{}, false, err
	}
	result := Result{Finite: true, RealFinite: true, ComplexCount: found.count, proofs: found.proofs}
	if q.opts.Complex {
		result.Feet = slices.Grow(result.Feet, len(found.roots))
	}
	for i, r := range found.roots {
		if q.opts.Complex && i > 0 && r == found.roots[i-1].Conj() {
			if foot, ok := result.Feet[i-1].conjugate(); ok {
				result.Feet = append(result.Feet, foot)
				continue
			}
		}
		if !q.opts.Complex {
			inside, known := q.frame.holds(r)
			if !known {
				return Result{}, false, nil
			}
			if !inside {
				continue
			}
		}
		foot, ok, err := q.describe(ctx, r)
		if !ok {
			return Result{}, false, err
		}
		result.Feet = append(result.Feet, foot)
	}
	result.Fallback = q.fallback
	return result, true, nil
}

// A rootList holds roots among which are all feet to be listed.
type rootList struct {
	roots  []root
	count  int // of the complex feet, or −1
	proofs proofs
}

// maxSearchBits is the length of a frame's coefficients from which a search does not pay.
// They come from wide ranges or extreme weights, which defeat a search as they
// did subdivision.
const maxSearchBits = 512

// findRoots returns nil if floats do not settle the point.
func (q *query) findRoots(ctx context.Context, method Method) (*rootList, error) {
	var divided *rootList
	if method == Subdivision {
		if divided = q.frame.subdivide(q.system); divided != nil && q.opts.SkipComplexCount {
			return divided, nil
		}
		if divided == nil && heightOf(q.frame.coords) > maxSearchBits {
			return nil, nil
		}
		q.fallback = Search // unless the count below succeeds
	}
	c, bound, err := q.boundedCensus(ctx)
	if c == nil {
		return nil, err
	}
	if divided != nil {
		full, err := q.proveAllFeet(ctx, c)
		if err != nil {
			return nil, err
		}
		if full.Holds() {
			q.fallback, divided.count, divided.proofs.count = NoFallback, c.feet, proof.All(bound, full)
			return divided, nil
		}
	}
	roots, err := q.searchAll(ctx, c, method)
	met := proveMet(roots, c.feet)
	if err != nil || !met.Holds() {
		return nil, err
	}
	all := proof.All(bound, met)
	return &rootList{roots, c.feet, proofs{exist: met, complete: all, count: all}}, nil
}

// subdivide returns the real feet inside the ranges, and perhaps some just outside,
// or nil. It does not count the complex ones.
func (f *frame) subdivide(system floatsolve.Pair) *rootList {
	discs, ok := system.RootsInSquare()
	if !ok {
		return nil
	}
	list := &rootList{count: -1}
	for _, d := range discs {
		if inside, known := f.holds(d); known && !inside {
			continue
		}
		if !f.isRegular(d) {
			return nil
		}
		list.roots = append(list.roots, d)
	}
	list.proofs = proofs{exist: proof.By("Krawczyk's test"), complete: proof.By("subdivision")}
	return list
}

func (q *query) proveAllFeet(ctx context.Context, c *census) (proof.Proof, error) {
	k, err := q.frame.counter.get(ctx, func(context.Context) (*counter, error) { return q.frame.newCounter(c), nil })
	if k == nil {
		return proof.Proof{}, err
	}
	return k.proveFull(ctx, q.local)
}

// holds tells whether the one root in a polydisc is real and inside the ranges.
// That is not known if the polydisc covers the end of a range.
func (f *frame) holds(d floatsolve.Polydisc) (inside, known bool) {
	if !d.IsReal() {
		return false, true
	}
	known = true
	for k, a := range f.axes {
		beyond, margin := math.Abs(real(d.Center[k]))-1, d.Radius[k]*roundUp
		if a.ranged && beyond > margin {
			return false, true
		}
		known = known && (!a.ranged || beyond < -margin)
	}
	return known, known
}

// describe returns the foot in a root's polydisc, as accurately as was asked.
func (q *query) describe(ctx context.Context, r root) (Foot, bool, error) {
	if q.opts.Digits == 0 {
		if foot, ok := q.roundedFoot(r); ok {
			return foot, true, nil
		}
		q.fallback = MoreDigits
	}
	g := newGauge(q.projector.coords, q.point, q.opts)
	for _, spare := range []int{128, 512} {
		z, err := q.sharpen(ctx, r.Center, g.bits+spare)
		if z == nil {
			return Foot{}, false, err
		}
		if !r.Holds(z) || !q.frame.isRegularAt(z) {
			break
		}
		if foot, ok, err := g.foot(ctx, q.frame.parameters(z, g.bits+spare), r.IsReal()); ok || err != nil {
			return foot, ok, err
		}
	}
	return Foot{}, false, nil
}

func (q *query) sharpen(ctx context.Context, start [2]complex128, bits int) ([]numeric.Disc, error) {
	if q.precise == nil {
		q.precise = floatsolve.NewExactPair(q.frame.conditions[0].at(q.local), q.frame.conditions[1].at(q.local))
	}
	return q.precise.Sharpen(ctx, start, bits)
}

func polydiscAbout(z []numeric.Disc) (d floatsolve.Polydisc) {
	for k := range z {
		d.Center[k], d.Radius[k] = z[k].Float()
	}
	return d
}

// parameters takes a point of the frame back to the shape's parameters.
func (f *frame) parameters(z []numeric.Disc, bits int) enclosed {
	params := make(enclosed, 2)
	for k, a := range f.axes {
		params[a.param] = z[k].Mul(numeric.NewDisc(a.half.exact, bits)).Add(numeric.NewDisc(a.middle.exact, bits))
	}
	return params
}
