package plot

import (
	"context"
	"math"
	"slices"

	"github.com/eliminant/eliminant/cmd/eliminant/internal/picture"
	"github.com/eliminant/eliminant/elim/curve"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/symbolic/shape"
)

// Projection draws a curve and its orthogonal projection on some surfaces, traced
// through a number of samples. For one surface it adds the plane of its parameters.
func Projection(ctx context.Context, path, surfaces Subject, samples int, opts Options) (*picture.Figure, error) {
	var tracings []curve.Tracing
	t, units := &trace{}, path.units()
	share := max(2, samples/len(units))
	for i, unit := range units {
		found, err := surfaces.traceOn(ctx, path, i, curve.TraceOptions{Samples: share, NoProof: opts.NoProof, ProofTimeout: opts.ProofTimeout})
		if err != nil {
			return nil, err
		}
		tracings = append(tracings, found...)
		t.add(unit, surfaces, found, max(1, samples/24))
	}
	samples = share * len(units)
	sources, err := path.samplers(ctx)
	if err != nil {
		return nil, err
	}
	var interest []vec
	bounded, reach := true, 0.0
	for _, source := range sources {
		extent, ok := source.extent()
		interest, bounded = append(interest, extent.Min, extent.Max), bounded && ok
	}
	for _, v := range t.vertices {
		if bounded && v.Nearest {
			interest, reach = append(interest, v.Point), max(reach, math.Abs(v.Params[0]), math.Abs(v.Params[1]))
		}
	}
	st, err := newStage(ctx, surfaces, interest, reach, opts)
	if err != nil {
		return nil, err
	}
	st.addLines(picture.Pen{Color: grey, Width: 0.8}, t.drops...)
	others, nearest := t.polylines(func(v curve.Place) vec { return v.Point })
	st.addLines(otherPen, others...)
	st.addLines(boldPen, nearest...)
	for _, source := range sources {
		st.addCurve(picture.Pen{Color: black, Width: 2.4}, max(16, 1024/len(sources)), func(a float64) vec { return source.at(a, 0) })
	}

	certified := surfaces.unresolved() == 0 && !slices.ContainsFunc(tracings, func(t curve.Tracing) bool { return !t.Certified })
	count := report.Count(len(t.vertices), "real foot", "real feet") + " of " + report.Count(samples, "point", "points") + " of the curve"
	if slices.ContainsFunc(tracings, func(t curve.Tracing) bool { return len(t.Infinite) > 0 }) {
		count += ", and infinitely many more"
	}
	if slices.ContainsFunc(tracings, func(t curve.Tracing) bool { return !t.Complete }) {
		count += "; joins not proved"
	}
	figure := &picture.Figure{
		Subtitle: count + "; " + status(certified) + surfaces.caveats(),
		Panels:   []picture.Panel{st.panel()},
		Legend:   []picture.Key{{Color: black, Label: "curve"}, {Color: red, Label: "nearest feet"}},
	}
	if len(others) > 0 {
		figure.Legend = append(figure.Legend, picture.Key{Color: amber, Label: "other feet"})
	}
	if surfaces.count() == 1 || surfaces.angles != nil {
		figure.Panels = append(figure.Panels, t.parameterPlane(surfaces))
	}
	return figure, nil
}

var otherPen = picture.Pen{Color: amber, Width: 2.2}

// A trace holds the feet of a curve on all the patches, as far as the subject holds them.
type trace struct {
	strokes  [][]station
	vertices []curve.Vertex // of the samples. Their Nearest speaks of all patches.
	drops    [][]vec        // segments from some samples to their nearest feet
}

// A station is a point of a branch, with the vertex whose colour it takes: the last one
// before it, or else the first. A stationary branch has none.
type station struct {
	curve.Place
	vertex *curve.Vertex
}

