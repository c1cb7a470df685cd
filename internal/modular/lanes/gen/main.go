// Command gen writes the AVX2 kernels of package lanes.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/eliminant/eliminant/internal/asmgen"
)

var asm = asmgen.Code

// The offsets of the constants in lanes.Field.
const (
	primeAt = 8 * iota
	foldAt
	radixAt
	radixQuoAt
	unitQuoAt
	squareAt  // only in lanes.Primes
	inverseAt // only in lanes.Primes
)

const (
	depth      = 4   // lanes.Depth
	blockWords = 128 // as in package lanes
	halves     = 2   // vectors in a column
	vector     = 32  // bytes in a vector
)

func main() {
	addVector()
	settleVector()
	drainVector()
	subtractVector()
	scaleVector()
	dotVector()
	invertVector()
	maxPlusVector()
	asmgen.Generate()
}

func constant(field reg.Register, offset int) reg.VecVirtual {
	v := asm.YMM()
	asm.VPBROADCASTQ(asmgen.At(field, offset), v)
	return v
}

// addVector has one loop for each number of rows, with the weights in registers.
func addVector() {
	asmgen.Begin("addVector", "func(f, dense *uint64, cols []uint32, rows *uint64, depth int, weights *uint64)")
	fold := constant(asmgen.Param("f"), foldAt)
	dense, rows, count, weights := asmgen.Param("dense"), asmgen.Param("rows"), asmgen.Param("depth"), asmgen.Param("weights")
	cols, end := asmgen.Base("cols"), asmgen.Length("cols")
	t := asm.GP64()
	asm.XORL(t.As32(), t.As32())

	var starts []reg.Register
	var factors [][halves]reg.VecVirtual
	for k := range depth {
		starts, factors = append(starts, asm.GP64()), append(factors, [halves]reg.VecVirtual{asm.YMM(), asm.YMM()})
		asm.MOVQ(asmgen.At(rows, 8*k), starts[k])
		for h, factor := range factors[k] {
			asm.VMOVDQU(asmgen.At(weights, (halves*k+h)*vector), factor)
		}
		loop, more := fmt.Sprint("rows", k+1), fmt.Sprint("beyond", k+1)
		if k+1 < depth {
			asm.CMPQ(count, operand.Imm(uint64(k+1)))
			asm.JNE(operand.LabelRef(more))
		}
		asm.Label(loop)
		column := asm.GP64()
		asm.MOVL(operand.Mem{Base: cols, Index: t, Scale: 4}, column.As32())
		asm.SHLQ(operand.Imm(6), column)
		addColumn(operand.Mem{Base: dense, Index: column, Scale: 1}, starts, t, factors, fold)
		asm.INCQ(t)
		asm.CMPQ(t, end)
		asm.JB(operand.LabelRef(loop))
		asm.VZEROUPPER()
		asm.RET()
		if k+1 < depth {
			asm.Label(more)
		}
	}
}

// addColumn adds entry t of each row, times its weights, to a column and folds it.
func addColumn(column operand.Mem, starts []reg.Register, t reg.Register, factors [][halves]reg.VecVirtual, fold reg.Register) {
	sums := [halves]reg.VecVirtual{asm.YMM(), asm.YMM()}
	for k, start := range starts {
		entry := asm.YMM()
		asm.VPBROADCASTD(operand.Mem{Base: start, Index: t, Scale: 4}, entry)
		for h, sum := range sums {
			product := asm.YMM()
			asm.VPMULUDQ(factors[k][h], entry, product)
			if k == 0 {
				asm.VPADDQ(column.Offset(h*vector), product, sum)
			} else {
				asm.VPADDQ(product, sum, sum)
			}
			if k%2 == 1 || k == len(starts)-1 {
				subtractIfAbove(sum, fold)
			}
		}
	}
	for h, sum := range sums {
		asm.VMOVDQU(sum, column.Offset(h*vector))
	}
}

// subtractIfAbove subtracts bound from each 32-bit word of x that is at least that.
func subtractIfAbove(x, bound reg.Register) {
	less := asm.YMM()
	asm.VPSUBD(bound, x, less)
	asm.VPMINUD(less, x, x)
}

// reducer holds the constants of Shoup's multiplication by 2³² and by 1.
type reducer struct{ prime, radix, radixQuo, unitQuo, zero reg.VecVirtual }

