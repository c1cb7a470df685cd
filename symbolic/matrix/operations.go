package matrix

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eliminant/eliminant/expr"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/linalg"
	"github.com/eliminant/eliminant/ring"
)

// A Status says where an answer holds, and whether it is proved. Every result embeds one.
type Status struct {
	// Conditions are polynomials in the symbols. The answer holds wherever none is 0; it
	// may hold elsewhere too. They are the factors of all that the entries divide by, and
	// of one minor if the answer rests on a rank.
	Conditions []ring.Poly `json:"conditions"`
	Certified  bool        `json:"certified"`
	// Reason says why the answer is not certified, if it is not.
	Reason string `json:"uncertified_because,omitempty"`
}

// A Value is a determinant or a characteristic polynomial.
type Value struct {
	Value Entry `json:"value"`
	Status
}

func (v Value) String() string { return v.describe(v.Value.String()) }

// A Result is the answer of an operation that rests on the rank.
type Result struct {
	// Entries is the matrix that was asked for. [Rank] leaves it nil.
	Entries Entries `json:"entries,omitzero"`
	// Rank and Nullity are those of the matrix a. They add up to its number of columns.
	Rank    int `json:"rank"`
	Nullity int `json:"nullity"`
	// Pivots holds the pivot columns of a, from 0. [Rank] leaves it nil.
	Pivots []int `json:"pivots,omitzero"`
	Status
}

// String returns the entries, or else the rank, with the conditions under which that holds.
func (r Result) String() string {
	if r.Entries == nil {
		return r.describe(fmt.Sprint(r.Rank))
	}
	return r.describe(r.Entries.String())
}

// describe adds the conditions to the text of an answer, and says if it is not certified.
func (s Status) describe(answer string) string {
	return report.Result(report.Where([]string{answer}, s.Conditions), "", s.Certified, s.Reason)
}

// run calls an operation, which returns the minors that its answer rests on. The duties of
// the answer are the proofs that its steps enter: of each determinant, of each gcd over
// the constants, and of the check of a reduction.
func run(ctx context.Context, a Matrix, opt Options, operation func(context.Context, *problem) ([]ring.Poly, error)) (Status, error) {
	ctx, steps := proof.Open(ctx)
	p, err := newProblem(ctx, a, opt)
	if err != nil {
		return Status{}, err
	}
	minors, err := operation(ctx, p)
	if err != nil {
		return Status{}, err
	}
	conditions, err := p.conditions(ctx, minors...)
	if err != nil {
		return Status{}, err
	}
	proved := steps.Proof()
	return Status{Conditions: conditions, Certified: proved.Holds(), Reason: proved.Reason()}, nil
}

// Det returns the determinant of a square matrix.
func Det(ctx context.Context, a Matrix, opt Options) (v Value, err error) {
	if err := a.requireSquare("the determinant"); err != nil {
		return v, err
	}
	v.Status, err = run(ctx, a, opt, func(ctx context.Context, p *problem) ([]ring.Poly, error) {
		all := complement(nil, len(a))
		det, err := p.minor(ctx, all, all)
		if err != nil {
			return nil, err
		}
		var den product
		for _, scale := range p.scales {
			den = den.times(scale)
		}
		v.Value, err = p.lowestTerms(ctx, det, den, p.multiplied(den))
		return nil, err
	})
	return v, err
}

// Charpoly returns det(x·I − a). Its unknown is the first variable of the value's ring:
// x, or if that is a symbol, the first of lambda, t, x_, x__, … that is none.
func Charpoly(ctx context.Context, a Matrix, opt Options) (Value, error) {
	if err := a.requireSquare("the characteristic polynomial"); err != nil {
		return Value{}, err
	}
	symbols := a.symbols(opt.Symbols)
	names := []string{"x", "lambda", "t", ring.New(symbols...).FreshName("x")}
	unknown := names[slices.IndexFunc(names, func(name string) bool { return !slices.Contains(symbols, name) })]
	shifted := mapEntries(a, expr.Neg)
	for i, row := range shifted {
		row[i] = expr.Add(expr.Name(unknown), row[i])
	}
	opt.Symbols = append([]string{unknown}, symbols...)
	return Det(ctx, shifted, opt)
}

// Rank returns the rank of a.
func Rank(ctx context.Context, a Matrix, opt Options) (res Result, err error) {
	res.Status, err = run(ctx, a, opt, func(ctx context.Context, p *problem) ([]ring.Poly, error) {
		rank, minor, err := p.rank(ctx)
		res.Rank, res.Nullity = rank, len(a[0])-rank
		return []ring.Poly{minor}, err
	})
	return res, err
}

