package solve

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

const (
	limbBits = 48 // within [zp.VectorBits]
	// primesAtOnce is a number of primes for which a matrix product pays.
	primesAtOnce = 24
	// limbRows is the number of coefficients in a block.
	limbRows = 64
)

// A limbTable holds the numerators of polynomials cut into limbs. Their residues
// modulo many primes are one product with the matrix of the powers of 2^limbBits.
type limbTable struct {
	polys []ring.Uni
	ints  []*big.Int // all numerators, end to end
	limbs zp.Block   // a row for each
}

func newLimbTable(ctx context.Context, polys []ring.Uni) (limbTable, error) {
	t, width := limbTable{polys: polys}, 1
	for _, p := range polys {
		for _, n := range p.Nums() {
			t.ints, width = append(t.ints, n), max(width, (n.BitLen()+limbBits-1)/limbBits)
		}
	}
	t.limbs = zp.Block{Rows: len(t.ints), Cols: width, Stride: width, Data: make([]uint64, len(t.ints)*width)}
	return t, work.For(ctx, len(t.ints), func(_ context.Context, i int) error {
		row := t.limbs.Data[i*width:][:width]
		for k, word := range t.ints[i].Bits() {
			for w, at := uint64(word), k*bits.UintSize; w != 0; {
				shift := at % limbBits
				row[at/limbBits] |= w << shift & (1<<limbBits - 1)
				w, at = w>>(limbBits-shift), at+limbBits-shift
			}
		}
		return nil
	})
}

// reduce returns, for each prime, the residues of each polynomial.
func (t limbTable) reduce(fields []*zp.Field) [][][]uint64 {
	width := t.limbs.Cols
	powers := zp.PackColumns(width, len(fields), func(j int, column []uint64) {
		column[0] = 1
		for k := 1; k < width; k++ {
			column[k] = fields[j].Mul(column[k-1], 1<<limbBits)
		}
	})
	flat, sums := make([]uint64, len(fields)*len(t.ints)), make([]zp.Wide, min(limbRows, len(t.ints))*len(fields))
	for top := 0; top < len(t.ints); top += limbRows {
		rows := min(limbRows, len(t.ints)-top)
		powers.Mul(sums, zp.Block{Rows: rows, Cols: width, Stride: width, Data: t.limbs.Data[top*width:]})
		for i, n := range t.ints[top:][:rows] {
			for j, f := range fields {
				residue := f.Reduce(sums[i*len(fields)+j].Hi, sums[i*len(fields)+j].Lo)
				if n.Sign() < 0 {
					residue = f.Neg(residue)
				}
				flat[j*len(t.ints)+top+i] = residue
			}
		}
	}
	residues := make([][][]uint64, len(fields))
	for j := range residues {
		for _, p := range t.polys {
			residues[j], flat = append(residues[j], flat[:p.Degree()+1]), flat[p.Degree()+1:]
		}
	}
	return residues
}
