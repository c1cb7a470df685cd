package solve

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/ring"
)

// Substitution into an equation of degree d costs d² times as much as into a linear
// one. So the monomials of a steep equation become further unknowns, each defined as
// the product of two earlier ones: y⁸ = 3 becomes u = y², v = u², v² = 3. Their values
// are guessed from primes. The guess needs no trust, since any solution of the new
// system solves the old one.

const (
	// minLoweredDegree is the least degree of an equation that is worth lowering.
	minLoweredDegree = 8
	// productCost is that of one further unknown, in transforms for a linear equation.
	productCost = 56
	// Past steepDegree, an equation that needs over maxProducts further unknowns costs
	// more to substitute into, either way, than to reduce in the quotient ring.
	steepDegree = 40
	maxProducts = 100
	// Past maxLoweredDegree, the powers themselves may be too long.
	maxLoweredDegree = 1000
)

// A lowering numbers monomials: first the variables, and then the products.
type lowering struct {
	vars     int
	products [][2]int
	numbers  map[string]int

	degree int     // the highest of the equations that are lowered
	saving float64 // the cost of substituting into those as they are
}

// planLowering numbers the products that a system needs.
func planLowering(system []ring.Poly) *lowering {
	l := &lowering{vars: system[0].Ring().NumVars(), numbers: map[string]int{}}
	for _, p := range system {
		if d := p.Degree(); d >= minLoweredDegree {
			l.degree, l.saving = max(l.degree, d), l.saving+float64(d)*float64(d)
			for i := range p.Len() {
				l.term(p.Exps(i))
			}
		}
	}
	l.saving += float64(l.degree) * float64(l.degree) * float64(l.vars+2)
	return l
}

func (l *lowering) isHopeless() bool {
	return l.degree > maxLoweredDegree || l.degree > steepDegree && len(l.products) > maxProducts
}

// number returns that of a monomial other than 1, and adds the products it needs.
func (l *lowering) number(m []uint32) int {
	if staircase.Degree(m) == 1 {
		return slices.Index(m, 1)
	}
	n, known := l.numbers[staircase.Key(m)]
	if !known {
		pair := l.factors(m)
		n, l.products = l.vars+len(l.products), append(l.products, pair)
		l.numbers[staircase.Key(m)] = n
	}
	return n
}

// factors splits a monomial of degree at least 2. A square or a power is halved,
// and any other loses half of its variables.
func (l *lowering) factors(m []uint32) [2]int {
	var used []int
	square, first := true, make([]uint32, len(m))
	for v, e := range m {
		if square, first[v] = square && e%2 == 0, e/2; e > 0 {
			used = append(used, v)
		}
	}
	if !square && len(used) > 1 {
		clear(first)
		copy(first, m[:used[len(used)/2]])
	}
	return [2]int{l.number(first), l.number(staircase.Quo(m, first))}
}

// term returns the numbers of at most two factors of a monomial.
func (l *lowering) term(m []uint32) []int {
	switch staircase.Degree(m) {
	case 0:
		return nil
	case 1:
		return []int{l.number(m)}
	}
	pair := l.factors(m)
	return pair[:]
}

var errLongProducts = errors.New("the products are longer than those of true solutions")

// lower returns points and a system such that c solves the given system if those
// points solve that one. It returns c and the given system if nothing is gained.
func (c Component) lower(ctx context.Context, system []ring.Poly, d doubt) (Component, []ring.Poly, error) {
	l := planLowering(system)
	if float64(productCost*len(l.products)) >= l.saving {
		return c, system, nil
	}
	products, err := c.liftProducts(ctx, l.products, l.degree, d)
	if errors.Is(err, errLongProducts) {
		return c, system, nil
	} else if err != nil {
		return c, nil, err
	}
	c.Nums = slices.Clip(c.Nums)
	scales := slices.Repeat([]*big.Int{big.NewInt(1)}, l.vars)
	for _, product := range products {
		c.Nums, scales = append(c.Nums, ring.UniFromInts(product.Num, nil)), append(scales, product.Den)
	}
	return c, l.rewrite(system, scales), nil
}

