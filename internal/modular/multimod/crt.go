package multimod

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"sync"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/work"
)

// The integer with residues rᵢ modulo primes pᵢ of product M is
//
//	x = Σ yᵢ·M/pᵢ − q·M,  where yᵢ = rᵢ·(M/pᵢ)⁻¹ mod pᵢ.
//
// The quotient q that centres x on zero is the integer nearest to Σ yᵢ/pᵢ, which
// floats give to within one, so no long division is needed. The sum is taken
// along a product tree. A leaf holds many primes and computes each word of its
// sum as a dot product, without allocating.

const (
	leafPrimes = 48   // most primes in a leaf of the product tree
	chunkSize  = 2048 // values that one thread lifts at a time
)

// A CRT applies the Chinese remainder theorem for a fixed list of distinct
// primes. It is safe for concurrent use.
type CRT struct {
	fields     []*zp.Field
	root       *node
	half       *big.Int  // ⌊M/2⌋
	weights    []uint64  // (M/pᵢ)⁻¹ mod pᵢ
	reciprocal []float64 // 1/pᵢ
	small      bool      // the primes fit the kernels of package lanes
}

// node covers the primes lo to hi-1 of the product tree.
type node struct {
	lo, hi      int
	product     *big.Int
	left, right *node
	cofactors   []uint64              // in a leaf, word j of product/pᵢ is at j·(hi-lo)+i
	batches     func() []lanes.Primes // of a leaf
}

// leaves holds the full leaves of product trees, by their first prime.
type leaves struct{ sync.Map }

// NewCRT prepares for the given primes, of which there must be at least one.
func NewCRT(fields []*zp.Field) *CRT { return newCRT(fields, nil) }

// newCRT may share its leaves with others, for longer or shorter lists that start alike.
func newCRT(fields []*zp.Field, known *leaves) *CRT {
	c := &CRT{
		small:      fitLanes(fields),
		fields:     fields,
		weights:    make([]uint64, len(fields)),
		reciprocal: make([]float64, len(fields)),
	}
	c.root = c.build(0, len(fields), known)
	c.half = new(big.Int).Rsh(c.root.product, 1)
	if c.suitsLanes(c.root.product.BitLen()) {
		c.root.reduceInLanes(c.weights, c.cofactorSum())
	} else {
		c.weigh(c.root, big.NewInt(1))
	}
	for i, f := range fields {
		c.weights[i], c.reciprocal[i] = f.Inv(c.weights[i]), 1/float64(f.P)
	}
	return c
}

// Modulus returns the product of the primes. The caller must not change it.
func (c *CRT) Modulus() *big.Int { return c.root.product }

func (c *CRT) build(lo, hi int, known *leaves) *node {
	if hi-lo > leafPrimes {
		middle := (lo + hi) / 2
		if known != nil {
			middle = lo + max(1, (hi-lo+leafPrimes)/(2*leafPrimes))*leafPrimes
		}
		left, right := c.build(lo, middle, known), c.build(middle, hi, known)
		return &node{lo: lo, hi: hi, product: new(big.Int).Mul(left.product, right.product), left: left, right: right}
	}
	if known == nil || hi-lo < leafPrimes {
		return c.newLeaf(lo, hi)
	}
	leaf, found := known.Load(lo)
	if !found {
		leaf, _ = known.LoadOrStore(lo, c.newLeaf(lo, hi))
	}
	return leaf.(*node)
}

func (c *CRT) newLeaf(lo, hi int) *node {
	fields := c.fields[lo:hi]
	n := &node{lo: lo, hi: hi, product: big.NewInt(1), batches: sync.OnceValue(func() []lanes.Primes { return inBatches(fields) })}
	var prime, cofactor big.Int
	for _, f := range c.fields[lo:hi] {
		n.product.Mul(n.product, prime.SetUint64(f.P))
	}
	n.cofactors = make([]uint64, (n.product.BitLen()+63)/64*(hi-lo))
	for i, f := range c.fields[lo:hi] {
		for j, w := range cofactor.Quo(n.product, prime.SetUint64(f.P)).Bits() {
			at := j * bits.UintSize
			n.cofactors[at/64*(hi-lo)+i] |= uint64(w) << (at % 64)
		}
	}
	return n
}

// cofactorSum returns Σ M/pᵢ, which is M/pᵢ modulo each pᵢ.
func (c *CRT) cofactorSum() *big.Int {
	l := c.newLifter(nil)
	for i := range l.digits {
		l.digits[i] = 1
	}
	l.sum(&l.x, c.root, l.sums)
	return &l.x
}

// weigh sets the weights below n to the residues of M/pᵢ; outside is congruent to the
// product of the primes that n does not cover.
func (c *CRT) weigh(n *node, outside *big.Int) {
	outside.Mod(outside, n.product)
	if n.left != nil {
		c.weigh(n.left, new(big.Int).Mul(outside, n.right.product))
		c.weigh(n.right, new(big.Int).Mul(outside, n.left.product))
		return
	}
	for i := n.lo; i < n.hi; i++ {
		f := c.fields[i]
		w := f.FromBig(outside)
		for j := n.lo; j < n.hi; j++ {
			if j != i {
				w = f.Mul(w, c.fields[j].P%f.P)
			}
		}
		c.weights[i] = w
	}
}

