package f4

import "slices"

// cone returns the steps of a trace that some polys depend on.
func (run *Run) cone(polys []int) []*matrix {
	needed := make([]bool, len(run.polys))
	for _, id := range polys {
		needed[id] = true
	}
	var steps []*matrix
	for _, m := range slices.Backward(run.trace) {
		if slices.ContainsFunc(m.results, func(r row) bool { return needed[r.poly] }) {
			steps = append(steps, m)
			for r := range m.rows {
				needed[r.poly] = true
			}
		}
	}
	slices.Reverse(steps)
	return steps
}

// resultsOf returns the polys that some steps make, in ascending order.
func resultsOf(steps []*matrix) []int {
	var ids []int
	for _, m := range steps {
		for _, r := range m.results {
			ids = append(ids, int(r.poly))
		}
	}
	return ids
}

// A Scope says which steps of a trace are to be proved.
type Scope int

// The choices of [Scope].
const (
	NoSteps Scope = iota
	// Falls takes the steps that fell in degree, and those that they depend on.
	Falls
	AllSteps
)
