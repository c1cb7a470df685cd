package solve

import (
	"context"
	"slices"

	"github.com/eliminant/eliminant/groebner/internal/quotient"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zpmat"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
)

// A multiplier is multiplication by a linear form. Its matrix has a row for each
// standard monomial, which holds its product with the form.
type multiplier struct {
	*quotient.Image
	form []int64
}

// A sparseMatrix is that of a multiplier. Rows with few non-zero entries are held in
// layers, and the others in blocks.
type sparseMatrix struct {
	multiplier
	layers   []layer
	blocks   []block
	gathered []uint64 // scratch
}

// A layer has one entry in each row, which may be 0.
type layer struct {
	columns []int32
	values  []uint64
}

// layerCost is the number of products in a block that take as long as an entry of a layer.
const layerCost = 4

// set makes an entry the k-th of its row.
func (m *sparseMatrix) set(k, row, column int, value uint64) {
	if k == len(m.layers) {
		m.layers = append(m.layers, layer{make([]int32, m.Size), make([]uint64, m.Size)})
	}
	m.layers[k].columns[row], m.layers[k].values[row] = int32(column), value
}

// A block holds rows whose non-zero entries lie in columns that no other block
// uses. A system with a cyclic symmetry has one block for each residue of the
// degree.
type block struct {
	rows, columns []int
	strips        []strip
	gathered      []uint64 // scratch, one for each column
}

// A strip is [stripRows] rows of a block, or the last few, up to their last column in use.
type strip struct {
	*zp.Packed
	width int
}

const stripRows = 16

func (m multiplier) sparse(ctx context.Context) (sparseMatrix, error) {
	matrix := sparseMatrix{multiplier: m, gathered: make([]uint64, m.Size)}
	dense, room := make([][]uint64, m.Size), make([]uint64, m.Size)
	for b := range dense {
		k := 0
		if m.isPlain(b) {
			for v, weight := range m.form {
				if weight != 0 {
					matrix.set(k, b, m.Times[v][b], m.Field.FromInt64(weight))
					k++
				}
			}
		} else if row := m.row(room, b); m.isShort(row) {
			for c, x := range row {
				if x != 0 {
					matrix.set(k, b, c, x)
					k++
				}
			}
			clear(row)
		} else {
			dense[b], room = row, make([]uint64, m.Size)
		}
		if err := ctx.Err(); err != nil {
			return sparseMatrix{}, err
		}
	}
	matrix.blocks = splitBlocks(dense)
	return matrix, nil
}

// cost is that of [sparseMatrix.apply], in products of a block.
func (m sparseMatrix) cost() int {
	cost := layerCost * len(m.layers) * m.Size
	for _, b := range m.blocks {
		cost += len(b.rows) * b.strips[len(b.strips)/2].width
	}
	return cost
}

// isShort reports whether a row has at most about two entries for each variable of the form.
func (m multiplier) isShort(row []uint64) bool {
	room := 2
	for _, weight := range m.form {
		if weight != 0 {
			room += 2
		}
	}
	return !slices.ContainsFunc(row, func(x uint64) bool {
		if x != 0 {
			room--
		}
		return room < 0
	})
}

// isPlain reports whether the form times a monomial has only standard monomials.
func (m multiplier) isPlain(b int) bool {
	for v, weight := range m.form {
		if weight != 0 && m.Times[v][b] >= m.Size {
			return false
		}
	}
	return true
}

// row writes row b over zeros, and returns it without the zeros at the end.
func (m multiplier) row(row []uint64, b int) []uint64 {
	for v, weight := range m.form {
		if weight != 0 {
			m.AddMonomial(row, m.Field.FromInt64(weight), m.Times[v][b])
		}
	}
	return zppoly.Trim(row)
}

// splitBlocks groups the non-empty rows of a square matrix, which it overwrites.
// No row ends in zero.
func splitBlocks(rows [][]uint64) []block {
	// Columns have the same label if a chain of rows connects them.
	labels := make([]int, len(rows))
	for c := range labels {
		labels[c] = c
	}
	for _, row := range rows {
		for c, x := range row {
			if from, to := labels[c], labels[len(row)-1]; x != 0 && from != to {
				for k, label := range labels {
					if label == from {
						labels[k] = to
					}
				}
			}
		}
	}
	blocks := make([]block, len(rows))
	for c, label := range labels {
		blocks[label].columns, blocks[label].gathered = append(blocks[label].columns, c), append(blocks[label].gathered, 0)
	}
	for r, row := range rows {
		if len(row) == 0 {
			continue
		}
		b := &blocks[labels[len(row)-1]]
		used, _ := slices.BinarySearch(b.columns, len(row))
		for i, c := range b.columns[:used] {
			row[i] = row[c]
		}
		b.rows, rows[r] = append(b.rows, r), row[:used]
	}
	blocks = slices.DeleteFunc(blocks, func(b block) bool { return b.rows == nil })
	for i, b := range blocks {
		slices.SortFunc(b.rows, func(r, s int) int { return len(rows[r]) - len(rows[s]) })
		for some := range slices.Chunk(b.rows, stripRows) {
			width := len(rows[some[len(some)-1]])
			packed := zp.PackColumns(width, len(some), func(j int, column []uint64) { clear(column[copy(column, rows[some[j]]):]) })
			blocks[i].strips = append(blocks[i].strips, strip{packed, width})
		}
	}
	return blocks
}

// apply sets next to the linear map a ↦ λ(t·a).
func (m sparseMatrix) apply(next, lambda []uint64) {
	clear(next)
	for _, l := range m.layers {
		for b, c := range l.columns {
			m.gathered[b] = lambda[c]
		}
		m.Field.MulAddVec(next, m.gathered, l.values)
	}
	for _, b := range m.blocks {
		for i, c := range b.columns {
			b.gathered[i] = lambda[c]
		}
		var sums [stripRows]zp.Wide
		for i, s := range b.strips {
			s.Mul(sums[:], zp.Block{Rows: 1, Cols: s.width, Stride: s.width, Data: b.gathered})
			for j, r := range b.rows[i*stripRows : min((i+1)*stripRows, len(b.rows))] {
				next[r] = m.Field.Reduce(sums[j].Hi, sums[j].Lo)
			}
		}
	}
}

// charpoly returns the characteristic polynomial, in which each value of the
// form has the multiplicity of its solution.
func (m multiplier) charpoly(ctx context.Context) ([]uint64, error) {
	matrix := zpmat.New(m.Size, m.Size)
	for b := range m.Size {
		m.row(matrix.Row(b), b)
	}
	return zpmat.Charpoly(ctx, m.Field, matrix)
}