// add takes the tracings of one curve on all patches, and makes a drop for every so many samples.
func (t *trace) add(path *shape.Shape, surfaces Subject, tracings []curve.Tracing, every int) {
	var samples, all []*curve.Vertex
	least := map[string]float64{}
	for i, tracing := range tracings {
		for _, branch := range slices.Concat(tracing.Branches, tracing.Stationary) {
			for _, stroke := range runs(stations(branch), func(s station) bool { return surfaces.holds(i, s.Params) }) {
				if surfaces.angles == nil {
					t.strokes = append(t.strokes, stroke)
				} else {
					t.strokes = append(t.strokes, atSeams(stroke)...)
				}
			}
			for j, v := range branch.Vertices {
				if all = append(all, &branch.Vertices[j]); v.Extra || !surfaces.holds(i, v.Params) {
					continue
				}
				samples = append(samples, &branch.Vertices[j])
				if known, ok := least[v.T.String()]; !ok || v.Distance < known {
					least[v.T.String()] = v.Distance
				}
			}
		}
	}
	for _, v := range all {
		known, ok := least[v.T.String()]
		v.Nearest = ok && v.Distance <= known*(1+1e-12)
	}
	slices.SortStableFunc(samples, func(a, b *curve.Vertex) int { return a.T.Cmp(b.T) })
	sample := 0
	for i, v := range samples {
		if t.vertices = append(t.vertices, *v); i > 0 && v.T.Cmp(samples[i-1].T) != 0 {
			sample++
		}
		param, _ := v.T.Float64()
		if point, ok := path.At(param); ok && sample%every == 0 && v.Nearest {
			t.drops = append(t.drops, []vec{vec(append(point, 0)), v.Point})
		}
	}
}

func stations(branch curve.Branch) []station {
	all, next := make([]station, len(branch.Path)), 0
	for i, place := range branch.Path {
		if next < len(branch.Vertices) && branch.Vertices[next].Params == place.Params {
			next++
		}
		if all[i].Place = place; len(branch.Vertices) > 0 {
			all[i].vertex = &branch.Vertices[max(next-1, 0)]
		}
	}
	return all
}

// polylines cuts the branches into their nearest parts and the others. A lone
// vertex gives a line of no length.
func (t *trace) polylines(place func(curve.Place) vec) (others, nearest [][]vec) {
	isRed := func(s station) bool { return s.vertex != nil && s.vertex.Nearest }
	for _, stroke := range t.strokes {
		for rest := stroke; len(rest) > 0; {
			isNearest := isRed(rest[0])
			run := 1
			for run < len(rest) && isRed(rest[run]) == isNearest {
				run++
			}
			points := []vec{place(rest[0].Place)}
			for _, v := range rest[:min(run+1, len(rest))] {
				points = append(points, place(v.Place))
			}
			if rest = rest[run:]; isNearest {
				nearest = append(nearest, points)
			} else {
				others = append(others, points)
			}
		}
	}
	return others, nearest
}

// parameterPlane draws the branches over the surface's ranges; where it has none,
// over all the feet but those far out.
func (t *trace) parameterPlane(surface Subject) *picture.Chart {
	place := func(v curve.Place) vec { return vec{v.Params[0], v.Params[1]} }
	var places []vec
	for _, v := range t.vertices {
		places = append(places, vec{v.Params[0], v.Params[1]})
	}
	for _, stroke := range t.strokes {
		for _, p := range stroke {
			if p.vertex == nil || p.vertex.Extra {
				places = append(places, place(p.Place))
			}
		}
	}
	near := core(places, 4)
	window := picture.Around(slices.DeleteFunc(places, func(p vec) bool { return !near.Holds(p) })...)
	if window.Empty() {
		window = box{}
	}
	chart := &picture.Chart{Window: padded(window), Names: [2]string(surface.at(0).Ring().Names())}
	for v := range 2 {
		if ends, ok := surface.paramRange(v); ok && ends[0] < ends[1] {
			chart.Window.Min[v], chart.Window.Max[v] = ends[0], ends[1]
		}
	}
	size := chart.Window.Max.Sub(chart.Window.Min)
	chart.Square = max(size[0], size[1]) <= 3*min(size[0], size[1])
	others, nearest := t.polylines(place)
	chart.Lines = append(lines(otherPen, others...), lines(boldPen, nearest...)...)
	return chart
}
