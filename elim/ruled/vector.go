package ruled

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/integer"
	"github.com/eliminant/eliminant/ring"
)

// A vector is a point, a plane or a line that moves with one parameter, in
// homogeneous coordinates. Those of a point end in the denominator.
type vector []ring.Uni

// degree returns the largest degree of an entry.
func (v vector) degree() int {
	degree := -1
	for _, c := range v {
		degree = max(degree, c.Degree())
	}
	return degree
}

// degrees returns the degree of each vector, and their sum.
func degrees(vectors []vector) (each []int, sum int) {
	for _, v := range vectors {
		each, sum = append(each, v.degree()), sum+v.degree()
	}
	return each, sum
}

func (v vector) negated() vector {
	w := make(vector, len(v))
	for i, c := range v {
		w[i] = c.Neg()
	}
	return w
}

func (v vector) dot(w vector) ring.Uni {
	var sum ring.Uni
	for i, c := range v {
		sum = sum.Add(c.Mul(w[i]))
	}
	return sum
}

// norm returns the sum of the absolute values of the coefficients, which must
// be integers.
func (v vector) norm() *big.Int {
	sum := new(big.Int)
	for _, c := range v {
		sum.Add(sum, integer.Norm(c.Nums()))
	}
	return sum
}

// interleave returns the primitive vector of m entries in which the coefficient
// of s^j in entry i is proportional to coeffs[j·m+i].
func interleave(coeffs []*big.Int, m int) vector {
	nums := make([][]*big.Int, m)
	for k, c := range ring.UniFromInts(coeffs, nil).Primitive().Nums() {
		nums[k%m] = append(nums[k%m], c)
	}
	v := make(vector, m)
	for i := range v {
		v[i] = ring.UniFromInts(nums[i], nil)
	}
	return v
}

// integral returns v times the least common denominator of its coefficients.
func (v vector) integral() vector {
	den := big.NewInt(1)
	for _, c := range v {
		integer.LCM(den, c.Den())
	}
	scale := new(big.Rat).SetInt(den)
	w := make(vector, len(v))
	for i, c := range v {
		w[i] = c.Scale(scale)
	}
	return w
}

// gcd returns the primitive greatest common divisor of the entries.
func (v vector) gcd(ctx context.Context) (ring.Uni, error) {
	var common ring.Uni
	for _, c := range v {
		var err error
		if common, err = common.GCD(ctx, c); err != nil || common.Degree() == 0 {
			return common, err
		}
	}
	return common, nil
}

// coprime returns v, which is not zero, divided by the gcd of its entries, and
// that gcd.
func (v vector) coprime(ctx context.Context) (vector, ring.Uni, error) {
	common, err := v.gcd(ctx)
	if err != nil {
		return nil, common, err
	}
	w := make(vector, len(v))
	for i, c := range v {
		w[i], _ = c.Quo(common)
	}
	return w, common, nil
}

// polys returns the entries as polynomials in variable s of r.
func (v vector) polys(r *ring.Ring, s int) []ring.Poly {
	polys := make([]ring.Poly, len(v))
	for i, c := range v {
		polys[i] = c.Poly(r, s)
	}
	return polys
}

// movingPlane returns v₀·x + v₁·y + … + v_last, in a ring whose variables are
// the parameter and then the coordinates. The coefficients must be integers.
func (v vector) movingPlane(r *ring.Ring) ring.Poly {
	m, degree := len(v), v.degree()
	exps, nums := make([]uint32, 0, m*m*(degree+1)), make([]*big.Int, 0, m*(degree+1))
	monomial := make([]uint32, m+1)
	for j := degree; j >= 0; j-- {
		for i, c := range v {
			if j <= c.Degree() {
				monomial[0], monomial[i+1] = uint32(j), 1
				exps, nums = append(exps, monomial[:m]...), append(nums, c.Nums()[j])
				monomial[i+1] = 0
			}
		}
	}
	return r.FromTerms(exps, nums, nil)
}

// plueckerPairs lists the pairs of coordinates in the order of [pluecker]. Those
// at k and 5−k are complementary.
var plueckerPairs = [6][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}

// pluecker returns the Plücker coordinates of the line through two points.
func pluecker(a, b vector) vector {
	line := make(vector, len(plueckerPairs))
	for k, pair := range plueckerPairs {
		i, j := pair[0], pair[1]
		line[k] = a[i].Mul(b[j]).Sub(a[j].Mul(b[i]))
	}
	return line
}

// dual returns the Plücker coordinates that a line has as the meet of two
// planes. Two lines meet if the one is orthogonal to the dual of the other.
func (v vector) dual() vector {
	return vector{v[5], v[4].Neg(), v[3], v[2], v[1].Neg(), v[0]}
}

// simplestPair returns the pair of coordinates whose Plücker coordinate has the
// least degree without being zero.
func (v vector) simplestPair() [2]int {
	best := slices.IndexFunc(v, func(c ring.Uni) bool { return !c.IsZero() })
	for k, c := range v {
		if !c.IsZero() && c.Degree() < v[best].Degree() {
			best = k
		}
	}
	return plueckerPairs[best]
}

// planes returns two independent planes that hold a line.
func (v vector) planes() []vector {
	dual := v.dual()
	matrix := []vector{make(vector, 4), make(vector, 4), make(vector, 4), make(vector, 4)}
	for k, pair := range plueckerPairs {
		matrix[pair[0]][pair[1]], matrix[pair[1]][pair[0]] = dual[k], dual[k].Neg()
	}
	pair := dual.simplestPair()
	return []vector{matrix[pair[0]], matrix[pair[1]]}
}
