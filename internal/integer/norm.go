package integer

import "math/big"

// Norm returns the sum of the absolute values of some numbers.
func Norm(list []*big.Int) *big.Int {
	sum := new(big.Int)
	for _, n := range list {
		AddAbs(sum, n)
	}
	return sum
}
