package nearest

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/eliminant/eliminant/internal/euclid"
)

// A distanceNet holds the Bernstein coefficients of a cell's squared distance
// from any point q, in the coordinates of the cell's box. With
//
//	value[k] = square[k] + (x[k], y[k], z[k])·q,
//
// the polynomial |X - q·w|² has the coefficients weight[k]·(value[k] + |q|²),
// and w² has weight[k]. So the squared distance is a convex combination of the
// value[k] + |q|².
type distanceNet struct {
	rows, columns int
	blocks        []netBlock // the last is filled up with copies of the last coefficient
	stencil       []stencilBlock
}

// A netBlock holds four coefficients.
type netBlock struct{ x, y, z, square, weight [4]float64 }

// A stencilBlock has all bits set for each of four coefficients from which a
// second difference would reach outside the net.
type stencilBlock struct{ alongU, alongV, mixed [4]uint64 }

var stencils [maxDegree + 1][maxDegree + 1]atomic.Pointer[[]stencilBlock]

// sharedStencil returns the stencil of all nets of this size.
func (net *distanceNet) sharedStencil() []stencilBlock {
	slot := &stencils[net.rows/2][net.columns/2]
	if known := slot.Load(); known != nil {
		return *known
	}
	stencil := make([]stencilBlock, len(net.blocks))
	for k := range 4 * len(stencil) {
		outside := func(down, right int) uint64 {
			if k/net.columns+down >= net.rows || k%net.columns+right >= net.columns {
				return math.MaxUint64
			}
			return 0
		}
		block := &stencil[k/4]
		block.alongU[k%4], block.alongV[k%4], block.mixed[k%4] = outside(2, 0), outside(0, 2), outside(1, 1)
	}
	slot.Store(&stencil)
	return stencil
}

// newDistanceNet multiplies the cell's coordinates with each other: a
// convolution, once the binomials are moved into the coefficients.
func newDistanceNet(c *cell, frame *box) *distanceNet {
	m, n := c.Degree[0], c.Degree[1]
	type factor struct {
		point  vec
		weight float64
		offset int
	}
	type coefficient struct {
		linear         vec
		square, weight float64
	}
	// Up to a bicubic patch, the scratch space is on the stack.
	factors := slices.Grow(make([]factor, 0, 4*4), len(c.Control))[:len(c.Control)]
	for k, control := range c.Control {
		i, j := k/(n+1), k%(n+1)
		factors[k] = factor{frame.local(control.Point()), control.W * euclid.Binomials[m][i] * euclid.Binomials[n][j], i*(2*n+1) + j}
	}
	net := &distanceNet{rows: 2*m + 1, columns: 2*n + 1}
	size := net.rows * net.columns
	net.blocks = make([]netBlock, (size+3)/4)
	net.stencil = net.sharedStencil()
	sums := slices.Grow(make([]coefficient, 0, 7*7), size)[:size]
	for i, a := range factors {
		twice := 1.0
		for _, b := range factors[i:] {
			sum, weight := &sums[a.offset+b.offset], times(twice*a.weight, b.weight)
			sum.linear = sum.linear.Sub(a.point.Add(b.point).Scale(weight))
			sum.square += times(weight, a.point.Dot(b.point))
			sum.weight += weight
			twice = 2
		}
	}
	for lane := range 4 * len(net.blocks) {
		k, block, i := min(lane, size-1), &net.blocks[lane/4], lane%4
		sum := &sums[k]
		linear := sum.linear.Scale(1 / sum.weight)
		block.x[i], block.y[i], block.z[i], block.square[i] = linear.X, linear.Y, linear.Z, sum.square/sum.weight
		block.weight[i] = sum.weight / (euclid.Binomials[2*m][k/net.columns] * euclid.Binomials[2*n][k%net.columns])
	}
	return net
}

func (net *distanceNet) bytes() int { return 64 + 160*len(net.blocks) }

// room is the length that the kernels need of a slice of coefficients.
func (net *distanceNet) room() int { return 4*len(net.blocks) + 2*net.columns }

// evaluateGo fills values for the point q and returns the least.
func (net *distanceNet) evaluateGo(q *vec, values []float64) float64 {
	least := math.Inf(1)
	for b := range net.blocks {
		block, out := &net.blocks[b], (*[4]float64)(values[4*b:])
		for i := range out {
			if out[i] = q.Dot(euclid.V(block.x[i], block.y[i], block.z[i])) + block.square[i]; out[i] < least {
				least = out[i]
			}
		}
	}
	return least
}

// differencesGo fills g with weight·(value + shift). Of its second differences
// it returns the least along u, the least along v and the largest mixed one, in size.
func (net *distanceNet) differencesGo(values []float64, shift float64, g []float64) [3]float64 {
	for k := range 4 * len(net.blocks) {
		g[k] = times(values[k]+shift, net.blocks[k/4].weight[k%4])
	}
	alongU, alongV, mixed, row := math.Inf(1), math.Inf(1), 0.0, net.columns
	for k := range net.rows * row {
		outside, i, down := &net.stencil[k/4], k%4, g[k+row]-g[k]
		if d := (g[k+2*row] - g[k+row]) - down; outside.alongU[i] == 0 && d < alongU {
			alongU = d
		}
		if d := (g[k+2] - g[k+1]) - (g[k+1] - g[k]); outside.alongV[i] == 0 && d < alongV {
			alongV = d
		}
		if d := math.Abs((g[k+row+1] - g[k+1]) - down); outside.mixed[i] == 0 && d > mixed {
			mixed = d
		}
	}
	return [3]float64{alongU, alongV, mixed}
}

// A curvature bounds the second derivatives of a polynomial on the unit square:
// the pure ones from below, and the size of the mixed one from above.
type curvature struct {
	pure  [2]float64
	mixed float64
}

// curvature bounds the polynomial with the coefficients weight·(value + shift).
// The derivative in a direction of degree 0 is not defined. It overwrites g.
func (net *distanceNet) curvature(values []float64, shift float64, g []float64) curvature {
	m, n, d := float64(net.rows-1), float64(net.columns-1), net.differences(values, shift, g)
	return curvature{[2]float64{times(m*(m-1), d[0]), times(n*(n-1), d[1])}, times(m*n, d[2])}
}

// mostCurved returns the direction in which the values are furthest from
// linear. Halving that one brings them closest to the distances they stand for.
func (net *distanceNet) mostCurved(values []float64) int {
	var alongU, alongV float64
	for k := range net.rows * net.columns {
		outside, row := &net.stencil[k/4], net.columns
		if d := math.Abs((values[k+2*row] - values[k+row]) - (values[k+row] - values[k])); outside.alongU[k%4] == 0 && d > alongU {
			alongU = d
		}
		if d := math.Abs((values[k+2] - values[k+1]) - (values[k+1] - values[k])); outside.alongV[k%4] == 0 && d > alongV {
			alongV = d
		}
	}
	if net.rows == 1 || alongV*float64(net.columns) > alongU*float64(net.rows) {
		return 1
	}
	return 0
}
