// Package lanes adds multiples of sparse rows to eight dense rows at once,
// modulo a prime below 2³¹.
//
// The eight rows are interleaved: the entries of one column, each in a lane of
// 64 bits, fill one cache line. A sparse row thus costs one scattered access for
// eight products, and up to four rows with the same columns share that access.
//
// Sums are not reduced but folded: they stay below p·2³², which leaves room for
// two more products. Taking that bound off again touches only the high word and
// costs no multiplication.
//
// The lanes can also hold one row modulo eight [Primes]. That is faster for short
// rows, and for rows that have few reducers in common.
package lanes

//go:generate go run ./gen -out kernel_amd64.s

const (
	// Width is the number of lanes.
	Width = 8
	// Depth is the most rows that [Field.AddRows] takes at once.
	Depth = 4
	// MaxPrime bounds the modulus.
	MaxPrime = 1<<31 - 1
)

// Sums is one column of the dense rows: folded sums, or residues.
type Sums [Width]uint64

// IsZero reports that nothing was added to any lane.
func (s *Sums) IsZero() bool { return s[0]|s[1]|s[2]|s[3]|s[4]|s[5]|s[6]|s[7] == 0 }

// Residues is one column of the dense rows, reduced.
type Residues [Width]uint32

// IsZero reports that every lane is zero.
func (r *Residues) IsZero() bool { return r[0]|r[1]|r[2]|r[3]|r[4]|r[5]|r[6]|r[7] == 0 }

// A Field holds the constants of a prime. The assembly reads them by offset.
type Field struct {
	P uint64

	fold      uint64 // P·2³²
	radix     uint64 // 2³² mod P
	radixQuo  uint64 // ⌊radix·2³²/P⌋
	unitQuo   uint64 // ⌊2³²/P⌋
	useVector bool
}

// NewField returns the constants of a prime p ≤ [MaxPrime].
func NewField(p uint64) *Field {
	radix := 1 << 32 % p
	return &Field{
		P: p, fold: p << 32,
		radix: radix, radixQuo: radix << 32 / p, unitQuo: 1 << 32 / p,
		useVector: haveVector(),
	}
}

// AddRows adds weights[k][lane] times rows[k] to each lane of dense, for at most
// [Depth] rows by descending length. The entries of a row belong to the last
// columns of cols, all of which must be indices of dense.
func (f *Field) AddRows(dense []Sums, cols []uint32, rows [][]uint32, weights *[Depth]Sums) {
	var starts [Depth]*uint32
	for k, row := range rows {
		left, after := len(row), 0
		if k+1 < len(rows) {
			after = len(rows[k+1])
		}
		if left == after {
			continue
		}
		segment := cols[len(cols)-left : len(cols)-after]
		if !f.useVector {
			f.addSegment(dense, segment, rows[:k+1], left, weights)
			continue
		}
		for i, r := range rows[:k+1] {
			starts[i] = &r[len(r)-left]
		}
		addVector(f, &dense[0], segment, &starts, k+1, weights)
	}
}

// Settle sets out to minus the residues of s, clears s, and reports whether any
// residue is not zero.
func (f *Field) Settle(s, out *Sums) bool {
	if f.useVector {
		return settleVector(f, s, out)
	}
	var seen uint64
	for lane, sum := range s {
		out[lane] = f.negated(sum)
		seen |= out[lane]
	}
	*s = Sums{}
	return seen != 0
}

// Drain is [Field.Settle] for many columns.
func (f *Field) Drain(dense []Sums, out []Residues) bool {
	out = out[:len(dense)]
	if f.useVector {
		return drainVector(f, dense, out)
	}
	var seen uint32
	for c := range dense {
		for lane, sum := range &dense[c] {
			out[c][lane] = uint32(f.negated(sum))
			seen |= out[c][lane]
		}
	}
	clear(dense)
	return seen != 0
}

func (f *Field) negated(sum uint64) uint64 {
	if sum == 0 {
		return 0
	}
	if r := sum % f.P; r != 0 {
		return f.P - r
	}
	return 0
}

// addSegment is the plain twin of addVector. The entries for cols start where
// left entries of each row remain.
func (f *Field) addSegment(dense []Sums, cols []uint32, rows [][]uint32, left int, weights *[Depth]Sums) {
	fold := f.fold
	entries := func(k int) []uint32 { return rows[k][len(rows[k])-left:][:len(cols)] }
	k := 0
	for ; k+1 < len(rows); k += 2 {
		x, y, u, v := entries(k), entries(k+1), &weights[k], &weights[k+1]
		for t, c := range cols {
			s, a, b := &dense[c], uint64(x[t]), uint64(y[t])
			for lane := 0; lane < Width; lane += 2 {
				s0, s1 := s[lane]+a*u[lane]+b*v[lane], s[lane+1]+a*u[lane+1]+b*v[lane+1]
				s[lane], s[lane+1] = min(s0, s0-fold), min(s1, s1-fold)
			}
		}
	}
	if k < len(rows) {
		x, u := entries(k), &weights[k]
		for t, c := range cols {
			s, a := &dense[c], uint64(x[t])
			for lane := 0; lane < Width; lane += 2 {
				s0, s1 := s[lane]+a*u[lane], s[lane+1]+a*u[lane+1]
				s[lane], s[lane+1] = min(s0, s0-fold), min(s1, s1-fold)
			}
		}
	}
}
