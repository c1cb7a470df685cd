package plot

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/eliminant/eliminant/cmd/eliminant/internal/picture"
	"github.com/eliminant/eliminant/elim/implicit"
	"github.com/eliminant/eliminant/elim/topology"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/ring"
)

// maxStudiedCost limits the product of a plane curve's two degrees and its number of terms,
// for its topology to be found. A dense curve of degree 40 is just within it.
// maxStudiedHeight limits the degree in y, on which the cost of each point depends.
const maxStudiedCost, maxStudiedHeight = 1_400_000, 120

// Implicit draws the real zeros of a polynomial in two variables over Q, and
// marks its singular points. These include any isolated zeros.
func Implicit(ctx context.Context, equation ring.Poly, opts Options) (*picture.Figure, error) {
	return planeCurve(ctx, equation, nil, opts)
}

// Implicitized draws the implicit equation of a plane curve, and over it the part
// that the parameter reaches.
func Implicitized(ctx context.Context, subject Subject, opts Options) (*picture.Figure, error) {
	if subject.Dim() != 2 {
		return nil, errors.New("expected a plane curve, but this shape has a z")
	}
	found, err := implicit.Equations(ctx, subject.at(0), implicit.Options{NoProof: opts.NoProof})
	if err != nil {
		return nil, err
	}
	if found.Dimension != 1 {
		return nil, errors.New("expected a plane curve, but this shape is a point")
	}
	arcs, err := subject.samplers(ctx)
	if err != nil {
		return nil, err
	}
	return planeCurve(ctx, found.Equations[0], arcs, opts)
}

func planeCurve(ctx context.Context, equation ring.Poly, arcs []*sampler, opts Options) (*picture.Figure, error) {
	if equation.IsConst() {
		return nil, errors.New("the polynomial is a constant, so it defines no curve")
	}
	if degree := equation.Degree(); degree > maxDegree {
		return nil, fmt.Errorf("%w: degree %d is past the %d that can be drawn", ring.ErrLimit, degree, maxDegree)
	}
	f, err := ring.SquareFreePart(ctx, equation)
	if err != nil {
		return nil, err
	}
	figure := &picture.Figure{Subtitle: describe(equation)}
	var interest []vec
	for _, arc := range arcs {
		if extent, _ := arc.extent(); !extent.Empty() {
			interest = append(interest, extent.Min, extent.Max)
		}
	}
	chart := &picture.Chart{Window: planeWindow(interest, opts), Names: [2]string(f.Ring().Names()), Square: true}
	var zeros [][]vec
	var singular []vec
	if f.DegreeIn(0)*f.DegreeIn(1)*max(f.Len(), f.Degree()) <= maxStudiedCost && f.DegreeIn(1) <= maxStudiedHeight {
		zeros, singular, err = study(ctx, f, chart, interest, opts)
	} else {
		figure.Subtitle += "; from a grid, so small ovals and singular points may be missing"
		zeros, err = zerosIn(ctx, f, chart.Window)
	}
	if err != nil {
		return nil, err
	}
	if len(zeros) == 0 && !slices.ContainsFunc(singular, chart.Window.Holds) {
		figure.Subtitle += "; no real point was found in the window"
	}
	if chart.Lines = lines(curvePen, zeros...); arcs != nil && !arcs[0].form.sweeps[0].free {
		var reached [][]vec
		for _, arc := range arcs {
			reached = append(reached, follow(func(a float64) vec { return arc.at(a, 0) }, 1024, chart.Window)...)
		}
		chart.Lines = append(lines(picture.Pen{Color: pale, Width: 2.4}, zeros...), lines(picture.Pen{Color: blue, Width: 3}, reached...)...)
		figure.Legend = []picture.Key{{Color: blue, Label: "inside the range"}, {Color: pale, Label: "the rest of the curve"}}
	}
	if specks := specks(zeros, chart.Window); len(specks) > 0 {
		chart.Dots = specks
		figure.Legend = append(figure.Legend, picture.Key{Color: blue, Label: report.Count(len(specks), "oval", "ovals") + " too small to draw", Round: true})
	}
	for _, p := range singular {
		chart.Dots = append(chart.Dots, picture.Dot{At: p, Color: red})
	}
	if len(singular) > 0 {
		figure.Legend = append(figure.Legend, picture.Key{Color: red, Label: report.Count(len(singular), "real singular point", "real singular points"), Round: true})
	}
	figure.Panels = []picture.Panel{chart}
	return figure, nil
}

