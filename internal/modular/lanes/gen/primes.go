package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/eliminant/eliminant/internal/asmgen"
)

// laneConstant returns half of a constant of lanes.Primes, whose constants come in
// the order of those of a lanes.Field and are eight times as long.
func laneConstant(primes reg.Register, offset, half int) reg.VecVirtual {
	v := asm.YMM()
	asm.VMOVDQU(asmgen.At(primes, 8*offset+half*vector), v)
	return v
}

func laneReducer(primes reg.Register, half int, zero reg.VecVirtual) reducer {
	get := func(offset int) reg.VecVirtual { return laneConstant(primes, offset, half) }
	return reducer{get(primeAt), get(radixAt), get(radixQuoAt), get(unitQuoAt), zero}
}

func zeroVector() reg.VecVirtual {
	v := asm.YMM()
	asm.VPXOR(v, v, v)
	return v
}

// addProduct adds half of a lanes.Residues times a factor to a folded sum.
func addProduct(sum operand.Op, residues operand.Mem, half int, factor, fold reg.Register) reg.VecVirtual {
	product := asm.YMM()
	asm.VPMOVZXDQ(residues.Offset(half*vector/2), product)
	asm.VPMULUDQ(factor, product, product)
	asm.VPADDQ(sum, product, product)
	subtractIfAbove(product, fold)
	return product
}

func subtractVector() {
	asmgen.Begin("subtractVector", "func(f *uint64, dense []uint64, cols []uint32, row []uint32, weight *uint64)")
	f, weight, zero := asmgen.Param("f"), asmgen.Param("weight"), zeroVector()
	var factors, folds [halves]reg.VecVirtual
	for h := range halves {
		factors[h], folds[h] = laneReducer(f, h, zero).take(asmgen.At(weight, h*vector)), laneConstant(f, foldAt, h)
	}
	dense, cols, row := asmgen.Base("dense"), asmgen.Base("cols"), asmgen.Base("row")
	asmgen.RepeatIfAny("entry", asmgen.Length("cols"), func() {
		column := asm.GP64()
		asm.MOVL(asmgen.At(cols, 0), column.As32())
		asm.SHLQ(operand.Imm(6), column)
		for h := range halves {
			sums := operand.Mem{Base: dense, Index: column, Scale: 1, Disp: h * vector}
			asm.VMOVDQU(addProduct(sums, asmgen.At(row, 0), h, factors[h], folds[h]), sums)
		}
		asm.ADDQ(operand.Imm(4), cols)
		asm.ADDQ(operand.Imm(vector), row)
	})
	asmgen.Return()
}

func scaleVector() {
	asmgen.Begin("scaleVector", "func(f *uint64, dense []uint64, out []uint32, scale *uint64, seen *uint32)")
	f, scale, zero, seen := asmgen.Param("f"), asmgen.Param("scale"), zeroVector(), zeroVector()
	reducers := [halves]reducer{laneReducer(f, 0, zero), laneReducer(f, 1, zero)}
	dense, out := asmgen.Base("dense"), asmgen.Base("out")
	asmgen.RepeatIfAny("column", asmgen.Length("dense"), func() {
		storeColumn(dense, out, seen, func(h int) reg.VecVirtual {
			minus := reducers[h].take(asmgen.At(dense, h*vector))
			asm.VPMULUDQ(asmgen.At(scale, h*vector), minus, minus)
			return reducers[h].negated(minus)
		})
		asm.ADDQ(operand.Imm(halves*vector), dense)
		asm.ADDQ(operand.Imm(vector), out)
	})
	asm.VMOVDQU(seen, asmgen.At(asmgen.Param("seen"), 0))
	asmgen.Return()
}

// dotVector adds up the pairs of products modulo 2⁶⁴, and their high halves apart. The
// two sums determine the whole, so the loop folds nothing.
func dotVector() {
	asmgen.Begin("dotVector", "func(f, out *uint64, words []uint64, powers []uint64)")
	f, out, words, powers := asmgen.Param("f"), asmgen.Param("out"), asmgen.Base("words"), asmgen.Base("powers")
	var wrapped, high [halves]reg.VecVirtual
	add := func(h, word int, low, upper reg.Register) {
		pair, second := asm.YMM(), asm.YMM()
		asm.VPMULUDQ(asmgen.At(powers, (2*word*halves+h)*vector), low, pair)
		asm.VPMULUDQ(asmgen.At(powers, ((2*word+1)*halves+h)*vector), upper, second)
		asm.VPADDQ(second, pair, pair)
		asm.VPADDQ(pair, wrapped[h], wrapped[h])
		asm.VPADDQ(highHalves(pair), high[h], high[h])
	}
	for h := range halves {
		wrapped[h], high[h] = zeroVector(), zeroVector()
	}
	take := func(count int) {
		for word := range count {
			low, upper := asm.YMM(), asm.YMM()
			asm.VPBROADCASTD(asmgen.At(words, 8*word), low)
			asm.VPBROADCASTD(asmgen.At(words, 8*word+4), upper)
			for h := range halves {
				add(h, word, low, upper)
			}
		}
		asm.ADDQ(operand.U32(8*count), words)
		asm.ADDQ(operand.U32(2*count*halves*vector), powers)
	}
	eights, rest := asmgen.Length("words"), asmgen.Length("words")
	asm.SHRQ(operand.Imm(3), eights)
	asm.ANDQ(operand.Imm(7), rest)
	asmgen.RepeatIfAny("eight", eights, func() {
		asm.PREFETCHT0(asmgen.At(words, -8*blockWords)) // the block that comes next
		take(8)
	})
	asmgen.RepeatIfAny("word", rest, func() { take(1) })
	for h := range halves {
		carry := asm.YMM()
		asm.VMOVDQU(asmgen.At(out, h*vector), carry)
		add(h, 0, carry, highHalves(carry))

		sum, part := asm.YMM(), asm.YMM()
		asm.VPSLLQ(operand.Imm(32), high[h], sum)
		asm.VPSUBQ(sum, wrapped[h], sum)
		asm.VPMULUDQ(laneConstant(f, radixAt, h), high[h], part)
		asm.VPADDQ(part, sum, sum)
		asm.VPMULUDQ(laneConstant(f, squareAt, h), highHalves(high[h]), part)
		asm.VPADDQ(part, sum, sum)
		subtractIfAbove(sum, laneConstant(f, foldAt, h))
		asm.VMOVDQU(sum, asmgen.At(out, h*vector))
	}
	asmgen.Return()
}

