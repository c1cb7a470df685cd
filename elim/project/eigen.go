package project

import (
	"context"
	"math/big"
	"math/rand/v2"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/eliminant/eliminant/elim/project/internal/floatsolve"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/linalg"
)

// An eigenSolver guesses feet as section 6.2 of the paper does: from the
// cokernel of the matrix of normals at the point. Ghost points are among the
// guesses; no certificate is found for them.
type eigenSolver struct {
	survey  *survey
	shifts  [2]floatsolve.Shift
	columns [][]float64 // mixtures of the syzygies, as many as the general rank
	exact   lazy[*linalg.PolyMatrix]
	scratch sync.Pool // of *[]float64, each with room for the columns at one point
}

func (f *frame) newEigenSolver(ctx context.Context) (*eigenSolver, error) {
	c := newCongruence(f.coords, f.kind, f.space)
	nu := c.DefaultDegree()
	if c.kind == geom.Triangular && !c.rational && c.degree[0] == 2 {
		nu[0]++ // in degree μ₀ there is no room for the shift
	}
	if c.kind == geom.Tensor && c.degree[0] > c.degree[1] { // the mirror image of μ₀ is valid too, and smaller
		mirror := Congruence{kind: c.kind, rational: c.rational, degree: [2]int{c.degree[1], c.degree[0]}}
		nu = mirror.DefaultDegree()
		nu[0], nu[1] = nu[1], nu[0]
	}
	s, err := c.surveyIn(ctx, nu)
	if err != nil {
		return nil, err
	}
	rank, err := s.generalRank(ctx) // singular values are too blurred to tell it
	if err != nil {
		return nil, err
	}
	syzygies, err := s.floatBasis(ctx)
	if err != nil {
		return nil, err
	}
	e := &eigenSolver{survey: s, shifts: s.basis.shifts(), columns: make([][]float64, rank)}
	rng := rand.New(rand.NewPCG(1, 1))
	for j := range e.columns {
		e.columns[j] = make([]float64, s.system.cols)
		for _, syzygy := range syzygies {
			floats.AddScaled(e.columns[j], rng.Float64()-0.5, syzygy)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return e, nil
}

// eigenGuesses returns approximate feet of the query's point.
func (q *query) eigenGuesses(ctx context.Context, exactCokernel bool) ([][2]complex128, error) {
	e, err := q.frame.eigen.get(ctx, q.frame.newEigenSolver)
	if err != nil {
		return nil, err
	}
	cokernel := e.floatCokernel
	if exactCokernel {
		cokernel = e.exactCokernel
	}
	basis, err := cokernel(ctx, q)
	if err != nil {
		return nil, err
	}
	return floatsolve.ShiftEigenvalues(ctx, basis, e.shifts)
}

func (e *eigenSolver) floatCokernel(ctx context.Context, q *query) ([][]float64, error) {
	n := e.survey.basis.count()
	room, ok := e.scratch.Get().(*[]float64)
	if !ok {
		room = new(make([]float64, len(e.columns)*n))
	}
	defer e.scratch.Put(room)
	columns := make([][]float64, len(e.columns))
	for j, syzygy := range e.columns {
		columns[j] = floats.ScaleTo((*room)[j*n:][:n], q.weights[0], syzygy[:n])
		for k := 1; k < len(q.weights); k++ {
			floats.AddScaled(columns[j], q.weights[k], syzygy[k*n:][:n])
		}
	}
	return floatsolve.EchelonCokernel(ctx, columns, n)
}

func (e *eigenSolver) exactCokernel(ctx context.Context, q *query) ([][]float64, error) {
	m, err := e.exact.get(ctx, func(ctx context.Context) (*linalg.PolyMatrix, error) {
		columns, _, err := e.survey.exactBasis(ctx)
		if err != nil {
			return nil, err
		}
		return linearEntries(q.frame.space, columns).Transpose(), nil
	})
	if err != nil {
		return nil, err
	}
	kernel, err := linalg.Nullspace(ctx, m.Eval(q.local...), linalg.Options{})
	if err != nil {
		return nil, err
	}
	return roundSpan(ctx, kernel)
}

// roundSpan returns an orthonormal basis, in float64, of the span of the
// independent rows of m. An echelon basis can be so skewed that rounding it
// loses the span, so Gram–Schmidt runs with more digits first.
func roundSpan(ctx context.Context, m *linalg.Matrix) ([][]float64, error) {
	const bits = 512
	number := func() *big.Float { return new(big.Float).SetPrec(bits) }
	term := number()
	inner := func(x, y []*big.Float) *big.Float {
		sum := number()
		for i := range x {
			sum.Add(sum, term.Mul(x[i], y[i]))
		}
		return sum
	}
	var done [][]*big.Float
	rounded := make([][]float64, m.Rows())
	for r := range rounded {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		nums, _ := m.IntRow(r)
		row := make([]*big.Float, len(nums))
		for i, n := range nums {
			row[i] = number().SetInt(n)
		}
		for _, earlier := range done {
			weight := inner(row, earlier)
			for i := range row {
				row[i].Sub(row[i], term.Mul(weight, earlier[i]))
			}
		}
		rounded[r] = make([]float64, len(row))
		if length := number().Sqrt(inner(row, row)); length.Sign() > 0 {
			for i := range row {
				rounded[r][i], _ = row[i].Quo(row[i], length).Float64()
			}
		}
		done = append(done, row)
	}
	return rounded, nil
}
