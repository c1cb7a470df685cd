package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eliminant/eliminant/expr"
	"github.com/eliminant/eliminant/parse"
)

// AnnounceProblem is [Session.Announce] for a system as it was written.
func (s *Session) AnnounceProblem(reading parse.Reading, problem expr.System) {
	what := HowMany(len(problem.Polys), "polynomial")
	if problem.Relations != nil {
		equations := slices.DeleteFunc(slices.Clone(problem.Relations), func(r expr.Relation) bool { return r.Is != expr.Equal })
		if what = HowMany(len(equations), "equation"); len(equations) < len(problem.Relations) {
			what += " and " + HowMany(len(problem.Relations)-len(equations), "condition")
		}
	}
	s.Announce(reading, what, slices.Concat(problem.Unknowns, problem.Coefficients), len(problem.Unknowns))
}

// Summary returns the first line that a result of the library prints. That leaves out whether the
// result is certified, which a command says in its own words.
func Summary(result fmt.Stringer) string {
	line, _, _ := strings.Cut(result.String(), "\n")
	return line
}
