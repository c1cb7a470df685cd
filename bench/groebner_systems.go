package main

import (
	"fmt"
	"hash/crc32"
	"strconv"
	"strings"

	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/ring"
)

// A classicSystem is one of the usual benchmarks, in the unknowns x0, x1, …
type classicSystem struct {
	name     string
	unknowns int
	polys    []string
	large    bool // enough to measure threads
}

func (c classicSystem) vars() string { return strings.Join(numberedRing(c.unknowns).Names(), ",") }

func numberedRing(n int) *ring.Ring {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint("x", i)
	}
	return ring.New(names...)
}

func classicSystems() []classicSystem {
	build := func(name string, n int, equation func(r *ring.Ring, k int) ring.Poly, large bool) classicSystem {
		c, r := classicSystem{name: name, unknowns: n, large: large}, numberedRing(n)
		for k := range n {
			c.polys = append(c.polys, strings.ReplaceAll(equation(r, k).String(), " ", ""))
		}
		return c
	}
	return []classicSystem{
		build("cyclic-7", 7, cyclicEquation, false), build("cyclic-8", 8, cyclicEquation, true),
		build("katsura-9", 10, katsuraEquation, false), build("katsura-10", 11, katsuraEquation, true),
		build("eco-11", 11, ecoEquation, false), build("eco-12", 12, ecoEquation, true),
		build("noon-7", 7, noonEquation, false),
	}
}

// sumOver returns the sum of term(i) for i from lo to hi − 1.
func sumOver(r *ring.Ring, lo, hi int, term func(i int) ring.Poly) ring.Poly {
	sum := r.Zero()
	for i := lo; i < hi; i++ {
		sum = sum.Add(term(i))
	}
	return sum
}

func cyclicEquation(r *ring.Ring, k int) ring.Poly {
	n := r.NumVars()
	product := func(i int) ring.Poly {
		exps := make([]uint32, n)
		for j := range k + 1 {
			exps[(i+j)%n] = 1
		}
		return r.Monomial(exps)
	}
	if k == n-1 {
		return product(0).Sub(r.One())
	}
	return sumOver(r, 0, n, product)
}

func katsuraEquation(r *ring.Ring, k int) ring.Poly {
	n := r.NumVars()
	u := func(i int) ring.Poly {
		if i = max(i, -i); i < n {
			return r.Var(i)
		}
		return r.Zero()
	}
	if k == 0 {
		return sumOver(r, 1-n, n, u).Sub(r.One())
	}
	return sumOver(r, 1-n, n, func(i int) ring.Poly { return u(i).Mul(u(k - 1 - i)) }).Sub(u(k - 1))
}

func ecoEquation(r *ring.Ring, k int) ring.Poly {
	last := r.NumVars() - 1
	if k == last {
		return sumOver(r, 0, last, r.Var).Add(r.One())
	}
	sum := sumOver(r, 0, last-k-1, func(i int) ring.Poly { return r.Var(i).Mul(r.Var(i + k + 1)) })
	return sum.Add(r.Var(k)).Mul(r.Var(last)).Sub(r.Int(int64(k + 1)))
}

func noonEquation(r *ring.Ring, k int) ring.Poly {
	others := sumOver(r, 0, r.NumVars(), func(i int) ring.Poly { return r.Var(i).Pow(2) }).Sub(r.Var(k).Pow(2))
	return others.Mul(r.Int(10)).Sub(r.Int(11)).Mul(r.Var(k)).Add(r.Int(10))
}

// basisDigest counts the polynomials in a program's output and adds up their
// values at a fixed point, each over its leading coefficient.
func basisDigest(output string) (count int, sum uint64) {
	f := zp.New(groebnerPrime)
	for line := range strings.Lines(output) {
		heading := strings.HasPrefix(line, "vars ") || strings.HasPrefix(line, "modulus ")
		line = strings.NewReplacer(" ", "", "-", "+-").Replace(strings.Trim(line, "[],: \n"))
		if heading || line == "" || line[0] == '#' || line[0] == '/' {
			continue
		}
		var value, leading uint64
		for term := range strings.SplitSeq(strings.TrimPrefix(line, "+"), "+") {
			coefficient, monomial := evaluateTerm(f, term)
			if value = f.Add(value, f.Mul(coefficient, monomial)); leading == 0 {
				leading = coefficient
			}
		}
		count, sum = count+1, f.Add(sum, f.Mul(value, f.Pow(leading, f.P-2)))
	}
	return count, sum
}

// evaluateTerm reads a term such as -12*x0^2*x3.
func evaluateTerm(f *zp.Field, term string) (coefficient, monomial uint64) {
	coefficient, monomial = 1, 1
	term, negative := strings.CutPrefix(term, "-")
	for factor := range strings.SplitSeq(term, "*") {
		base, power, _ := strings.Cut(factor, "^")
		var number uint64
		if base != "" && base[0] <= '9' {
			for _, digit := range []byte(base) {
				number = (10*number + uint64(digit-'0')) % groebnerPrime
			}
			coefficient = number
			continue
		}
		number = uint64(crc32.ChecksumIEEE([]byte(base))) % groebnerPrime
		exponent, _ := strconv.ParseUint(power, 10, 64)
		monomial = f.Mul(monomial, f.Pow(f.Pow(number, 5), max(exponent, 1)))
	}
	if negative {
		coefficient = f.Neg(coefficient)
	}
	return coefficient, monomial
}
