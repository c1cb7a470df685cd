package audit

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/eliminant/eliminant/cmd/eliminant/internal/cli"
	"github.com/eliminant/eliminant/format"
	"github.com/eliminant/eliminant/parse"
	"github.com/eliminant/eliminant/rootcheck"
)

// CheckRoots holds the flags of check-roots, and does its work.
type CheckRoots struct {
	Options   rootcheck.Options
	Tolerance string
	Columns   []string
}

// Run judges each row, and lists the solutions that no row has.
func (c *CheckRoots) Run(ctx context.Context, s *cli.Session, args []string) (err error) {
	if c.Options.Tolerance, err = cli.ParseTolerance(c.Tolerance); err != nil {
		return err
	}
	files, err := s.Files(args, "SYSTEM", "ROOTS")
	if err != nil {
		return err
	}
	system, err := parse.ComplexProblem(files[0].Name, files[0].Data, c.Options.Imaginary)
	if err != nil {
		return err
	}
	shown := system.System
	if c.Options.Imaginary = system.Imaginary; system.Imaginary != "" {
		shown.Unknowns = shown.Unknowns[:len(shown.Unknowns)-1]
	}
	s.AnnounceProblem(system.Reading, shown)
	table, err := parse.Roots(files[1].Name, files[1].Data, shown.Unknowns, parse.RootsOptions{Columns: c.Columns})
	if err != nil {
		return withImaginaryHint(err)
	}
	s.WarnOf(table.Reading)
	rows := make([]rootcheck.Row, len(table.Rows))
	for i, row := range table.Rows {
		rows[i] = row.Values
	}
	c.Options.NoProof, c.Options.ProofTimeout = s.NoProof, s.ProofTimeout
	found, err := rootcheck.CheckSystem(ctx, system.System, rows, c.Options)
	if err != nil {
		return err
	}
	return printRootCheck(s, table.Rows, found, c.Tolerance)
}

// withImaginaryHint adds advice to the complaint that a column such as I is missing.
func withImaginaryHint(err error) error {
	for _, name := range []string{"i", "I", "j"} {
		if strings.HasSuffix(err.Error(), "no column is named "+name) {
			return fmt.Errorf("%w; if that is the imaginary unit, add --imaginary %s", err, name)
		}
	}
	return err
}

func printRootCheck(s *cli.Session, rows []parse.RootRow, found rootcheck.Result, tol string) error {
	for i, j := range found.Rows {
		r := rootVerdict{
			Line: rows[i].Line, ID: rows[i].ID, Verdict: j.Verdict, Solution: j.Solution,
			Distance: finiteOrNil(j.Distance), Residual: finiteOrNil(j.Residual), Proof: s.Proof(j.Certified, j.Reason),
		}
		if j.Earlier >= 0 {
			r.Repeats = rows[j.Earlier].Line
		}
		if err := s.Out.Emit(r); err != nil {
			return err
		}
	}
	totals := rootTotals{
		Vars: found.Unknowns, Confirmed: found.Count(rootcheck.Confirmed), Duplicate: found.Count(rootcheck.Duplicate),
		Refuted: found.Count(rootcheck.Refuted), Undecided: found.Count(rootcheck.Undecided), Distinct: found.Distinct, Real: found.Real,
		MayBeReal: found.MayBeReal, Searched: found.Searched, Infinite: found.Infinite, Unlisted: found.Unlisted,
		Proof: s.Proof(found.Certified, found.Reason), summary: fmt.Sprintf("within %s: %s", tol, cli.Summary(found)),
	}
	if found.Searched {
		totals.Missing = append([]*rootcheck.Solution{}, found.Missing...)
	}
	if err := s.Out.Emit(totals); err != nil || !found.Faulty() {
		return err
	}
	return cli.Refutation("the rows are not the system's solutions, each once")
}

func finiteOrNil(x float64) *float64 {
	if !(x <= math.MaxFloat64) {
		return nil
	}
	return &x
}

type rootVerdict struct {
	Line     int                 `json:"line"`
	ID       string              `json:"id,omitempty"`
	Verdict  rootcheck.Verdict   `json:"verdict"`
	Repeats  int                 `json:"repeats_line,omitempty"`
	Distance *float64            `json:"distance,omitempty"`
	Residual *float64            `json:"residual,omitempty"`
	Solution *rootcheck.Solution `json:"solution,omitempty"`
	cli.Proof
}

func (r rootVerdict) Layout(p *cli.Page) {
	short := func(x *float64) string {
		if x == nil {
			return ""
		}
		return strconv.FormatFloat(*x, 'g', 2, 64)
	}
	cells := []cli.Cell{
		{"line", strconv.Itoa(r.Line)}, {"id", r.ID}, {"verdict", r.Verdict.String()}, {"repeats_line", ""},
		{"distance", short(r.Distance)}, {"residual", short(r.Residual)},
	}
	if r.Repeats > 0 {
		cells[3].Value = strconv.Itoa(r.Repeats)
	}
	rootRow(p, cells, r.Solution)
	if r.Verdict == rootcheck.Undecided {
		p.Notef("line %d: %s", r.Line, r.Reason)
	}
}

// rootRow adds the cells of a solution to a row. Text and LaTeX leave out the cells that say nothing.
func rootRow(p *cli.Page, cells []cli.Cell, s *rootcheck.Solution) {
	more := []cli.Cell{{"solution", ""}, {"multiplicity", ""}}
	if s != nil {
		if more[0].Value = s.String(); s.Multiplicity > 0 {
			more[1].Value = strconv.Itoa(s.Multiplicity)
		}
	}
	if cells = append(cells, more...); p.To.Format == format.Text || p.To.Format == format.LaTeX {
		cells = slices.DeleteFunc(cells, func(c cli.Cell) bool { return c.Value == "" || c == cli.Cell{"multiplicity", "1"} })
	}
	p.Row(cells...)
}

type rootTotals struct {
	Vars      []string              `json:"vars"`
	Confirmed int                   `json:"confirmed"`
	Duplicate int                   `json:"duplicate"`
	Refuted   int                   `json:"refuted"`
	Undecided int                   `json:"undecided"`
	Distinct  int                   `json:"distinct"`
	Real      int                   `json:"real"`
	MayBeReal int                   `json:"may_be_real,omitempty"`
	Searched  bool                  `json:"searched"`
	Infinite  bool                  `json:"infinite,omitempty"`
	Missing   []*rootcheck.Solution `json:"missing,omitzero"`
	Unlisted  int                   `json:"missing_not_real,omitempty"`
	cli.Proof
	summary string
}

func (r rootTotals) Layout(p *cli.Page) {
	for _, s := range r.Missing {
		cells := []cli.Cell{{"line", ""}, {"id", ""}, {"verdict", "missing"}, {"repeats_line", ""}, {"distance", ""}, {"residual", ""}}
		rootRow(p, cells, s)
	}
	p.Notef("%s; %s", r.summary, r.Status())
}
