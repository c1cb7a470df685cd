package shape

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/eliminant/eliminant/expr"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/ring"
	"github.com/eliminant/eliminant/symbolic/algebraic"
)

// A Shape is a curve or a surface whose parameters may be angles. It is immutable, and
// goroutines may share it.
type Shape struct {
	axes []axis
	form Form
	// coords holds the coordinates on each chart: bit k of the index is set where angle k has made
	// an odd number of half turns. It is nil if there are coefficients.
	coords [][]ring.Poly
	charts []*geom.Shape        // the same, if the form is over Q
	theta  *algebraic.Primitive // or else the value of their last variable
	kept   *kept
}

// A Form is a shape as polynomials over one denominator. Each angle is replaced by the
// tangent of its half, under the same name. A form has no ranges.
type Form struct {
	// Coords holds x, y, [z] and w. Their ring has the Params, then the Coefficients, then
	// the Names of the Field. They are reduced by the Field, and w is not 0.
	Coords               []ring.Poly
	Params, Coefficients []string
	// Field holds the irrational constants. It has degree 1 if there is none.
	Field *algebraic.Field
}

// ErrNotOverQ reports a question that needs rational numbers, about a shape that has
// symbolic coefficients or irrational constants.
var ErrNotOverQ = errors.New("this question needs rational numbers")

// New returns the shape that some expressions give.
//
// A parameter inside sin, cos or tan is an angle, and must occur nowhere else. The argument
// is a sum of rational multiples of parameters and of π. A parameter may carry the factor π
// too, as in cos(2·π·t). An angle without a range makes one whole turn, (−π, π] for cos t.
func New(ctx context.Context, given expr.Shape) (*Shape, error) {
	switch params, dim := len(given.Params), len(given.Coords); {
	case params != 1 && params != 2:
		return nil, fmt.Errorf("a shape has one or two parameters, not %d", params)
	case dim != 2 && dim != 3:
		return nil, errors.New("a shape needs two or three coordinates")
	case params == 2 && dim == 2:
		return nil, given.Coords[0].Errorf(`a surface needs x, y and z; if %s or %s is no parameter, name it in a line "coefficients …"`, given.Params[0], given.Params[1])
	}
	if names := slices.Concat(given.Params, given.Coefficients); len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		return nil, fmt.Errorf("a name occurs twice among %s", strings.Join(names, ", "))
	}
	for name := range given.Ranges {
		if !slices.Contains(given.Params, name) {
			return nil, fmt.Errorf("%s has a range, but is no parameter", name)
		}
	}
	w, err := readWaves(ctx, given)
	if err != nil {
		return nil, err
	}
	s := &Shape{kept: new(kept)}
	if s.form, err = w.bestForm(ctx); err != nil {
		return nil, err
	}
	if s.axes = w.axes; len(given.Coefficients) > 0 {
		return s, nil
	}
	for k := range s.axes {
		if err := s.axes[k].setRange(ctx, given.Ranges[given.Params[k]], given.Open[given.Params[k]]); err != nil {
			return nil, err
		}
	}
	if err := s.makeCharts(ctx); err != nil {
		return nil, err
	}
	s.findHalfSeams()
	return s, nil
}

// Of returns a rational shape as a Shape, so that it can meet one with angles.
func Of(rational *geom.Shape) *Shape {
	s := &Shape{kept: new(kept), form: Form{Coords: rational.Coords(), Params: rational.Ring().Names(), Field: new(algebraic.Field)}}
	for k, name := range s.form.Params {
		a := axis{name: name}
		if r, ok := rational.Range(k); ok {
			a.ends = []mixed{rationalEnd(r.Low), rationalEnd(r.High)}
		}
		s.axes = append(s.axes, a)
	}
	s.coords, s.charts = [][]ring.Poly{rational.Coords()}, []*geom.Shape{rational}
	return s
}

