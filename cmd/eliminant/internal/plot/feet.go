package plot

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/eliminant/eliminant/cmd/eliminant/internal/picture"
	"github.com/eliminant/eliminant/elim/project"
	"github.com/eliminant/eliminant/internal/text/report"
)

// Shapes draws a curve, a surface, or a model.
func Shapes(ctx context.Context, subject Subject, opts Options) (*picture.Figure, error) {
	st, err := newStage(ctx, subject, nil, 0, opts)
	if err != nil {
		return nil, err
	}
	figure := &picture.Figure{Panels: []picture.Panel{st.panel()}}
	if subject.isTrimmed() {
		figure.Subtitle = report.Count(len(subject.faces()), "face", "faces") + subject.caveats()
	} else if subject.count() > 1 && subject.angles == nil {
		figure.Subtitle = report.Count(subject.count(), "patch", "patches")
	}
	return figure, nil
}

// feet returns the feet of a point on each shape of the subject.
func (s Subject) feet(ctx context.Context, point []*big.Rat, opts project.Options) ([]project.PatchResult, error) {
	if s.angles != nil {
		return s.feetOnAngles(ctx, point, opts)
	}
	if s.model == nil {
		r, err := project.Point(ctx, s.shape, point, opts)
		return []project.PatchResult{{Result: r}}, err
	}
	found, err := project.PointOnModel(ctx, s.model, point, opts)
	return found.Patches, err
}

// Feet draws a subject with a point and its real feet on it.
func Feet(ctx context.Context, subject Subject, point []*big.Rat, opts Options) (*picture.Figure, error) {
	var from vec
	for k, x := range point {
		from[k], _ = x.Float64()
	}
	if !from.Finite() {
		return nil, errors.New("the point is too far away to draw")
	}
	results, err := subject.feet(ctx, point, project.Options{SkipComplexCount: true, NoProof: opts.NoProof})
	if err != nil {
		return nil, err
	}
	feet, reach := distinctFeet(results)
	st, err := newStage(ctx, subject, append(slices.Clone(feet), from), reach, opts)
	if err != nil {
		return nil, err
	}
	figure := &picture.Figure{Legend: []picture.Key{{Color: black, Label: "P = " + coordinates(from[:len(point)]), Round: true}}}
	count, certified, finite := report.Count(len(feet), "real foot", "real feet"), true, true
	for i, r := range results {
		if certified = certified && r.Certified; r.RealFinite {
			continue
		}
		count, finite = "infinitely many real feet", false
		if err := st.addCurvesOfFeet(ctx, i, r); err != nil {
			return nil, err
		}
	}
	figure.Subtitle = count + "; " + status(certified) + subject.caveats()
	figure.Legend = append(figure.Legend, st.addFeet(from, feet, finite)...)
	figure.Panels = []picture.Panel{st.panel()}
	return figure, nil
}

// addCurvesOfFeet draws the infinitely many feet on shape i, unless they fill it.
func (st *stage) addCurvesOfFeet(ctx context.Context, i int, r project.PatchResult) error {
	s, err := st.sampler(ctx, i)
	if err != nil {
		return err
	}
	pen := picture.Pen{Color: amber, Width: boldPen.Width}
	onFace := func(place vec) bool { return st.subject.holds(i, [2]float64{(place[0] + 1) / 2, (place[1] + 1) / 2}) }
	if len(r.Circles) == 0 && len(r.Equations) > 0 && !r.Equations[0].IsZero() {
		curves, err := s.image(ctx, r.Equations[0], onFace, st.window)
		st.addLines(pen, curves...)
		return err
	}
	for _, circle := range r.Circles {
		centre, normal := vec{circle.Center[0].Re, circle.Center[1].Re, circle.Center[2].Re}, vec{circle.Normal[0].Re, circle.Normal[1].Re, circle.Normal[2].Re}
		miss := func(a, b float64) (up, out float64) {
			p := s.at(a, b).Sub(centre)
			return p.Dot(normal), p.Cross(normal).Len() - circle.Radius.Re
		}
		// A cone through the circle, at an angle that no real face has, cuts the face there.
		curves, err := s.zeros(ctx, func(a, b float64) float64 {
			up, out := miss(a, b)
			return up + out/math.Phi
		}, func(place vec) bool {
			return math.Hypot(miss(place[0], place[1])) < 1e-3*circle.Radius.Re && onFace(place)
		}, st.window)
		if err != nil {
			return err
		}
		st.addLines(pen, curves...)
	}
	return nil
}

// addFeet draws a point and its feet, given nearest first, and returns their
// legend. The nearest stand out, if the list is complete.
func (st *stage) addFeet(from vec, feet []vec, complete bool) (legend []picture.Key) {
	const mostLabels = 8 // more would cover each other
	distance := func(i int) float64 { return feet[i].Sub(from).Len() }
	others := !complete
	for i, foot := range slices.Backward(feet) {
		dot := picture.Dot{At: foot, Color: red}
		if !complete || distance(i) > distance(0)*(1+1e-12) {
			dot.Color, others = amber, true
		}
		if len(feet) <= mostLabels {
			dot.Label = strconv.Itoa(i + 1)
		}
		st.addLines(picture.Pen{Color: dot.Color, Width: 1.8}, []vec{from, foot})
		st.addDot(dot)
	}
	st.addDot(picture.Dot{At: from, Color: black, Label: "P"})
	if !complete {
		return []picture.Key{{Color: amber, Label: "feet", Round: true}}
	}
	if len(feet) > 0 {
		legend = append(legend, picture.Key{Color: red, Label: fmt.Sprintf("nearest foot, at distance %.6g", distance(0)), Round: true})
	}
	if others {
		legend = append(legend, picture.Key{Color: amber, Label: "other feet", Round: true})
	}
	return legend
}

// distinctFeet returns the places of the feet, nearest first, and their largest
// parameter. Patches that meet at a foot list it once.
func distinctFeet(results []project.PatchResult) (places []vec, reach float64) {
	var feet []project.Foot
	for _, r := range results {
		feet = append(feet, r.Feet...)
	}
	slices.SortStableFunc(feet, func(a, b project.Foot) int { return cmp.Compare(a.Distance.Re, b.Distance.Re) })
	slack := 0.0 // bounds the error of every place so far
	for _, foot := range feet {
		var place vec
		for k, x := range foot.Point {
			place[k], slack = x.Re, max(slack, 2*x.Error)
		}
		for _, t := range foot.Params {
			reach = max(reach, math.Abs(t.Re))
		}
		same := func(p vec) bool { return p.Sub(place).Len() <= 2*slack }
		if !slices.ContainsFunc(places, same) {
			places = append(places, place)
		}
	}
	return places, reach
}

// coordinates returns "(1, 0.5)".
func coordinates(point []float64) string {
	texts := make([]string, len(point))
	for k, x := range point {
		texts[k] = fmt.Sprintf("%.6g", x)
	}
	return "(" + strings.Join(texts, ", ") + ")"
}
