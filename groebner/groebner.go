package groebner

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// A Method is an algorithm for Gröbner bases. All give the same basis.
type Method int

const (
	// F4 reduces many S-polynomials at once, by linear algebra modulo a prime.
	// Over Q it lifts the basis from many primes and then proves it. Modulo a
	// prime above 2³¹ it gives way to Buchberger.
	F4 Method = iota
	// Buchberger reduces one S-polynomial at a time, in exact arithmetic. It is
	// the reference, and far slower.
	Buchberger
)

// Options steer a computation. The zero value asks for a proved result by F4.
type Options struct {
	Method Method
	// NoProof accepts a result of F4 that has passed only random tests.
	NoProof bool
	// Cofactors makes [Compute] fill [Basis.Cofactors]. It implies Buchberger.
	Cofactors bool
	// ProofTimeout, if positive, is the time that the proof may take. After it the
	// basis is returned all the same, with Certified false and the reason in Proof.
	ProofTimeout time.Duration

	allowance *work.Allowance // what is left of ProofTimeout
}

// started returns options under which all proofs share one ProofTimeout.
func (opt Options) started() Options {
	if opt.allowance == nil {
		opt.allowance = work.Allow(opt.ProofTimeout)
	}
	return opt
}

// Compute returns the reduced Gröbner basis of the ideal of gens, in the order
// and over the field of their ring. There must be at least one generator, to
// name the ring; it may be zero. The cost can be exponential in the number of
// variables, or worse, and is least in grevlex. An error wraps [ring.ErrLimit]
// if an exponent or a matrix grows too large.
func Compute(ctx context.Context, gens []ring.Poly, opt Options) (basis Basis, err error) {
	defer catchLimit(&err)
	r, err := ringOf(gens)
	if err != nil {
		return Basis{}, err
	}
	return compute(ctx, r, r, gens, opt)
}

// compute returns the basis of the part of the ideal of gens, of ring r, that
// lies in kept: r itself, or the ring of the last block of its variables.
func compute(ctx context.Context, r, kept *ring.Ring, gens []ring.Poly, opt Options) (basis Basis, err error) {
	if opt.usesF4(r) {
		basis, err = (&engine{options: opt.started()}).compute(ctx, r, kept, gens)
	} else {
		basis, err = buchberger(ctx, r, gens, opt.Cofactors)
	}
	if err != nil {
		return Basis{}, err
	}
	return opt.label(basis.restrict(kept)), nil
}

func (opt Options) usesF4(r *ring.Ring) bool {
	return opt.Method == F4 && !opt.Cofactors && r.Modulus() <= lanes.MaxPrime
}

// label withholds the proof of an exact method if none was asked for.
func (opt Options) label(basis Basis) Basis {
	if opt.NoProof {
		return basis.provedBy(proof.Lacking(proofNone), "")
	}
	return basis
}

func nonZero(polys []ring.Poly) []ring.Poly {
	return slices.DeleteFunc(slices.Clone(polys), ring.Poly.IsZero)
}

// ringOf returns the one ring of the polynomials.
func ringOf(polys []ring.Poly) (*ring.Ring, error) {
	if len(polys) == 0 {
		return nil, errors.New("an ideal needs at least one generator, which may be 0")
	}
	r := polys[0].Ring()
	if slices.ContainsFunc(polys, func(p ring.Poly) bool { return !p.Ring().Equal(r) }) {
		panic("groebner: the polynomials belong to different rings")
	}
	return r, nil
}

// catchLimit, when deferred, turns the panic of an exponent that outgrew
// [ring.MaxExponent] into an error. A caller cannot foresee it from the input.
func catchLimit(err *error) {
	cause := recover()
	if limit, ok := cause.(error); ok && errors.Is(limit, ring.ErrLimit) {
		*err = limit
	} else if cause != nil {
		panic(cause)
	}
}
