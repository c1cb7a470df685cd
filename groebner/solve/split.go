package solve

import (
	"context"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/work"
)

// The numbers in a representation grow with its number of points. The solutions of
// sparse or symmetric systems fall into pieces by tests such as x = 0 or x = −y, which
// mean the same modulo every prime. Each piece then has a short representation, which
// takes few primes and is cheap to prove, to isolate and to evaluate.

const (
	// minSplitPoints is the number of points from which pieces are looked for.
	minSplitPoints = 64
	// smallPiece is a number of points that is not worth splitting further.
	smallPiece = 12
)

// A hyperplane is x[v] = factor·x[w], where x[-1] is 1.
type hyperplane struct {
	v, w   int
	factor int64
}

// on returns the factor of the polynomial whose points lie on a hyperplane.
func (p pointsImage) on(ctx context.Context, h hyperplane) ([]uint64, error) {
	other := p.den
	if h.w >= 0 {
		other = p.nums[h.w]
	}
	return zppoly.GCD(ctx, p.field, p.poly, zppoly.Sub(p.field, p.nums[h.v], zppoly.Scale(p.field, other, p.field.FromInt64(h.factor))))
}

// A splitter divides points by a hyperplane, and then each side. Nil leaves them whole.
type splitter struct {
	by      hyperplane
	on, off *splitter
}

// pieces appends the pieces of p to a list. Their number does not depend on p.
func (s *splitter) pieces(ctx context.Context, list []pointsImage, p pointsImage) ([]pointsImage, error) {
	if s == nil {
		return append(list, p), nil
	}
	on, err := p.on(ctx, s.by)
	if err != nil {
		return nil, err
	}
	if list, err = s.on.pieces(ctx, list, p.over(on)); err != nil {
		return nil, err
	}
	off, _ := zppoly.QuoRem(p.field, p.poly, on)
	return s.off.pieces(ctx, list, p.over(off))
}

// A section is a hyperplane, with the polynomial of the points on it.
type section struct {
	hyperplane
	poly []uint64
}

// findSplitter tries x = 0, x = ±1 and x = ±y for all variables, unless those are too many.
func (p pointsImage) findSplitter(ctx context.Context) (*splitter, error) {
	if p.count() < max(minSplitPoints, len(p.nums)*len(p.nums)/2) {
		return nil, nil
	}
	var sections []section
	for v := range p.nums {
		sections = append(sections, section{hyperplane: hyperplane{v, -1, 0}})
		for w := -1; w < v; w++ {
			sections = append(sections, section{hyperplane: hyperplane{v, w, 1}}, section{hyperplane: hyperplane{v, w, -1}})
		}
	}
	err := work.For(ctx, len(sections), func(ctx context.Context, i int) (err error) {
		sections[i].poly, err = p.on(ctx, sections[i].hyperplane)
		return err
	})
	if err != nil {
		return nil, err
	}
	return splitterOf(ctx, p.field, p.poly, sections)
}

// splitterOf starts with the section that comes nearest to halving the roots of poly.
func splitterOf(ctx context.Context, f *zp.Field, poly []uint64, sections []section) (_ *splitter, err error) {
	if len(poly) <= smallPiece+1 {
		return nil, nil
	}
	var proper []section
	for _, s := range sections {
		if s.poly, err = zppoly.GCD(ctx, f, poly, s.poly); err != nil {
			return nil, err
		}
		if len(s.poly) > 1 && len(s.poly) < len(poly) {
			proper = append(proper, s)
		}
	}
	if len(proper) == 0 {
		return nil, nil
	}
	smallerSide := func(s section) int { return min(len(s.poly)-1, len(poly)-len(s.poly)) }
	best := slices.MaxFunc(proper, func(a, b section) int { return smallerSide(a) - smallerSide(b) })
	s := &splitter{by: best.hyperplane}
	off, _ := zppoly.QuoRem(f, poly, best.poly)
	sides, splitters := [][]uint64{best.poly, off}, []**splitter{&s.on, &s.off}
	return s, work.For(ctx, len(sides), func(ctx context.Context, i int) (err error) {
		*splitters[i], err = splitterOf(ctx, f, sides[i], proper)
		return err
	})
}
