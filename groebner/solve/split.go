package solve

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/multimod"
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

// A hyperplane is b·x[v] = a·x[w], where x[-1] is 1.
type hyperplane struct {
	v, w int
	a, b int64
}

// on returns the factor of the polynomial whose points lie on a hyperplane.
func (p pointsImage) on(ctx context.Context, h hyperplane) ([]uint64, error) {
	f, other := p.field, p.den
	if h.w >= 0 {
		other = p.nums[h.w]
	}
	return zppoly.GCD(ctx, f, p.poly, zppoly.Sub(f, zppoly.Scale(f, p.nums[h.v], f.FromInt64(h.b)), zppoly.Scale(f, other, f.FromInt64(h.a))))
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

// findSplitter tries x = 0, x = ±1 and x = ±y for all variables, unless those are too many, and
// the fractions among the values of a variable that has few.
func (p pointsImage) findSplitter(ctx context.Context) (*splitter, error) {
	if p.count() < max(minSplitPoints, len(p.nums)*len(p.nums)/2) {
		return nil, nil
	}
	inverse, ok, err := invertMod(ctx, p.field, p.den, p.poly)
	if !ok {
		return nil, err
	}
	sections := make([][]section, len(p.nums))
	err = work.For(ctx, len(p.nums), func(ctx context.Context, i int) error {
		v := len(p.nums) - 1 - i // the longest first
		planes, err := p.fewFractions(ctx, v, inverse)
		planes = append(planes, hyperplane{v, -1, 0, 1})
		for w := -1; w < v; w++ {
			planes = append(planes, hyperplane{v, w, 1, 1}, hyperplane{v, w, -1, 1})
		}
		for k := 0; k < len(planes) && err == nil; k++ {
			s := section{hyperplane: planes[k]}
			s.poly, err = p.on(ctx, s.hyperplane)
			sections[v] = append(sections[v], s)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return splitterOf(ctx, p.field, p.poly, slices.Concat(sections...))
}

// fewFractions returns x[v] = a/b for each value that looks like a short fraction, if there are few
// values in all. They are the roots of the recurrence of its powers. It takes the inverse of the denominator.
func (p pointsImage) fewFractions(ctx context.Context, v int, inverse []uint64) (planes []hyperplane, _ error) {
	const fewValues, shortBits = 16, 30
	f, mul, most := p.field, multiplierMod(p.field, p.poly), min(fewValues, p.count()/smallPiece)
	x, power, terms := mul(p.nums[v], inverse), []uint64{1}, make([]uint64, 2*most+2)
	weights := randomResidues(rand.New(rand.NewPCG(0, 2)), p.count(), f.P)
	for k := range terms {
		terms[k], power = f.Dot(power, weights), mul(power, x)
	}
	minimal := berlekampMassey(f, terms)
	if len(minimal) > most+1 {
		return nil, nil
	}
	values, err := rootsModulo(ctx, f, minimal)
	for _, value := range values {
		a, b, ok := multimod.Reconstruct(new(big.Int).SetUint64(value), new(big.Int).SetUint64(f.P))
		if ok && a.BitLen()+b.BitLen() <= shortBits {
			planes = append(planes, hyperplane{v, -1, a.Int64(), b.Int64()})
		}
	}
	return planes, err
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
