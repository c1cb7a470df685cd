package crossing

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync/atomic"

	"github.com/eliminant/eliminant/elim/crossing/internal/exact"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/ring"
)

// maxDegree is the highest degree of a formula.
const maxDegree = 1 << 10

// A Path is one or more curves, ready to be intersected. Goroutines may share it.
type Path struct {
	pieces []*piece
	planar bool
	// unbounded reports that some piece may have a pole, and so has no arcs yet.
	unbounded bool
}

// Dim returns 2 for a path in the plane, and 3 for one in space.
func (p *Path) Dim() int {
	if p.planar {
		return 2
	}
	return 3
}

// ForShape prepares a curve that is given by formulas, with or without a range. Several
// shapes are the pieces of one curve, numbered as patches. They are joined where one starts
// at the finish of the one before it.
func ForShape(ctx context.Context, shapes ...*geom.Shape) (*Path, error) {
	path, first := &Path{planar: true}, 0
	for i, shape := range shapes {
		if err := path.addShape(ctx, shape, exact.Real{Infinite: -1}); err != nil {
			return nil, err
		}
		if i > 0 && !path.join(i-1, i) {
			path.join(i-1, first)
			first = i
		}
	}
	if len(shapes) > 0 {
		path.join(len(shapes)-1, first)
	}
	return path, nil
}

// ForRay is [ForShape] for the part of a curve where its parameter is at least 0.
func ForRay(ctx context.Context, shape *geom.Shape) (*Path, error) {
	path := &Path{planar: true}
	if err := path.addShape(ctx, shape, exact.Real{Rat: new(big.Rat)}); err != nil {
		return nil, err
	}
	if len(path.pieces) > 0 {
		path.join(0, 0)
	}
	return path, nil
}

// addShape adds the part of a curve from the parameter lo on, unless that is empty.
func (p *Path) addShape(ctx context.Context, shape *geom.Shape, lo exact.Real) error {
	if shape.NumParams() != 1 {
		return errors.New("a surface is given in place of a curve")
	}
	if shape.Degree() > maxDegree {
		return fmt.Errorf("%w: a curve has the degree %d, and the highest is %d", ring.ErrLimit, shape.Degree(), maxDegree)
	}
	p.planar = p.planar && shape.Dim() == 2
	hi := exact.Real{Infinite: 1}
	if r, ok := shape.Range(0); ok {
		if hi = (exact.Real{Rat: r.High}); lo.Rat == nil || lo.Rat.Cmp(r.Low) < 0 {
			lo = exact.Real{Rat: r.Low}
		}
		if lo.Rat.Cmp(hi.Rat) > 0 {
			return nil
		}
	}
	curve, err := exact.NewCurve(ctx, homogeneous(shape), lo, hi)
	if err != nil {
		return err
	}
	q := &piece{number: len(p.pieces), before: -1, after: -1, flat: curve.Coords()[2].IsZero(), curve: new(atomic.Pointer[exact.Curve])}
	q.curve.Store(curve)
	q.cover(nil)
	p.pieces, p.unbounded = append(p.pieces, q), p.unbounded || q.arcs == nil
	return nil
}

// join makes a joint of two formulas, if the second starts at the finish of the first.
func (p *Path) join(i, j int) bool {
	joined := p.pieces[i].curve.Load().LeadsTo(p.pieces[j].curve.Load())
	if joined {
		p.pieces[i].after, p.pieces[j].before = j, i
	}
	return joined
}

// homogeneous returns x, y, z and w of a curve.
func homogeneous(shape *geom.Shape) (coords [4]ring.Uni) {
	for k, c := range shape.Coords() {
		if k == shape.Dim() {
			k = 3
		}
		coords[k] = c.Uni(0)
	}
	return coords
}

// ForModel prepares all curves of a model, which must have no surface. Pieces of one face
// are joined where one starts at the finish of the one before it. The caller must not
// change the model afterwards.
func ForModel(ctx context.Context, model *geom.Model) (*Path, error) {
	n := len(model.Pieces)
	path := &Path{planar: model.Planar, pieces: make([]*piece, 0, n)}
	room := make([]struct {
		piece
		arc   [1]arc
		curve atomic.Pointer[exact.Curve]
	}, n)
	first, head := 0, 0 // pieces of the current chain, and of its face
	for i := range model.Pieces {
		if i%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		source, p := &model.Pieces[i], &room[i].piece
		if len(source.Patch.Degrees()) != 1 {
			return nil, fmt.Errorf("patch %d is a surface, not a curve", i)
		}
		*p = piece{source: source, net: source.Patch.Net(), number: i, before: -1, after: -1, curve: &room[i].curve}
		if err := p.prepare(ctx, model.Planar, room[i].arc[:]); err != nil {
			return nil, err
		}
		path.unbounded = path.unbounded || p.box == everywhere
		last := len(path.pieces) - 1
		switch {
		case last < 0 || !path.pieces[last].leadsTo(p, source.Joined, model.Planar):
			path.close(first, model)
			if first = last + 1; last >= 0 && path.pieces[last].source.Face != source.Face {
				path.close(head, model)
				head = first
			}
		case p.isPoint(): // the joint stands for it
			continue
		case path.pieces[last].isPoint():
			path.pieces[last] = p
			continue
		default:
			path.pieces[last].after, p.before = last+1, last
		}
		path.pieces = append(path.pieces, p)
	}
	path.close(first, model)
	path.close(head, model)
	return path, nil
}

// close joins the last piece so far to the first of its chain or its face, if it ends there. A
// curve of a CAD file may have gaps, and yet be closed.
func (p *Path) close(first int, model *geom.Model) {
	last := len(p.pieces) - 1
	if last < first {
		return
	}
	head, tail := p.pieces[first], p.pieces[last]
	face := head.source.Face
	declared := face < len(model.Faces) && model.Faces[face].Closed && sameControl(head.end(0), tail.end(1))
	if head.before < 0 && tail.after < 0 && !head.isPoint() && !tail.isPoint() && tail.leadsTo(head, declared, model.Planar) {
		tail.after, head.before = first, last
	}
}

// leadsTo reports whether next starts where p finishes, on the same curve. A drawing
// declares the joints of inexact pieces. A curve of a CAD file does not, and has one
// wherever the ends agree within their errors.
func (p *piece) leadsTo(next *piece, declared, isDrawing bool) bool {
	switch {
	case declared:
		return true
	case p.source.Face != next.source.Face:
		return false
	case p.isExact() && next.isExact():
		return p.shares(1, next, 0)
	case isDrawing:
		return false
	}
	a, b := p.enclose(p.end(1)), next.enclose(next.end(0))
	for k := range 3 {
		if a[k].Mul(b[3]).Sub(b[k].Mul(a[3])).ExcludesZero() {
			return false
		}
	}
	return true
}

// String counts the pieces of the path.
func (p *Path) String() string {
	return fmt.Sprintf("path of %s in dimension %d", report.Count(len(p.pieces), "piece", "pieces"), p.Dim())
}
