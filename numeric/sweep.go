package numeric

import (
	"context"
	"math"
	"math/big"
	"slices"
)

// Descartes' rule costs the square of the degree for each cell, with numbers as long as
// the degree. If the terms of a polynomial hardly cancel, as in a sparse or a random one,
// float64 can judge a cell from the terms alone. Let c be its centre, and k the power of the
// largest term there. With x = c·exp(s·u), a positive multiple of p(x) is
//
//	f(u) = Σ wᵢ·exp(zᵢ·u),  where wᵢ = aᵢ·cⁱ and zᵢ = (i − k)·s,
//
// and |u| ≤ 1 covers the cell. Taylor's series shows that f or f′ has no zero there,
// or else the cell is halved.

// sweepOrder is the number of terms of the series. For |z| ≤ 1 it leaves less than
// 2⁻³⁸ of exp(z·u), and less than 2⁻³⁸·|z| of its derivative.
const sweepOrder = 16

// A wideFloat is frac·2^exp, where |frac| lies in [1/2, 1).
type wideFloat struct {
	frac float64
	exp  int64
}

func (a wideFloat) mul(b wideFloat) wideFloat {
	frac, shift := math.Frexp(a.frac * b.frac)
	return wideFloat{frac, a.exp + b.exp + int64(shift)}
}

// pow errs by fewer than n roundings, for n ≥ 1.
func (a wideFloat) pow(n int) wideFloat {
	if n == 1 {
		return a
	}
	if n%2 == 1 {
		return a.pow(n - 1).mul(a)
	}
	return a.mul(a).pow(n / 2)
}

// times returns a·2^exp, which may underflow or be infinite.
func (a wideFloat) times(exp int64) float64 {
	return math.Ldexp(a.frac, int(min(max(a.exp+exp, -2000), 2000)))
}

// A term is a coefficient that is not 0.
type term struct {
	power        int
	coeff, value wideFloat // the value is that at the last centre
}

type finding int

const (
	undecided finding = iota
	noRoot
	atMostOne
	tooMuchCancels
)

// judge says what the terms show about the closed interval [j, j+1]·2^scale, for 1 ≤ j < 2⁴⁰.
func judge(terms []term, j int64, scale int) finding {
	frac, exp := math.Frexp(float64(2*j + 1))
	centre, power, largest := wideFloat{frac, int64(exp) + int64(scale) - 1}, wideFloat{0.5, 1}, &terms[0]
	for i := range terms {
		if i > 0 {
			power = power.mul(centre.pow(terms[i].power - terms[i-1].power))
		}
		if terms[i].value = terms[i].coeff.mul(power); terms[i].value.exp > largest.value.exp {
			largest = &terms[i]
		}
	}
	// Each pair is for f and for f′. Terms that are tiny or steep are bounded, and not expanded.
	var series [sweepOrder]float64
	var size, rest [2]float64
	step := 0.5 / float64(j) // above log(centre/lo) and log(hi/centre)
	for _, t := range terms {
		z := float64(float64(t.power-largest.power) * step)
		if steepness := math.Abs(z); steepness > 1 || t.value.exp < largest.value.exp-80 {
			bound := math.Abs(t.value.times(int64(steepness*1.45) + 1 - largest.value.exp))
			rest[0], rest[1] = rest[0]+bound, rest[1]+float64(bound*steepness)
			continue
		}
		w := t.value.times(-largest.value.exp)
		size[0], size[1] = size[0]+math.Abs(w), size[1]+math.Abs(float64(w*z))
		for k := range series {
			series[k], w = series[k]+w, float64(w*z)
		}
	}
	for k, factorial := 1, 1.0; k < sweepOrder; k, factorial = k+1, factorial*float64(k+1) {
		series[k] /= factorial
		if rest[0] += math.Abs(series[k]); k > 1 {
			rest[1] += float64(float64(k) * math.Abs(series[k]))
		}
	}
	// A summand has fewer than 3n + 64 roundings behind it. The noise covers those e times, and the end of the series.
	noise := float64(float64(terms[len(terms)-1].power+1<<13) * 0x1p-49)
	for order, found := range []finding{noRoot, atMostOne} {
		if math.Abs(series[order]) > (rest[order]+float64(noise*size[order])+estimateFloor)*(1+noise) {
			return found
		}
	}
	if math.Abs(series[0]) < 4*noise*size[0] && math.Abs(series[1]) <= 4*noise*size[1] {
		return tooMuchCancels
	}
	return undecided
}

