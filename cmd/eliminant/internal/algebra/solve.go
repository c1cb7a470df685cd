package algebra

import (
	"context"
	"errors"
	"fmt"

	"github.com/eliminant/eliminant/cmd/eliminant/internal/cli"
	"github.com/eliminant/eliminant/cmd/eliminant/internal/crosscheck"
	"github.com/eliminant/eliminant/expr"
	"github.com/eliminant/eliminant/parse"
	"github.com/eliminant/eliminant/ring"
	"github.com/eliminant/eliminant/symbolic/system"
)

// Solve holds the flags of solve, and does its work.
type Solve struct {
	Unknowns *cli.NameList
	Modulus  uint64
	// The others are for a system over Q without symbolic coefficients.
	Complex, RUR, Exact, Minimal bool
	Digits                       *cli.DigitCount
}

// Run prints the solutions of the system.
func (c *Solve) Run(ctx context.Context, s *cli.Session, args []string) error {
	problem, err := readProblem(s, args, *c.Unknowns)
	if err != nil {
		return err
	}
	if s.Given("mod") {
		if err := setModulus(&problem, c.Modulus); err != nil {
			return fmt.Errorf("--mod %d: %w", c.Modulus, err)
		}
	}
	defer cli.Pace(ctx, cli.RoomForSolving)()
	if problem.Modulus == 0 && len(problem.Coefficients) == 0 {
		return solveOverQ(ctx, s, problem, *c)
	}
	for _, name := range []string{"complex", "rur", "exact", "minimal", "digits"} {
		if s.Given(name) {
			return fmt.Errorf("--%s applies only to a system over Q without symbolic coefficients", name)
		}
	}
	if len(problem.Coefficients) == 0 {
		return solveModulo(ctx, s, problem)
	}
	return solveGeneral(ctx, s, problem)
}

// readProblem reads the input of solve.
func readProblem(s *cli.Session, args []string, unknowns cli.NameList) (expr.System, error) {
	f, err := s.File(args, "SYSTEM")
	if err != nil {
		return expr.System{}, err
	}
	problem, reading, err := parse.Problem(f.Name, f.Data, unknowns...)
	if err != nil {
		return problem, err
	}
	s.AnnounceProblem(reading, problem)
	return problem, nil
}

func setModulus(problem *expr.System, p uint64) error {
	if _, err := ring.New().WithModulus(p); err != nil || p == 0 {
		return errors.New("expected a prime below 2^50")
	}
	if problem.Modulus != 0 && problem.Modulus != p {
		return fmt.Errorf("the system is already modulo %d", problem.Modulus)
	}
	problem.Modulus = p
	return nil
}

func solveOverQ(ctx context.Context, s *cli.Session, problem expr.System, flags Solve) error {
	found, err := system.Solve(ctx, problem, system.Options{
		Complex: flags.Complex, Digits: int(*flags.Digits), Minimal: flags.Minimal, NoFractions: !flags.Exact && !s.Out.JSON,
		NoProof: s.NoProof, ProofTimeout: s.ProofTimeout,
	})
	if err != nil {
		return err
	}
	reduced := found.Reduction
	result := newSolveResult(found, flags, s.Proof(found.Certified, found.Reason))
	if flags.RUR && found.Dimension == 0 {
		if found.Components == nil {
			return errors.New("--rur: a system with irrational constants, roots or angles has no representation over Q in its own unknowns")
		}
		result.addComponents(ring.New(found.Vars...), found.Components)
	}
	err = s.CrossCheck(&result.Proof, func() (crosscheck.Report, error) {
		if problem.Relations != nil {
			return crosscheck.Reduction(ctx, reduced, flags.Complex)
		}
		return crosscheck.Solve(ctx, reduced.Equations, flags.Complex, reduced.Zeros)
	})
	if err != nil {
		return err
	}
	if problem.Relations == nil {
		offerSolutions(ctx, reduced.Equations, reduced.Zeros, flags.Complex, result)
	}
	return s.Out.Emit(result)
}
