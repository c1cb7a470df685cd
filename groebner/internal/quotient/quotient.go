// Package quotient multiplies in the quotient ring of an ideal with finitely many
// solutions, modulo a prime, given its reduced Gröbner basis.
package quotient

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// A Ring holds what is the same for all primes. Monomials have numbers: first the
// standard ones, which are a basis of the ring, from the monomial 1 upward; then their
// border, the multiples by one variable that are not standard.
type Ring struct {
	Standard [][]uint32
	Size     int     // the number of standard monomials
	Times    [][]int // Times[v][b] is the number of variable v times standard monomial b

	basis []element
	rules []rule // for the border
	index map[string]int
}

// An element is the tail of a member of the basis.
type element struct {
	multimod.Packed
	columns []int32 // the number of the monomial of each term
}

// A rule gives the normal form of a monomial of the border. Either it leads an element
// of the basis, or it is a variable times a smaller monomial of the border.
type rule struct {
	element       int // or -1
	variable, low int
}

// A Basis is a reduced Gröbner basis, whose members are monic. The coefficients of a tail may be 0.
type Basis interface {
	Len() int
	Lead(i int) []uint32
	Tail(i int) (coeffs multimod.Packed, monomial func(term int) []uint32)
}

type polys []ring.Poly

func (b polys) Len() int            { return len(b) }
func (b polys) Lead(i int) []uint32 { return b[i].Exps(0) }

func (b polys) Tail(i int) (multimod.Packed, func(int) []uint32) {
	nums := make([]*big.Int, b[i].Len()-1)
	for term := range nums {
		nums[term] = b[i].Num(term + 1)
	}
	return multimod.Pack(nums, b[i].Den()), func(term int) []uint32 { return b[i].Exps(term + 1) }
}

// New is [Of] for a list of polynomials.
func New(basis []ring.Poly, standard [][]uint32) (*Ring, error) {
	return Of(context.Background(), polys(basis), standard)
}

// Of takes a basis and its standard monomials, with 1 first.
func Of(ctx context.Context, basis Basis, standard [][]uint32) (*Ring, error) {
	r := &Ring{Standard: standard, Size: len(standard), Times: make([][]int, len(standard[0])), basis: make([]element, basis.Len()), index: map[string]int{}}
	for i, m := range standard {
		r.index[staircase.Key(m)] = i
	}
	var border [][]uint32
	for v := range r.Times {
		for _, m := range standard {
			m = slices.Clone(m)
			m[v]++
			number, known := r.index[staircase.Key(m)]
			if !known {
				number, border = len(r.index), append(border, m)
				r.index[staircase.Key(m)] = number
			}
			r.Times[v] = append(r.Times[v], number)
		}
	}
	for _, m := range border {
		r.rules = append(r.rules, r.ruleFor(m))
	}
	return r, work.For(ctx, basis.Len(), func(_ context.Context, k int) error {
		coeffs, monomial := basis.Tail(k)
		columns := make([]int32, coeffs.Len())
		for i := range columns {
			if words, _ := coeffs.Words(i); len(words) > 0 {
				number, known := r.index[staircase.Key(monomial(i))]
				if columns[i] = int32(number); !known || number >= r.Size {
					return errNotReduced
				}
			}
		}
		lead := r.Number(basis.Lead(k))
		if lead < r.Size {
			return errNotReduced
		}
		r.basis[k], r.rules[lead-r.Size].element = element{coeffs, columns}, k
		return nil
	})
}

var errNotReduced = errors.New("the basis is not reduced")

// Number returns the number of a standard monomial, or of one in the border.
func (r *Ring) Number(exps []uint32) int { return r.index[staircase.Key(exps)] }

// ruleFor divides m by the last variable that leaves it in the border. In
// grevlex, multiplication by the last variables is the cheapest.
func (r *Ring) ruleFor(m []uint32) rule {
	for v, e := range slices.Backward(m) {
		if e == 0 {
			continue
		}
		m[v]--
		low := r.Number(m)
		m[v]++
		if low >= r.Size {
			return rule{element: -1, variable: v, low: low}
		}
	}
	return rule{}
}

