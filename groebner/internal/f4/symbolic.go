package f4

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eliminant/eliminant/internal/pairs"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// maxColumns bounds the width of a matrix.
const maxColumns = 1 << 25

var errTooWide = fmt.Errorf("%w: an F4 matrix needs more than %d columns", ring.ErrLimit, maxColumns)

// Values of builder.roles that are not the index of a reducer.
const (
	undecided = -1
	keptFree  = -2
)

// A builder does the symbolic preprocessing of a matrix. Until it finishes,
// columns are numbered in the order in which they were met.
type builder struct {
	*system
	matrix
	columns []monomial
	roles   []int32 // by column
	found   []row   // the reducers, as they were met
	shapeOf map[shapeKey]int32
	filled  []int32 // by shape: how much of its end is computed
	// The parts of shapes that are yet to be filled, and their length.
	products []product
	owed     int
	divisors []int32 // scratch space
	// limit bounds the number of columns; past it the error is pastLimit.
	limit     int
	pastLimit error

	store     arena[uint32] // of the shapes
	scheduler scheduler
}

// A product is the columns of some monomials times a factor.
type product struct {
	columns   []uint32
	monomials []monomial
	factor    ratio
}

type shapeKey struct {
	support *support
	factor  monomial
}

func (s *system) newBuilder() *builder {
	return &builder{system: s, shapeOf: map[shapeKey]int32{}}
}

// reset starts a new matrix in the storage of the last.
func (b *builder) reset() {
	b.matrix = matrix{shapes: b.shapes[:0], reducers: b.reducers[:0], targets: b.targets[:0]}
	b.columns, b.roles, b.found, b.filled = b.columns[:0], b.roles[:0], b.found[:0], b.filled[:0]
	clear(b.shapeOf)
	b.store.reset()
}

// column returns the number of a monomial's column, which may be new.
func (b *builder) column(m monomial) int32 {
	if int(m) >= len(b.marks) {
		b.marks = extend(b.marks, b.table.len()+b.table.len()/8)
	}
	if b.marks[m] == 0 {
		b.columns, b.roles = append(b.columns, m), append(b.roles, undecided)
		b.marks[m] = uint32(len(b.columns))
	}
	return int32(b.marks[m] - 1)
}

// multiple returns the row of factor times a poly, given its leading column.
func (b *builder) multiple(id int, factor ratio, lead int32) row {
	p := b.polys[id]
	key, all := shapeKey{support: p.support}, p.support.monomials
	shape, known := int32(0), false
	if p.support.shared {
		key.factor = b.table.quotient(factor)
		shape, known = b.shapeOf[key]
	}
	if !known {
		shape = int32(len(b.shapes))
		b.shapes, b.filled = append(b.shapes, b.store.take(len(all))), append(b.filled, 0)
		if p.support.shared {
			b.shapeOf[key] = shape
		}
	}
	if from, to := len(all)-p.length, len(all)-int(b.filled[shape]); from < to {
		b.products, b.owed = append(b.products, product{b.shapes[shape][from:to], all[from:to], factor}), b.owed+to-from
		b.filled[shape] = int32(p.length)
	}
	return row{poly: int32(id), shape: shape, lead: lead, length: int32(p.length)}
}

// waveTerms is the most products that wait to be looked up. The table lacks most of the
// monomials of a longer wave, and only one thread can add them.
const waveTerms = 1 << 16

// waveColumns is the most columns that get their reducers between two looks at the limits.
const waveColumns = 1 << 12

// fill computes the columns of the shapes. All threads look up the products, and then one
// numbers those that are new.
func (b *builder) fill(ctx context.Context) {
	const unnumbered = 1 << 31
	b.marks = extend(b.marks, b.table.len())
	find := func(p *product) {
		b.table.find(p.columns, p.monomials, p.factor)
		complete := true
		for i, m := range p.columns {
			if m != absent && b.marks[m] != 0 {
				p.columns[i] = b.marks[m] - 1
			} else {
				p.columns[i], complete = m|unnumbered, false
			}
		}
		if complete {
			p.columns = nil
		}
	}
	shared := b.owed >= 2*parallelTerms && work.ThreadsIn(ctx) > 1
	if shared {
		inParts(ctx, len(b.products), len(b.products)*parallelTerms/4/b.owed, func(from, to int) {
			for k := from; k < to; k++ {
				find(&b.products[k])
			}
		})
	}
	for _, p := range b.products {
		if !shared {
			find(&p)
		}
		for i, c := range p.columns {
			if c == absent {
				p.columns[i] = uint32(b.column(b.table.product(p.monomials[i], p.factor)))
			} else if c >= unnumbered {
				p.columns[i] = uint32(b.column(c - unnumbered))
			}
		}
	}
	b.products, b.owed = b.products[:0], 0
}

