package solve

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/groebner/internal/f4"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zpmat"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/ring"
)

// Let Fᵏ be a factor of the characteristic polynomial of a form t, coprime to the
// rest. The quotient of the algebra by F(t)ᵏ is the part that belongs to the
// solutions over the roots of F. Modulo a prime, the multiples of F(t)ᵏ are the rows
// of a matrix, and its echelon form gives the Gröbner basis of that part.

// liftPart returns the probable part of a factor of a candidate.
func (a *algebra) liftPart(ctx context.Context, c candidate, factor ring.UniFactor) (*algebra, error) {
	image := func(ctx context.Context, f *zp.Field) (multimod.Image, error) {
		q, err := a.modulo(f)
		if errors.Is(err, errBadPrime) {
			return multimod.Image{Skip: true}, nil
		}
		return a.partImage(ctx, multiplier{q, c.form}, monicPower(f, factor))
	}
	problem := multimod.Problem{Stage: "multiple solutions", Image: image}
	lifted, err := multimod.Rationals(ctx, problem, multimod.Search{MinBits: c.doubt.minBits()})
	if err != nil {
		return nil, err
	}
	if len(lifted.Signature) != factor.Multiplicity*factor.Poly.Degree() {
		return nil, errRefuted
	}
	return newAlgebra(ctx, a.ring, f4.NewList(a.partBasis(lifted)))
}

// partImage returns the normal forms, in the quotient by poly(t), of the monomials
// that [algebra.corners] lists. The signature lists the monomials that stay standard.
func (a *algebra) partImage(ctx context.Context, m multiplier, poly []uint64) (multimod.Image, error) {
	matrices, err := variableMatrices(ctx, m.Image, zpmat.New)
	if err != nil {
		return multimod.Image{}, err
	}
	multiples := zpmat.New(a.Size, a.Size)
	powers, err := m.powers(ctx, len(poly), multiples)
	if err == nil {
		err = fillMultiples(ctx, multiples, zpmat.Mul(m.Field, zpmat.FromData(1, len(poly), poly), powers).Data, matrices)
	}
	if err != nil {
		return multimod.Image{}, err
	}
	for b := range a.Size {
		slices.Reverse(multiples.Row(b)) // the largest monomial first
	}
	echelon, pivots, err := zpmat.RREF(ctx, m.Field, multiples)
	if err != nil {
		return multimod.Image{}, err
	}
	var image multimod.Image
	for b := range a.Size {
		if _, isPivot := slices.BinarySearch(pivots, a.Size-1-b); !isPivot {
			image.Signature = append(image.Signature, b)
		}
	}
	for _, corner := range a.corners(image.Signature) {
		form := make([]uint64, a.Size)
		m.AddMonomial(form, 1, a.Number(corner))
		slices.Reverse(form)
		for i, column := range pivots {
			if form[column] != 0 {
				m.Field.Axpy(form, echelon.Row(i), m.Field.Neg(form[column]))
			}
		}
		for _, b := range image.Signature {
			image.Values = append(image.Values, form[a.Size-1-b])
		}
		image.Parts = append(image.Parts, len(image.Signature))
	}
	return image, nil
}

// corners returns the least monomials outside a staircase within the algebra's, in
// ascending order. It takes the ascending numbers of the staircase's monomials.
func (a *algebra) corners(inside []int) [][]uint32 {
	var outside, corners [][]uint32
	for _, b := range inside {
		for v, products := range a.Times {
			if _, stays := slices.BinarySearch(inside, products[b]); !stays {
				outside = append(outside, slices.Clone(a.Standard[b]))
				outside[len(outside)-1][v]++
			}
		}
	}
	slices.SortFunc(outside, a.ring.Order().Compare)
	for _, m := range outside {
		if !slices.ContainsFunc(corners, func(corner []uint32) bool { return staircase.Divides(corner, m) }) {
			corners = append(corners, m)
		}
	}
	return corners
}

// partBasis reads what partImage laid out.
func (a *algebra) partBasis(lifted multimod.Result) (basis []ring.Poly) {
	for i, corner := range a.corners(lifted.Signature) {
		b := a.ring.NewBuilder()
		for k, num := range lifted.Parts[i].Num {
			b.AddInt(num, a.Standard[lifted.Signature[k]])
		}
		tail := b.Poly().Scale(new(big.Rat).SetFrac(big.NewInt(1), lifted.Parts[i].Den))
		basis = append(basis, a.ring.Monomial(corner).Sub(tail))
	}
	return basis
}
