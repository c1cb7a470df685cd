package rootcheck

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"strings"

	"github.com/eliminant/eliminant/internal/text/numeral"
	"github.com/eliminant/eliminant/internal/text/report"
)

// A Verdict is what was proved about a row.
type Verdict int

// The verdicts.
const (
	// Undecided says that nothing was proved. It needs [Options.Local], an angle, or infinitely many solutions.
	Undecided Verdict = iota
	// Confirmed says that the row has a solution of its own within the tolerance.
	Confirmed
	// Duplicate says that solutions are within the tolerance, but only those that earlier rows need.
	Duplicate
	// Refuted says that no solution is within the tolerance.
	Refuted
)

func (v Verdict) String() string {
	return [...]string{"undecided", "confirmed", "duplicate", "refuted"}[v]
}

// MarshalText returns the verdict's name.
func (v Verdict) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// A Result holds the verdicts on all rows, and the solutions that they miss.
type Result struct {
	Unknowns []string    `json:"vars"`
	Rows     []Judgement `json:"rows"`
	// Distinct counts the different solutions of the confirmed rows, and Real the real ones among them.
	Distinct int `json:"distinct"`
	Real     int `json:"real"`
	// MayBeReal counts the further ones for which that is not known.
	MayBeReal int `json:"may_be_real,omitempty"`
	// Searched reports that missing solutions were looked for. They are not under
	// [Options.Local], nor if the complex solutions are Infinite.
	Searched bool `json:"searched"`
	Infinite bool `json:"infinite"`
	// Missing holds the real solutions that no row has and, under [Options.Complex], the others.
	Missing []*Solution `json:"missing"`
	// Unlisted counts the missing solutions that Missing leaves out since they are not real.
	// Under [Options.Real] they are not counted.
	Unlisted int `json:"unlisted"`
	// Certified reports that no row is undecided, and that all of this is proved. If not, Reason says why.
	Certified bool   `json:"certified"`
	Reason    string `json:"uncertified_because,omitempty"`
}

// Count returns the number of rows with a verdict.
func (r Result) Count(v Verdict) (count int) {
	for _, j := range r.Rows {
		if j.Verdict == v {
			count++
		}
	}
	return count
}

// Faulty reports whether a row is refuted or a duplicate, or Missing has a solution.
func (r Result) Faulty() bool { return r.Count(Refuted)+r.Count(Duplicate)+len(r.Missing) > 0 }

// String returns the counts.
func (r Result) String() string { return report.Result(nil, r.counts(), r.Certified, r.Reason) }

func (r Result) counts() string {
	text := fmt.Sprintf("%d confirmed, %d duplicate, %d refuted, %d undecided; distinct solutions: %d, real: %d",
		r.Count(Confirmed), r.Count(Duplicate), r.Count(Refuted), r.Count(Undecided), r.Distinct, r.Real)
	if r.MayBeReal > 0 {
		text += fmt.Sprint(" to ", r.Real+r.MayBeReal)
	}
	switch text += "; "; {
	case r.Infinite:
		return text + "missing ones were not looked for, as the system has infinitely many complex solutions"
	case !r.Searched:
		return text + "missing ones were not looked for"
	case r.Unlisted > 0:
		return text + fmt.Sprintf("missing: %d, and %d that are not real", len(r.Missing), r.Unlisted)
	}
	return text + fmt.Sprint("missing: ", len(r.Missing))
}

// A Judgement is the verdict on one row.
type Judgement struct {
	Verdict Verdict
	// Solution is that of a confirmed row, or the one that a duplicate repeats. For any other row it
	// is the nearest solution or, in a local search, the one that Newton's method found. It may be nil.
	Solution *Solution
	// Earlier is the index of the first row that has the Solution which this row repeats, or -1.
	Earlier int
	// Distance is the largest distance to the Solution in one coordinate, and Residual the largest modulus
	// of a polynomial at the row. They are computed in doubles, prove nothing, and are NaN if unknown.
	// Only a system of polynomials without irrational constants has a Residual.
	Distance, Residual float64
	// Certified reports that the verdict is proved. If not, Reason says why.
	Certified bool
	Reason    string
}

func (j Judgement) String() string {
	if j.Solution == nil {
		return j.Verdict.String()
	}
	return fmt.Sprintf("%v: %.2g from %v", j.Verdict, j.Distance, j.Solution)
}

