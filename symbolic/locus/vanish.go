package locus

import (
	"context"
	"errors"
	"slices"

	"github.com/eliminant/eliminant/internal/integer"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/polylist"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/work"
)

var errRefuted = errors.New("the candidate does not vanish on the shape")

// vanishes proves that a candidate F of degree N is 0 on the shape φ, or returns errRefuted.
//
// F(φ) lies in Z[u, v, θ], with a 1-norm of at most ‖F‖·max‖φᵢ‖^N. Each step of its
// pseudo-division by θ's polynomial m multiplies that by at most ‖m‖. So the remainder is 0 if
// it is 0 modulo primes whose product is larger, on a grid that covers its degrees.
func (k *kernel) vanishes(ctx context.Context, c candidate) (proof.Proof, error) {
	degree, theta := c.support[len(c.support)-1].degree(), k.params
	sides, longest := make([]int, theta+1), 0
	for _, coord := range k.coords {
		longest = max(longest, polylist.Norm(coord).BitLen())
		for v := range sides {
			sides[v] = max(sides[v], degree*coord.DegreeIn(v)+1)
		}
	}
	// The degree of F(φ) in θ is at most (D − 1) + (sides[theta] − 1), and each step lowers it.
	bits := integer.Norm(c.coeffs).BitLen() + degree*longest + (sides[theta]-1)*integer.Norm(k.minimal.Nums()).BitLen()
	var algebras []algebra
	for i := 0; len(algebras)*zp.PrimeBits < bits; i++ {
		if a, ok := k.algebra(zp.Prime(i)); ok {
			algebras = append(algebras, a)
		}
	}
	err := work.For(ctx, len(algebras), func(ctx context.Context, i int) error {
		work.Report(ctx, work.Status{Stage: "primes", Done: i, Total: len(algebras)})
		return k.vanishesOnGrid(ctx, algebras[i], c, sides[:theta])
	})
	if err != nil {
		return proof.Proof{}, err
	}
	return proof.By("a grid and primes that cover the bounds on the substituted equation"), nil
}

func (k *kernel) vanishesOnGrid(ctx context.Context, a algebra, c candidate, sides []int) error {
	const batch = 256
	size, residues := 1, make([]uint64, len(c.coeffs))
	for _, side := range sides {
		size *= side
	}
	for i, coeff := range c.coeffs {
		residues[i] = a.FromBig(coeff)
	}
	for first := 0; first < size && ctx.Err() == nil; first += batch {
		lanes, points := min(batch, size-first), make([][]uint64, len(sides))
		for l := range lanes {
			rest := first + l
			for v, side := range sides {
				points[v], rest = append(points[v], uint64(rest%side)), rest/side
			}
		}
		values, sum := a.onShape(k.coords, points, c.support[len(c.support)-1].degree()), a.zero(lanes)
		for m, monomial := range c.support {
			x := values(monomial)
			for _, coeff := range residues[m*len(x):][:len(x)] {
				for i := range sum {
					a.Axpy(sum[i], x[i], coeff)
				}
				a.timesTheta(x)
			}
		}
		if slices.Max(slices.Concat(sum...)) != 0 {
			return errRefuted
		}
	}
	return ctx.Err()
}
