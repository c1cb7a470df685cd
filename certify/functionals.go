package certify

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/certificate"
	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/ring"
)

// functionals returns Macaulay's dual space of a system at the roots of an irreducible part
// of a component, without the value itself. It is a nullspace over the field Q[T]/(part),
// which is found modulo primes and lifted.
func functionals(ctx context.Context, polys []ring.Poly, c solve.Component, part ring.Uni, opt Options) ([][]certificate.Derivative, error) {
	var support [][]uint32 // set by the first image
	image := func(ctx context.Context, f *zp.Field) (multimod.Image, error) {
		at, err := newLocal(ctx, f, polys, c, part, opt.work()/20)
		if err == nil && support == nil {
			support, err = at.findSupport(ctx, c.Multiplicity)
		}
		var image multimod.Image
		if err == nil {
			image, err = at.image(ctx, support)
		}
		if errors.Is(err, errUnlucky) {
			return multimod.Image{Skip: true}, nil
		}
		return image, err
	}
	lifted, err := multimod.Rationals(ctx, multimod.Problem{Stage: "multiplicities of the certificate", Image: image}, multimod.Search{})
	if err != nil {
		return nil, err
	}
	r, n := polys[0].Ring(), part.Degree()
	list := make([][]certificate.Derivative, len(lifted.Parts))
	for i, vector := range lifted.Parts {
		for j, exps := range slices.Backward(support) {
			if coeff := ring.UniFromInts(vector.Num[j*n:(j+1)*n], nil); !coeff.IsZero() {
				list[i] = append(list[i], certificate.Derivative{Monomial: r.Monomial(exps).String(), Coeff: lineText(coeff)})
			}
		}
	}
	return list, nil
}

var errUnlucky = errors.New("unlucky prime")

// An element belongs to (Z/p)[T]/(part). It is empty if it is 0.
type element = []uint64

// A local is a system about a point whose coordinates are elements.
type local struct {
	field   *zp.Field
	modulus []uint64
	polys   []ring.Poly
	powers  [][]element // of each coordinate
	taylor  []map[string]element
	left    int64 // products
}

func newLocal(ctx context.Context, f *zp.Field, polys []ring.Poly, c solve.Component, part ring.Uni, limit int64) (*local, error) {
	l := &local{field: f, modulus: residues(f, part.Nums()), polys: polys, left: limit}
	var coords []element
	for _, u := range append(slices.Clone(c.Nums), c.Den) {
		den := f.FromBig(u.Den())
		if den == 0 || len(l.modulus) != part.Degree()+1 {
			return nil, errUnlucky
		}
		coords = append(coords, l.mul(residues(f, u.Nums()), element{f.Inv(den)}))
	}
	inverse, err := l.inverse(ctx, coords[len(c.Nums)])
	for _, num := range coords[:len(c.Nums)] {
		l.powers = append(l.powers, []element{{1}, l.mul(num, inverse)})
	}
	for range polys {
		l.taylor = append(l.taylor, map[string]element{})
	}
	return l, err
}

func (l *local) mul(a, b element) element {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	l.left -= int64(100 + len(a)*len(b))
	_, rem := zppoly.QuoRem(l.field, zppoly.Mul(l.field, a, b), l.modulus)
	return zppoly.Trim(rem)
}

func (l *local) inverse(ctx context.Context, a element) (element, error) {
	gcd, s, _, err := zppoly.ExtendedGCD(ctx, l.field, a, l.modulus)
	if err == nil && len(gcd) != 1 {
		err = errUnlucky
	}
	return s, err
}

// coefficient returns that of a monomial in the Taylor expansion of polynomial j.
func (l *local) coefficient(j int, order []uint32) element {
	sum, known := l.taylor[j][staircase.Key(order)]
	if known {
		return sum
	}
	p := l.polys[j]
	for i := range p.Len() {
		if !divides(order, p.Exps(i)) {
			continue
		}
		term := zppoly.Trim(element{l.field.FromBig(p.Num(i))})
		for v, e := range p.Exps(i) {
			for len(l.powers[v]) <= int(e) {
				l.powers[v] = append(l.powers[v], l.mul(l.powers[v][len(l.powers[v])-1], l.powers[v][1]))
			}
			if e > 0 {
				binomial := l.field.FromBig(big.NewInt(0).Binomial(int64(e), int64(order[v])))
				term = l.mul(zppoly.Scale(l.field, term, binomial), l.powers[v][e-order[v]])
			}
		}
		sum = zppoly.Trim(zppoly.Add(l.field, sum, term))
	}
	l.taylor[j][staircase.Key(order)] = sum
	return sum
}

func divides(a, b []uint32) bool {
	for v, e := range a {
		if e > b[v] {
			return false
		}
	}
	return true
}

