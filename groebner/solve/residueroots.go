package solve

import (
	"cmp"
	"context"

	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/ring"
)

// roots returns the roots in Z/p of a polynomial in the unknown v alone.
func (s *residueSearch) roots(ctx context.Context, poly ring.Poly, v int) (roots []uint64, err error) {
	f, a := s.field, []uint64{}
	for i := range poly.Len() {
		e := uint64(poly.Exps(i)[v])
		if e >= f.P { // x^p = x
			e = (e-1)%(f.P-1) + 1
		}
		a = append(a, make([]uint64, max(0, int(e)+1-len(a)))...)
		a[e] = f.Add(a[e], poly.Num(i).Uint64())
	}
	if a = zppoly.Trim(a); len(a) == 0 || f.P <= 64*uint64(len(a)) {
		for x := uint64(0); x < f.P && ctx.Err() == nil; x++ {
			if zppoly.Eval(f, a, x) == 0 {
				roots = append(roots, x)
			}
		}
		return roots, ctx.Err()
	}
	if len(a) > MaxDegree+1 {
		return nil, errTooMany
	}
	return rootsModulo(ctx, f, a)
}

// rootsModulo returns the roots of a polynomial that is not 0, modulo an odd prime.
func rootsModulo(ctx context.Context, f *zp.Field, a []uint64) (_ []uint64, err error) {
	if x := []uint64{0, 1}; len(a) > 2 {
		if a, err = zppoly.GCD(ctx, f, a, zppoly.Sub(f, powerMod(ctx, f, x, f.P, a), x)); err != nil {
			return nil, err
		}
	}
	return splitRoots(ctx, f, a, 0)
}

// splitRoots returns the roots of a product of distinct linear factors, modulo an odd prime. It
// tells two roots apart by a shift that makes just one of them a non-zero square; some shift does.
func splitRoots(ctx context.Context, f *zp.Field, a []uint64, shift uint64) ([]uint64, error) {
	for ; len(a) > 2; shift++ {
		half := powerMod(ctx, f, []uint64{shift % f.P, 1}, f.P/2, a)
		squares, err := zppoly.GCD(ctx, f, a, zppoly.Sub(f, half, []uint64{1}))
		if err != nil {
			return nil, err
		}
		if len(squares) > 1 && len(squares) < len(a) {
			others, _ := zppoly.QuoRem(f, a, squares)
			first, errFirst := splitRoots(ctx, f, squares, shift+1)
			second, errSecond := splitRoots(ctx, f, others, shift+1)
			return append(first, second...), cmp.Or(errFirst, errSecond)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	if len(a) < 2 {
		return nil, ctx.Err()
	}
	return []uint64{f.Neg(f.Mul(a[0], f.Inv(a[1])))}, ctx.Err()
}

// powerMod returns base^e modulo a polynomial. The result is meaningless once ctx is done.
func powerMod(ctx context.Context, f *zp.Field, base []uint64, e uint64, modulus []uint64) []uint64 {
	if e == 0 || ctx.Err() != nil {
		return []uint64{1}
	}
	half := powerMod(ctx, f, base, e/2, modulus)
	if half = mulMod(f, half, half, modulus); e%2 == 1 {
		return mulMod(f, half, base, modulus)
	}
	return half
}