// rewrite returns the system in unknowns that are the numbered monomials times the
// scales, with the equations that define the products.
func (l *lowering) rewrite(system []ring.Poly, scales []*big.Int) []ring.Poly {
	names := make([]string, len(scales))
	for i := range names {
		names[i] = fmt.Sprint("u", i)
	}
	wide := ring.New(names...)
	product := func(numbers ...int) ring.Poly {
		p := wide.One()
		for _, n := range numbers {
			p = p.Mul(wide.Var(n)).Scale(new(big.Rat).SetFrac(big.NewInt(1), scales[n]))
		}
		return p
	}
	var lowered []ring.Poly
	for i, pair := range l.products {
		lowered = append(lowered, product(l.vars+i).Sub(product(pair[:]...)))
	}
	for _, p := range system {
		sum, b := wide.Zero(), wide.NewBuilder()
		for i := range p.Len() {
			if p.Degree() >= minLoweredDegree {
				sum = sum.Add(product(l.term(p.Exps(i))...).Scale(new(big.Rat).SetInt(p.Num(i))))
			} else {
				b.AddInt(p.Num(i), slices.Concat(p.Exps(i), make([]uint32, len(l.products))))
			}
		}
		lowered = append(lowered, sum.Add(b.Poly()))
	}
	return lowered
}

// liftProducts guesses the numerators, over c.Den, of products of up to the given
// degree. It fails with errLongProducts once it has taken more primes than that
// degree can account for.
func (c Component) liftProducts(ctx context.Context, products [][2]int, degree int, d doubt) ([]multimod.Vector, error) {
	length, bits := c.Poly.Degree(), normBits(c.Den)
	for _, num := range c.Nums {
		bits = max(bits, normBits(num))
	}
	limit := min(4*float64(degree)*float64(bits+length)+4096, multimod.MaxBoundedBits) / zp.PrimeBits
	var used atomic.Int64
	image := func(ctx context.Context, f *zp.Field) (multimod.Image, error) {
		if float64(used.Add(1)) > limit {
			return multimod.Image{}, errLongProducts
		}
		modulus, den := reduceUni(f, c.Poly), reduceUni(f, c.Den)
		inverse, ok, err := invertMod(ctx, f, den, modulus)
		if err != nil || !ok || len(modulus) != length+1 {
			return multimod.Image{Skip: true}, err
		}
		// Each monomial has its numerator and, once it has been a first factor, its value.
		nums, values := make([][]uint64, len(c.Nums)), map[int][]uint64{}
		for v, num := range c.Nums {
			_, nums[v] = zppoly.QuoRem(f, reduceUni(f, num), modulus)
		}
		mul := multiplierMod(f, modulus)
		image := multimod.Image{Values: make([]uint64, len(products)*length), Parts: slices.Repeat([]int{length}, len(products))}
		for i, pair := range products {
			if _, known := values[pair[0]]; !known {
				values[pair[0]] = mul(nums[pair[0]], inverse)
			}
			nums = append(nums, mul(values[pair[0]], nums[pair[1]]))
			copy(image.Values[i*length:], nums[len(nums)-1])
		}
		return image, ctx.Err()
	}
	// A wrong guess would refute a true candidate, so a prime of its own must confirm it.
	check := func(ctx context.Context, lifted multimod.Result) (bool, error) {
		f := zp.PrimeBelow(1<<zp.PrimeBits - uint64(len(lifted.Fields))<<10)
		want, err := image(ctx, f)
		for i := 0; i < len(want.Values) && err == nil; i += length {
			part := lifted.Parts[i/length]
			if !slices.Equal(zppoly.Scale(f, want.Values[i:][:length], f.FromBig(part.Den)), reduceUni(f, ring.UniFromInts(part.Num, nil))) {
				return false, nil
			}
		}
		return true, err
	}
	lifted, err := multimod.Rationals(ctx, multimod.Problem{Stage: "powers of the solutions", Image: image}, multimod.Search{Accept: check, MinBits: d.minBits()})
	return lifted.Parts, err
}
