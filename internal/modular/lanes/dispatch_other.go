//go:build !amd64

package lanes

import "math/big"

const noVector = "lanes: no vector kernels on this architecture"

func haveVector() bool { return false }

func addVector(*Field, *Sums, []uint32, *[Depth]*uint32, int, *[Depth]Sums) { panic(noVector) }

func settleVector(*Field, *Sums, *Sums) bool { panic(noVector) }

func drainVector(*Field, []Sums, []Residues) bool { panic(noVector) }

func subtractVector(*Primes, []Sums, []uint32, []Residues, *Sums) { panic(noVector) }

func scaleVector(*Primes, []Sums, []Residues, *Sums, *Residues) { panic(noVector) }

func dotVector(*Primes, *Sums, []big.Word, []Sums) { panic(noVector) }

func invertVector(*Primes, *Residues, *Sums) { panic(noVector) }

func maxPlusVector(_, _, _ []Exponents, _ []uint32) { panic(noVector) }
