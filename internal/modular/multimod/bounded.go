package multimod

import (
	"context"
	"math"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/work"
)

// Bounded never forms its integers. Modulo the first primes, of product M, an
// integer is Σ yᵢ·M/pᵢ − q·M as in a [CRT]. That sum is taken modulo each of the
// further primes, by one matrix product, and compared with the image there.

const (
	// MaxBoundedBits is the most that the two lengths given to [Bounded] may add up to.
	MaxBoundedBits = 40_000_000
	// extensionDepth is the number of images that Bounded holds at a time.
	extensionDepth = 96
)

// Bounded reports whether the images of a problem are those of short integers. It
// returns true if they are the images of integers of at most 2^bits in absolute
// value. If it returns true, there is an M > 2^bits, and there are integers of at
// most M in absolute value that have these images modulo distinct primes whose
// product exceeds M·2^extra. All images must have one length.
func Bounded(ctx context.Context, p Problem, bits, extra int) (bool, error) {
	if bits < 0 || extra < 0 || bits > MaxBoundedBits-extra {
		panic("multimod: the bound is out of range")
	}
	skipped := map[uint64]bool{}
	for {
		// The further primes are the largest, so that a digit is a residue for them too.
		further, first := PrimesFor(extra), PrimesFor(bits+1)
		var fields []*zp.Field
		for i := 0; len(fields) < further+first; i++ {
			if f := zp.Prime(i); !skipped[f.P] {
				fields = append(fields, f)
			}
		}
		e := extension{problem: p, further: fields[:further], crt: NewCRT(fields[further:]), skipped: skipped}
		before := len(skipped)
		if holds, err := e.run(ctx); err != nil || len(skipped) == before {
			return holds, err
		}
	}
}

// An extension carries integers from the primes of a CRT to further ones.
type extension struct {
	problem Problem
	crt     *CRT
	further []*zp.Field
	skipped map[uint64]bool

	sums      [][]uint64 // for each further prime, Σ yᵢ/pᵢ − image/M so far
	quotients []float64  // Σ yᵢ/pᵢ so far
	done      int
}

// run stops early if it has added to skipped.
func (e *extension) run(ctx context.Context) (bool, error) {
	var err error
	e.sums, err = e.images(ctx, e.further, func(j int) uint64 {
		f := e.further[j]
		return f.Neg(f.Inv(f.FromBig(e.crt.Modulus())))
	})
	if e.sums == nil {
		return false, err
	}
	e.quotients = make([]float64, len(e.sums[0]))
	for lo := 0; lo < len(e.crt.fields); lo += extensionDepth {
		fields := e.crt.fields[lo:min(lo+extensionDepth, len(e.crt.fields))]
		digits, err := e.images(ctx, fields, func(i int) uint64 { return e.crt.weights[lo+i] })
		if digits == nil {
			return false, err
		}
		if err := e.add(ctx, fields, digits); err != nil {
			return false, err
		}
	}
	// The floats err by less than 2^-12 in all, for up to 2^20 primes.
	for _, sums := range e.sums {
		if !slices.EqualFunc(sums, e.quotients, func(sum uint64, q float64) bool { return sum == uint64(math.Round(q)) }) {
			return false, nil
		}
	}
	return true, nil
}

// images returns the images for some primes, each times a factor, or nil if one
// is skipped.
func (e *extension) images(ctx context.Context, fields []*zp.Field, factor func(i int) uint64) ([][]uint64, error) {
	// The calls are of one size, and come in whole rounds for the threads.
	images, threads := make([]Image, len(fields)), work.ThreadsIn(ctx)
	round := threads * max(e.problem.Batch, 1)
	calls := min((len(fields)+round-1)/round*threads, len(fields))
	err := work.For(ctx, calls, func(ctx context.Context, call int) error {
		lo, hi := int(int64(call)*int64(len(fields))/int64(calls)), int(int64(call+1)*int64(len(fields))/int64(calls))
		err := e.problem.solve(ctx, fields[lo:hi], images[lo:hi])
		for i := lo; i < hi && err == nil; i++ {
			fields[i].Scale(images[i].Values, images[i].Values, factor(i))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	e.done += len(fields)
	work.Report(ctx, work.Status{Stage: e.problem.Stage, Done: e.done, Total: len(e.further) + len(e.crt.fields), Detail: "primes"})
	var rows [][]uint64
	for i, image := range images {
		if rows = append(rows, image.Values); image.Skip {
			e.skipped[fields[i].P] = true
		}
	}
	if slices.ContainsFunc(images, func(image Image) bool { return image.Skip }) {
		return nil, nil
	}
	return rows, nil
}

// add takes in the digits for some primes.
func (e *extension) add(ctx context.Context, fields []*zp.Field, digits [][]uint64) error {
	const width = 128
	inverses := zp.PackColumns(len(fields), len(e.further), func(j int, column []uint64) {
		for i, f := range fields {
			column[i] = f.P
		}
		e.further[j].InvVec(column, column)
	})
	return work.For(ctx, (len(e.quotients)+width-1)/width, func(_ context.Context, chunk int) error {
		lo := chunk * width
		quotients := e.quotients[lo:min(lo+width, len(e.quotients))]
		block := zp.Block{Rows: len(quotients), Cols: len(fields), Stride: len(fields), Data: make([]uint64, len(quotients)*len(fields))}
		for i, row := range digits {
			reciprocal := 1 / float64(fields[i].P)
			for k, y := range row[lo:][:len(quotients)] {
				block.Data[k*block.Stride+i] = y
				quotients[k] += float64(int64(y)) * reciprocal
			}
		}
		products := make([]zp.Wide, len(quotients)*len(e.further))
		inverses.Mul(products, block)
		for j, f := range e.further {
			for k := range quotients {
				product := products[k*len(e.further)+j]
				e.sums[j][lo+k] = f.Add(e.sums[j][lo+k], f.Reduce(product.Hi, product.Lo))
			}
		}
		return nil
	})
}