// maxCluster is the most roots that the sweep takes apart where float64 cannot.
const maxCluster = 4

// sweep isolates the roots in a cell that ends at 0. It returns false if too much cancels, or
// it has taken as long as the exact coefficients would.
func (s isolation) sweep(ctx context.Context, whole cell) ([]cell, bool) {
	n := int64(s.poly.Degree())
	// Each power of two between the least root and the largest takes a few cells.
	budget := 2*n*n + 4*(n+sweepOrder)*int64(max(whole.scale-leastScale(s.poly.Nums()), 0))
	return s.sweepFrom(ctx, whole, maxCluster, &budget)
}

// leastScale returns an e such that every root but 0 has modulus above 2^e.
func leastScale(coeffs []*big.Int) int {
	reversed := slices.Clone(coeffs[slices.IndexFunc(coeffs, func(c *big.Int) bool { return c.Sign() != 0 }):])
	slices.Reverse(reversed)
	return -rootBound(reversed)
}

// sweepFrom takes any cell, with its lower end and without its upper one. The polynomial need not be square-free.
func (s isolation) sweepFrom(ctx context.Context, whole cell, cluster int, budget *int64) (found []cell, _ bool) {
	coeffs := s.poly.Nums()
	var terms []term
	for i, c := range coeffs {
		if c.Sign() != 0 {
			frac, exp := splitFloat(new(big.Float).SetInt(c))
			if whole.index.Sign() < 0 && i%2 == 1 {
				frac = -frac
			}
			terms = append(terms, term{power: i, coeff: wideFloat{frac, int64(exp)}})
		}
	}
	least := leastScale(coeffs)
	*budget -= 8 * int64(len(coeffs))
	for stack := []cell{whole}; len(stack) > 0; {
		c, verdict := stack[len(stack)-1], undecided
		stack = stack[:len(stack)-1]
		j := max(c.index.Int64(), -1-c.index.Int64())
		if *budget -= int64(len(terms) + sweepOrder); *budget < 0 || ctx.Err() != nil {
			return nil, false
		}
		if j == 0 && c.scale <= least || !s.wants(c) {
			continue
		} else if j > 0 {
			verdict = judge(terms, j, c.scale)
		}
		var turns []cell
		switch {
		case verdict == noRoot:
			continue
		case verdict == undecided && j < 1<<38:
			left, right := c.halves()
			stack = append(stack, right, left)
			continue
		case verdict != atMostOne && cluster == 1:
			return nil, false
		case verdict != atMostOne:
			var ok bool
			if turns, ok = (isolation{poly: s.slope, slope: s.slope.Derivative()}).sweepFrom(ctx, c, cluster-1, budget); !ok {
				return nil, false
			}
		}
		roots, ok := s.between(ctx, c, turns)
		if found = append(found, roots...); !ok {
			return nil, false
		}
	}
	return found, true
}

// between returns the roots in a cell that has at most one from each turning point to the next
// (Rolle). It returns false if a turning point is too near to being a root.
func (s isolation) between(ctx context.Context, c cell, turns []cell) (found []cell, _ bool) {
	lo, below := c.end(0), s.signAt(c.end(0))
	if below == 0 {
		found = append(found, s.exactRoot(lo))
	}
	pass := func(hi *big.Float, above int) {
		if below*above < 0 {
			found = append(found, cell{root: &Real{poly: s.poly, slope: s.slope, lo: lo, hi: hi, signBelow: below, gain: minGain}})
		}
		lo, below = hi, above
	}
	for _, turn := range turns {
		sign, known := 0, false
		for bits := 64; !known; bits *= 2 {
			about, err := turn.root.Enclose(ctx, bits)
			if err != nil || bits > 8*s.poly.Degree() {
				return nil, false
			}
			sign, known = EvalUni(s.poly, about).Sign()
		}
		if sign == 0 {
			return nil, false
		}
		pass(turn.root.lo, sign)
	}
	pass(c.end(1), s.signAt(c.end(1)))
	return found, true
}
