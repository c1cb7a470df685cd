package f4

import (
	"context"
	"math"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/lanes"
)

// bits bounds what is left of each target of a matrix by its reducers and
// results: a common denominator times any entry is below 2^bits. It fails with
// errTooHigh before any exponent or size could leave its range.
//
// What is left of a free column is itself, of height 1. What is left of the
// leading column of a row is minus the sum of its tail's coefficients times what
// is left of their columns. So heights multiply along chains of reducers.
func (h *heights) bits(ctx context.Context, m *matrix) ([]float64, error) {
	rows, stride := m.pivots+len(m.results)+2, len(h.newPowers())
	c := chains{heights: h, matrix: m, slots: make([]uint32, m.width), sizes: make([]float64, 1, rows), stride: stride, dens: make(powers, stride, rows*stride)}
	for _, r := range m.results {
		c.assign(r.lead, h.polys[r.poly].height)
	}
	for i, r := range slices.Backward(m.reducers) {
		left := c.through(r)
		if !left.inRange() {
			return nil, errTooHigh
		}
		if c.assign(r.lead, left); i%256 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	bits, none := make([]float64, len(m.targets)), h.newPowers()
	for i, r := range m.targets {
		left := c.through(r)
		if r.lead != noLead {
			slot := c.slots[r.lead : r.lead+1]
			lanes.MaxPlus(left.den, none, c.dens, slot)
			left.size = max(left.size, c.sizes[slot[0]]) + 1
		}
		if bits[i] = h.length(left); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return bits, nil
}

func (g height) inRange() bool {
	var all int32
	for _, vector := range g.den {
		for _, e := range vector {
			all |= e
		}
	}
	return uint32(all) <= maxBits && g.size <= maxBits
}

// length returns a bound on log₂ of the denominator times the size.
func (h *heights) length(g height) float64 {
	sum := g.size + slack
	for k, log := range h.logs {
		sum += float64(*g.den.at(k)) * log
	}
	return sum
}

// chains holds the heights of what is left of the columns of a matrix. Slot 0 has
// the height of a free column.
type chains struct {
	*heights
	*matrix
	slots  []uint32 // by column
	sizes  []float64
	dens   powers // stride for each slot
	stride int

	den   powers // scratch space
	terms []float64
	links []uint32
}

func (c *chains) assign(column int32, left height) {
	c.slots[column] = uint32(len(c.sizes))
	c.sizes, c.dens = append(c.sizes, left.size), append(c.dens, left.den...)
}

// through bounds what is left of a row's tail, in storage that the next call
// overwrites. The height of the whole tail covers its entries in free columns.
func (c *chains) through(r row) height {
	own, columns := c.detailed(r.poly), c.tail(r)
	c.den = append(c.den[:0], own.den...)
	terms, start := append(c.terms[:0], own.size), 0
	for _, p := range own.prefixes {
		links := c.links[:0]
		for i, column := range columns[start:p.end] {
			if slot, size := c.slots[column], own.sizes[start+i]; slot != 0 && size > -math.MaxFloat64 {
				terms, links = append(terms, size+c.sizes[slot]), append(links, slot)
			}
		}
		if start, c.links = p.end, links; len(links) > 0 {
			lanes.MaxPlus(c.den, p.den, c.dens, links)
		}
	}
	c.terms = terms
	return height{size: logSum(terms), den: c.den}
}

// halvings[k] is at least 2^(−k/stepsInBit).
var halvings = func() (table [16 * stepsInBit]float64) {
	for k := range table {
		table[k] = math.Exp2(slack - float64(k)/stepsInBit)
	}
	return table
}()

const stepsInBit = 8

// logSum returns an upper bound on log₂ of the sum of the 2^x, for finite x.
func logSum(logs []float64) float64 {
	top, sum := logs[0], 0.0
	if len(logs) == 1 {
		return top
	}
	for _, x := range logs {
		if x > top {
			top = x
		}
	}
	for _, x := range logs {
		sum += halvings[min(int64((top-x)*stepsInBit), int64(len(halvings)-1))]
	}
	return top + math.Log2(sum) + slack
}
