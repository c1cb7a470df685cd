package solve

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/integer"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// A Component is a rational univariate representation of finitely many points:
// each root τ of Poly gives the point whose coordinate i is Nums[i](τ)/Den(τ),
// and different roots give different points. Poly is square-free and coprime to
// Den; it need not be irreducible.
type Component struct {
	Poly, Den    ring.Uni
	Nums         []ring.Uni
	Multiplicity int // of each of the points
}

func (c Component) validate(ctx context.Context, vars int) error {
	if c.Poly.IsZero() || len(c.Nums) != vars {
		return errors.New("a component needs a non-zero polynomial and one numerator for each unknown")
	}
	for _, other := range []ring.Uni{c.Poly.Derivative(), c.Den} {
		common, err := c.Poly.GCD(ctx, other)
		if err != nil {
			return err
		}
		if common.Degree() > 0 {
			return errors.New("the polynomial of a component must be square-free and coprime to its denominator")
		}
	}
	return nil
}

// integral returns the same points with integer coefficients throughout, as the
// rest of this package assumes.
func (c Component) integral() Component {
	den := new(big.Int).Set(c.Den.Den())
	for _, num := range c.Nums {
		integer.LCM(den, num.Den())
	}
	scale := new(big.Rat).SetInt(den)
	out := Component{Poly: c.Poly.Primitive(), Den: c.Den.Scale(scale), Multiplicity: c.Multiplicity}
	for _, num := range c.Nums {
		out.Nums = append(out.Nums, num.Scale(scale))
	}
	return out
}

// restrict keeps the points that lie outside every excluded locus and at which
// all equations hold.
func restrict(ctx context.Context, components []Component, equations []ring.Poly, exclude [][]ring.Poly) ([]Component, error) {
	var kept []Component
	for _, c := range components {
		for _, locus := range exclude {
			inside, err := c.zerosOfAll(ctx, locus)
			if err != nil {
				return nil, err
			}
			c.Poly, _ = c.Poly.Quo(inside.Poly)
		}
		c, err := c.zerosOfAll(ctx, equations)
		if err != nil {
			return nil, err
		}
		if c.Poly.Degree() > 0 {
			kept = append(kept, c)
		}
	}
	return kept, nil
}

func (c Component) zerosOfAll(ctx context.Context, polys []ring.Poly) (Component, error) {
	var err error
	for i := 0; i < len(polys) && err == nil; i++ {
		c, err = c.zerosOf(ctx, polys[i])
	}
	return c, err
}

// zerosOf returns the points of c at which p vanishes.
//
// Modulo a prime these are the roots of a gcd, whose degree is at least the true
// one; so one prime usually shows that there are none. Otherwise the gcd is
// lifted, together with a representation of its own points. That one is as
// short as they allow, which makes substitution into p cheap.
func (c Component) zerosOf(ctx context.Context, p ring.Poly) (Component, error) {
	if p.IsZero() || c.Poly.Degree() == 0 {
		return c, nil
	}
	ctx = work.WithListener(ctx, nil)
	nested := nest(p)
	image := func(ctx context.Context, f *zp.Field) (multimod.Image, error) { return c.zerosImage(ctx, f, nested) }
	first, err := image(ctx, zp.Prime(0))
	if err != nil || !first.Skip && first.Signature[0] == 0 {
		c.Poly = ring.UniOf(1)
		return c, err
	}
	var part Component
	_, err = multimod.Rationals(ctx, multimod.Problem{Image: image}, multimod.Search{
		Compare: func(a, b []int) int { return b[0] - a[0] },
		Accept: func(ctx context.Context, lifted multimod.Result) (bool, error) {
			part = liftedComponent(lifted.Num, lifted.Signature[0], len(c.Nums))
			part.Multiplicity = c.Multiplicity
			if !c.includes(part) {
				return false, nil
			}
			return part.satisfies(ctx, nested)
		},
	})
	return part, err
}

// zerosImage is the image of zerosOf modulo a prime, with its degree as the
// signature.
func (c Component) zerosImage(ctx context.Context, f *zp.Field, p nestedPoly) (multimod.Image, error) {
	modulus := reduceUni(f, c.Poly)
	inverse, ok, err := invertMod(ctx, f, reduceUni(f, c.Den), modulus)
	if err != nil || !ok || len(modulus) != c.Poly.Degree()+1 {
		return multimod.Image{Skip: true}, err
	}
	var point [][]uint64
	for _, num := range c.Nums {
		point = append(point, mulMod(f, reduceUni(f, num), inverse, modulus))
	}
	value := p.root.modulo(ctx, f, point, modulus)
	if err := ctx.Err(); err != nil {
		return multimod.Image{}, err
	}
	common, err := zppoly.GCD(ctx, f, modulus, value)
	if err != nil {
		return multimod.Image{}, err
	}
	return pointsImage{field: f, den: []uint64{1}, nums: point}.over(common).layOut(ctx)
}

// includes reports whether part's roots are among c's and give the same points.
func (c Component) includes(part Component) bool {
	if _, ok := c.Poly.Quo(part.Poly); !ok {
		return false
	}
	return slices.EqualFunc(c.Nums, part.Nums, func(whole, own ring.Uni) bool {
		_, ok := whole.Mul(part.Den).Sub(own.Mul(c.Den)).Quo(part.Poly)
		return ok
	})
}