// describe returns an equation, or its size if it is long.
func describe(equation ring.Poly) string {
	const longest = 90
	if text := equation.String(); len(text) <= longest {
		text = regexp.MustCompile(`\^\d+`).ReplaceAllStringFunc(text, func(power string) string {
			return strings.Map(func(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }, power[1:])
		})
		return strings.NewReplacer("*", " ", "-", "−").Replace(text) + " = 0"
	}
	return fmt.Sprintf("a curve of degree %d, with %s", equation.Degree(), report.Count(equation.Len(), "term", "terms"))
}

// study returns the arcs and the singular points of a curve in a chart's window, from its
// topology. Unless a window was asked for, it first widens the chart's to hold every
// singular point and oval, and a part of every component.
func study(ctx context.Context, f ring.Poly, chart *picture.Chart, interest []vec, opts Options) (arcs [][]vec, singular []vec, err error) {
	const tolerance = 5e-5 // well below a pixel
	if opts.Window == nil {
		whole, err := topology.Of(ctx, f, topology.Options{Tolerance: 1})
		if err != nil {
			return nil, nil, err
		}
		w := whole.Window
		if whole.Components > 0 || len(interest) == 0 {
			chart.Window = padded(picture.Around(vec{w[0][0], w[1][0]}, vec{w[0][1], w[1][1]}).With(interest...))
		}
	}
	if !chart.Window.Min.Finite() || !chart.Window.Max.Finite() {
		return nil, nil, errEmpty
	}
	opt := topology.Options{Tolerance: tolerance}
	for k := range opt.Box {
		opt.Box[k] = geom.Range{Low: new(big.Rat).SetFloat64(chart.Window.Min[k]), High: new(big.Rat).SetFloat64(chart.Window.Max[k])}
	}
	found, err := topology.Of(ctx, f, opt)
	for _, arc := range found.Arcs {
		points := make([]vec, len(arc.Points))
		for i, p := range arc.Points {
			points[i] = vec{p[0], p[1]}
		}
		arcs = append(arcs, points)
	}
	for _, p := range found.Singular {
		singular = append(singular, vec{p.Point[0], p.Point[1]})
	}
	return arcs, singular, err
}

// specks returns a dot for each closed polyline that is too small to be seen.
func specks(polylines [][]vec, window box) (dots []picture.Dot) {
	for _, points := range polylines {
		if around := picture.Around(points...); points[0] == points[len(points)-1] && around.Size() < window.Size()/200 {
			dots = append(dots, picture.Dot{At: around.Centre(), Color: blue})
		}
	}
	return dots
}

// planeWindow returns the window that was asked for, or one around some points.
func planeWindow(interest []vec, opts Options) box {
	if opts.Window != nil {
		return *opts.Window
	}
	around := picture.Around(interest...)
	if around.Empty() {
		around = box{}
	}
	if around.Size() <= 1e-12*around.Centre().Len() {
		return around.Grown(max(2, 1e-6*around.Centre().Len()))
	}
	window := padded(around)
	return window.Grown(0.12 * window.Size())
}

// zerosIn returns polylines along the zeros of a square-free polynomial, from its signs on a grid.
func zerosIn(ctx context.Context, equation ring.Poly, window box) ([][]vec, error) {
	var sweeps [2]sweep
	for k := range sweeps {
		sweeps[k] = between(new(big.Rat).SetFloat64(window.Min[k]), new(big.Rat).SetFloat64(window.Max[k]))
	}
	f, err := newForm(sweeps, equation)
	if err != nil {
		return nil, err
	}
	polylines, err := contour(ctx, f.first)
	centre, half := window.Centre(), window.Max.Sub(window.Min).Scale(0.5)
	for _, points := range polylines {
		for i, p := range points {
			points[i] = vec{centre[0] + half[0]*p[0], centre[1] + half[1]*p[1]}
		}
	}
	return polylines, err
}
