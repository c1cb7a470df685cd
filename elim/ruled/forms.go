package ruled

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/integer"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zpmat"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/ring"
)

// A relation is a list of forms in the coordinates, not all zero, that are
// determinants in the coefficients of some moving planes. On the shape, the sum
// of the forms is zero once each is multiplied by a monomial in the parameters:
// they are an equation, or the denominator and numerator of an inverse.
//
// As determinants over Z the forms have a huge common content, so they are found
// only up to scale, modulo primes. The relation then holds modulo the product of
// the primes, hence exactly once that product exceeds the size of its terms.
type relation struct {
	stage         string
	points        []vector // the shape
	planes        []vector
	count, degree int // of the forms
	lanes         int // the most points to take at once, or 0 for any number
	// values writes a row of out for each form. Each plane is a matrix with a row
	// for each power of s, and all matrices have a column for each point.
	values func(ctx context.Context, f *zp.Field, out *zpmat.Matrix, planes []*zpmat.Matrix) error
}

// forms returns the forms over Z, up to a common factor, with 1 for the last
// homogeneous coordinate.
func (r relation) forms(ctx context.Context, space *ring.Ring, opts Options) ([]ring.Poly, error) {
	dim := space.NumVars()
	grid, ok := zppoly.NewGrid(slices.Repeat([]int{r.degree}, dim), zppoly.Limit{Vars: []int{0, 1, 2}[:dim], Degree: r.degree})
	if !ok {
		return nil, fmt.Errorf("%w: the %s, of degree %d, has too many terms", ring.ErrLimit, r.stage, r.degree)
	}
	coeffs := r.coefficients(dim)
	problem := multimod.Problem{Stage: r.stage, Image: func(ctx context.Context, f *zp.Field) (multimod.Image, error) {
		return r.image(ctx, f, grid, coeffs)
	}}
	lifted, err := lift(ctx, problem, r.proves, opts)
	if err != nil {
		return nil, err
	}
	var exps []uint32
	for i := range grid.Len() {
		exps = append(exps, grid.Exps(i)...)
	}
	var forms []ring.Poly
	for nums := range slices.Chunk(lifted.Num, grid.Len()) {
		forms = append(forms, space.FromTerms(slices.Clone(exps), nums, nil))
	}
	return forms, nil
}

// coefficients returns those of the powers of s in each plane, end to end.
func (r relation) coefficients(dim int) *zppoly.Family {
	_, sum := degrees(r.planes)
	coeffs, first := zppoly.NewFamily(dim, sum+len(r.planes)), 0
	for _, plane := range r.planes {
		for i, c := range plane {
			exps := make([]uint32, dim+1)
			exps[i] = 1
			for j, n := range c.Nums() {
				coeffs.Add(first+j, n, exps[:dim])
			}
		}
		first += plane.degree() + 1
	}
	return coeffs
}

// image interpolates the forms modulo a prime, and makes the first coefficient
// that is not zero 1.
func (r relation) image(ctx context.Context, f *zp.Field, grid *zppoly.Grid, coeffs *zppoly.Family) (multimod.Image, error) {
	points, ok := grid.Points(f, 0)
	if !ok {
		return multimod.Image{Skip: true}, nil
	}
	each, sum := degrees(r.planes)
	lanes := r.lanes
	if lanes == 0 {
		lanes = coeffs.Lanes(sum + len(each))
	}
	var evaluator zppoly.Evaluator
	residues, out, planes := coeffs.Reduce(f), zpmat.New(r.count, grid.Len()), make([]*zpmat.Matrix, len(each))
	for start := 0; start < grid.Len(); start += lanes {
		if err := ctx.Err(); err != nil {
			return multimod.Image{}, err
		}
		count, first := min(lanes, grid.Len()-start), 0
		all := evaluator.Evaluate(residues, points, start, count)
		for i, degree := range each {
			planes[i], first = all.View(first, 0, degree+1, count), first+degree+1
		}
		if err := r.values(ctx, f, out.View(0, start, r.count, count), planes); err != nil {
			return multimod.Image{}, err
		}
	}
	if err := points.Interpolate(ctx, out.Data); err != nil {
		return multimod.Image{}, err
	}
	lead := slices.IndexFunc(out.Data, func(c uint64) bool { return c != 0 })
	if lead < 0 {
		return multimod.Image{Skip: true}, nil
	}
	f.Scale(out.Data, out.Data, f.Inv(out.Data[lead]))
	return multimod.Image{Values: out.Data, Signature: []int{lead}}, nil
}

// proves checks that the modulus exceeds ‖forms‖₁·max ‖coordinate‖₁^degree,
// which bounds each coefficient of the relation.
func (r relation) proves(candidate multimod.Result) proof.Proof {
	largest, size := new(big.Int), integer.Norm(candidate.Num)
	for i := range r.points[0] {
		norm := new(big.Int)
		for _, point := range r.points {
			norm.Add(norm, integer.Norm(point[i].Nums()))
		}
		if norm.Cmp(largest) > 0 {
			largest = norm
		}
	}
	size.Mul(size, largest.Exp(largest, big.NewInt(int64(r.degree)), nil))
	if size.Sign() == 0 || size.Cmp(candidate.Modulus) >= 0 {
		return proof.Proof{}
	}
	return proof.By("zero modulo more than the size of its terms")
}
