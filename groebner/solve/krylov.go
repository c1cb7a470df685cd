package solve

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
)

// Let t be a linear form and λ a linear map from the quotient ring to its field.
// For an element a, the series Σ λ(a·tᵏ)/Tᵏ⁺¹ is a rational function N(a)/P, where
// P is the minimal polynomial of t. If t and λ are general, the point at a root
// of P has the coordinates N(xᵢ)/N(1), even if it is multiple (Bostan, Salvy and
// Schost).

// A seriesSet holds the first terms of such series, at least one for each standard monomial.
type seriesSet struct {
	unit      []uint64
	variables [][]uint64
	// general are of one length, which is enough for their common recurrence to be P.
	general [][]uint64
}

// series takes a map λ that has the same small integer values for every prime.
func (m multiplier) series(ctx context.Context, seed uint64) (seriesSet, error) {
	lambda := randomResidues(rand.New(rand.NewPCG(seed, 0)), m.Size, 1<<30)
	if m.suitsGiantSteps() {
		return m.seriesByGiantSteps(ctx, lambda)
	}
	return m.seriesByPowers(ctx, lambda)
}

func randomResidues(rng *rand.Rand, count int, bound uint64) []uint64 {
	residues := make([]uint64, count)
	for i := range residues {
		residues[i] = rng.Uint64N(bound)
	}
	return residues
}

// seriesByPowers takes one product with the form's matrix for each term. It
// overwrites lambda. One series would need 2n terms to show a recurrence of
// order n; those of k random elements need n + n/k.
func (m multiplier) seriesByPowers(ctx context.Context, lambda []uint64) (seriesSet, error) {
	matrix, err := m.sparse(ctx)
	if err != nil {
		return seriesSet{}, err
	}
	count := min(1+matrix.cost()/(8*m.Size), 5)
	length := m.Size + (m.Size+count-1)/count
	elements := [][]uint64{{1}}
	for v := range m.form {
		elements = append(elements, zppoly.Trim(m.Variable(v)))
	}
	for rng := rand.New(rand.NewPCG(m.Field.P, 0)); len(elements) <= len(m.form)+count; {
		elements = append(elements, randomResidues(rng, m.Size, m.Field.P))
	}
	terms, next := slices.Collect(slices.Chunk(make([]uint64, len(elements)*length), length)), make([]uint64, m.Size)
	for k := 0; k < length && ctx.Err() == nil; k++ {
		for i, element := range elements {
			terms[i][k] = m.Field.Dot(element, lambda)
		}
		matrix.apply(next, lambda)
		lambda, next = next, lambda
	}
	return seriesSet{terms[0], terms[1:][:len(m.form)], terms[1+len(m.form):]}, ctx.Err()
}

// points returns the representation modulo the prime, with a point for each
// distinct value of the form. The coordinates are meaningful only if the form
// separates the solutions. The denominator has no inverse if λ is special.
func (m multiplier) points(ctx context.Context, seed uint64) (pointsImage, error) {
	f := m.Field
	s, err := m.series(ctx, seed)
	if err != nil {
		return pointsImage{}, err
	}
	minimal := berlekampMassey(f, s.general...)
	repeated, err := zppoly.GCD(ctx, f, minimal, zppoly.Derivative(f, minimal))
	if err != nil {
		return pointsImage{}, err
	}
	points := pointsImage{field: f, den: seriesNumerator(f, s.unit, minimal)}
	for _, terms := range s.variables {
		points.nums = append(points.nums, seriesNumerator(f, terms, minimal))
	}
	poly, _ := zppoly.QuoRem(f, minimal, repeated)
	return points.over(poly), nil
}

// seriesNumerator returns the polynomial part of den·Σ terms[k]/Tᵏ⁺¹.
func seriesNumerator(f *zp.Field, terms, den []uint64) []uint64 {
	num := make([]uint64, len(den)-1)
	for i := range num {
		num[i] = f.Dot(den[i+1:], terms)
	}
	return num
}

// berlekampMassey returns the monic polynomial of the shortest linear recurrence
// that some sequences of one length all obey (Feng and Tzeng).
func berlekampMassey(f *zp.Field, sequences ...[]uint64) []uint64 {
	// Recurrences are stored leading coefficient first. Each sequence keeps one
	// that failed on it at term failedAt, by 1/inverseGap.
	type sequence struct {
		reversed, previous []uint64
		failedAt           int
		inverseGap         uint64
	}
	n, states := len(sequences[0]), make([]sequence, len(sequences))
	for i, terms := range sequences {
		states[i] = sequence{reversed: slices.Clone(terms), previous: []uint64{1}, failedAt: -1}
		slices.Reverse(states[i].reversed)
	}
	current, spare := []uint64{1}, []uint64(nil)
	for k := range n {
		for i := 0; i < len(states) && len(current) <= k+1; i++ {
			s := &states[i]
			gap := f.Dot(current, s.reversed[n-1-k:])
			if gap == 0 {
				continue
			}
			shift, mending, factor := k-s.failedAt, s.previous, f.Neg(f.Mul(gap, s.inverseGap))
			if growth := len(mending) + shift - len(current); growth > 0 {
				s.previous, s.failedAt, s.inverseGap = current, k, f.Inv(gap)
				current, spare = append(append(spare[:0], current...), make([]uint64, growth)...), mending
			}
			f.Axpy(current[shift:][:len(mending)], mending, factor)
		}
	}
	slices.Reverse(current)
	return current
}
