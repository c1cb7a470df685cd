package floatsolve

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// Cokernel returns an orthonormal basis of the vectors of length n that are
// orthogonal to the given columns, whose rank the caller knows. It overwrites
// the columns and proves nothing. It is a Householder QR factorization with
// column pivoting, which costs a fraction of a singular value decomposition.
func Cokernel(ctx context.Context, columns [][]float64, n, rank int) ([][]float64, error) {
	return orthogonalFactor(ctx, columns, n, rank, rank, n)
}

// Span is like [Cokernel], but returns a basis of the span of the columns.
func Span(ctx context.Context, columns [][]float64, n, rank int) ([][]float64, error) {
	return orthogonalFactor(ctx, columns, n, rank, 0, rank)
}

// orthogonalFactor returns the columns of Q from first up to end.
func orthogonalFactor(ctx context.Context, columns [][]float64, n, rank, first, end int) ([][]float64, error) {
	if err := householder(ctx, columns, rank); err != nil {
		return nil, err
	}
	basis := make([][]float64, end-first)
	for i := range basis {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		basis[i] = make([]float64, n)
		basis[i][first+i] = 1
		for k := min(rank-1, first+i); k >= 0; k-- {
			reflectIn(basis[i][k:], columns[k][k:])
		}
	}
	return basis, nil
}

// householder takes steps of a QR factorization with column pivoting. From row k
// on, column k then holds the unit normal of mirror k.
func householder(ctx context.Context, columns [][]float64, steps int) error {
	norms, fresh := make([]float64, len(columns)), make([]float64, len(columns))
	for j, c := range columns {
		norms[j] = floats.Dot(c, c)
		fresh[j] = norms[j]
	}
	for k := range steps {
		if err := ctx.Err(); err != nil {
			return err
		}
		p := k + floats.MaxIdx(norms[k:])
		columns[k], columns[p] = columns[p], columns[k]
		norms[p], fresh[p] = norms[k], fresh[k]
		mirror := columns[k][k:]
		if length := math.Copysign(math.Sqrt(floats.Dot(mirror, mirror)), mirror[0]); length != 0 {
			mirror[0] += length
			floats.Scale(1/math.Sqrt(2*length*mirror[0]), mirror)
		}
		for j := k + 1; j < len(columns); j++ {
			c := columns[j][k:]
			reflectIn(c, mirror)
			if norms[j] -= c[0] * c[0]; norms[j] < 1e-8*fresh[j] { // too few digits are left
				norms[j] = floats.Dot(c[1:], c[1:])
				fresh[j] = norms[j]
			}
		}
	}
	return nil
}

func reflectIn(x, mirror []float64) {
	floats.AddScaled(x, -2*floats.Dot(x, mirror), mirror)
}

// EchelonCokernel is like [Cokernel] for independent columns, and three times as
// fast: it is Gaussian elimination with partial pivoting. The basis is in echelon
// form, and in practice well conditioned.
func EchelonCokernel(ctx context.Context, columns [][]float64, n int) ([][]float64, error) {
	order, err := eliminate(ctx, columns, n)
	if err != nil {
		return nil, err
	}
	rank := len(columns)
	backSubstitute(columns)
	basis := zeroRows(n-rank, n)
	for i := range basis {
		basis[i][order[rank+i]] = -1
		for k, c := range columns {
			basis[i][order[k]] = c[rank+i]
		}
	}
	return basis, nil
}

// zeroRows returns the rows of a zero matrix, which share one allocation.
func zeroRows(count, length int) [][]float64 {
	rows, entries := make([][]float64, count), make([]float64, count*length)
	for i := range rows {
		rows[i] = entries[i*length:][:length:length]
	}
	return rows
}

// eliminate makes the rows upper triangular with a unit diagonal. For
// each it swaps the largest of its first width entries into place, and it returns
// where each of those places' entries came from. A row of zeros stays.
func eliminate(ctx context.Context, rows [][]float64, width int) ([]int, error) {
	order := make([]int, width)
	for j := range order {
		order[j] = j
	}
	for k := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		pivot, best, size := rows[k], k, 0.0
		for j, x := range pivot[k:width] {
			if math.Abs(x) > size {
				best, size = k+j, math.Abs(x)
			}
		}
		order[k], order[best] = order[best], order[k]
		for _, row := range rows {
			row[k], row[best] = row[best], row[k]
		}
		if size == 0 {
			continue
		}
		floats.Scale(1/pivot[k], pivot[k:])
		for _, row := range rows[k+1:] {
			floats.AddScaled(row[k+1:], -row[k], pivot[k+1:])
		}
	}
	return order, nil
}

// backSubstitute solves, in place, for what lies to the right of the unit triangle
// that eliminate left.
func backSubstitute(rows [][]float64) {
	n := len(rows)
	for k := n - 2; k >= 0; k-- {
		for j := k + 1; j < n; j++ {
			floats.AddScaled(rows[k][n:], -rows[k][j], rows[j][n:])
		}
	}
}
