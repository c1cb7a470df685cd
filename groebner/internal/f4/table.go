package f4

import (
	"math/rand/v2"
	"slices"

	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/ring"
)

// A monomial is an index into a table.
type monomial = uint32

// A table numbers monomials. Its hash is linear in the exponents, so a product
// is looked up without being formed. For few variables the hash is an odd
// multiple of the exponents packed into one word, so that equal hashes mean
// equal monomials for as long as the exponents are small. For many variables a
// product is confirmed on its exponents packed eight to a word.
type table struct {
	vars    int
	order   ring.Order
	matrix  [][]int64
	weights []uint64 // the hash of each variable
	packed  uint32   // exponents below this are determined by the hash and the bytes
	most    []uint32 // the largest exponent of each variable
	largest uint32   // the largest exponent in the table

	exps    []uint32 // vars for each monomial
	hashes  []uint64
	words   int        // of bytes for each monomial; 0 for few variables
	bytes   []uint64   // the low byte of each exponent
	slots   []monomial // open addressing; a monomial plus one, or 0
	shift   uint       // takes a hash to a slot
	scratch []uint32
}

const (
	maxPackedVars = 12
	firstSlotBits = 6
)

func newTable(r *ring.Ring) *table {
	n := r.NumVars()
	t := &table{
		vars: n, order: r.Order(), matrix: r.Order().Matrix(n), weights: make([]uint64, n),
		slots: make([]monomial, 1<<firstSlotBits), shift: 64 - firstSlotBits, scratch: make([]uint32, n), most: make([]uint32, n),
	}
	if n > maxPackedVars {
		t.words, t.packed = (n+7)/8, 1<<8
	}
	random, width := rand.NewPCG(1, 1), min(64/max(n, 1), 31)
	for v := range t.weights {
		if t.weights[v] = random.Uint64(); n <= maxPackedVars {
			t.weights[v], t.packed = 0x9e3779b97f4a7c15<<(v*width), 1<<width
		}
	}
	return t
}

func (t *table) len() int { return len(t.hashes) }

// at returns the exponents of m.
func (t *table) at(m monomial) []uint32 { return t.exps[int(m)*t.vars:][:t.vars:t.vars] }

// slot returns where the search for a hash starts. Linear hashes of a box of
// monomials form a lattice, which the mixing breaks up.
func (t *table) slot(hash uint64) int {
	return int((hash ^ hash>>32) * 0xd6e8feb86659fd93 >> (t.shift & 63))
}

// insert returns the monomial with the given exponents.
func (t *table) insert(exps []uint32) monomial {
	var hash uint64
	for v, e := range exps {
		hash += t.weights[v] * uint64(e)
	}
	return t.insertHashed(exps, hash)
}

func (t *table) insertHashed(exps []uint32, hash uint64) monomial {
	i := t.slot(hash)
	for ; t.slots[i] != 0; i = (i + 1) & (len(t.slots) - 1) {
		if m := t.slots[i] - 1; t.hashes[m] == hash && slices.Equal(t.at(m), exps) {
			return m
		}
	}
	for v, e := range exps {
		t.largest, t.most[v] = max(t.largest, e), max(t.most[v], e)
	}
	t.exps, t.hashes = append(t.exps, exps...), append(t.hashes, hash)
	for k := range t.words {
		var word uint64
		for v, e := range exps[8*k : min(8*k+8, len(exps))] {
			word |= uint64(uint8(e)) << (8 * v & 63)
		}
		t.bytes = append(t.bytes, word)
	}
	if t.slots[i] = monomial(t.len()); 3*t.len() > len(t.slots) {
		t.grow()
	}
	return monomial(t.len() - 1)
}

func (t *table) grow() {
	t.slots, t.shift = make([]monomial, 2*len(t.slots)), t.shift-1
	room := t.len() + 1
	t.exps, t.bytes, t.hashes = slices.Grow(t.exps, room*t.vars), slices.Grow(t.bytes, room*t.words), slices.Grow(t.hashes, room)
	t.fillSlots()
}

// truncate forgets all but the first n monomials.
func (t *table) truncate(n int) {
	t.exps, t.bytes, t.hashes = t.exps[:n*t.vars], t.bytes[:n*t.words], t.hashes[:n]
	clear(t.slots)
	t.fillSlots()
}

func (t *table) fillSlots() {
	for m, hash := range t.hashes {
		i := t.slot(hash)
		for t.slots[i] != 0 {
			i = (i + 1) & (len(t.slots) - 1)
		}
		t.slots[i] = monomial(m + 1)
	}
}

// A ratio is the quotient of two monomials, which need not be in the table itself.
type ratio struct{ above, below monomial }

// quotient returns the monomial of a ratio.
func (t *table) quotient(r ratio) monomial {
	below := t.at(r.below)
	for v, e := range t.at(r.above) {
		t.scratch[v] = e - below[v]
	}
	return t.insertHashed(t.scratch, t.hashes[r.above]-t.hashes[r.below])
}

// product returns m times a ratio.
func (t *table) product(m monomial, r ratio) monomial {
	above, below := t.at(r.above), t.at(r.below)
	for v, e := range t.at(m) {
		t.scratch[v] = e + above[v] - below[v]
	}
	return t.insertHashed(t.scratch, t.hashes[m]+t.hashes[r.above]-t.hashes[r.below])
}

// absent stands for a product that the table may lack.
const absent = ^monomial(0)

// find sets out[i] to monomials[i] times a ratio, or to absent. Threads may call it at once.
func (t *table) find(out, monomials []monomial, r ratio) {
	above, below, offset := t.at(r.above), t.at(r.below), t.hashes[r.above]-t.hashes[r.below]
	plain := 2*uint64(t.largest) < uint64(t.packed)
	if !plain {
		var reach uint32
		for v, e := range above {
			reach = max(reach, e-below[v])
		}
		plain = uint64(t.largest)+uint64(reach) < uint64(t.packed)
	}
	for k, m := range monomials {
		hash := offset + t.hashes[m]
		i := t.slot(hash)
		for t.slots[i] != 0 && t.hashes[t.slots[i]-1] != hash {
			i = (i + 1) & (len(t.slots) - 1)
		}
		found := t.slots[i] - 1
		if found != absent && (!plain || !t.isProduct(found, m, r)) {
			for v, e := range t.at(found) {
				if e != t.at(m)[v]+above[v]-below[v] {
					found = absent
					break
				}
			}
		}
		out[k] = found
	}
}

// isProduct reports whether the bytes of a monomial are those of m times a ratio.
func (t *table) isProduct(product, m monomial, r ratio) bool {
	var differs uint64
	for k, n := 0, t.words; k < n; k++ {
		differs |= t.bytes[int(product)*n+k] + t.bytes[int(r.below)*n+k] - t.bytes[int(m)*n+k] - t.bytes[int(r.above)*n+k]
	}
	return differs == 0
}

func (t *table) divides(a, b monomial) bool { return staircase.Divides(t.at(a), t.at(b)) }

func (t *table) compare(a, b monomial) int { return t.order.Compare(t.at(a), t.at(b)) }
