package solve

import (
	"context"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
)

func mulMod(f *zp.Field, a, b, modulus []uint64) []uint64 {
	_, rem := zppoly.QuoRem(f, zppoly.Mul(f, a, b), modulus)
	return rem
}

// minFourierDegree is that of a modulus from which a few products pay for its transforms.
const minFourierDegree = 160

// multiplierMod returns [mulMod] for one modulus and for factors of lower degree. It is not
// safe for concurrent use. The quotient is the top of a product with T²ⁿ/modulus (Barrett).
func multiplierMod(f *zp.Field, modulus []uint64) func(a, b []uint64) []uint64 {
	n := len(modulus) - 1
	if n < minFourierDegree || 2*n > zppoly.MaxFourierLength || f.P%zppoly.MaxFourierLength != 1 {
		return func(a, b []uint64) []uint64 { return mulMod(f, a, b, modulus) }
	}
	transform := zppoly.NewFourier(f, 2*n)
	inverse, _ := zppoly.QuoRem(f, append(make([]uint64, 2*n), 1), modulus)
	byInverse, byModulus := transform.Values(inverse), transform.Values(modulus)
	other, product, quotient := transform.Values(nil), transform.Values(nil), transform.Values(nil)
	times := func(dst, a, values []uint64) {
		transform.SetValues(other, a)
		f.MulVec(dst, other, values)
		transform.Coefficients(dst)
	}
	return func(a, b []uint64) []uint64 {
		transform.SetValues(product, b)
		times(product, a, product)
		times(quotient, product[n:2*n], byInverse)
		times(quotient, quotient[n:2*n], byModulus)
		return zppoly.Sub(f, product[:n], quotient[:n])
	}
}

// invertMod returns the inverse of a modulo a polynomial, if there is one. It is
// Euclid's algorithm in place: s·a is r, and t·a is q.
func invertMod(ctx context.Context, f *zp.Field, a, modulus []uint64) ([]uint64, bool, error) {
	if len(modulus) == 0 {
		return nil, false, nil
	}
	_, q := zppoly.QuoRem(f, a, modulus)
	r, s, t := slices.Clone(zppoly.Trim(modulus)), make([]uint64, 0, len(modulus)), append(make([]uint64, 0, len(modulus)), 1)
	for ; len(q) > 0; r, q, s, t = q, r, t, s {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		s = s[:len(r)-len(q)+len(t)]
		for lead := f.Neg(f.Inv(q[len(q)-1])); len(r) >= len(q); r = zppoly.Trim(r[:len(r)-1]) {
			shift, c := len(r)-len(q), f.Mul(r[len(r)-1], lead)
			f.Axpy(r[shift:len(r)-1], q, c)
			f.Axpy(s[shift:][:len(t)], t, c)
		}
	}
	if len(r) > 1 {
		return nil, false, nil
	}
	return zppoly.Scale(f, s, f.Inv(r[0])), true, nil
}
