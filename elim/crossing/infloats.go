package crossing

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/elim/crossing/internal/ball"
	"github.com/eliminant/eliminant/elim/crossing/internal/exact"
	"github.com/eliminant/eliminant/elim/crossing/internal/floats"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/numeric"
)

// inFloats adds the hits of a pair, but for the known ones, by the search in floats. If the
// proof is lacking, the caller must drop them.
func (p *pair) inFloats(ctx context.Context, known []exact.Point) (shown proof.Proof, err error) {
	if !p.a.box.Meets(&p.b.box) {
		return proof.By("the boxes are disjoint"), nil
	}
	if p.a.arcs == nil || p.b.arcs == nil || p.alone && len(p.a.arcs) > 1 {
		return proof.Proof{}, nil
	}
	q := floats.Question{Along: 2, Flat: p.a.flat && p.b.flat, Budget: exactBudget}
	if !p.a.isExact() || !p.b.isExact() {
		q.Budget = inexactBudget
		if err := ctx.Err(); err != nil {
			return proof.Proof{}, err
		}
	}
	var level Number
	if !q.Flat {
		if level, err = p.findLevel(ctx, &q); err != nil {
			return proof.Proof{}, err
		}
	}
	if p.a.direct && p.b.direct && !p.addCorners(&q) {
		return proof.Proof{}, nil
	}
	shown = proof.By("the boxes of the arcs are disjoint")
	for i := range p.a.arcs {
		for j := range p.b.arcs {
			if a, b := &p.a.arcs[i], &p.b.arcs[j]; shown.Holds() && a.Box.Meets(&b.Box) {
				q.Known = knownOn(a, b, known)
				shown = p.addCrossings(a, b, q, level)
			}
		}
	}
	return shown, nil
}

// findLevel looks for a plane across an axis that holds both pieces.
func (p *pair) findLevel(ctx context.Context, q *floats.Question) (Number, error) {
	both := p.a.box
	both.Include(&p.b.box)
	for axis := range 3 {
		if both.Hi[axis]-both.Lo[axis] > 0x1p-30*both.Reach() || !p.a.keepsLevel(axis) || !p.b.keepsLevel(axis) {
			continue
		}
		a, b, err := p.exactCurves(ctx)
		if err != nil {
			return Number{}, err
		}
		if x, y := a.Level(axis), b.Level(axis); x != nil && y != nil && sameRat(x, y) {
			q.Along, q.Flat = axis, true
			return Enclosed(numeric.Point(x)), nil
		}
	}
	return Number{}, nil
}

func (p *pair) addCrossings(a, b *arc, q floats.Question, level Number) proof.Proof {
	search := func() ([]floats.Crossing, proof.Proof) {
		if p.alone {
			return p.search.Self(&a.Arc, q)
		}
		return p.search.Pair(&a.Arc, &b.Arc, q)
	}
	found, shown := search()
	for !shown.Holds() && !q.Flat && q.Along > 0 { // curves in space may part in another view
		q.Along--
		found, shown = search()
	}
	for i := range found {
		c := &found[i]
		h := hit{point: [3]Number{{ball: c.Point[0]}, {ball: c.Point[1]}, {ball: c.Point[2]}}}
		h.point[q.Along] = level
		for side, on := range [2]*arc{a, b} {
			local, ok := on.local(c.Params[side])
			if h.on[side] = (site{piece: p.index[side], position: exact.Inside, local: local}); !ok {
				return proof.Proof{}
			}
		}
		if !p.isAccurate(&h) {
			return proof.Proof{}
		}
		p.hits = append(p.hits, h)
	}
	return shown
}

// isAccurate reports whether a hit has the bits that were asked for. On an inexact piece
// they count from the size of the piece. By default, a coordinate needs those of a float64
// at that size.
func (p *pair) isAccurate(h *hit) bool {
	bits, unit := p.opt.Bits, 0.0
	if bits <= 0 {
		bits, unit = 56, 1
	} else if !p.a.isExact() || !p.b.isExact() {
		unit = 1
	}
	size := float64(unit * min(p.a.box.Reach(), p.b.box.Reach()))
	return hasBits(h.on[0].local.ball, bits, unit) && hasBits(h.on[1].local.ball, bits, unit) &&
		hasBits(h.point[0].ball, bits, size) && hasBits(h.point[1].ball, bits, size) && hasBits(h.point[2].ball, bits, size)
}

// addCorners adds the ends that two patches share to q, and to the hits unless they are a
// joint. It returns false if it cannot tell whether the patches are tangent at one.
func (p *pair) addCorners(q *floats.Question) bool {
	for ends := range 4 {
		i, j := ends/2, ends%2
		switch {
		case p.alone && i >= j:
		case p.self && (i > j && p.a.after == int(p.index[1]) || i < j && p.a.before == int(p.index[1])):
			q.Shared |= floats.Corner(i, j)
		case p.a.shares(i, p.b, j) && p.paths[0].isSharp(p.a, i) && p.paths[1].isSharp(p.b, j):
			q.Shared |= floats.Corner(i, j)
			tangent, ok := p.isTangent(i, j)
			if !ok {
				return false
			}
			h, at := hit{on: [2]site{p.paths[0].endSite(p.index[0], i), p.paths[1].endSite(p.index[1], j)}, tangent: tangent}, p.a.end(i)
			for k := range h.point {
				h.point[k] = Enclosed(numeric.Point(new(big.Rat).Quo(at[k], at[3])))
			}
			p.hits = append(p.hits, h)
		}
	}
	return true
}

// isSharp reports whether an end of a patch is exactly that of the file's curve.
func (p *Path) isSharp(q *piece, end int) bool {
	next := [2]int{q.before, q.after}[end]
	return q.isExact() || q.source.ExactEnds[end] || p.planar && next >= 0 && p.pieces[next].isExact()
}

// isTangent reports whether the patches have parallel tangents at two ends. The tangent
// points to the first control point that is not the end itself.
func (p *pair) isTangent(i, j int) (tangent, ok bool) {
	if p.a.isPoint() || p.b.isPoint() {
		return true, true
	}
	var rough [2][3]ball.Ball
	var next [2]int
	for side, q := range [2]*piece{p.a, p.b} {
		end := [2]int{i, j}[side]
		if next[side] = 1; q.isExact() {
			next[side] += q.repeats(end)
		}
		from, to := q.enclose(q.end(end)), q.enclose(q.inward(end, min(next[side], len(q.net)-1)))
		for k := range 3 {
			rough[side][k] = to[k].Mul(from[3]).Sub(from[k].Mul(to[3]))
		}
	}
	if turn := space.Cross(rough[0], rough[1]); slices.ContainsFunc(turn[:], ball.Ball.ExcludesZero) {
		return false, true
	}
	if !p.a.isExact() || !p.b.isExact() {
		return false, false
	}
	return between(p.a.end(i), p.a.inward(i, next[0])).Cross(between(p.b.end(j), p.b.inward(j, next[1]))).IsZero(), true
}
