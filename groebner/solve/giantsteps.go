package solve

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/eliminant/eliminant/groebner/internal/quotient"
	"github.com/eliminant/eliminant/internal/modular/zpmat"
)

// A form in many variables has a dense matrix, and 2n products with it cost 2n³.
// Baby steps and giant steps need only 3√n products: with g = tˢ, the term
// λ(tˢⁱ⁺ʲ) is the map λ∘gⁱ at the element tʲ. The matrix of g is cheap, because each
// of its rows is an earlier row times one variable: mostly the last, whose matrix
// is sparse.

// minGiantRows is the number of dense rows from which giant steps pay.
const minGiantRows = 450

// suitsGiantSteps reports whether most rows of the form's matrix are dense. Giant
// steps need the matrices of all variables.
func (m multiplier) suitsGiantSteps() bool {
	var others []int
	for b := range m.Size {
		if !m.isPlain(b) {
			others = append(others, b)
		}
	}
	return len(others) >= max(minGiantRows, m.Size/2) && !m.isShort(m.row(make([]uint64, m.Size), others[len(others)/4]))
}

// A store keeps the large matrices of one prime for the next. Fresh ones would keep the collector busy.
type store struct {
	blocks [][]uint64
	used   int
}

var stores = sync.Pool{New: func() any { return new(store) }}

// matrix returns one of zeros.
func (s *store) matrix(rows, cols int) *zpmat.Matrix {
	if s.used == len(s.blocks) {
		s.blocks = append(s.blocks, nil)
	}
	block := &s.blocks[s.used]
	*block = slices.Grow((*block)[:0], rows*cols)[:rows*cols]
	clear(*block)
	s.used++
	return zpmat.FromData(rows, cols, *block)
}

// seriesByGiantSteps is [multiplier.seriesByPowers] with the series of 1 as the general one.
// The multiplier is of no use afterwards, since its normal forms lie in a store.
func (m multiplier) seriesByGiantSteps(ctx context.Context, lambda []uint64) (s seriesSet, err error) {
	store := stores.Get().(*store)
	defer stores.Put(store)
	store.used = 0
	matrices, err := variableMatrices(ctx, m.Image, store.matrix)
	if err != nil {
		return s, err
	}
	stride := int(math.Sqrt(float64(m.Size)))
	giant := store.matrix(m.Size, m.Size)
	powers, err := m.powers(ctx, stride+1, giant)
	if err == nil {
		err = fillMultiples(ctx, giant, powers.Row(stride), matrices)
	}
	if err != nil {
		return s, err
	}
	steps := (m.Size + stride - 1) / stride
	maps := zpmat.New(2*steps, m.Size)
	copy(maps.Row(0), lambda)
	for i := 1; i < maps.Rows && ctx.Err() == nil; i++ {
		copy(maps.Row(i), zpmat.MulVec(m.Field, giant, maps.Row(i-1)))
	}
	babies, products, scratch := powers.View(0, 0, stride, m.Size), zpmat.New(stride, m.Size), zpmat.New(stride, m.Size)
	for v := 0; v < len(matrices) && ctx.Err() == nil; v++ {
		matrices[v].multiply(products, babies, scratch)
		s.variables = append(s.variables, zpmat.Mul(m.Field, maps.View(0, 0, steps, m.Size), products.Transpose()).Data)
	}
	s.unit = zpmat.Mul(m.Field, maps, babies.Transpose()).Data
	s.general = [][]uint64{s.unit}
	return s, ctx.Err()
}

// powers returns the first powers of the form, one a row. It keeps the form's matrix in
// a square one of zeros.
func (m multiplier) powers(ctx context.Context, count int, room *zpmat.Matrix) (*zpmat.Matrix, error) {
	rows := make([][]uint64, m.Size)
	powers := zpmat.New(count, m.Size)
	powers.Set(0, 0, 1)
	for j := 1; j < count; j++ {
		for b, c := range powers.Row(j - 1) {
			if c == 0 {
				continue
			}
			if rows[b] == nil {
				if rows[b] = m.row(room.Row(b), b); ctx.Err() != nil {
					break
				}
			}
			m.Field.Axpy(powers.Row(j)[:len(rows[b])], rows[b], c)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return powers, nil
}

// fillMultiples sets the rows of a matrix to the products of g with the standard monomials.
func fillMultiples(ctx context.Context, matrix *zpmat.Matrix, g []uint64, variables []variableMatrix) error {
	size := len(g)
	atOnce := min(size, 96)
	rows, products, scratch := zpmat.New(atOnce, size), zpmat.New(atOnce, size), zpmat.New(atOnce, size)
	copy(matrix.Row(0), g)
	known := []int{0} // the monomials in the variables so far
	for _, variable := range variables {
		for next := 0; next < len(known) && ctx.Err() == nil; {
			var children []int
			for ; next < len(known) && len(children) < atOnce; next++ {
				if child := variable.products[known[next]]; child < size {
					copy(rows.Row(len(children)), matrix.Row(known[next]))
					children = append(children, child)
				}
			}
			if len(children) > 0 {
				variable.multiply(products, rows.View(0, 0, len(children), size), scratch)
			}
			for i, child := range children {
				copy(matrix.Row(child), products.Row(i))
			}
			known = append(known, children...)
		}
	}
	return ctx.Err()
}

// A variableMatrix is multiplication by one variable.
type variableMatrix struct {
	q        *quotient.Image
	products []int         // the number of the variable times each standard monomial
	outside  []int         // the monomials whose product is not standard
	forms    *zpmat.Matrix // the normal forms of those products
}

// variableMatrices returns the matrix of each variable. Normal forms that are not yet
// known are computed in their rows.
func variableMatrices(ctx context.Context, q *quotient.Image, zeros func(rows, cols int) *zpmat.Matrix) ([]variableMatrix, error) {
	matrices := make([]variableMatrix, len(q.Times))
	for v, products := range q.Times {
		m := variableMatrix{q: q, products: products}
		for b, product := range products {
			if product >= q.Size {
				m.outside = append(m.outside, b)
			}
		}
		m.forms = zeros(len(m.outside), q.Size)
		for i, b := range m.outside {
			q.Reserve(products[b], m.forms.Row(i))
		}
		matrices[v] = m
	}
	for _, m := range matrices {
		for i := 0; i < len(m.outside) && ctx.Err() == nil; i++ {
			q.SetNormalForm(m.forms.Row(i), m.products[m.outside[i]])
		}
	}
	return matrices, ctx.Err()
}

// multiply sets the first rows of result to the elements times the variable. The scratch is as large as the result.
func (m variableMatrix) multiply(result, elements, scratch *zpmat.Matrix) {
	result, leaving := result.View(0, 0, elements.Rows, elements.Cols), scratch.View(0, 0, elements.Rows, len(m.outside))
	for i := range elements.Rows {
		from, to := elements.Row(i), result.Row(i)
		clear(to)
		for b, product := range m.products {
			if product < len(to) {
				to[product] = from[b]
			}
		}
		for k, b := range m.outside {
			leaving.Set(i, k, from[b])
		}
	}
	zpmat.MulAdd(m.q.Field, result, leaving, m.forms)
}
