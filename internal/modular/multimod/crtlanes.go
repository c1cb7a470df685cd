package multimod

import (
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/zp"
)

// Between these lengths the kernels for eight primes beat a tree of remainders.
const (
	leastLaneBits = 1 << 11
	mostLaneBits  = 1 << 20
)

// fitLanes reports whether the vector kernels for eight primes take all of some.
func fitLanes(fields []*zp.Field) bool {
	return zp.Kernel() != zp.Go && !slices.ContainsFunc(fields, func(f *zp.Field) bool { return f.P < lanes.MinPrime || f.P > lanes.MaxPrime })
}

// suitsLanes reports whether a number of that length is best reduced by [node.reduceInLanes].
func (c *CRT) suitsLanes(bits int) bool {
	return c.small && bits >= leastLaneBits && bits <= mostLaneBits
}

// inBatches prepares primes for the kernels. The last one fills up its batch.
func inBatches(fields []*zp.Field) []lanes.Primes {
	batches := make([]lanes.Primes, (len(fields)+lanes.Width-1)/lanes.Width)
	for k := range batches {
		var chosen lanes.Sums
		for lane := range chosen {
			chosen[lane] = fields[min(k*lanes.Width+lane, len(fields)-1)].P
		}
		batches[k].Set(chosen)
		batches[k].Share()
	}
	return batches
}

// reduceInLanes sets the residues of m modulo the primes of n.
func (n *node) reduceInLanes(residues []uint64, m *big.Int) {
	if n.left != nil {
		n.left.reduceInLanes(residues, m)
		n.right.reduceInLanes(residues, m)
		return
	}
	var sums lanes.Sums
	for k, batches := 0, n.batches(); k < len(batches); k++ {
		batches[k].Reduce(&sums, m.Bits(), m.Sign() < 0)
		first := n.lo + k*lanes.Width
		for lane, sum := range sums[:min(lanes.Width, n.hi-first)] {
			residues[first+lane] = sum % batches[k].P[lane]
		}
	}
}
