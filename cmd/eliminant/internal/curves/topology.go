package curves

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/eliminant/eliminant/cmd/eliminant/internal/cli"
	"github.com/eliminant/eliminant/elim/topology"
	"github.com/eliminant/eliminant/format"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/parse"
)

// Topology holds the flags of topology, and does its work.
type Topology struct {
	Box       string
	Tolerance float64
	Digits    *cli.DigitCount
}

// Run prints the shape of the real zeros.
func (c *Topology) Run(ctx context.Context, s *cli.Session, args []string) (err error) {
	opt := topology.Options{Tolerance: c.Tolerance, Digits: int(*c.Digits)}
	if s.Given("box") {
		if opt.Box, err = parseBox(c.Box); err != nil {
			return fmt.Errorf("--box: %w", err)
		}
	}
	if !(1e-9 <= c.Tolerance && c.Tolerance <= 1) {
		return errors.New("--tol must be from 1e-9 to 1")
	}
	f, err := s.File(args, "FILE")
	if err != nil {
		return err
	}
	equation, err := s.PlaneEquation(f)
	if err != nil {
		return err
	}
	found, err := topology.Of(ctx, equation, opt)
	if err != nil {
		return cli.AboutFile(f, err)
	}
	return s.Out.Emit(topologyResult{
		Vars: found.Vars, Components: found.Components, Everything: found.Everything, Arcs: found.Arcs, Window: found.Window,
		Singular: curvePoints(found.Singular, *c.Digits), Border: curvePoints(found.Border, *c.Digits),
		Proof: s.Proof(found.Certified, ""), summary: cli.Summary(found), table: s.Out.Format == format.CSV,
	})
}

func parseBox(text string) (box [2]geom.Range, err error) {
	fields := strings.Split(text, ",")
	if len(fields) != 4 {
		return box, errors.New("expected a lower and a higher end for each unknown, as in --box=-2,2,0,1/3")
	}
	var ends [4]*big.Rat
	for i, field := range fields {
		if ends[i], err = parse.Number(strings.TrimSpace(field)); err != nil {
			return box, err
		}
	}
	for k := range box {
		if box[k] = (geom.Range{Low: ends[2*k], High: ends[2*k+1]}); box[k].Low.Cmp(box[k].High) > 0 {
			return box, fmt.Errorf("the lower end %s is above the higher end %s; the order is X0,X1,Y0,Y1", fields[2*k], fields[2*k+1])
		}
	}
	return box, nil
}

type topologyResult struct {
	Vars       [2]string      `json:"vars"`
	Components int            `json:"components"`
	Everything bool           `json:"everything,omitempty"`
	Singular   []curvePoint   `json:"singular"`
	Border     []curvePoint   `json:"border"`
	Arcs       []topology.Arc `json:"arcs"`
	Window     [2][2]float64  `json:"window"`
	cli.Proof

	summary string
	table   bool
}

type curvePoint struct {
	Point     [2]cli.Approx `json:"point"`
	Branches  int           `json:"branches"`
	Component int           `json:"component"`
}

func curvePoints(points []topology.Point, digits cli.DigitCount) []curvePoint {
	out := make([]curvePoint, len(points))
	for i, p := range points {
		out[i] = curvePoint{[2]cli.Approx{digits.Approx(p.Box[0]), digits.Approx(p.Box[1])}, p.Branches, p.Component}
	}
	return out
}

func (r topologyResult) Layout(p *cli.Page) {
	p.Notef("%s; %s", r.summary, r.Status())
	row := func(kind string, index, component int, at [2]cli.Approx, branches string) {
		p.Row(cli.Cell{"kind", kind}, cli.Cell{"index", strconv.Itoa(index)}, cli.Cell{"component", strconv.Itoa(component)},
			cli.Cell{r.Vars[0], at[0].Text}, cli.Cell{r.Vars[1], at[1].Text}, cli.Cell{"branches", branches})
	}
	for k, points := range [][]curvePoint{r.Singular, r.Border} {
		kind := []string{"singular", "border"}[k]
		for i, point := range points {
			if r.table {
				row(kind, i, point.Component, point.Point, strconv.Itoa(point.Branches))
			} else {
				p.Line(fmt.Sprintf("%s point %d, in component %d: %s = %v, %s = %v%s",
					kind, i, point.Component, r.Vars[0], point.Point[0], r.Vars[1], point.Point[1], point.remark(k == 0)))
			}
		}
	}
	for i, arc := range r.Arcs {
		if !r.table {
			p.Line(fmt.Sprintf("arc %d, in component %d: %s", i, arc.Component, course(arc)))
			continue
		}
		for _, at := range arc.Points {
			row("arc", i, arc.Component, approxPair(at), "")
		}
	}
}

func (p curvePoint) remark(singular bool) string {
	switch {
	case !singular:
		return ""
	case p.Branches == 0:
		return ", alone"
	}
	return fmt.Sprintf(", with %d branches", p.Branches)
}

// course says where an arc runs.
func course(arc topology.Arc) string {
	if arc.Closed {
		return "an oval"
	}
	var ends [2]string
	for i, end := range arc.Ends {
		if ends[i] = string(end.Kind); end.Kind != topology.AtInfinity {
			ends[i] += fmt.Sprint(" point ", end.Index)
		}
	}
	return "from " + ends[0] + " to " + ends[1]
}
