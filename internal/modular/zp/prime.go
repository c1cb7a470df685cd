package zp

import (
	"math/bits"
	"sync"
)

const (
	// PrimeBits is a lower bound on log₂ Prime(i).P: the product of n of these
	// primes exceeds 2^(n·PrimeBits).
	PrimeBits = 49
	// TwoAdicity is such that 2^TwoAdicity divides Prime(i).P − 1.
	TwoAdicity = 20
)

var primes struct {
	sync.Mutex
	fields []*Field
}

// Prime returns the field of the i-th largest prime below 2^50 that is
// 1 modulo 2^TwoAdicity, counting from 0. Some thirty million of them lie above
// 2^PrimeBits.
func Prime(i int) *Field {
	primes.Lock()
	defer primes.Unlock()
	for len(primes.fields) <= i {
		p := uint64(1<<VectorBits + 1)
		if n := len(primes.fields); n > 0 {
			p = primes.fields[n-1].P
		}
		for p -= 1 << TwoAdicity; !isPrime(p); {
			p -= 1 << TwoAdicity
		}
		primes.fields = append(primes.fields, New(p))
	}
	return primes.fields[i]
}

// isPrime decides whether n < 2^MaxBits is prime. No composite below 3.8·10^18
// is a strong probable prime to the first nine prime bases, and none below
// 3,215,031,751 to the first four (OEIS A014233).
func isPrime(n uint64) bool {
	bases := [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23}
	for _, b := range bases {
		if n%b == 0 {
			return n == b
		}
	}
	if n == 1 {
		return false
	}
	f, needed := newField(n, nil), bases[:]
	if n < 3_215_031_751 {
		needed = bases[:4]
	}
	for _, b := range needed {
		if !f.strongProbablePrime(b) {
			return false
		}
	}
	return true
}

// strongProbablePrime is one round of the Miller–Rabin test of P.
func (f *Field) strongProbablePrime(base uint64) bool {
	twos := bits.TrailingZeros64(f.P - 1)
	x := f.Pow(base, (f.P-1)>>twos)
	if x == 1 {
		return true
	}
	for range twos {
		if x == f.P-1 {
			return true
		}
		x = f.Mul(x, x)
	}
	return false
}