func newReducer(field reg.Register) reducer {
	r := reducer{constant(field, primeAt), constant(field, radixAt), constant(field, radixQuoAt), constant(field, unitQuoAt), asm.YMM()}
	asm.VPXOR(r.zero, r.zero, r.zero)
	return r
}

// remainder subtracts from product, which is x times a constant with the scaled
// quotient quo, the multiple of p that leaves its residue.
func (r reducer) remainder(product, x, quo reg.Register) {
	q := asm.YMM()
	asm.VPMULUDQ(quo, x, q)
	asm.VPSRLQ(operand.Imm(32), q, q)
	asm.VPMULUDQ(r.prime, q, q)
	asm.VPSUBQ(q, product, product)
	subtractIfAbove(product, r.prime)
}

// take clears four sums and returns minus their residues.
func (r reducer) take(sums operand.Mem) reg.VecVirtual {
	low := asm.YMM()
	asm.VMOVDQU(sums, low)
	asm.VMOVDQU(r.zero, sums)
	return r.negated(low)
}

// negated returns minus the residues of four sums, which it overwrites.
func (r reducer) negated(low reg.VecVirtual) reg.VecVirtual {
	high, sum := asm.YMM(), asm.YMM()
	asm.VPSRLQ(operand.Imm(32), low, high)
	asm.VPBLENDD(operand.Imm(0xaa), r.zero, low, low)
	asm.VPMULUDQ(r.radix, high, sum)
	r.remainder(sum, high, r.radixQuo)
	r.remainder(low, low, r.unitQuo)
	asm.VPADDD(low, sum, sum)
	subtractIfAbove(sum, r.prime)
	asm.VPSUBD(sum, r.prime, sum)
	subtractIfAbove(sum, r.prime)
	return sum
}

// returnAny returns whether a bit of seen is set.
func returnAny(seen reg.Register) {
	flag := asm.GP8()
	asm.VPTEST(seen, seen)
	asm.SETNE(flag)
	asm.Store(flag, asm.ReturnIndex(0))
	asmgen.Return()
}

func settleVector() {
	asmgen.Begin("settleVector", "func(f, s, out *uint64) bool")
	r, s, out := newReducer(asmgen.Param("f")), asmgen.Param("s"), asmgen.Param("out")
	first, second := r.take(asmgen.At(s, 0)), r.take(asmgen.At(s, vector))
	asm.VMOVDQU(first, asmgen.At(out, 0))
	asm.VMOVDQU(second, asmgen.At(out, vector))
	asm.VPOR(first, second, first)
	returnAny(first)
}

// storeColumn stores the residues that half gives for a column, and adds their bits to seen.
// A column of zeros takes a short cut.
func storeColumn(dense, out, seen reg.Register, half func(h int) reg.VecVirtual) {
	both := asm.YMM()
	asm.VMOVDQU(asmgen.At(dense, 0), both)
	asm.VPOR(asmgen.At(dense, vector), both, both)
	asm.VPTEST(both, both)
	asm.JE(operand.LabelRef("store"))
	first, second := half(0), half(1)
	asm.VSHUFPS(operand.Imm(0x88), second, first, both)
	asm.VPERMQ(operand.Imm(0xd8), both, both)
	asm.VPOR(both, seen, seen)
	asm.Label("store")
	asm.VMOVDQU(both, asmgen.At(out, 0))
}

func drainVector() {
	asmgen.Begin("drainVector", "func(f *uint64, dense, out []uint64) bool")
	r, seen := newReducer(asmgen.Param("f")), asm.YMM()
	dense, left := asm.Load(asm.Param("dense").Base(), asm.GP64()), asm.Load(asm.Param("dense").Len(), asm.GP64())
	out := asm.Load(asm.Param("out").Base(), asm.GP64())
	asm.VPXOR(seen, seen, seen)
	asm.Label("column")
	asm.SUBQ(operand.Imm(1), left)
	asm.JB(operand.LabelRef("done"))
	storeColumn(dense, out, seen, func(h int) reg.VecVirtual { return r.take(asmgen.At(dense, h*vector)) })
	asm.ADDQ(operand.Imm(halves*vector), dense)
	asm.ADDQ(operand.Imm(vector), out)
	asm.JMP(operand.LabelRef("column"))
	asm.Label("done")
	returnAny(seen)
}
