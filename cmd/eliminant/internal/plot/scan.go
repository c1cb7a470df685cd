package plot

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image/color"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/eliminant/eliminant/cmd/eliminant/internal/picture"
	"github.com/eliminant/eliminant/elim/nearest"
	"github.com/eliminant/eliminant/internal/text/report"
)

// mostSpecks limits the points of a scan that are drawn.
const mostSpecks = 100_000

// A Scan gathers the signed deviations of points, in constant memory: of many points it
// keeps an even sample, which does not depend on their order of arrival. Its zero value is
// empty, and goroutines may add to it at once.
type Scan struct {
	mu              sync.Mutex
	kept            []scanPoint
	halvings        int
	count, unproved int
	byNormal        int // the points whose sign no solid gives
	lowest, highest scanPoint
}

type scanPoint struct {
	line      int
	foot      vec
	deviation float64
}

func compareScanPoints(a, b scanPoint) int {
	return cmp.Or(cmp.Compare(a.deviation, b.deviation), cmp.Compare(a.line, b.line))
}

// survives reports whether the point is among those left by some halvings. Multiples of
// the golden ratio spread evenly, whatever the period of a scanner's rows.
func (p scanPoint) survives(halvings int) bool {
	return bits.LeadingZeros64(uint64(p.line)*0x9e3779b97f4a7c15) >= halvings
}

// Add counts the point of one line.
func (s *Scan) Add(line int, found nearest.Signed) {
	s.mu.Lock()
	defer s.mu.Unlock()
	p := scanPoint{line, found.Foot, found.SignedDistance}
	if s.count == 0 || compareScanPoints(p, s.lowest) < 0 {
		s.lowest = p
	}
	if s.count == 0 || compareScanPoints(p, s.highest) > 0 {
		s.highest = p
	}
	if s.count++; !found.Certified {
		s.unproved++
	}
	if !found.HasInside && found.Distance > found.Bound {
		s.byNormal++
	}
	if p.survives(s.halvings) {
		s.kept = append(s.kept, p)
	}
	for len(s.kept) > mostSpecks && s.halvings < 64 {
		s.halvings++
		s.kept = slices.DeleteFunc(s.kept, func(p scanPoint) bool { return !p.survives(s.halvings) })
	}
}

// deviationColors runs from material that is missing to material in excess.
var deviationColors = []color.NRGBA{
	{33, 64, 154, 255}, {46, 150, 222, 255}, {96, 190, 110, 255}, {250, 190, 40, 255}, {204, 32, 40, 255},
}

// Figure draws each point at its foot on the subject. The colours run from -limit to
// limit; a limit of 0 is replaced by one that holds all but a few points.
func (s *Scan) Figure(ctx context.Context, subject Subject, limit float64, opts Options) (*picture.Figure, error) {
	if s.count == 0 {
		return nil, errors.New("nothing to draw: there is no point")
	}
	st, err := newStage(ctx, subject, []vec{s.lowest.foot, s.highest.foot}, 0, opts)
	if err != nil {
		return nil, err
	}
	// The largest deviations come last, and so lie on top.
	slices.SortFunc(s.kept, func(a, b scanPoint) int {
		return cmp.Or(cmp.Compare(math.Abs(a.deviation), math.Abs(b.deviation)), cmp.Compare(a.line, b.line))
	})
	if limit == 0 && len(s.kept) > 0 {
		limit = roundedUp(math.Abs(s.kept[len(s.kept)*98/100].deviation))
	}
	limit = cmp.Or(limit, roundedUp(max(-s.lowest.deviation, s.highest.deviation)), 1)
	unit := ""
	if subject.model != nil && subject.model.Unit != "" {
		unit = " " + subject.model.Unit
	}
	scale := &picture.Scale{Colors: deviationColors, Labels: [3]string{fmt.Sprintf("≤ %g%s", -limit, unit), "0", fmt.Sprintf("≥ %g%s", limit, unit)}}
	st.addDot(picture.Dot{At: s.lowest.foot, Color: black, Label: fmt.Sprintf("%+.3g", s.lowest.deviation)})
	if s.highest != s.lowest {
		st.addDot(picture.Dot{At: s.highest.foot, Color: black, Label: fmt.Sprintf("%+.3g", s.highest.deviation)})
	}
	scene := st.scene()
	scene.Cloud.Radius = min(3.5, max(1.3, 380/math.Sqrt(float64(len(s.kept)))))
	for _, p := range s.kept {
		if st.window.Holds(p.foot) {
			scene.Cloud.Specks = append(scene.Cloud.Specks, picture.Speck{At: p.foot, Color: scale.At((p.deviation/limit + 1) / 2)})
		}
	}
	subtitle := report.Count(s.count, "point", "points")
	if len(s.kept) < s.count {
		subtitle += fmt.Sprintf(", %d drawn", len(s.kept))
	}
	subtitle += fmt.Sprintf("; signed deviation from %+.3g to %+.3g%s; ", s.lowest.deviation, s.highest.deviation, unit)
	if s.unproved > 0 {
		subtitle += fmt.Sprintf("%d ", s.unproved)
	}
	if subtitle += status(s.unproved == 0); s.byNormal > 0 {
		subtitle += fmt.Sprintf("; %d signed by the normal of an open face", s.byNormal)
	}
	return &picture.Figure{
		Subtitle: subtitle + subject.caveats(),
		Panels:   []picture.Panel{scene},
		Legend:   []picture.Key{{Color: black, Label: "lowest and highest", Round: true}},
		Scale:    scale,
	}, nil
}

// roundedUp returns the least number of one digit that is not below x ≥ 0.
func roundedUp(x float64) float64 {
	if !(x > 1e-300 && x < 1e300) {
		return 0
	}
	exponent := int(math.Floor(math.Log10(x)))
	digit := math.Ceil(x/math.Pow10(exponent) - 1e-9)
	if exponent < 0 {
		return digit / math.Pow10(-exponent)
	}
	return digit * math.Pow10(exponent)
}