// fromEchelon answers from the reduction of a, of which the first columns are the matrix
// proper. The function numerators returns the answer times the reduction's denominator.
func fromEchelon(ctx context.Context, a Matrix, columns int, opt Options, numerators func(reduction) ([][]ring.Poly, error)) (res Result, err error) {
	res.Status, err = run(ctx, a, opt, func(ctx context.Context, p *problem) ([]ring.Poly, error) {
		r, err := p.echelon(ctx)
		if err != nil {
			return nil, err
		}
		nums, err := numerators(r)
		if err != nil {
			return nil, p.inGeneral(err)
		}
		res.Rank, res.Nullity, res.Pivots = len(r.pivots), columns-len(r.pivots), append([]int{}, r.pivots...)
		res.Entries, err = p.quotients(ctx, nums, r.den)
		return []ring.Poly{r.den}, err
	})
	return res, err
}

// inGeneral qualifies a fact that may fail for special values of the symbols.
func (p *problem) inGeneral(fact error) error {
	if len(p.Unknowns) == 0 || !errors.Is(fact, linalg.ErrInconsistent) {
		return fact
	}
	return fmt.Errorf("%w for general values of its symbols", fact)
}

func zeros(r reduction, rows, cols int) [][]ring.Poly {
	matrix := make([][]ring.Poly, rows)
	for i := range matrix {
		matrix[i] = slices.Repeat([]ring.Poly{r.den.Ring().Zero()}, cols)
	}
	return matrix
}

// RREF returns the reduced row echelon form of a, with its zero rows last.
func RREF(ctx context.Context, a Matrix, opt Options) (Result, error) {
	width, err := a.width()
	if err != nil {
		return Result{}, err
	}
	return fromEchelon(ctx, a, width, opt, func(r reduction) ([][]ring.Poly, error) {
		rows := zeros(r, len(a), width)
		for k, pivot := range r.pivots {
			rows[k][pivot] = r.den
			for j, free := range r.free {
				rows[k][free] = r.nums.At(k, j)
			}
		}
		return rows, nil
	})
}

// Nullspace returns a basis of the vectors x with a·x = 0, one vector a row. Each has 1 in
// its own free column and 0 in the other free columns.
func Nullspace(ctx context.Context, a Matrix, opt Options) (Result, error) {
	width, err := a.width()
	if err != nil {
		return Result{}, err
	}
	return fromEchelon(ctx, a, width, opt, func(r reduction) ([][]ring.Poly, error) {
		vectors := zeros(r, len(r.free), width)
		for j, free := range r.free {
			vectors[j][free] = r.den
			for k, pivot := range r.pivots {
				vectors[j][pivot] = r.nums.At(k, j).Neg()
			}
		}
		return vectors, nil
	})
}

// Solve returns the X with a·X = b whose free unknowns are 0. The error wraps
// [linalg.ErrInconsistent] if there is none for general values.
func Solve(ctx context.Context, a, b Matrix, opt Options) (Result, error) {
	return solve(ctx, a, b, opt, linalg.ErrInconsistent)
}

// Inverse returns the inverse of a square matrix. The error is [linalg.ErrSingular] if the
// determinant is 0 for all values.
func Inverse(ctx context.Context, a Matrix, opt Options) (Result, error) {
	if err := a.requireSquare("the inverse"); err != nil {
		return Result{}, err
	}
	identity := mapEntries(a, func(*expr.Expr) *expr.Expr { return expr.Int(0) })
	for i, row := range identity {
		row[i] = expr.Int(1)
	}
	return solve(ctx, a, identity, opt, linalg.ErrSingular)
}

func solve(ctx context.Context, a, b Matrix, opt Options, unsolvable error) (Result, error) {
	width, errA := a.width()
	extra, errB := b.width()
	if err := cmp.Or(errA, errB); err != nil {
		return Result{}, err
	}
	if len(a) != len(b) {
		return Result{}, fmt.Errorf("the matrix has %d rows, but the right-hand side has %d", len(a), len(b))
	}
	joined := make(Matrix, len(a))
	for i := range joined {
		joined[i] = slices.Concat(a[i], b[i])
	}
	return fromEchelon(ctx, joined, width, opt, func(r reduction) ([][]ring.Poly, error) {
		if slices.ContainsFunc(r.pivots, func(pivot int) bool { return pivot >= width }) {
			return nil, unsolvable
		}
		x := zeros(r, width, extra)
		for k, pivot := range r.pivots {
			for j := range extra {
				x[pivot][j] = r.nums.At(k, len(r.free)-extra+j)
			}
		}
		return x, nil
	})
}
