package solve

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"

	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/work"
)

// factorDegree is the highest degree at which factoring costs no more than a sieve.
const factorDegree = 16

// sievePrimes are small and have few ones in binary, so that a p-th power is cheap. Each
// serves a general polynomial with a chance of about 1/e.
var sievePrimes = []uint64{131, 137, 193, 257, 263, 269, 281, 337, 353, 389, 401, 449, 521, 577, 641, 769, 1033, 1153, 2053, 2081}

// sifted is what is known without factoring of the points whose root is no short fraction.
type sifted struct {
	rest *orbit // those points, although their polynomial may be reducible
	// By coordinate: it is one fraction at all of them, or a fraction at none.
	constant, irrational []bool
}

var (
	errSifted   = errors.New("no coordinate is left to sift")
	errResidual = errors.New("a coordinate has a value in Z/p")
)

// sift gives up a prime at the first coordinate that it does not settle. Mostly a prime settles all or none.
func (c *conjugates) sift(ctx context.Context) (sifted, error) {
	return c.orbits.sifted.get(0, func() (sifted, error) {
		found := sifted{constant: make([]bool, len(c.Nums)), irrational: make([]bool, len(c.Nums))}
		plain, err := c.plainRoots(ctx)
		if err != nil || plain.rest.Degree() <= factorDegree {
			return found, err
		}
		found.rest = c.orbitOf(plain.rest)
		for v := range c.Nums {
			r, err := found.rest.rational(ctx, v)
			if found.constant[v] = r != nil; err != nil {
				return found, err
			}
		}
		irrational := make([]atomic.Bool, len(c.Nums))
		err = work.For(ctx, len(sievePrimes), func(ctx context.Context, i int) error {
			f := zp.New(sievePrimes[i])
			modulus := reduceUni(f, plain.rest)
			inverse, ok, err := invertMod(ctx, f, reduceUni(f, c.Den), modulus)
			if !ok || len(modulus) != plain.rest.Degree()+1 {
				return err
			}
			err = work.For(ctx, len(c.Nums), func(ctx context.Context, v int) (err error) {
				if !found.constant[v] && !irrational[v].Load() {
					if err = avoidsResidues(ctx, f, mulMod(f, reduceUni(f, c.Nums[v]), inverse, modulus), modulus); err == nil {
						irrational[v].Store(true)
					}
				}
				return err
			})
			if errors.Is(err, errResidual) {
				return nil
			}
			return cmp.Or(err, errSifted)
		})
		for v := range irrational {
			found.irrational[v] = irrational[v].Load()
		}
		if errors.Is(err, errSifted) {
			err = nil
		}
		return found, err
	})
}

// avoidsResidues fails with errResidual if x has a value in Z/p, where xᵖ = x, at a root of the modulus.
func avoidsResidues(ctx context.Context, f *zp.Field, x, modulus []uint64) error {
	common, err := zppoly.GCD(ctx, f, modulus, zppoly.Sub(f, powerMod(ctx, f, x, f.P, modulus), x))
	if err = cmp.Or(err, ctx.Err()); err == nil && len(common) > 1 {
		return errResidual
	}
	return err
}