// findSupport returns the monomials of the dual space, ascending. The space is closed under
// derivatives, so a monomial of the next order has all its divisors among those so far.
func (l *local) findSupport(ctx context.Context, multiplicity int) ([][]uint32, error) {
	support := [][]uint32{make([]uint32, len(l.powers))}
	for dimension := 1; dimension < multiplicity; {
		columns := withBorder(support)
		kernel, _, err := l.kernel(ctx, columns)
		if err != nil {
			return nil, err
		}
		if len(kernel) <= dimension {
			return nil, noProof("a solution has a lower multiplicity")
		}
		dimension, support = len(kernel), nil
		for j, m := range columns {
			if slices.ContainsFunc(kernel, func(vector []element) bool { return len(vector[j]) > 0 }) {
				support = append(support, m)
			}
		}
	}
	return support, nil
}

// withBorder adds the monomials whose proper divisors are all in the list, and sorts it.
func withBorder(monomials [][]uint32) [][]uint32 {
	all, reached := slices.Clone(monomials), map[string]int{}
	for _, m := range monomials {
		reached[staircase.Key(m)] = len(m) + 1
	}
	for _, m := range monomials {
		for v := range m {
			next := slices.Clone(m)
			next[v]++
			occurring := len(slices.DeleteFunc(slices.Clone(next), func(e uint32) bool { return e == 0 }))
			if reached[staircase.Key(next)]++; reached[staircase.Key(next)] == occurring {
				all = append(all, next)
			}
		}
	}
	slices.SortFunc(all, ring.GrevLex().Compare)
	return all
}

// kernel returns the functionals on ascending monomials that vanish on every multiple of the
// system, and the monomial that leads each.
func (l *local) kernel(ctx context.Context, columns [][]uint32) (vectors [][]element, free []int, err error) {
	if len(columns) > 4000 {
		return nil, nil, errDual
	}
	pivots := make([][]element, len(columns)) // the rows of an echelon form, by their first column
	for _, shift := range slices.Backward(columns) {
		for j := range l.polys {
			if err := l.addRow(ctx, pivots, l.row(j, shift, columns)); err != nil {
				return nil, nil, err
			}
		}
	}
	for last := range columns {
		if pivots[last] != nil {
			continue
		}
		vector := make([]element, len(columns))
		vector[last] = element{1}
		for i, row := range slices.Backward(pivots[:last]) {
			for k := i + 1; row != nil && k <= last; k++ {
				vector[i] = l.subtract(vector[i], row[k], vector[k])
			}
		}
		vectors, free = append(vectors, vector), append(free, last)
	}
	return vectors, free, nil
}

var errDual = tooLong("the proof of a multiplicity is too long")

// subtract returns a − b·c.
func (l *local) subtract(a, b, c element) element {
	if len(b) == 0 || len(c) == 0 {
		return a
	}
	return zppoly.Trim(zppoly.Sub(l.field, a, l.mul(b, c)))
}

// row returns the Taylor coefficients of polynomial j times a monomial.
func (l *local) row(j int, shift []uint32, columns [][]uint32) []element {
	row, order := make([]element, len(columns)), make([]uint32, len(shift))
	l.left -= int64(10 * len(columns))
	for k, m := range columns {
		if divides(shift, m) {
			for v := range order {
				order[v] = m[v] - shift[v]
			}
			l.left -= int64(100 * len(order))
			row[k] = l.coefficient(j, order)
		}
	}
	return row
}

func (l *local) addRow(ctx context.Context, pivots [][]element, row []element) error {
	if l.left < 0 {
		return errDual
	}
	for i, c := range row {
		if len(c) == 0 {
			continue
		}
		if pivots[i] == nil {
			inverse, err := l.inverse(ctx, c)
			for k := i; k < len(row); k++ {
				row[k] = l.mul(row[k], inverse)
			}
			pivots[i] = row
			return err
		}
		l.left -= int64(len(row) - i)
		for k := i; k < len(row); k++ {
			row[k] = l.subtract(row[k], c, pivots[i][k])
		}
	}
	return ctx.Err()
}

// image returns the functionals end to end. Each is multiplied by the derivative of the
// modulus, which makes the coefficients of an algebraic number short.
func (l *local) image(ctx context.Context, support [][]uint32) (image multimod.Image, err error) {
	vectors, free, err := l.kernel(ctx, support)
	if err != nil {
		return image, err
	}
	if len(vectors) < 2 {
		return image, noProof("a solution has a lower multiplicity")
	}
	n, derivative := len(l.modulus)-1, zppoly.Derivative(l.field, l.modulus)
	image.Signature = free
	for _, vector := range vectors[1:] {
		values := make([]uint64, n*len(vector))
		for j, c := range vector {
			copy(values[j*n:], l.mul(c, derivative))
		}
		image.Values, image.Parts = append(image.Values, values...), append(image.Parts, len(values))
	}
	return image, nil
}