// An Image is a ring modulo a prime. Its elements are vectors of coefficients on the
// standard monomials. It is not safe for concurrent use.
type Image struct {
	*Ring
	Field *zp.Field

	dens  []uint64   // of the elements of the basis
	forms []*form    // the normal forms of the border, as far as they were needed
	rooms [][]uint64 // where set, zeroed storage for each of those
	spare [][]uint64 // more zeroed storage
}

// A form is an element without the zeros at its end or, if it has columns, without any.
type form struct {
	values  []uint64
	columns []int32
}

// maxSparse is the most entries of a form with columns.
const maxSparse = 8

// Modulo returns the ring modulo a prime, or nil if that divides a denominator.
func (r *Ring) Modulo(f *zp.Field) *Image {
	q := &Image{Ring: r, Field: f, forms: make([]*form, len(r.rules)), rooms: make([][]uint64, len(r.rules))}
	for _, e := range r.basis {
		den := f.FromBig(e.Den)
		if q.dens = append(q.dens, den); den == 0 {
			return nil
		}
	}
	return q
}

// Reserve gives zeroed storage in which to compute the normal form of a monomial of the border.
func (q *Image) Reserve(number int, room []uint64) { q.rooms[number-q.Size] = room }

// AddMonomial adds c times the monomial of the given number to sum.
func (q *Image) AddMonomial(sum []uint64, c uint64, number int) {
	if number < q.Size {
		sum[number] = q.Field.Add(sum[number], c)
		return
	}
	x := q.normalForm(number)
	if x.columns == nil {
		q.Field.Axpy(sum[:len(x.values)], x.values, c)
	}
	for i, b := range x.columns {
		sum[b] = q.Field.Add(sum[b], q.Field.Mul(c, x.values[i]))
	}
}

// AddProduct adds variable v times x to sum.
func (q *Image) AddProduct(sum []uint64, v int, x []uint64) { q.addProduct(sum, v, &form{values: x}) }

func (q *Image) addProduct(sum []uint64, v int, x *form) {
	for b, c := range x.values {
		if x.columns != nil {
			b = int(x.columns[b])
		}
		if c != 0 {
			q.AddMonomial(sum, c, q.Times[v][b])
		}
	}
}

// SetNormalForm reduces a monomial of the border, in storage that is zeroed or reserved for it.
func (q *Image) SetNormalForm(room []uint64, number int) {
	x := q.normalForm(number)
	if x.columns == nil {
		copy(room, x.values)
	}
	for i, b := range x.columns {
		room[b] = x.values[i]
	}
}

// normalForm reduces a monomial of the border. The recursion ends, because it meets only smaller monomials.
func (q *Image) normalForm(number int) *form {
	at := number - q.Size
	if q.forms[at] != nil {
		return q.forms[at]
	}
	sum := q.rooms[at]
	if last := len(q.spare) - 1; sum == nil && last >= 0 {
		sum, q.spare = q.spare[last], q.spare[:last]
	} else if sum == nil {
		sum = make([]uint64, q.Size)
	}
	if r := q.rules[at]; r.element < 0 {
		q.addProduct(sum, r.variable, q.normalForm(r.low))
	} else {
		var num big.Int
		e := q.basis[r.element]
		for i, column := range e.columns {
			sum[column] |= q.Field.FromBig(e.View(&num, i)) // A term that is 0 has column 0.
		}
		q.Field.Scale(sum, sum, q.Field.Neg(q.Field.Inv(q.dens[r.element])))
	}
	x := new(form)
	for b, c := range sum {
		if c != 0 && len(x.columns) == maxSparse {
			q.forms[at] = &form{values: zppoly.Trim(sum)}
			return q.forms[at]
		} else if c != 0 {
			x.values, x.columns = append(x.values, c), append(x.columns, int32(b))
		}
	}
	if q.forms[at] = x; q.rooms[at] == nil {
		clear(sum)
		q.spare = append(q.spare, sum)
	}
	return x
}

// Variable returns variable v as an element.
func (q *Image) Variable(v int) []uint64 {
	x := make([]uint64, q.Size)
	q.AddMonomial(x, 1, q.Times[v][0])
	return x
}
