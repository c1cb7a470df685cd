package nearest

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/eliminant/eliminant/internal/euclid"
	"github.com/eliminant/eliminant/internal/fraction"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/text/numeral"
	"github.com/eliminant/eliminant/internal/trim"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/numeric"
)

// A Precise is the nearest point, in exact numbers.
type Precise struct {
	// It is proved that Distance holds the least distance and that of Foot.
	Distance numeric.Interval
	// Foot is exactly the point with the parameters Params, unless an edge of a trimmed
	// face may be as near. Both are then those of [Result]. An angle is rounded.
	Foot   Rat
	Params []*big.Rat
	// Patch is the index of the foot's patch in the model's Pieces.
	Patch int
	// Certified and Reason are those of [Result].
	Certified bool
	Reason    string
}

// Refine is [Index.Nearest] to the given number of significant digits of the
// distance. A distance below 10^-(digits+30) of the model's size is enclosed as
// tightly as one of that length. The model's largest Deviation widens the result.
// Where an edge of a trimmed face may be as near as the foot, there are only as many digits
// as floats and the edge's gap allow.
func (x *Index) Refine(ctx context.Context, p Point, digits int) (Precise, error) {
	if digits < 1 {
		return Precise{}, errors.New("the number of digits must be positive")
	}
	precise, _, err := x.searchExactly(ctx, p, digits, 0)
	if err == nil {
		err = x.finishPrecisely(ctx, p, digits, &precise)
	}
	return precise, err
}

func (p Precise) rounded() (Result, error) {
	r := Result{Distance: toFloat(p.Distance.Hi), Foot: p.Foot.Float64(), Patch: p.Patch, Certified: p.Certified, Reason: p.Reason}
	r.Bound = times(toFloat(p.Distance.Width()), 1+4*epsilon) + times(2*epsilon, r.Distance)
	if p.Distance.Hi.Sign() > 0 {
		r.Bound += 4 * math.SmallestNonzeroFloat64 // for underflow
	}
	for i, t := range p.Params {
		r.Params[i] = toFloat(t)
	}
	if !(euclid.FromArray(r.Foot).Length()+math.Abs(r.Params[0])+math.Abs(r.Params[1]) < math.MaxFloat64) {
		return Result{}, errRange
	}
	return r, nil
}

// searchExactly encloses the distance to some digits, or within enough if that
// is wider.
func (x *Index) searchExactly(ctx context.Context, p Point, digits int, enough float64) (Precise, proof.Proof, error) {
	if _, err := checked(p); err != nil {
		return Precise{}, proof.Proof{}, err
	}
	s, _ := x.searches.Get().(*search)
	defer x.searches.Put(s)
	starts, atEdge, err := x.contenders(ctx, s, p)
	if err != nil {
		return Precise{}, proof.Proof{}, err
	}
	if !atEdge {
		// The exact search takes each patch whole, so it bounds the face from below too.
		best, status, err := x.descendExactly(ctx, p, starts, digits, enough)
		if err != nil {
			return Precise{}, status, err
		}
		if x.faces != nil {
			status = x.clearOfUnresolved(s.point, toFloat(best.Distance.Hi)/x.frame.unit+s.margin, status)
		}
		if x.faces == nil || x.holds(best) {
			best.Certified, best.Reason = status.Holds(), status.Reason()
			return best, status, nil
		}
	}
	var found answer
	err = x.within(ctx, s, p, 0, &found)
	return found.precise(x.sources[found.Patch].numParams), found.proof, err
}

// holds reports whether a foot lies in its face, clear of the edges.
func (x *Index) holds(foot Precise) bool {
	var params [2]float64
	for i, t := range foot.Params {
		params[i] = toFloat(t)
	}
	place := x.sources[foot.Patch].trimmed.Locate(params, params)
	return place == trim.Inside || place == trim.Unresolved
}

// precise returns a result in exact numbers.
func (r Result) precise(numParams int) Precise {
	exact := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	return Precise{
		Distance: widened(numeric.Point(exact(r.Distance)), r.Bound), Foot: Float(r.Foot).Exact(),
		Params: []*big.Rat{exact(r.Params[0]), exact(r.Params[1])}[:numParams], Patch: r.Patch, Certified: r.Certified, Reason: r.Reason,
	}
}

// widened adds an error to the enclosure of a distance.
func widened(distance numeric.Interval, by float64) numeric.Interval {
	radius := new(big.Rat).SetFloat64(by)
	if distance = distance.Add(numeric.Interval{Lo: new(big.Rat).Neg(radius), Hi: radius}); distance.Lo.Sign() < 0 {
		distance.Lo = new(big.Rat)
	}
	return distance
}