func (s *Shape) makeCharts(ctx context.Context) (err error) {
	first := s.form.Coords
	if s.form.Field.Degree() > 1 {
		if first, err = s.inTheta(ctx); err != nil {
			return err
		}
	}
	for odd := range 1 << len(s.axes) {
		coords := first
		for k, a := range s.axes {
			if odd>>k&1 == 1 && a.isAngle() {
				coords = halfTurned(coords, k)
			}
		}
		if s.coords = append(s.coords, coords); s.theta != nil {
			continue
		}
		chart, err := geom.NewShape(coords...)
		if err != nil {
			return err
		}
		s.charts = append(s.charts, chart)
	}
	return nil
}

// halfTurned puts −1/h for the variable h, and clears the denominators.
func halfTurned(coords []ring.Poly, h int) []ring.Poly {
	degree := 0
	for _, c := range coords {
		degree = max(degree, c.DegreeIn(h))
	}
	turned := make([]ring.Poly, len(coords))
	for i, c := range coords {
		sum := c.Ring().NewBuilder()
		for t := range c.Len() {
			coefficient, exps := c.Coeff(t), slices.Clone(c.Exps(t))
			if exps[h]%2 == 1 {
				coefficient.Neg(coefficient)
			}
			exps[h] = uint32(degree) - exps[h]
			sum.Add(coefficient, exps)
		}
		turned[i] = sum.Poly()
	}
	return turned
}

// overQ returns an error that wraps [ErrNotOverQ] and names the cause, or nil.
func (f Form) overQ() error {
	switch {
	case len(f.Coefficients) > 0:
		return fmt.Errorf("the shape has the symbolic coefficients %s, and %w: give them values", strings.Join(f.Coefficients, ", "), ErrNotOverQ)
	case f.Field.Degree() > 1:
		return fmt.Errorf("the shape has the irrational constants %s, and %w: write decimals for them", strings.Join(f.Field.Names(), ", "), ErrNotOverQ)
	}
	return nil
}

// withAxis returns the curve with another range.
func (s *Shape) withAxis(a axis) *Shape {
	t := *s
	t.axes, t.kept = []axis{a}, new(kept)
	return &t
}

// Form returns the shape as polynomials.
func (s *Shape) Form() Form {
	return Form{slices.Clone(s.form.Coords), slices.Clone(s.form.Params), slices.Clone(s.form.Coefficients), s.form.Field}
}

// Rational returns the [Form] as a rational shape. It has no ranges, and reaches a half
// turn only in the limit. [Shape.Substitutions] says what its parameters are.
func (s *Shape) Rational() (*geom.Shape, error) {
	if err := s.form.overQ(); err != nil {
		return nil, err
	}
	return geom.NewShape(s.form.Coords...)
}

// Substitutions gives, for each angle, what its name stands for in the [Form]: "t" maps to tan(t/2).
func (s *Shape) Substitutions() map[string]*expr.Expr {
	return s.substitutions(0)
}

// Params returns the names of the parameters.
func (s *Shape) Params() []string { return slices.Clone(s.form.Params) }

// Dim returns the dimension of the space that holds the shape: 2 or 3.
func (s *Shape) Dim() int { return len(s.form.Coords) - 1 }

// At returns the point with the given parameters, whatever the ranges, in floats. It returns
// false at a pole, and for a shape that is not over Q. Nothing about the point is proved.
func (s *Shape) At(params ...float64) ([]float64, bool) {
	if s.charts == nil {
		return nil, false
	}
	at := make([]*big.Rat, len(s.axes))
	for k, a := range s.axes {
		h := params[k]
		if a.isAngle() {
			h = math.Tan(a.angle(2).Float(map[string]float64{a.name: h}))
		}
		if at[k] = new(big.Rat).SetFloat64(h); at[k] == nil {
			return nil, false
		}
	}
	exact, ok := s.charts[0].At(at...)
	point := make([]float64, len(exact))
	for i, x := range exact {
		point[i], _ = x.Float64()
	}
	return point, ok
}

// String names the parameters of the shape.
func (s *Shape) String() string {
	return fmt.Sprintf("shape in dimension %d with the parameters %s", s.Dim(), report.Tuple(s.Params()))
}
