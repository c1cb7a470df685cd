package floatsolve

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"

	"github.com/eliminant/eliminant/internal/unfused"
)

// A Shift pairs positions in a vector of monomials: multiplying the monomial at
// From[i] by one variable gives the monomial at To[i].
type Shift struct{ From, To []int }

// shiftMixture weighs x in the linear form x·shiftMixture + y that tells points apart.
const shiftMixture = math.Sqrt2 - 1

// ShiftEigenvalues recovers points of C² from a real basis of the span of their
// vectors of monomials, with one Shift a variable. Of two conjugate points it
// returns one. It proves nothing, and returns no point if a shift is too short or
// the eigenvalues do not converge.
//
// Each shift gives the matrix of multiplication by its variable, and the points'
// vectors are the common eigenvectors. They are taken from a combination of the
// two matrices, so points may share a coordinate.
func ShiftEigenvalues(ctx context.Context, basis [][]float64, shifts [2]Shift) ([][2]complex128, error) {
	n := len(basis)
	if n == 0 || min(len(shifts[0].From), len(shifts[1].From)) < n {
		return nil, nil
	}
	mixed, err := mixedShiftMatrix(ctx, basis, shifts)
	if err != nil || !(floats.Norm(mixed, 1) < 0x1p400) {
		return nil, err
	}

	// For an eigenvector w and almost any r, x is (r·K[To]·w)/(r·K[From]·w).
	probes := make([]float64, 2*n)
	for i, from := range shifts[0].From {
		r := math.Mod(float64(i*i+1)*math.Phi, 1) - 0.5
		for k, vector := range basis {
			probes[k] += r * vector[from]
			probes[n+k] += r * vector[shifts[0].To[i]]
		}
	}
	h := newHessenberg(mixed, n, probes)
	points := make([][2]complex128, 0, n)
	for _, value := range h.eigenvalues() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if imag(value) >= 0 {
			var top, bottom complex128
			for i, w := range h.eigenvector(value) {
				bottom += complex(probes[i], 0) * w
				top += complex(probes[n+i], 0) * w
			}
			points = append(points, [2]complex128{top / bottom, value - shiftMixture*top/bottom})
		}
	}
	return points, nil
}

// mixedShiftMatrix returns the matrix of multiplication by x·shiftMixture + y. One
// system gives it if there are monomials to spare that both variables can shift.
func mixedShiftMatrix(ctx context.Context, basis [][]float64, shifts [2]Shift) ([]float64, error) {
	x, y := shifts[0], shifts[1]
	from, byX, byY := make([]int, 0, len(x.From)), make([]int, 0, len(x.From)), make([]int, 0, len(x.From))
	for i, at := range x.From {
		if j := slices.Index(y.From, at); j >= 0 {
			from, byX, byY = append(from, at), append(byX, x.To[i]), append(byY, y.To[j])
		}
	}
	if len(from) >= 2*len(basis) {
		return shiftMatrix(ctx, basis, from, func(v []float64, i int) float64 { return shiftMixture*v[byX[i]] + v[byY[i]] })
	}
	first, err := shiftMatrix(ctx, basis, x.From, func(v []float64, i int) float64 { return shiftMixture * v[x.To[i]] })
	if err != nil {
		return nil, err
	}
	second, err := shiftMatrix(ctx, basis, y.From, func(v []float64, i int) float64 { return v[y.To[i]] })
	if err != nil {
		return nil, err
	}
	return floats.AddTo(first, first, second), nil
}

// shiftMatrix returns, row by row, the X with K[from]·X = image(K), where the columns
// of K are the basis. It solves on the rows of K that pivoting picks.
func shiftMatrix(ctx context.Context, basis [][]float64, from []int, image func(vector []float64, i int) float64) ([]float64, error) {
	n, m := len(basis), len(from)
	rows := zeroRows(n, m)
	for k, vector := range basis {
		for i, at := range from {
			rows[k][i] = vector[at]
		}
	}
	order, err := eliminate(ctx, rows, m)
	if err != nil {
		return nil, err
	}
	system := zeroRows(n, 2*n)
	for i, picked := range order[:n] {
		for k, vector := range basis {
			system[i][k], system[i][n+k] = vector[from[picked]], image(vector, picked)
		}
	}
	if order, err = eliminate(ctx, system, n); err != nil {
		return nil, err
	}
	backSubstitute(system)
	x := make([]float64, n*n)
	for i, row := range system {
		copy(x[order[i]*n:], row[n:])
	}
	return x, nil
}

// A hessenberg is a real matrix that is zero below its first subdiagonal. Its
// eigenvalues alone cost under half as much as a full decomposition, and each
// eigenvector then costs n².
type hessenberg struct {
	n       int
	entries []float64
	upper   []complex128 // scratch: the triangular factor of the shifted matrix
	vector  []complex128
}

// newHessenberg overwrites a with Qᵀ·a·Q, and each row of rows with itself times Q.
func newHessenberg(a []float64, n int, rows []float64) *hessenberg {
	var lapack gonum.Implementation
	tau, work := make([]float64, n-1), make([]float64, max(n, len(rows)/n))
	lapack.Dgehrd(n, 0, n-1, a, n, tau, work, len(work))
	lapack.Dormhr(blas.Right, blas.NoTrans, len(rows)/n, n, 0, n-1, a, n, tau, rows, n, work, len(work))
	for i := 2; i < n; i++ {
		clear(a[i*n : i*n+i-1])
	}
	return &hessenberg{n, a, make([]complex128, n*n), make([]complex128, n)}
}

// eigenvalues returns none if the QR iteration does not converge.
func (h *hessenberg) eigenvalues() []complex128 {
	n := h.n
	re, im := make([]float64, n), make([]float64, n)
	if (gonum.Implementation{}).Dlahqr(false, false, n, 0, n-1, slices.Clone(h.entries), n, re, im, 0, n-1, nil, 1) != 0 {
		return nil
	}
	values := make([]complex128, n)
	for i := range values {
		values[i] = complex(re[i], im[i])
	}
	return values
}

// eigenvector is one step of inverse iteration. The next call overwrites its result.
func (h *hessenberg) eigenvector(value complex128) []complex128 {
	n, u, w := h.n, h.upper, h.vector
	for j, x := range h.entries[:n] {
		u[j] = complex(x, 0)
	}
	u[0] -= value
	for k := range n - 1 { // row k of u is reduced; eliminate with row k+1 of h
		below := h.entries[(k+1)*n+k : (k+2)*n]
		top, next := u[k*n+k:][:len(below)], u[(k+1)*n+k:][:len(below)]
		if math.Abs(below[0]) > taxicab(top[0]) {
			re, im := real(top[0])/below[0], imag(top[0])/below[0]
			for j, x := range below {
				top[j], next[j] = complex(x, 0), top[j]-complex(re*x, im*x)
			}
			top[1] -= value
			next[1] += complex(re, im) * value
			continue
		}
		var factor complex128
		if below[0] != 0 {
			factor = complex(below[0], 0) * reciprocal(top[0])
		}
		for j, x := range below {
			next[j] = complex(x, 0) - factor*top[j]
		}
		next[1] -= value
	}
	tiny := complex(roundoff*(unfused.Abs(value)+1), 0)
	for i := n - 1; i >= 0; i-- {
		sum, pivot := complex(1, 0), u[i*n+i]
		for j, x := range u[i*n+i+1 : (i+1)*n] {
			sum -= x * w[i+1+j]
		}
		if pivot == 0 {
			pivot = tiny
		}
		w[i] = sum * reciprocal(pivot)
	}
	return w
}