// MarshalJSON leaves out what is unknown.
func (j Judgement) MarshalJSON() ([]byte, error) {
	var earlier *int
	if j.Earlier >= 0 {
		earlier = &j.Earlier
	}
	finite := func(x float64) *float64 {
		if !(x <= math.MaxFloat64) {
			return nil
		}
		return &x
	}
	return json.Marshal(struct {
		Verdict   Verdict   `json:"verdict"`
		Solution  *Solution `json:"solution,omitempty"`
		Earlier   *int      `json:"earlier,omitempty"`
		Distance  *float64  `json:"distance,omitempty"`
		Residual  *float64  `json:"residual,omitempty"`
		Certified bool      `json:"certified"`
		Reason    string    `json:"uncertified_because,omitempty"`
	}{j.Verdict, j.Solution, earlier, finite(j.Distance), finite(j.Residual), j.Certified, j.Reason})
}

// A Solution is a solution of the system, in floats.
type Solution struct {
	// Values holds the coordinates. Each is within Radius of the true one. Past the range
	// of doubles the Radius is infinite, and [Solution.Texts] has the digits.
	Values []complex128
	Radius float64
	// Real reports that the solution is real. Both answers are proved, unless MayBeReal is set:
	// Krawczyk's test cannot prove that a root is real if the coefficients are complex.
	Real, MayBeReal bool
	// Multiplicity is 0 for a point of an infinite set of solutions, unless it is proved simple.
	Multiplicity int

	box []rectangle // set only past the range of doubles
}

// rounded returns the root with 0 for each part that may be 0.
func (s *root) rounded() *Solution {
	out := &Solution{Real: s.isReal, MayBeReal: s.mayBeReal, Multiplicity: s.multiplicity}
	for _, b := range s.balls {
		parts, radius := [2]float64{real(b.Mid), imag(b.Mid)}, b.Radius
		for i, x := range parts {
			if math.Abs(x) <= b.Radius && b.Radius <= math.MaxFloat64 {
				parts[i], radius = 0, radius+math.Abs(x)
			}
		}
		out.Values, out.Radius = append(out.Values, complex(parts[0], parts[1])), max(out.Radius, radius*(1+0x1p-50))
	}
	return out
}

func (s *root) solution(ctx context.Context) (out *Solution, err error) {
	if out = s.rounded(); !(out.Radius <= math.MaxFloat64) {
		out.box, err = s.enclose(ctx, 64)
	}
	return out, err
}

// parts returns the real and the imaginary part of coordinate k as decimals.
func (s *Solution) parts(k int) (re, im string) {
	if s.box != nil {
		return s.box[k][0].Decimal(17), s.box[k][1].Decimal(17)
	}
	return string(numeral.AppendShortest(nil, real(s.Values[k]))), string(numeral.AppendShortest(nil, imag(s.Values[k])))
}

// Texts returns each coordinate as "1.5" or "1.5 - 2i".
func (s *Solution) Texts() []string {
	texts := make([]string, len(s.Values))
	for k := range texts {
		re, im := s.parts(k)
		if size, negative := strings.CutPrefix(im, "-"); negative {
			re += " - " + size + "i"
		} else if im != "0" {
			re += " + " + im + "i"
		}
		texts[k] = re
	}
	return texts
}

func (s *Solution) String() string { return "(" + strings.Join(s.Texts(), ", ") + ")" }

// MarshalJSON writes the values of a real solution as numbers, and those of another as [re, im].
func (s *Solution) MarshalJSON() ([]byte, error) {
	values := make([]string, len(s.Values))
	for k := range values {
		re, im := s.parts(k)
		if values[k] = re; !s.Real {
			values[k] = "[" + re + "," + im + "]"
		}
	}
	text := fmt.Appendf(nil, `{"values":[%s],"real":%t`, strings.Join(values, ","), s.Real)
	if s.MayBeReal {
		text = append(text, `,"may_be_real":true`...)
	}
	if s.Radius <= math.MaxFloat64 {
		text = numeral.AppendShortest(append(text, `,"radius":`...), s.Radius)
	}
	if s.Multiplicity > 0 {
		text = fmt.Appendf(text, `,"multiplicity":%d`, s.Multiplicity)
	}
	return append(text, '}'), nil
}
