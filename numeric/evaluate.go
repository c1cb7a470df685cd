package numeric

import (
	"math/big"

	"github.com/eliminant/eliminant/ring"
)

// over encloses d/n for a positive n.
func (d Disc) over(n *big.Int) Disc {
	if n.BitLen() == 1 {
		return d
	}
	quotient, _ := d.Quo(intDisc(n, max(d.prec(), 8)))
	return quotient
}

// EvalPoly encloses the values of a polynomial over Q on a product of discs,
// one for each variable, working at the highest of their precisions.
func EvalPoly(p ring.Poly, point []Disc) Disc {
	prec := uint(64)
	powers := make([]map[uint32]Disc, len(point))
	for _, x := range point {
		prec = max(prec, x.prec())
	}
	sum := Disc{re: newFloat(prec)}
	for i := range p.Len() {
		term := intDisc(p.Num(i), prec)
		for v, e := range p.Exps(i) {
			if e == 1 {
				term = term.Mul(point[v])
			} else if e > 1 {
				if powers[v] == nil {
					powers[v] = map[uint32]Disc{1: point[v]}
				}
				term = term.Mul(discPower(powers[v], e))
			}
		}
		sum = sum.Add(term)
	}
	return sum.over(p.Den())
}

// discPower returns the e-th power of known[1], and adds it to known.
func discPower(known map[uint32]Disc, e uint32) Disc {
	power, ok := known[e]
	if !ok {
		power = discPower(known, e/2).Mul(discPower(known, e-e/2))
		known[e] = power
	}
	return power
}
