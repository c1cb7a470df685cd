package topology

import (
	"fmt"

	"github.com/eliminant/eliminant/internal/text/report"
)

// String returns the rounded point, and counts its branches.
func (p Point) String() string {
	return report.Tuple(p.Point[:]) + ", " + report.Count(p.Branches, "branch", "branches")
}

// String returns the first and the last point of the arc, and counts them all.
func (a Arc) String() string {
	count := report.Count(len(a.Points), "point", "points")
	switch {
	case len(a.Points) == 0:
		return count
	case a.Closed:
		return fmt.Sprintf("an oval of %s through %s", count, report.Tuple(a.Points[0][:]))
	}
	return fmt.Sprintf("%s from %s to %s", count, report.Tuple(a.Points[0][:]), report.Tuple(a.Points[len(a.Points)-1][:]))
}

// String counts what the result holds, as in "2 components, 1 singular point, 1 arc".
func (r Result) String() string {
	text := report.Count(r.Components, "component", "components") + ", " +
		report.Count(len(r.Singular), "singular point", "singular points") + ", " + report.Count(len(r.Arcs), "arc", "arcs")
	if r.Everything {
		text = "1 component: every point is a zero"
	}
	return report.Result(nil, text, r.Certified, "")
}

// String says how many zeros there are.
func (z Zeros) String() string {
	text := report.Count(len(z.Points), "real point", "real points")
	switch {
	case z.Dimension < 0:
		text = "no real point"
	case z.Dimension == 1:
		text = "infinitely many real points"
	case z.Dimension == 2:
		text = "every real point"
	}
	return report.Result(nil, text, z.Certified, "")
}
