package solve

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// Rational returns coordinate v of s if that is a fraction, and nil if it is not. Both are
// proved. The component is factored, unless it has one unknown, the coordinate is constant
// on it, or a small prime shows that there is no fraction.
func (s *Solution) Rational(ctx context.Context, v int) (_ *big.Rat, err error) {
	defer catchLimit(&err)
	ctx = work.WithListener(ctx, nil)
	if c := s.family; len(c.Nums) == 1 && c.Nums[0].Equal(c.Den.Mul(ring.UniOf(0, 1))) && c.Poly.Nums()[c.Poly.Degree()].BitLen() <= maxLeadBits {
		return s.rationalRoot(ctx)
	}
	o, err := s.plainOrbit(ctx)
	if o == nil && err == nil {
		var found sifted
		if found, err = s.family.sift(ctx); err == nil && found.irrational[v] {
			return nil, nil
		} else if err == nil && found.constant[v] {
			o = found.rest
		} else if err == nil {
			o, err = s.orbit(ctx)
		}
	}
	if err != nil {
		return nil, err
	}
	r, err := o.rational(ctx, v)
	if r == nil {
		return nil, err
	}
	return new(big.Rat).Set(r), nil
}

// maxLeadBits is the length of a leading coefficient past which its digits cost more than a sieve.
const maxLeadBits = 256

// rationalRoot returns the root of s if that is a fraction. Its denominator then divides the
// leading coefficient, and a narrow enclosure holds only one such fraction.
func (s *Solution) rationalRoot(ctx context.Context) (*big.Rat, error) {
	root, isReal := s.root.(*numeric.Real)
	lead := new(big.Int).Abs(s.family.Poly.Nums()[s.family.Poly.Degree()])
	for bits := lead.BitLen() + firstBits; isReal; bits *= 2 {
		disc, err := root.Enclose(ctx, bits)
		if err != nil {
			return nil, err
		}
		if x := disc.Re(); x.Width().Cmp(new(big.Rat).SetFrac(big.NewInt(1), lead)) < 0 {
			top := new(big.Int).Mul(x.Hi.Num(), lead)
			if r := new(big.Rat).SetFrac(top.Div(top, x.Hi.Denom()), lead); root.CmpRat(r) == 0 {
				return r, nil
			}
			break
		}
	}
	return nil, nil
}

var errIrrational = errors.New("the coordinate is irrational")

// rational returns coordinate v if that is one fraction at all points, and else nil. It is r just if the orbit's
// polynomial divides Num − r·Den. The two remainders are then proportional modulo every prime.
func (o *orbit) rational(ctx context.Context, v int) (*big.Rat, error) {
	image := func(_ context.Context, f *zp.Field) (multimod.Image, error) {
		modulus := reduceUni(f, o.Poly)
		if len(modulus) != o.Poly.Degree()+1 {
			return multimod.Image{Skip: true}, nil
		}
		_, den := zppoly.QuoRem(f, reduceUni(f, o.Den), modulus)
		_, num := zppoly.QuoRem(f, reduceUni(f, o.Nums[v]), modulus)
		if len(den) == 0 {
			return multimod.Image{Skip: true}, nil
		}
		if len(num) == 0 {
			return multimod.Image{Values: []uint64{0}}, nil
		}
		r := f.Mul(num[len(num)-1], f.Inv(den[len(den)-1]))
		if !slices.Equal(num, zppoly.Scale(f, den, r)) {
			return multimod.Image{}, errIrrational
		}
		return multimod.Image{Values: []uint64{r}}, nil
	}
	return o.rationals.get(v, func() (*big.Rat, error) {
		if o.Poly.Degree() == 1 {
			root := new(big.Rat).Quo(o.Poly.Neg().Coeff(0), o.Poly.Coeff(1))
			if o.denAtRoot == nil {
				o.denAtRoot = o.Den.Eval(root)
			}
			return new(big.Rat).Quo(o.Nums[v].Eval(root), o.denAtRoot), nil
		}
		var r *big.Rat
		_, err := multimod.Rationals(ctx, multimod.Problem{Image: image}, multimod.Search{
			Accept: func(_ context.Context, lifted multimod.Result) (bool, error) {
				r = new(big.Rat).SetFrac(lifted.Num[0], lifted.Den)
				_, divides := o.Nums[v].Sub(o.Den.Scale(r)).Quo(o.Poly)
				return divides, nil
			},
		})
		if errors.Is(err, errIrrational) {
			return nil, nil
		}
		return r, err
	})
}

// MinimalPolynomial returns the irreducible polynomial over Q of which coordinate v of s is
// a root, with coprime integer coefficients. It is proved. It factors the component, and its
// cost grows as the fourth power of the degree of the result, or faster.
func (s *Solution) MinimalPolynomial(ctx context.Context, v int) (_ ring.Uni, err error) {
	defer catchLimit(&err)
	o, err := s.orbit(ctx)
	if err != nil {
		return ring.Uni{}, err
	}
	return o.minimal.get(v, func() (ring.Uni, error) { return o.minimalPolynomial(ctx, s.family.ring, v) })
}

// minimalPolynomial lifts the shortest recurrence of the constant terms of the coordinate's
// powers. Modulo a prime that is no longer than the minimal polynomial, so a polynomial of
// that degree which vanishes at the points is the minimal one.
func (o *orbit) minimalPolynomial(ctx context.Context, r *ring.Ring, v int) (ring.Uni, error) {
	if c, err := o.rational(ctx, v); err != nil {
		return ring.Uni{}, err
	} else if c != nil {
		return withRoot(c), nil
	}
	_, den := o.Den.QuoRem(o.Poly)
	_, num := o.Nums[v].QuoRem(o.Poly)
	c := Component{Poly: o.Poly, Den: den, Nums: []ring.Uni{num}}.integral()
	if _, isRoot := c.Den.Mul(ring.UniOf(0, 1)).Sub(c.Nums[0]).Quo(c.Poly); isRoot {
		return c.Poly, nil
	}
	image := func(ctx context.Context, f *zp.Field) (multimod.Image, error) {
		modulus := reduceUni(f, c.Poly)
		inverse, ok, err := invertMod(ctx, f, reduceUni(f, c.Den), modulus)
		if err != nil || !ok || len(modulus) != c.Poly.Degree()+1 {
			return multimod.Image{Skip: true}, err
		}
		x, power := mulMod(f, reduceUni(f, c.Nums[0]), inverse, modulus), []uint64{1}
		terms := make([]uint64, 2*c.Poly.Degree())
		for k := 0; k < len(terms) && len(power) > 0 && ctx.Err() == nil; k++ {
			terms[k], power = power[0], mulMod(f, power, x, modulus)
		}
		recurrence := berlekampMassey(f, terms)
		return multimod.Image{Values: recurrence, Signature: []int{len(recurrence)}}, ctx.Err()
	}
	var minimal ring.Uni
	_, err := multimod.Rationals(ctx, multimod.Problem{Stage: "minimal polynomial of " + r.Name(v), Image: image}, multimod.Search{
		Compare: func(a, b []int) int { return a[0] - b[0] },
		Accept: func(ctx context.Context, lifted multimod.Result) (bool, error) {
			minimal = ring.UniFromInts(lifted.Num, nil).Primitive()
			return c.isRootOf(ctx, minimal)
		},
	})
	return minimal, err
}

// isRootOf reports whether p vanishes at the only coordinate of every point of c.
func (c Component) isRootOf(ctx context.Context, p ring.Uni) (bool, error) {
	return c.satisfies(ctx, nest(p.Poly(ring.New("x"), 0)))
}
