package numeric

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// Real roots are isolated by Descartes' rule of signs. On an interval, the
// number of sign changes among a polynomial's Bernstein coefficients exceeds
// the number of its roots there by an even number. So no change means no root
// and one change means one; otherwise the interval is halved, which ends if the
// polynomial is square-free.
//
// Only signs matter, so the coefficients are kept as float64 values with error
// bounds, and de Casteljau's algorithm halves an interval in microseconds
// however long the exact coefficients are. When the errors hide a sign that
// decides what to do, that interval's coefficients are computed afresh in
// integers. Each such refresh is good for some fifty bits of cancellation.

var errZeroPolynomial = errors.New("every number is a root of the zero polynomial")

// RealRoots returns the distinct real roots of p, in increasing order. It is
// proved that they are all there. The zero polynomial is an error.
func RealRoots(ctx context.Context, p ring.Uni) ([]*Real, error) { return realRoots(ctx, p, nil) }

// RealRootsIn is [RealRoots] for the roots in a closed interval. It is cheaper where many
// others lie outside, or far away.
func RealRootsIn(ctx context.Context, p ring.Uni, within Interval) ([]*Real, error) {
	roots, err := realRoots(ctx, p, &within)
	return slices.DeleteFunc(roots, func(x *Real) bool { return x.CmpRat(within.Lo) < 0 || x.CmpRat(within.Hi) > 0 }), err
}

func realRoots(ctx context.Context, p ring.Uni, wanted *Interval) ([]*Real, error) {
	if p.IsZero() {
		return nil, errZeroPolynomial
	}
	p, err := p.SquareFree(ctx)
	if err != nil {
		return nil, err
	}
	roots, _, err := isolateReal(ctx, p, wanted)
	return roots, err
}

// isolateReal is [RealRoots] for a square-free p with integer coefficients. It
// also returns a factor of p that has all the roots that are not real. If an
// interval is wanted, roots outside it may be left out.
func isolateReal(ctx context.Context, p ring.Uni, wanted *Interval) ([]*Real, ring.Uni, error) {
	fractions, rest, err := splitFractions(ctx, p)
	if err != nil {
		return nil, rest, err
	}
	others, err := bisect(ctx, rest, wanted)
	if err != nil {
		return nil, rest, err
	}
	roots, err := mergeRoots(ctx, fractions, others)
	return roots, rest, err
}

// highDegree is that from which cheaper ways than Descartes' rule are tried first.
const highDegree = 128

