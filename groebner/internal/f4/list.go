package f4

import (
	"context"
	"math/big"

	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// A List holds monic polynomials by ascending leading monomial, none of which
// divides another. Modulo a prime it takes about four bytes a term.
type List struct {
	ring  *ring.Ring
	table *table
	polys []poly
	// The tails are residues if there is a field, and otherwise exact.
	field    *zp.Field
	residues [][]uint32
	exact    []multimod.Packed
}

// Len returns the number of polynomials.
func (l *List) Len() int { return len(l.polys) }

// Terms returns the number of terms for which the polynomials have room.
func (l *List) Terms() (sum int) {
	for _, p := range l.polys {
		sum += 1 + p.length
	}
	return sum
}

// Lead returns the leading monomial of polynomial i.
func (l *List) Lead(i int) []uint32 { return l.table.at(l.polys[i].lead) }

// At returns polynomial i.
func (l *List) At(i int) ring.Poly {
	p, den := l.polys[i], big.NewInt(1)
	ints := make([]big.Int, p.length)
	if l.field != nil {
		words := make([]big.Word, p.length)
		for k, x := range l.residues[i] {
			words[k] = big.Word(x)
			ints[k].SetBits(words[k : k+1 : k+1])
		}
	} else {
		den = l.exact[i].Den
		for k := range ints {
			l.exact[i].View(&ints[k], k)
		}
	}
	exps := append(make([]uint32, 0, (1+p.length)*l.table.vars), l.Lead(i)...)
	nums := append(make([]*big.Int, 0, 1+p.length), den)
	for k, m := range p.tail() {
		if ints[k].Sign() != 0 {
			exps, nums = append(exps, l.table.at(m)...), append(nums, &ints[k])
		}
	}
	return l.ring.FromTerms(exps, nums, den)
}

// Equal reports whether two lists of one ring hold the same polynomials.
func (l *List) Equal(other *List) bool {
	same := l.Len() == other.Len()
	for i := 0; same && i < l.Len(); i++ {
		same = l.At(i).Equal(other.At(i))
	}
	return same
}

// Polys returns all the polynomials.
func (l *List) Polys(ctx context.Context) ([]ring.Poly, error) {
	polys := make([]ring.Poly, l.Len())
	return polys, work.For(ctx, len(polys), func(_ context.Context, i int) error {
		polys[i] = l.At(i)
		return nil
	})
}

// extract returns a list, as yet without tails, of some polys of a system. It
// has a table of its own, so that the system's can be freed.
func (s *system) extract(r *ring.Ring, ids []int) *List {
	l := &List{ring: r, table: newTable(r)}
	move := func(m monomial) monomial { return l.table.insert(s.table.at(m)) }
	moved := map[*support]*support{}
	for _, id := range ids {
		p := s.polys[id]
		if moved[p.support] == nil {
			moved[p.support] = p.support.mapped(move)
		}
		l.polys = append(l.polys, poly{lead: move(p.lead), support: moved[p.support], length: p.length})
	}
	return l
}

// NewList takes a non-empty list of polynomials over Q.
func NewList(polys []ring.Poly) *List {
	l := &List{ring: polys[0].Ring()}
	s := &system{table: newTable(l.ring)}
	sameDegree := func(p, q ring.Poly) bool { return staircase.Degree(p.Exps(0)) == staircase.Degree(q.Exps(0)) }
	for _, group := range runs(polys, sameDegree) {
		l.exact = append(l.exact, s.addMonic(group)...)
	}
	l.table, l.polys = s.table, s.polys
	return l
}

// addMonic appends monic polynomials and returns their tails.
func (s *system) addMonic(polys []ring.Poly) []multimod.Packed {
	b, terms := s.newBuilder(), make([][]uint32, len(polys))
	for k, p := range polys {
		terms[k] = make([]uint32, p.Len())
		for i := range terms[k] {
			terms[k][i] = uint32(b.column(s.table.insert(p.Exps(i))))
		}
	}
	number, monomials := make([]uint32, len(b.columns)), make([]monomial, len(b.columns))
	for position, c := range s.table.descending(context.Background(), b.columns) {
		number[c], monomials[position], s.marks[b.columns[c]] = uint32(position), b.columns[c], 0
	}
	sets := make([]tailSet, len(polys))
	for k, columns := range terms {
		for i, c := range columns {
			columns[i] = number[c]
		}
		sets[k] = tailSet{lead: columns[0], columns: columns[1:]}
	}
	tails := make([]multimod.Packed, len(polys))
	for k, stored := range s.addGroup(sets, monomials) {
		nums, term := make([]*big.Int, len(stored)), 1
		for i, c := range stored {
			if term < len(terms[k]) && terms[k][term] == c {
				nums[i], term = polys[k].Num(term), term+1
			}
		}
		tails[k] = multimod.Pack(nums, polys[k].Den())
	}
	return tails
}
