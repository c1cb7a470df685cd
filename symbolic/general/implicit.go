package general

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/ring"
	"github.com/eliminant/eliminant/symbolic/algebraic"
	"github.com/eliminant/eliminant/symbolic/general/internal/fraction"
	"github.com/eliminant/eliminant/symbolic/shape"
)

// A parametrization is a [shape.Form] with the methods of this package.
type parametrization shape.Form

// An Image is the closure of a shape's image, for general values of the coefficients.
type Image struct {
	// Space is the ring of x, y and perhaps z.
	Space *ring.Ring `json:"-"`
	// Ring has those, the coefficients, and the generators of the shape's field.
	Ring *ring.Ring `json:"-"`
	// Equations are the reduced grevlex basis of the image's ideal, each with no denominator
	// and no factor that is free of x, y and z: one irreducible polynomial for a plane
	// curve or a surface.
	Equations []ring.Poly `json:"equations"`
	// Conditions are polynomials in the coefficients, irreducible over Q. Wherever none is 0,
	// the equations and the three numbers below hold.
	Conditions []ring.Poly `json:"conditions"`
	// Dimension is 2 for a surface, 1 for a curve and 0 for a point.
	Dimension int `json:"dimension"`
	Degree    int `json:"degree"`
	// MapDegree is the number of complex parameters that map to a general point of the
	// image, or 0 if there are infinitely many.
	MapDegree int `json:"map_degree,omitempty"`
	// Certified reports that all this is proved.
	Certified bool `json:"certified"`
	// Reason says why it is not.
	Reason string `json:"uncertified_because,omitempty"`
}

// String returns the equations, one a line, and the conditions.
func (im Image) String() string {
	return describe(texts(im.Equations), im.Conditions, im.Certified, im.Reason)
}

// Implicit returns the equations of a shape, which may hold algebraic constants beside its
// symbolic coefficients. A nil Field stands for Q.
func Implicit(ctx context.Context, form shape.Form, opt Options) (_ Image, err error) {
	defer catchLimit(&err)
	s := parametrization(form)
	if s.Field == nil {
		s.Field = new(algebraic.Field)
	}
	if err := s.check(); err != nil {
		return Image{}, err
	}
	t := newTower(s.space(), slices.Concat(s.Coefficients, s.Field.Names()))
	im := Image{Space: t.unknowns, Ring: t.whole}
	p, err := s.describe(ctx, &im, newProver(opt))
	if err != nil {
		return Image{}, err
	}
	im.Certified, im.Reason = p.Holds(), p.Reason()
	return im, nil
}

// describe fills in the image, by the cheapest method that serves the shape.
func (s parametrization) describe(ctx context.Context, im *Image, by prover) (proof.Proof, error) {
	if len(s.Coords) == len(s.Params)+2 && s.Field.Degree() == 1 {
		byResultant := s.byCurveResultant
		if len(s.Params) == 2 {
			byResultant = s.byPatchResultant
		}
		p, ok, err := byResultant(ctx, im)
		if err != nil {
			return p, err
		} else if ok {
			return by.prove(ctx, func(context.Context) (proof.Proof, error) { return p, nil })
		}
	}
	g, err := s.graph(ctx)
	if err != nil {
		return proof.Proof{}, err
	}
	var height string
	if len(s.Coords) == len(s.Params)+2 {
		if height, err = g.chooseHeight(ctx); err != nil {
			return proof.Proof{}, err
		}
	}
	if height == "" {
		return g.eliminate(ctx, im, by)
	}
	// A projection leaves fewer conditions and is as a rule quicker, but not always.
	return inTurns(ctx, by,
		func(ctx context.Context, by prover) (proof.Proof, error) { return g.project(ctx, height, im, by) },
		func(ctx context.Context, by prover) (proof.Proof, error) { return g.eliminate(ctx, im, by) })
}

// inTurns tries methods under a growing budget of arithmetic, until one of them finishes.
func inTurns(ctx context.Context, by prover, methods ...func(context.Context, prover) (proof.Proof, error)) (proof.Proof, error) {
	const firstBudget, growth = 1 << 24, 4
	for budget := int64(firstBudget); ; budget *= growth {
		for _, method := range methods {
			limited, stop := context.WithCancel(ctx)
			by.meter = &fraction.Meter{Limit: budget, Stop: stop}
			p, err := method(limited, by)
			if stop(); by.meter.Work <= budget || ctx.Err() != nil {
				return p, cmp.Or(ctx.Err(), err)
			}
		}
	}
}

func (s parametrization) space() *ring.Ring {
	return ring.New([]string{"x", "y", "z"}[:len(s.Coords)-1]...)
}

func (s parametrization) check() error {
	if len(s.Coords) < 3 || len(s.Coords) > 4 {
		return errors.New("a shape needs the coordinates x, y and perhaps z, and their denominator")
	}
	if len(s.Params) < 1 || len(s.Params) > len(s.Coords)-2 {
		return errors.New("a shape is a curve with one parameter, or a surface in space with two")
	}
	r, names := s.Coords[0].Ring(), slices.Concat(s.Params, s.Coefficients, s.Field.Names())
	if r.Modulus() != 0 || !slices.Equal(slices.Sorted(slices.Values(names)), slices.Sorted(slices.Values(r.Names()))) {
		return errors.New("the ring of a shape must be over Q, and have just its parameters, coefficients and constants")
	}
	for _, name := range s.Coefficients {
		if s.space().Index(name) >= 0 {
			return fmt.Errorf("the coefficient %s has the name of a coordinate", name)
		}
	}
	if s.Field.Reduce(s.Coords[len(s.Coords)-1]).IsZero() {
		return errors.New("the denominator of the shape is 0")
	}
	return nil
}