// bisect isolates the real roots of a square-free p by Descartes' rule. Nearly all
// the time goes into exact coefficients, so each round finds those of all cells that
// wait for them, in parallel, and searches as far as they reach.
func bisect(ctx context.Context, p ring.Uni, wanted *Interval) ([]*Real, error) {
	s, scale := isolation{poly: p, slope: p.Derivative(), wanted: wanted}, rootBound(p.Nums())
	cells := s.side(cell{index: big.NewInt(-1), scale: scale})
	if p.Nums()[0].Sign() == 0 {
		cells = append(cells, s.exactRoot(new(big.Float)))
	}
	cells = append(cells, s.side(cell{index: new(big.Int), scale: scale})...)
	isOpen := func(c cell) bool { return c.root == nil }
	isHigh := p.Degree() >= highDegree
	if isHigh && powerStep(p) > 1 && slices.ContainsFunc(cells, isOpen) {
		var err error
		if cells, err = s.byPowers(ctx, cells, powerStep(p)); err != nil {
			return nil, err
		}
	}
	for maySweep := isHigh; slices.ContainsFunc(cells, isOpen); maySweep = false {
		parts := make([][]cell, len(cells))
		err := work.For(ctx, len(cells), func(ctx context.Context, i int) (err error) {
			done := !isOpen(cells[i])
			if parts[i] = cells[i : i+1]; !done && maySweep {
				parts[i], done = s.sweep(ctx, cells[i])
			}
			if !done {
				parts[i], err = s.search(ctx, cells[i])
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		cells = slices.Concat(parts...)
	}
	var roots []*Real
	for _, c := range cells {
		roots = append(roots, c.root)
	}
	return roots, ctx.Err()
}

// rootBound returns an e such that every root has modulus below 2^e, by
// Fujiwara's bound 2·max |a(n−k)/a(n)|^(1/k).
func rootBound(coeffs []*big.Int) int {
	n := len(coeffs) - 1
	bound, found := 0, false
	for i, c := range coeffs[:n] {
		e := int(math.Ceil(float64(c.BitLen()-coeffs[n].BitLen()+1)/float64(n-i))) + 1
		if c.Sign() != 0 && (!found || e > bound) {
			bound, found = e, true
		}
	}
	return bound
}

// A cell is the open interval (index, index+1)·2^scale, with a positive
// multiple of the polynomial's Bernstein coefficients on it, if they are known.
type cell struct {
	index  *big.Int
	scale  int
	coeffs []estimate
	root   *Real // if set, the cell stands for this root alone
}

// An estimate is a number within slack of value.
type estimate struct{ value, slack float64 }

// estimateFloor covers underflow, and keeps the slack clear of subnormals.
const estimateFloor = 0x1p-1000

func (e estimate) sign() (sign int, known bool) {
	switch {
	case e.value > e.slack:
		return 1, true
	case e.value < -e.slack:
		return -1, true
	}
	return 0, e.slack == 0
}

func (c cell) end(offset int64) *big.Float {
	x := new(big.Float).SetInt(new(big.Int).Add(c.index, big.NewInt(offset)))
	return x.SetMantExp(x, c.scale)
}

type isolation struct {
	poly, slope ring.Uni
	wanted      *Interval // nil for the whole line
}

func (s isolation) wants(c cell) bool {
	return s.wanted == nil || s.wanted.Overlaps(Interval{floatToRat(c.end(0)), floatToRat(c.end(1))})
}

// valueAt encloses the polynomial's value so well that its sign is certain.
func (s isolation) valueAt(x *big.Float) Disc { return new(Real).evaluate(s.poly, x, 1) }

func (s isolation) signAt(x *big.Float) int { return s.valueAt(x).re.Sign() }

func (s isolation) exactRoot(x *big.Float) cell {
	return cell{root: &Real{poly: s.poly, slope: s.slope, lo: x, hi: x, gain: minGain}}
}

// side returns what is left to search of a cell that holds all positive or all
// negative roots. The polynomial's own signs often settle that, in linear time.
func (s isolation) side(whole cell) []cell {
	switch signs := sideSigns(s.poly, whole.index.Sign() < 0); signChanges(signs) {
	case 0:
		return nil
	case 1:
		return []cell{s.isolated(whole, signs)}
	}
	if !s.wants(whole) {
		return nil
	}
	if s.wanted != nil {
		far := s.wanted.Hi
		if whole.index.Sign() < 0 {
			far = s.wanted.Lo
		}
		if far.Sign() == 0 {
			return nil
		}
		whole.scale = min(whole.scale, far.Num().BitLen()-far.Denom().BitLen()+1) // |far| < 2^scale
	}
	return []cell{whole}
}

// sideSigns returns the signs that count p's negative or positive roots.
func sideSigns(p ring.Uni, negative bool) []int {
	signs := make([]int, p.Degree()+1)
	for i, c := range p.Nums() {
		if signs[i] = c.Sign(); negative && i%2 == 1 {
			signs[i] = -signs[i]
		}
	}
	if negative {
		slices.Reverse(signs)
	}
	return signs
}

// search computes the coefficients of a cell afresh. It returns the roots that
// they isolate and the cells for which they are too coarse, in increasing order.
func (s isolation) search(ctx context.Context, whole cell) ([]cell, error) {
	signs, err := s.refresh(ctx, &whole)
	if err != nil {
		return nil, err
	}
	var found []cell
	for stack := []cell{whole}; len(stack) > 0 && ctx.Err() == nil; {
		c := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		complete := c.scale == whole.scale || c.readSigns(signs)
		switch changes := signChanges(signs); {
		case c.root != nil:
			found = append(found, c)
		case !s.wants(c):
		case changes > 1:
			left, right := c.halves()
			stack = append(stack, right)
			if s.startsAtRoot(right) {
				left.coeffs[len(left.coeffs)-1], right.coeffs[0] = estimate{}, estimate{}
				stack = append(stack, s.exactRoot(right.end(0)))
			}
			stack = append(stack, left)
		case !complete:
			found = append(found, cell{index: c.index, scale: c.scale})
		case changes == 1:
			found = append(found, s.isolated(c, signs))
		}
	}
	return found, ctx.Err()
}

// readSigns writes the signs of the coefficients, with 0 for one that is in doubt,
// and reports whether none is.
func (c cell) readSigns(signs []int) bool {
	complete := true
	for i, e := range c.coeffs {
		sign, known := e.sign()
		signs[i], complete = sign, complete && known
	}
	return complete
}

func signChanges(signs []int) int {
	changes, last := 0, 0
	for _, sign := range signs {
		if sign*last < 0 {
			changes++
		}
		if sign != 0 {
			last = sign
		}
	}
	return changes
}

// isolated returns the one root in c, in an interval whose ends are no roots.
func (s isolation) isolated(c cell, signs []int) cell {
	lo, hi := c.end(0), c.end(1)
	signBelow := signs[slices.IndexFunc(signs, func(sign int) bool { return sign != 0 })]
	root := &Real{poly: s.poly, slope: s.slope, lo: lo, hi: hi, signBelow: signBelow, gain: minGain}
	for (signs[0] == 0 && root.lo == lo) || (signs[len(signs)-1] == 0 && root.hi == hi) {
		root.step(math.MaxInt)
	}
	return cell{root: root}
}

func (s isolation) startsAtRoot(c cell) bool {
	if sign, _ := c.coeffs[0].sign(); sign != 0 {
		return false
	}
	return s.poly.SignAt(floatToRat(c.end(0))) == 0
}

// halves splits c, and any coefficients by de Casteljau's algorithm.
func (c cell) halves() (left, right cell) {
	index := new(big.Int).Lsh(c.index, 1)
	left = cell{index: index, scale: c.scale - 1, coeffs: make([]estimate, len(c.coeffs))}
	right = cell{index: new(big.Int).Add(index, big.NewInt(1)), scale: c.scale - 1, coeffs: c.coeffs}
	for row, k := right.coeffs, 0; len(row) > 0; row, k = row[:len(row)-1], k+1 {
		left.coeffs[k] = row[0]
		for i, next := range row[1:] {
			mean := (row[i].value + next.value) / 2
			slack := float64((row[i].slack+next.slack)/2) + float64(math.Abs(mean)*0x1p-53) + estimateFloor
			row[i] = estimate{mean, slack * magnitudeSlack}
		}
	}
	return left, right
}