// LiftAll returns, for each index j, the integer of least absolute value that is
// rows[i][j] modulo the i-th prime for all i.
func (c *CRT) LiftAll(ctx context.Context, rows [][]uint64) ([]*big.Int, error) {
	out := make([]*big.Int, len(rows[0]))
	size := c.chunk()
	err := work.For(ctx, (len(out)+size-1)/size, func(ctx context.Context, i int) error {
		part := out[i*size : min((i+1)*size, len(out))]
		l, store := c.newLifter(rows), newSlab(len(part))
		for j := range part {
			part[j] = store.keep(l.lift(i*size + j))
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	return out, nil
}

// chunk returns a number of values whose lifting takes milliseconds.
func (c *CRT) chunk() int {
	k := len(c.fields)
	return max(min(chunkSize, (1<<25)/k/k), 8)
}

// lifter holds the scratch space with which one thread lifts values.
type lifter struct {
	*CRT
	rows       [][]uint64
	column     []uint64 // the residues of the one value, if there are no rows
	multiplier []uint64 // its residues; nil for 1
	scaled     []uint64 // the weights times the multiplier
	digits     []uint64
	sums       []big.Int // two for each level of the tree
	x, t, q    big.Int
}

func (c *CRT) newLifter(rows [][]uint64) *lifter {
	k := len(c.fields)
	return &lifter{
		CRT: c, rows: rows, scaled: c.weights,
		digits: make([]uint64, k), sums: make([]big.Int, 2*bits.Len(uint(k/leafPrimes))+4),
	}
}

// multiplyBy makes lift return m times what it has returned so far, at no further cost.
func (l *lifter) multiplyBy(m *big.Int) {
	factors := make([]uint64, len(l.fields))
	l.reduce(factors, m, l.root)
	for i, x := range l.multiplier {
		factors[i] = l.fields[i].Mul(factors[i], x)
	}
	l.setMultiplier(factors)
}

// setMultiplier makes lift return each value times the number with these residues.
func (l *lifter) setMultiplier(residues []uint64) {
	l.multiplier, l.scaled = residues, make([]uint64, len(l.weights))
	for i, f := range l.fields {
		l.scaled[i] = f.Mul(l.weights[i], residues[i])
	}
}

// reduce sets the residues of m modulo the primes of n.
func (c *CRT) reduce(residues []uint64, m *big.Int, n *node) {
	if c.suitsLanes(m.BitLen()) {
		n.reduceInLanes(residues, m)
		return
	}
	if m.BitLen() > 2*n.product.BitLen() || m.BitLen() > n.product.BitLen() && n.left != nil {
		m = new(big.Int).Rem(m, n.product)
	}
	if n.left != nil {
		c.reduce(residues, m, n.left)
		c.reduce(residues, m, n.right)
		return
	}
	for i := n.lo; i < n.hi; i++ {
		residues[i] = c.fields[i].FromBig(m)
	}
}

// lift returns value j in storage that the next call overwrites.
func (l *lifter) lift(j int) *big.Int { return l.liftWith(j, l.scaled) }

func (l *lifter) liftWith(j int, weights []uint64) *big.Int {
	var quotient float64
	for i, f := range l.fields {
		var y uint64
		if l.rows == nil {
			y = f.Mul(l.column[i], weights[i])
		} else {
			y = f.Mul(l.rows[i][j], weights[i])
		}
		l.digits[i] = y
		quotient += float64(int64(y)) * l.reciprocal[i]
	}
	x, m := &l.x, l.root.product
	if quotient == 0 {
		return x.SetUint64(0)
	}
	l.sum(x, l.root, l.sums)
	x.Sub(x, l.t.Mul(m, l.q.SetUint64(uint64(math.Round(quotient)))))
	if x.CmpAbs(l.half) > 0 {
		if x.Sign() > 0 {
			return x.Sub(x, m)
		}
		return x.Add(x, m)
	}
	return x
}

// sum sets z to Σ yᵢ·product/pᵢ over the primes of n.
func (l *lifter) sum(z *big.Int, n *node, scratch []big.Int) {
	if n.left == nil {
		leafSum(z, l.digits[n.lo:n.hi], n.cofactors)
		return
	}
	part, product := &scratch[0], &scratch[1]
	l.sum(part, n.left, scratch[2:])
	z.Mul(part, n.right.product)
	l.sum(part, n.right, scratch[2:])
	z.Add(z, product.Mul(part, n.left.product))
}

func leafSum(z *big.Int, digits, cofactors []uint64) {
	words := z.Bits()[:0]
	var low, high uint64
	for ; len(cofactors) > 0; cofactors = cofactors[len(digits):] {
		low, high = dot128(digits, cofactors[:len(digits)], high)
		words = appendWord(words, low)
	}
	z.SetBits(appendWord(words, high))
}

// dot128 returns low + Σ xᵢ·yᵢ, which must fit in two words.
func dot128(x, y []uint64, low uint64) (_, high uint64) {
	y = y[:len(x)]
	for i, v := range x {
		hi, lo := bits.Mul64(v, y[i])
		var carry uint64
		low, carry = bits.Add64(low, lo, 0)
		high, _ = bits.Add64(high, hi, carry)
	}
	return low, high
}

func appendWord(words []big.Word, w uint64) []big.Word {
	if bits.UintSize == 32 {
		return append(words, big.Word(w), big.Word(w>>32))
	}
	return append(words, big.Word(w))
}

// slab stores many integers in a few allocations.
type slab struct {
	ints  []big.Int
	words []big.Word
}

func newSlab(n int) *slab { return &slab{ints: make([]big.Int, n)} }

// keep returns a copy of x.
func (s *slab) keep(x *big.Int) *big.Int {
	z, n := &s.ints[0], len(x.Bits())
	if n > len(s.words) {
		s.words = make([]big.Word, n*min(len(s.ints), 128))
	}
	s.ints = s.ints[1:]
	if n > 0 {
		z.SetBits(s.words[:0:n]).Set(x)
		s.words = s.words[n:]
	}
	return z
}
