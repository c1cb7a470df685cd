package plot

import (
	"errors"
	"fmt"
	"image/color"
	"maps"
	"math"
	"slices"
	"strconv"
	"sync"

	"github.com/eliminant/eliminant/cmd/eliminant/internal/picture"
	"github.com/eliminant/eliminant/elim/nearest"
	"github.com/eliminant/eliminant/internal/text/report"
)

// finestBins is the number of bins in a power of ten, before any are merged.
const finestBins = 4

// A Histogram counts the deviations of claims by their logarithms, in constant
// memory. Its zero value is empty, and goroutines may add to it at once.
type Histogram struct {
	mu      sync.Mutex
	bins    map[int]verdicts
	zeros   verdicts
	total   verdicts
	largest float64
}

// verdicts holds a count for each [nearest.Verdict].
type verdicts [3]int

func (v verdicts) sum() int { return v[0] + v[1] + v[2] }

var verdictColors = [3]color.NRGBA{nearest.Confirmed: blue, nearest.Refuted: red, nearest.Undecided: amber}

// Add counts one claim.
func (h *Histogram) Add(deviation float64, verdict nearest.Verdict) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.total[verdict]++
	if !(deviation > 0) {
		h.zeros[verdict]++
		return
	}
	if h.bins == nil {
		h.bins = map[int]verdicts{}
	}
	bin := int(math.Floor(finestBins * decades(deviation)))
	counts := h.bins[bin]
	counts[verdict]++
	h.bins[bin], h.largest = counts, max(h.largest, deviation)
}

// decades returns the logarithm of a positive number, kept finite.
func decades(x float64) float64 { return math.Log10(min(x, math.MaxFloat64)) }

// Figure draws the histogram, with a line at the tolerance unless that is 0.
func (h *Histogram) Figure(tolerance float64) (*picture.Figure, error) {
	if h.total.sum() == 0 {
		return nil, errors.New("nothing to draw: there is no claim")
	}
	low, high := h.span(tolerance)
	merged := 1 // bins in a bar
	for (high-low)*finestBins > 44*merged {
		merged *= 2
	}
	width := float64(merged) / finestBins
	bars := map[float64]verdicts{} // by their left ends
	for bin, counts := range h.bins {
		at := math.Floor(float64(bin)/float64(merged)) * width
		bars[at] = verdicts{bars[at][0] + counts[0], bars[at][1] + counts[1], bars[at][2] + counts[2]}
	}
	chart := &picture.Chart{Names: [2]string{"deviation", "claims"}}
	start, end := math.Floor(float64(low)/width)*width, math.Ceil(float64(high)/width)*width
	for _, tick := range picture.RoundTicks(start, end, min(12, high-low)) {
		chart.Ticks[0] = append(chart.Ticks[0], picture.Tick{At: tick.At, Label: "1e" + tick.Label})
	}
	if h.zeros.sum() > 0 {
		start -= max(2*width, (end-start)/12)
		bars[start] = h.zeros
		chart.Ticks[0] = append(chart.Ticks[0], picture.Tick{At: start + width/2, Label: "0"})
	}
	tallest := 0
	for _, at := range slices.Sorted(maps.Keys(bars)) {
		chart.Bars = append(chart.Bars, stack(at, at+width, bars[at])...)
		tallest = max(tallest, bars[at].sum())
	}
	chart.Window = box{Min: vec{start - width/2}, Max: vec{end + width/2, 1.1 * float64(tallest)}}
	chart.Ticks[1] = picture.RoundTicks(0, chart.Window.Max[1], min(8, tallest))

	figure := &picture.Figure{
		Subtitle: fmt.Sprintf("%s; the largest deviation is %.3g", report.Count(h.total.sum(), "claim", "claims"), h.largest),
		Panels:   []picture.Panel{chart},
	}
	for verdict, count := range h.total {
		if count > 0 {
			figure.Legend = append(figure.Legend, picture.Key{Color: verdictColors[verdict], Label: fmt.Sprintf("%d %v", count, nearest.Verdict(verdict))})
		}
	}
	if tolerance > 0 {
		at := decades(tolerance)
		chart.Lines = lines(picture.Pen{Color: black, Width: 1.5}, []vec{{at}, {at, chart.Window.Max[1]}})
		figure.Legend = append(figure.Legend, picture.Key{Color: black, Label: fmt.Sprintf("tolerance %g", tolerance)})
	}
	return figure, nil
}

// span returns powers of ten on either side of the tolerance and the deviations.
func (h *Histogram) span(tolerance float64) (low, high int) {
	var places []float64
	for bin := range h.bins {
		places = append(places, float64(bin)/finestBins)
	}
	if tolerance > 0 {
		places = append(places, decades(tolerance))
	}
	if len(places) == 0 {
		return -1, 0
	}
	return int(math.Floor(slices.Min(places))), int(math.Floor(slices.Max(places))) + 1
}

// stack returns a bar for each verdict that occurs, with the total on the top one.
func stack(from, to float64, counts verdicts) (bars []picture.Bar) {
	height := 0
	for verdict, count := range counts {
		if count > 0 {
			bar := box{Min: vec{from, float64(height)}, Max: vec{to, float64(height + count)}}
			bars, height = append(bars, picture.Bar{Box: bar, Color: verdictColors[verdict]}), height+count
		}
	}
	bars[len(bars)-1].Label = strconv.Itoa(height)
	if height >= 10_000 {
		bars[len(bars)-1].Label = strconv.Itoa((height+500)/1000) + "k"
	}
	return bars
}