// leading returns the multiple of a member that leads with the given column.
func (b *builder) leading(member int, column int32) row {
	return b.multiple(b.basis[member], ratio{b.columns[column], b.leadOf(member)}, column)
}

func (b *builder) addReducer(member int, column int32) {
	r := b.leading(member, column)
	b.roles[column], b.found = int32(len(b.found)), append(b.found, r)
}

// decide gives each of some columns a reducer, if it can have one and has none.
func (b *builder) decide(ctx context.Context, first, end int) {
	b.divisors = extend(b.divisors, end-first)
	inParts(ctx, end-first, parallelColumns/4, func(from, to int) {
		for k := from; k < to; k++ {
			if b.divisors[k] = -1; b.roles[first+k] == undecided {
				b.divisors[k] = int32(b.divisor(b.columns[first+k]))
			}
		}
	})
	for k, member := range b.divisors[:end-first] {
		if member >= 0 {
			b.addReducer(int(member), int32(first+k))
		}
		if b.owed >= waveTerms {
			b.fill(ctx)
		}
	}
	b.fill(ctx)
}

// addPairs adds both halves of each pair, without repetition.
func (b *builder) addPairs(ctx context.Context, list []pairs.Pair) error {
	slices.SortStableFunc(list, func(p, q pairs.Pair) int { return b.table.order.Compare(p.LCM, q.LCM) })
	var members []int
	for k, p := range list {
		if members = append(members, p.I, p.J); k+1 < len(list) && slices.Equal(p.LCM, list[k+1].LCM) {
			continue
		}
		slices.Sort(members)
		column := b.column(b.table.insert(p.LCM))
		b.addReducer(members[0], column)
		for _, member := range slices.Compact(members)[1:] {
			b.targets = append(b.targets, b.leading(member, column))
		}
		if b.owed >= waveTerms {
			b.fill(ctx)
		}
		if members = members[:0]; ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// addPoly adds a poly as a target. Its leading monomial gets no reducer.
func (b *builder) addPoly(id int) {
	lead := int32(noLead)
	if p := b.polys[id]; !p.whole {
		lead = b.column(p.lead)
		b.roles[lead] = keptFree
	}
	one := b.table.insert(make([]uint32, b.table.vars))
	b.targets = append(b.targets, b.multiple(id, ratio{one, one}, lead))
}

// finish adds the reducers and returns the matrix, with the monomials of its
// free columns. The matrix lasts until the next reset. After an error the system is unusable.
// The polys modulo a prime, which values returns, may show that few reducers are used.
func (b *builder) finish(ctx context.Context, values func() *image) (*matrix, []monomial, error) {
	b.fill(ctx)
	thin := b.table.largest >= thinExponent && b.table.largest <= ring.MaxExponent && b.thinOut(ctx, values())
	for done := 0; ; {
		if err := b.checkLimits(ctx); err != nil {
			return nil, nil, err
		}
		if thin || done == len(b.columns) {
			break
		}
		end := min(len(b.columns), done+waveColumns)
		b.decide(ctx, done, end)
		done = end
	}
	m := &b.matrix
	m.pivots, m.width = len(b.found), len(b.columns)
	free := b.sortColumns(ctx)
	b.scheduler.schedule(m, b.found)
	return m, free, nil
}

// sortColumns gives the columns their final numbers, puts the reducers in the
// order of their pivots, and returns the monomials of the free columns.
func (b *builder) sortColumns(ctx context.Context) []monomial {
	number, free := make([]uint32, b.width), make([]monomial, 0, b.width-b.pivots)
	for position, c := range b.table.descending(ctx, b.columns) {
		if b.marks[b.columns[c]] = 0; b.roles[c] >= 0 {
			number[c] = uint32(position - len(free))
		} else {
			number[c], free = uint32(b.pivots+len(free)), append(free, b.columns[c])
		}
	}
	for i, shape := range b.shapes {
		b.shapes[i] = shape[len(shape)-int(b.filled[i]):]
	}
	b.renumber(ctx, number, nil, b.found, b.targets)
	byPivot(b.found)
	return free
}

// ErrNotBasis reports that [Config.Confirm] could not confirm the generators.
var ErrNotBasis = errors.New("f4: the generators are not plainly a basis")

func (b *builder) checkLimits(ctx context.Context) error {
	switch {
	case b.table.largest > ring.MaxExponent:
		return fmt.Errorf("%w: an exponent exceeds %d", ring.ErrLimit, ring.MaxExponent)
	case b.limit > 0 && len(b.columns) > b.limit:
		return b.pastLimit
	case len(b.columns) > maxColumns:
		return errTooWide
	}
	return ctx.Err()
}
