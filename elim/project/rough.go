package project

import (
	"math"
	"math/big"

	"github.com/eliminant/eliminant/elim/project/internal/floatsolve"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/space"
)

// Most patches of a model hold no foot of a given point, and exact algebra would take
// milliseconds to say so. A rough frame says it in microseconds. It is a frame with the
// rounded polynomials only, worked out in floats from the control points. Their error bounds
// take in the errors of the control points, so what it proves holds for the file's surface.

// roughBits is the precision in which control points are moved to a rough frame.
const roughBits = 192

// newRoughFrame returns nil if floats cannot hold the patch, or if a weight is not positive.
// A curve counts as a surface that is constant in v, and gets no conditions.
func newRoughFrame(patch *geom.Patch, netError float64) *frame {
	net, degrees := patch.Net(), append(patch.Degrees(), 0)
	center, size, heaviest, polynomial := extentOf(net)
	if !(size > 0x1p-300 && size < 0x1p300 && heaviest > 0x1p-300 && heaviest < 0x1p300) {
		return nil
	}
	f, half := &frame{}, newConstant(big.NewRat(1, 2))
	f.axes = [2]axis{{0, half, half, true}, {1, half, half, true}}
	_, sizeBits := math.Frexp(size)
	_, weightBits := math.Frexp(heaviest)
	f.scale = newConstant(powerOfTwo(sizeBits))

	x, y := new(big.Float).SetPrec(roughBits), new(big.Float).SetPrec(roughBits)
	values := make([]float64, len(net))
	for k, origin := range center {
		f.origin[k] = constant{new(big.Rat).SetFloat64(origin), origin}
		for i, c := range net {
			x.Sub(x.SetRat(c[k]), y.Mul(y.SetRat(c[3]), big.NewFloat(origin)))
			values[i], _ = x.SetMantExp(x, -sizeBits-weightBits).Float64()
		}
		reach := math.Abs(origin) + size
		margin := float64(netError*(1+math.Abs(origin))) + float64(0x1p-180*reach*heaviest)
		f.roundedCoords = append(f.roundedCoords, floatsolve.FromControlNet(values, degrees[0]+1, degrees[1]+1, math.Ldexp(margin, -sizeBits-weightBits)))
	}
	for i, c := range net {
		values[i], _ = x.SetMantExp(x.SetRat(c[3]), -weightBits).Float64()
	}
	rows, cols := degrees[0]+1, degrees[1]+1
	if polynomial = polynomial && netError == 0; polynomial {
		rows, cols = 1, 1
	}
	f.roundedCoords = append(f.roundedCoords, floatsolve.FromControlNet(values, rows, cols, math.Ldexp(netError, -weightBits)))
	if f.roundedCoords[0] == nil {
		return nil
	}
	if len(degrees) == 3 {
		f.setRoughConditions(polynomial, netError > 0)
	}
	f.roundedCoords = floatsolve.Align(f.roundedCoords)
	return f
}

// extentOf returns about the center and the size of the control points, and the largest
// weight. The size is 0 if a weight is not positive.
func extentOf(net []geom.Control) (center [3]float64, size, heaviest float64, equalWeights bool) {
	low, high := [3]float64{math.Inf(1), math.Inf(1), math.Inf(1)}, [3]float64{math.Inf(-1), math.Inf(-1), math.Inf(-1)}
	equalWeights = true
	for _, c := range net {
		w, _ := c[3].Float64()
		if !(w > 0) {
			return center, 0, 0, false
		}
		heaviest, equalWeights = max(heaviest, w), equalWeights && c[3].Cmp(net[0][3]) == 0
		for k := range center {
			x, _ := c[k].Float64()
			low[k], high[k] = min(low[k], x/w), max(high[k], x/w)
		}
	}
	for k := range center {
		center[k], size = (low[k]+high[k])/2, max(size, high[k]-low[k])
	}
	return center, size, heaviest, equalWeights
}

// setRoughConditions sets the planes across the tangents, and the normal if it is wanted.
func (f *frame) setRoughConditions(polynomial, withNormal bool) {
	coords, w := f.roundedCoords, f.roundedCoords[3]
	var tangents [2][]*floatsolve.Bivariate
	for k := range tangents {
		var parts []*floatsolve.Bivariate
		for _, c := range coords[:3] {
			tangent := c.Derivative(k)
			if !polynomial {
				tangent = tangent.Mul(w).Sub(c.Mul(w.Derivative(k)))
			}
			tangents[k], parts = append(tangents[k], tangent), append(parts, tangent.Mul(w))
		}
		along := dot(tangents[k], coords)
		f.roundedConditions[k] = floatsolve.Align(append(parts, along.Neg()))
	}
	if withNormal {
		f.roundedNormal = space.CrossOf(tangents[0], tangents[1])
	}
}

// noFeet is the result for a patch that is proved to have no real foot.
func noFeet(why proof.Proof) Result {
	result := Result{Finite: true, RealFinite: true, ComplexCount: -1, Method: Subdivision, proofs: provedAlike(why)}
	result.proofs.infinity = why
	return result
}

// roughFeet returns the real feet in a rough frame, or false if it cannot settle them.
// Without a normal it settles only that there are none. A foot within its error of the
// patch's rim counts as on the patch.
func (f *frame) roughFeet(point []*big.Rat) (Result, bool) {
	if f == nil || f.roundedConditions[0] == nil {
		return Result{}, false
	}
	q := f.newQuery(nil, point, Options{})
	found := f.subdivide(q.system)
	if found == nil {
		return Result{}, false
	}
	result := Result{Finite: true, RealFinite: true, ComplexCount: -1, Method: Subdivision, proofs: found.proofs}
	result.proofs.infinity = proof.By("a base point would be a root of the conditions")
	for _, r := range found.roots {
		foot, ok := q.roundedFoot(r)
		if !ok {
			return Result{}, false
		}
		result.Feet = append(result.Feet, foot)
	}
	SortFeet(result.Feet)
	return result, true
}

// proveApart tries to prove that the point is farther than margin from the patch of a
// rough frame, whose weights are at most 1.
func (f *frame) proveApart(point []*big.Rat, margin float64) proof.Proof {
	if f == nil {
		return proof.Proof{}
	}
	apart := make([]*floatsolve.Bivariate, 3)
	for i, x := range f.localPoint(point) {
		rounded, _ := x.Float64()
		apart[i] = floatsolve.CombineBivariates([]float64{1, -rounded}, []*floatsolve.Bivariate{f.roundedCoords[i], f.roundedCoords[3]})
	}
	if !floatsolve.Apart(apart, margin/f.scale.rounded*roundUp) {
		return proof.Proof{}
	}
	return proof.By("the convex hulls of parts of the patch")
}
