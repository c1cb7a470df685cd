package multimod

import (
	"context"
	"math"
	"math/big"
	"sync"

	"github.com/eliminant/eliminant/internal/work"
)

// fractionLifter lifts values over a running common denominator. Most values
// times that denominator are small integers and need no reconstruction.
type fractionLifter struct {
	*lifter
	den   *big.Int // replaced, never changed, when it grows
	small int      // most bits in a convincing integer
}

func newFractionLifter(crt *CRT, rows [][]uint64, den *big.Int) *fractionLifter {
	m := crt.Modulus()
	l := &fractionLifter{lifter: crt.newLifter(rows), den: big.NewInt(1), small: m.BitLen() - margin(m)}
	if den != nil {
		l.grow(den)
	}
	return l
}

func (l *fractionLifter) grow(factor *big.Int) {
	l.den = new(big.Int).Mul(l.den, factor)
	l.multiplyBy(factor)
}

// extend returns value j times the denominator, which it may enlarge, or nil if that
// product does not look like a small fraction.
func (l *fractionLifter) extend(j int) *big.Int {
	x := l.lift(j)
	if x.BitLen() <= l.small {
		return x
	}
	num, den, ok := Guess(x, l.Modulus())
	if ok {
		l.grow(den)
	}
	return num
}

// numerator is extend, but succeeds also if the value itself looks like a small fraction.
func (l *fractionLifter) numerator(j int) *big.Int {
	if num := l.extend(j); num != nil || l.den.BitLen() == 1 {
		return num
	}
	// The value may have little to do with the denominator so far.
	num, den, ok := Guess(l.liftWith(j, l.weights), l.Modulus())
	if !ok {
		return nil
	}
	l.grow(excess(den, l.den))
	return num.Mul(num, den.Quo(l.den, den))
}

// excess returns lcm(a, b)/b.
func excess(a, b *big.Int) *big.Int {
	g := GCD(a, b)
	return g.Quo(a, g)
}

// piece is a run of values of one part, which one thread lifts.
type piece struct {
	part, start int
	num, den    []*big.Int // den[j] is the running denominator of num[j]
}

// lift returns the index of the first value that fails, or -1.
func (p *piece) lift(l *fractionLifter) int {
	store := newSlab(len(p.num))
	p.den = make([]*big.Int, len(p.num))
	for j := range p.num {
		num := l.numerator(p.start + j)
		if num == nil {
			return p.start + j
		}
		p.num[j], p.den[j] = store.keep(num), l.den
	}
	return -1
}

// rescale puts the numerators over the given multiple of their denominators.
func (p *piece) rescale(common *big.Int) {
	var factor big.Int
	for j, num := range p.num {
		if j == 0 || p.den[j] != p.den[j-1] {
			factor.Quo(common, p.den[j])
		}
		if factor.BitLen() > 1 {
			num.Mul(num, &factor)
		}
	}
}

// liftFractions reconstructs every value. If some do not look like small
// fractions, it returns nil and the index of the first.
func liftFractions(ctx context.Context, crt *CRT, rows [][]uint64, lengths []int, seeds map[int]*big.Int) ([]Vector, int, error) {
	parts, pieces := cut(lengths, crt.chunk())
	var mu sync.Mutex
	failed := math.MaxInt
	err := work.For(ctx, len(pieces), func(ctx context.Context, i int) error {
		p := &pieces[i]
		mu.Lock()
		needless := failed < p.start
		mu.Unlock()
		if needless {
			return nil
		}
		if j := p.lift(newFractionLifter(crt, rows, seeds[p.part])); j >= 0 {
			mu.Lock()
			failed = min(failed, j)
			mu.Unlock()
		}
		return ctx.Err()
	})
	if err != nil || failed != math.MaxInt {
		return nil, failed, err
	}
	for _, p := range pieces {
		if common, den := parts[p.part].Den, p.den[len(p.den)-1]; common.Cmp(den) != 0 {
			common.Mul(common, excess(den, common))
		}
	}
	err = work.For(ctx, len(pieces), func(ctx context.Context, i int) error {
		pieces[i].rescale(parts[pieces[i].part].Den)
		return ctx.Err()
	})
	return parts, 0, err
}

// cut allocates the parts and divides them into pieces of at most size values.
func cut(lengths []int, size int) ([]Vector, []piece) {
	parts := make([]Vector, len(lengths))
	var pieces []piece
	start := 0
	for i, n := range lengths {
		parts[i] = Vector{Num: make([]*big.Int, n), Den: big.NewInt(1)}
		for lo := 0; lo < n; lo += size {
			pieces = append(pieces, piece{part: i, start: start + lo, num: parts[i].Num[lo:min(lo+size, n)]})
		}
		start += n
	}
	return parts, pieces
}
