package certify

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/eliminant/eliminant/certificate"
	"github.com/eliminant/eliminant/factor"
	"github.com/eliminant/eliminant/internal/integer"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

func seeded(attempt int) *rand.Rand { return rand.New(rand.NewPCG(1, uint64(attempt))) }

// generic returns numbers with no relation that a question is likely to meet.
func generic(count, attempt int) []int64 {
	random, numbers := seeded(attempt), make([]int64, count)
	for i := range numbers {
		numbers[i] = 1 + random.Int64N(1<<30)
	}
	return numbers
}

// irreducible finds a curve on which f stays irreducible. Over Q most lines will do, by
// Hilbert's theorem. Modulo a prime, about one curve in as many as the degree does.
func irreducible(ctx context.Context, f ring.Poly, attempt int, opt Options) (proof certificate.Irreducible, err error) {
	degree := f.Degree()
	if degree <= 1 {
		return proof, nil
	}
	// Berlekamp's test takes the cube of the degree.
	if n := int64(degree); n > 1<<16 || n*n*n > opt.work() {
		return proof, tooLong("the degree is too high for a proof of irreducibility")
	}
	ctx = work.WithListener(ctx, nil)
	target, err := line.WithModulus(f.Ring().Modulus())
	if err != nil {
		return proof, err
	}
	tries, random := 40, seeded(attempt)
	if isUnivariate(f) {
		tries = 1
	} else if target.Modulus() != 0 {
		tries = 200 + 40*degree
	}
	for try := range tries {
		curve := randomCurve(f, target, random, try)
		image := f.Compose(target, curve...)
		if image.Degree() != weightedDegree(f, curve) {
			continue
		}
		cofactor, ok, err := largeFactor(ctx, image, curve)
		if err != nil {
			return proof, err
		}
		if !ok {
			continue
		}
		if proof.Curve = texts(curve); target.Modulus() == 0 {
			return proof, lift(ctx, &proof, image.Uni(0).Nums(), attempt)
		}
		if !cofactor.IsConst() {
			proof.Cofactor = cofactor.String()
		}
		return proof, nil
	}
	return proof, noProof("no curve shows a polynomial to be irreducible")
}

func isUnivariate(f ring.Poly) bool {
	occurring := 0
	for v := range f.Ring().NumVars() {
		occurring += min(f.DegreeIn(v), 1)
	}
	return occurring == 1
}

// randomCurve returns a line. A small field has few lines, so there the degree rises with the tries.
func randomCurve(f ring.Poly, target *ring.Ring, random *rand.Rand, try int) []ring.Poly {
	curve := slices.Repeat([]ring.Poly{target.Var(0)}, f.Ring().NumVars())
	if isUnivariate(f) {
		return curve
	}
	reach, least := int64(3+try*try), 1
	if p := target.Modulus(); p != 0 {
		reach = int64(p)
		least += try / (10 + 4*f.Degree())
	}
	for v := range curve {
		degree := least + min(least-1, random.IntN(2))
		curve[v] = target.Int(1 + random.Int64N(reach-1))
		for range degree {
			curve[v] = curve[v].Mul(target.Var(0)).Add(target.Int(random.Int64N(reach) - reach/2))
		}
	}
	return curve
}

func weightedDegree(f ring.Poly, curve []ring.Poly) (most int) {
	for i := range f.Len() {
		degree := 0
		for v, e := range f.Exps(i) {
			degree += int(e) * curve[v].Degree()
		}
		most = max(most, degree)
	}
	return most
}

// largeFactor returns the cofactor of the largest irreducible factor, and whether its degree
// is below those of the curve.
func largeFactor(ctx context.Context, image ring.Poly, curve []ring.Poly) (ring.Poly, bool, error) {
	found, err := factor.Poly(ctx, image)
	if err != nil {
		return image, false, err
	}
	cofactor, _ := image.Quo(found.Factors[len(found.Factors)-1].Poly)
	return cofactor.Primitive(), !slices.ContainsFunc(curve, func(g ring.Poly) bool { return g.Degree() <= cofactor.Degree() }), nil
}

// lift completes a proof by the factors of h modulo a prime power.
func lift(ctx context.Context, proof *certificate.Irreducible, h []*big.Int, attempt int) error {
	field, count, err := fewestFactors(ctx, h)
	if err != nil {
		return err
	}
	if count > 40 {
		return tooLong("an irreducible factor splits into more than 40 modulo every prime that was tried")
	}
	modular, err := line.WithModulus(field.P)
	if err != nil {
		return err
	}
	found, err := factor.Poly(ctx, ring.UniFromInts(h, nil).Poly(modular, 0))
	if err != nil {
		return err
	}
	proof.Prime, proof.Exponent = field.P, 1
	prime := new(big.Int).SetUint64(field.P)
	modulus := new(big.Int).Set(prime)
	if count > 1 {
		// The modulus passes the checker's bound so far that no sum is small by chance.
		proof.Point = [...]int64{6, 30, 1022}[attempt]
		bound := integer.Norm(h)
		bound.Mul(bound, big.NewInt(int64(len(h)))).Lsh(bound, uint(count+20))
		bound.Mul(bound, new(big.Int).Exp(big.NewInt(proof.Point+1), big.NewInt(int64(len(h)-2)), nil))
		for ; modulus.Cmp(bound) < 0; proof.Exponent++ {
			modulus.Mul(modulus, prime)
		}
	}
	proof.Lifted = make([]string, len(found.Factors))
	return work.For(ctx, len(found.Factors), func(ctx context.Context, i int) error {
		g, err := henselLift(ctx, field, h, found.Factors[i].Poly.Uni(0).Nums(), modulus)
		proof.Lifted[i] = lineText(ring.UniFromInts(g, nil))
		return err
	})
}

// fewestFactors looks for a small prime that leaves h square-free, with few factors.
func fewestFactors(ctx context.Context, h []*big.Int) (best *zp.Field, fewest int, err error) {
	fewest = len(h)
	for p, good := int64(2), 0; good < 30 && (best == nil || fewest > 12 || fewest > 1 && good < 5); p++ {
		if !big.NewInt(p).ProbablyPrime(0) {
			continue
		}
		field := zp.New(uint64(p))
		if field.FromBig(h[len(h)-1]) == 0 {
			continue
		}
		degrees, squareFree, err := zppoly.FactorDegrees(ctx, field, residues(field, h))
		if err != nil {
			return nil, 0, err
		}
		if squareFree {
			if good++; len(degrees) < fewest {
				best, fewest = field, len(degrees)
			}
		}
	}
	return best, fewest, nil
}

func residues(field *zp.Field, nums []*big.Int) []uint64 {
	list := make([]uint64, len(nums))
	for i, x := range nums {
		list[i] = field.FromBig(x)
	}
	return zppoly.Trim(list)
}