func highHalves(x reg.Register) reg.VecVirtual {
	v := asm.YMM()
	asm.VPSRLQ(operand.Imm(32), x, v)
	return v
}

// invertVector raises x to the power p − 2 by Montgomery's products, each of which divides
// by 2³². That leaves 2⁶⁴/x, and two products with 1 take the factor off.
func invertVector() {
	asmgen.Begin("invertVector", "func(f *uint64, x *uint32, out *uint64)")
	f, x, one := asmgen.Param("f"), asmgen.Param("x"), asm.YMM()
	asm.VPCMPEQD(one, one, one)
	asm.VPSRLQ(operand.Imm(63), one, one)
	times := func(h int, a, b reg.Register) reg.VecVirtual {
		product, multiple, prime := asm.YMM(), asm.YMM(), laneConstant(f, primeAt, h)
		asm.VPMULUDQ(a, b, product)
		asm.VPMULUDQ(laneConstant(f, inverseAt, h), product, multiple)
		asm.VPMULUDQ(prime, multiple, multiple)
		asm.VPADDQ(multiple, product, product)
		product = highHalves(product)
		subtractIfAbove(product, prime)
		return product
	}
	var square, power, exponent [halves]reg.VecVirtual
	for h := range halves {
		square[h], power[h], exponent[h] = asm.YMM(), asm.YMM(), laneConstant(f, primeAt, h)
		asm.VPMOVZXDQ(asmgen.At(x, h*vector/2), square[h])
		asm.VMOVDQA(square[h], power[h])
		asm.VPSUBQ(one, exponent[h], exponent[h])
		asm.VPSUBQ(one, exponent[h], exponent[h])
	}
	count := asm.GP64()
	asm.MOVQ(operand.U32(30), count)
	asmgen.Repeat("bit", count, func() {
		for h := range halves {
			bit := asm.YMM()
			asm.VMOVDQA(times(h, square[h], square[h]), square[h])
			asm.VPSRLQ(operand.Imm(1), exponent[h], exponent[h])
			asm.VPSLLQ(operand.Imm(63), exponent[h], bit)
			asm.VBLENDVPD(bit, times(h, power[h], square[h]), power[h], power[h])
		}
	})
	out := asmgen.Param("out")
	for h := range halves {
		asm.VMOVDQU(times(h, times(h, power[h], one), one), asmgen.At(out, h*vector))
	}
	asmgen.Return()
}

func maxPlusVector() {
	asmgen.Begin("maxPlusVector", "func(most, offset, table []int32, rows []uint32)")
	most, offset, table, stride := asmgen.Base("most"), asmgen.Base("offset"), asmgen.Base("table"), asmgen.Length("most")
	asm.SHLQ(operand.Imm(5), stride)
	asmgen.RepeatIfAny("vector", asmgen.Length("most"), func() {
		greatest, rows := zeroVector(), asmgen.Base("rows")
		asmgen.RepeatIfAny("row", asmgen.Length("rows"), func() {
			start := asm.GP64()
			asm.MOVL(asmgen.At(rows, 0), start.As32())
			asm.IMULQ(stride, start)
			asm.VPMAXSD(operand.Mem{Base: table, Index: start, Scale: 1}, greatest, greatest)
			asm.ADDQ(operand.Imm(4), rows)
		})
		asm.VPADDD(asmgen.At(offset, 0), greatest, greatest)
		asm.VPMAXSD(asmgen.At(most, 0), greatest, greatest)
		asm.VMOVDQU(greatest, asmgen.At(most, 0))
		for _, pointer := range []reg.Register{most, offset, table} {
			asm.ADDQ(operand.Imm(vector), pointer)
		}
	})
	asmgen.Return()
}
