package lanes

import (
	"math/big"

	"github.com/eliminant/eliminant/internal/modular/zp"
)

// haveVector reports whether the AVX2 kernels may run.
func haveVector() bool { return zp.Kernel() != zp.Go }

//go:noescape
func addVector(f *Field, dense *Sums, cols []uint32, rows *[Depth]*uint32, depth int, weights *[Depth]Sums)

//go:noescape
func settleVector(f *Field, s, out *Sums) bool

//go:noescape
func drainVector(f *Field, dense []Sums, out []Residues) bool

//go:noescape
func subtractVector(f *Primes, dense []Sums, cols []uint32, row []Residues, weight *Sums)

//go:noescape
func scaleVector(f *Primes, dense []Sums, out []Residues, scale *Sums, seen *Residues)

//go:noescape
func dotVector(f *Primes, out *Sums, words []big.Word, powers []Sums)

//go:noescape
func invertVector(f *Primes, x *Residues, out *Sums)

//go:noescape
func maxPlusVector(most, offset, table []Exponents, rows []uint32)
