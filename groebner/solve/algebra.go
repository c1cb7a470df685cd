package solve

import (
	"context"
	"errors"
	"slices"

	"github.com/eliminant/eliminant/groebner/internal/f4"
	"github.com/eliminant/eliminant/groebner/internal/quotient"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/ring"
)

// An algebra is the quotient ring of a finite ideal over Q.
type algebra struct {
	*quotient.Ring
	ring  *ring.Ring
	basis *f4.List
}

func newAlgebra(ctx context.Context, r *ring.Ring, basis *f4.List) (*algebra, error) {
	standard, ok := staircase.Standard(leadsOf(basis), r.NumVars(), MaxDegree)
	if !ok {
		return nil, errTooMany
	}
	slices.SortFunc(standard, r.Order().Compare)
	structure, err := quotient.Of(ctx, basis, standard)
	return &algebra{structure, r, basis}, err
}

func leadsOf(basis *f4.List) [][]uint32 {
	leads := make([][]uint32, basis.Len())
	for i := range leads {
		leads[i] = basis.Lead(i)
	}
	return leads
}

var errBadPrime = errors.New("the prime cannot be used")

// modulo reduces the algebra by a prime that divides no denominator.
func (a *algebra) modulo(f *zp.Field) (*quotient.Image, error) {
	if q := a.Modulo(f); q != nil {
		return q, nil
	}
	return nil, errBadPrime
}
