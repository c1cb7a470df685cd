package lanes

// MinPrime is a lower bound on the [Primes]. It keeps the sums of a block from overflowing.
const MinPrime = 1 << 20

// Primes holds the constants of eight primes, one for each lane. Its kernels work
// on one row modulo all of them, where those of a [Field] work on eight rows modulo
// one prime. The assembly reads the constants by offset.
type Primes struct {
	P Sums

	fold, radix, radixQuo, unitQuo Sums // as in a Field
	square                         Sums // 2⁶⁴ mod P
	inverse                        Sums // −1/P mod 2³²
	shared                         bool // the table of powers no longer grows
	useVector                      bool

	powers []Sums // entry k is 2^(32k) mod P
}

// Set chooses the primes, each between [MinPrime] and [MaxPrime].
func (f *Primes) Set(primes Sums) {
	f.P, f.shared, f.useVector, f.powers = primes, false, haveVector(), f.powers[:0]
	for lane, p := range primes {
		one, inverse := NewField(p), uint32(p)
		for range 4 { // Newton's steps, from three correct bits
			inverse *= 2 - inverse*uint32(p)
		}
		f.fold[lane], f.radix[lane], f.radixQuo[lane], f.unitQuo[lane] = one.fold, one.radix, one.radixQuo, one.unitQuo
		f.square[lane], f.inverse[lane] = one.radix*one.radix%p, uint64(-inverse)
	}
}

// Subtract subtracts weight times a row from dense, and clears weight, which may be
// a column of dense that the row does not reach. The row's entries belong to cols.
func (f *Primes) Subtract(dense []Sums, cols []uint32, row []Residues, weight *Sums) {
	row = row[:len(cols)]
	if f.useVector {
		subtractVector(f, dense, cols, row, weight)
		return
	}
	var factor Sums
	for lane, p := range f.P {
		factor[lane] = (p - weight[lane]%p) % p
	}
	*weight = Sums{}
	for t, c := range cols {
		for lane, x := range &row[t] {
			sum := dense[c][lane] + uint64(x)*factor[lane]
			dense[c][lane] = min(sum, sum-f.fold[lane])
		}
	}
}

// Drain sets out to scale times the residues of dense, clears dense, and returns
// the bitwise or of out.
func (f *Primes) Drain(dense []Sums, out []Residues, scale *Sums) (seen Residues) {
	out = out[:len(dense)]
	if f.useVector {
		scaleVector(f, dense, out, scale, &seen)
		return seen
	}
	for c := range dense {
		if out[c] = (Residues{}); dense[c].IsZero() {
			continue
		}
		for lane, p := range f.P {
			out[c][lane] = uint32(dense[c][lane] % p * scale[lane] % p)
			seen[lane] |= out[c][lane]
		}
	}
	clear(dense)
	return seen
}

// Invert returns the inverse of each residue, and 0 for 0.
func (f *Primes) Invert(x *Residues) (inverse Sums) {
	if f.useVector {
		invertVector(f, x, &inverse)
		return inverse
	}
	for lane, p := range f.P {
		r0, r1 := uint32(p), x[lane]
		s0, s1 := int32(0), int32(min(r1, 1))
		for r1 > 1 {
			q := r0 / r1
			r0, r1 = r1, r0-q*r1
			s0, s1 = s1, s0-int32(q)*s1
		}
		inverse[lane] = uint64(int64(s1) + int64(p)&int64(s1>>31))
	}
	return inverse
}
