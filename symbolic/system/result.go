package system

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strings"

	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// A Result describes the solutions of a system.
type Result struct {
	// Vars are the unknowns, in the order of a solution's values.
	Vars []string `json:"vars"`
	// Dimension is that of the complex solution set of the equations, and -1 if it is empty. If it is
	// positive, Solutions is empty. Unless Real is set, the inequalities and the signs of roots were then not decided.
	Dimension int `json:"dimension"`
	// Degree and Distinct count the complex solutions with and without multiplicity, as in [solve.Result].
	Degree   int `json:"degree"`
	Distinct int `json:"distinct"`
	// Counted reports that these count the solutions of the equations as written. Otherwise they count
	// the zeros of the polynomials that stand for them, where a root takes all its values, an angle
	// counts once in a period, and the border of a strict inequality may be left out.
	Counted bool `json:"counted"`
	// Solutions satisfy everything. They are sorted by their values, the real ones first.
	Solutions []Solution `json:"solutions"`
	// Real describes the real solutions if Dimension is positive, for two unknowns and equations up to degree 16.
	// It is nil otherwise, and where a condition would have to be decided along an arc.
	Real *RealSet `json:"real,omitempty"`
	// Inequalities and Roots report that the system has inequalities to decide, and roots of unknowns.
	Inequalities bool `json:"inequalities"`
	Roots        bool `json:"roots"`
	// Angles lists the unknowns that are angles. Principal has a text such as "t in (-pi, pi]" for each that has no range of its own.
	Angles    []string `json:"angles,omitempty"`
	Principal []string `json:"principal,omitempty"`
	// Components represent the complex solutions of the equations, unless the system has an angle, a root or an irrational constant.
	Components []solve.Component `json:"-"`
	// Reduction is what was solved in place of the system.
	Reduction Reduction `json:"-"`
	// Certified reports that all of this is proved. Reason says why it is not.
	Certified bool   `json:"certified"`
	Reason    string `json:"uncertified_because,omitempty"`
}

// A Reduction is polynomials over Q, with their common zeros at which none of NonZero vanishes. For a system
// without Relations, its ring has just the unknowns, in their order.
type Reduction struct {
	Equations, NonZero []ring.Poly
	Zeros              solve.Result
}

// A Solution is a value for each unknown. The products of their intervals are disjoint from those of the other solutions.
type Solution struct {
	Values []Value `json:"values"`
	// Multiplicity is that of the zero in the reduction.
	Multiplicity int  `json:"multiplicity"`
	Real         bool `json:"real"`
}

// A Value is one coordinate of a solution.
type Value struct {
	// Re and Im enclose it. An interval that does not hold 0 has the digits that were asked for.
	Re, Im numeric.Interval
	// Rat is the value if that is a fraction, and else nil.
	Rat *big.Rat
	// OverPi is an angle divided by π, if that is a fraction with a denominator up to 1000, and else nil.
	OverPi *big.Rat
	// Minimal is the minimal polynomial over Q, under [Options.Minimal]. For an angle it is 0.
	Minimal ring.Uni
}

// Exact returns the value as a text such as "3/4" or "-2*pi/3", or "" if it is known as neither.
func (v Value) Exact() string {
	switch {
	case v.Rat != nil:
		return v.Rat.RatString()
	case v.OverPi == nil:
		return ""
	}
	text := v.OverPi.Num().String() + "*pi"
	if v.OverPi.Num().CmpAbs(big.NewInt(1)) == 0 {
		text = strings.Replace(text, "1*", "", 1)
	}
	if !v.OverPi.IsInt() {
		text += "/" + v.OverPi.Denom().String()
	}
	return text
}

// Complex128 returns the value in floating point.
func (v Value) Complex128() complex128 { return complex(v.Re.Float64(), v.Im.Float64()) }

// String returns the exact text, or else the value in floating point.
func (v Value) String() string {
	if exact := v.Exact(); exact != "" {
		return exact
	}
	if z := v.Complex128(); imag(z) != 0 {
		return fmt.Sprint(z)
	}
	return fmt.Sprint(v.Re.Float64())
}

// MarshalJSON returns an object with the exact ends of both intervals, and with what else is known.
func (v Value) MarshalJSON() ([]byte, error) {
	object := struct {
		Text    string      `json:"text"`
		Re      [2]*big.Rat `json:"re"`
		Im      [2]*big.Rat `json:"im"`
		Exact   string      `json:"exact,omitempty"`
		Minimal string      `json:"minimal_polynomial,omitempty"`
	}{Text: v.String(), Re: [2]*big.Rat{v.Re.Lo, v.Re.Hi}, Im: [2]*big.Rat{v.Im.Lo, v.Im.Hi}, Exact: v.Exact()}
	if !v.Minimal.IsZero() {
		object.Minimal = v.Minimal.String()
	}
	return json.Marshal(object)
}

// Floats returns the real parts of the values.
func (s Solution) Floats() []float64 {
	floats := make([]float64, len(s.Values))
	for i, v := range s.Values {
		floats[i] = v.Re.Float64()
	}
	return floats
}

// Floats returns the real parts of the solutions, one a row.
func (r Result) Floats() [][]float64 {
	rows := make([][]float64, len(r.Solutions))
	for i, s := range r.Solutions {
		rows[i] = s.Floats()
	}
	return rows
}

// String returns the values in the order of the unknowns, as in "(pi/6, 0.5)".
func (s Solution) String() string { return report.Tuple(s.Values) }

// String returns the solutions, one a line.
func (r Result) String() string {
	var lines []string
	listed := r.Solutions
	if r.Dimension > 0 {
		lines = append(lines, fmt.Sprintf("the equations have infinitely many complex solutions: dimension %d, degree %d", r.Dimension, r.Degree))
		if listed = nil; r.Real != nil {
			listed = r.Real.Solutions
		}
	}
	for _, s := range listed {
		cells := make([]string, len(s.Values))
		for v, value := range s.Values {
			cells[v] = r.Vars[v] + " = " + value.String()
		}
		lines = append(lines, strings.Join(cells, ", "))
	}
	return report.Result(lines, "no solution", r.Certified, r.Reason)
}