// descendExactly searches some sources, each as a whole.
func (x *Index) descendExactly(ctx context.Context, p Point, starts []contender, digits int, enough float64) (Precise, proof.Proof, error) {
	size := x.frame.size
	if size == 0 {
		size = max(1, euclid.FromArray(p.Float64()).Length())
	}
	decimalPlace := func(n int) *big.Rat { return new(big.Rat).SetFrac(big.NewInt(1), numeral.PowerOfTen(n)) }
	d := descent{
		relative: decimalPlace(digits + 1), enough: new(big.Rat).SetFloat64(enough),
		floor: new(big.Rat).Mul(decimalPlace(digits+30), new(big.Rat).SetFloat64(size)), bits: numeric.DigitBits(2*digits + 31),
	}
	for _, start := range starts {
		shape, err := x.sources[start.source].exact(ctx)
		if err != nil {
			return Precise{}, proof.Proof{}, err
		}
		objective := newObjective(start.source, shape, p.Exact())
		d.objectives = append(d.objectives, objective)
		if params := objective.start(start.at); params != nil {
			if err := d.offer(ctx, objective, params); err != nil {
				return Precise{}, proof.Proof{}, err
			}
		}
	}
	if d.square == nil {
		return Precise{}, proof.Proof{}, errors.New("the shape has no point in its ranges: its denominator is zero there")
	}
	status, err := d.prove(ctx)
	if err != nil {
		return Precise{}, status, err
	}
	d.best.Distance = widened(d.best.Distance, x.deviation)
	return d.best, status, nil
}

// A descent closes the gap between the best point found and a proved lower bound.
type descent struct {
	objectives []*objective
	// The gap may be the relative part of the distance or of the floor, or enough.
	relative, floor, enough *big.Rat
	bits                    int // the accuracy to which points are polished

	rounds int // of the proof, so far
	best   Precise
	square *big.Rat // of the best point's distance
}

// offer polishes a point and keeps it if it is the best so far.
func (d *descent) offer(ctx context.Context, o *objective, params []*big.Rat) error {
	// Where the least distance is only approached, polishing crawls, and halving does better.
	polished, err := o.polish(ctx, params, d.bits, max(12, 200>>d.rounds))
	if err != nil {
		return err
	}
	for _, at := range [][]*big.Rat{o.simplify(polished, d.bits), polished, params} {
		foot, ok := o.at(at)
		if !ok {
			continue
		}
		if square := foot.squareFrom(o.point); d.square == nil || square.Cmp(d.square) < 0 {
			d.best, d.square = Precise{Foot: foot, Params: at, Patch: o.source}, square
		}
	}
	return nil
}

// prove sets d.best.Distance. It asks whether any point is nearer than a level
// just below the best one. Each point that turns up is polished, and every
// second level halves the gap instead, so that the search ends even where
// polishing gains little.
func (d *descent) prove(ctx context.Context) (proof.Proof, error) {
	lower := new(big.Rat)
	for ; ; d.rounds++ {
		upper := numeric.Point(d.square).Sqrt(d.bits).Hi
		gap := larger(new(big.Rat).Mul(d.relative, larger(upper, d.floor)), d.enough)
		level := new(big.Rat).Sub(upper, gap)
		if level.Cmp(lower) <= 0 {
			d.best.Distance = numeric.Interval{Lo: lower, Hi: upper}
			return proof.By("the sign of a polynomial on each cell of a cylindrical decomposition"), nil
		}
		if d.rounds%2 == 1 {
			level = numeric.Interval{Lo: lower, Hi: level}.Mid()
		}
		level = fraction.Simplest(level, new(big.Rat).Add(level, gap.Quo(gap, big.NewRat(2, 1))))
		work.Report(ctx, work.Status{Stage: "exact lower bound", Done: d.rounds + 1})
		if nearer, err := d.lookBelow(ctx, level); err != nil {
			return proof.Proof{}, err
		} else if !nearer {
			lower = level
		}
	}
}

// lookBelow reports whether any point is nearer than level, and offers it if so.
func (d *descent) lookBelow(ctx context.Context, level *big.Rat) (bool, error) {
	for _, o := range d.objectives {
		witness, err := negativeAt(ctx, o.excess(level), o.ranges)
		if err != nil {
			return false, err
		}
		if witness != nil {
			return true, d.offer(ctx, o, witness)
		}
	}
	return false, nil
}

// larger returns a copy of the larger number.
func larger(a, b *big.Rat) *big.Rat {
	if a.Cmp(b) < 0 {
		a = b
	}
	return new(big.Rat).Set(a)
}
