package algebra

import (
	"context"
	"errors"

	"github.com/eliminant/eliminant/cmd/eliminant/internal/cli"
	"github.com/eliminant/eliminant/groebner"
	"github.com/eliminant/eliminant/internal/polylist"
	"github.com/eliminant/eliminant/ring"
	"github.com/eliminant/eliminant/symbolic/general"
)

// Groebner holds the flags of groebner, and does its work.
type Groebner struct {
	Ideal     *IdealFlags
	Order     OrderFlag
	Cofactors bool
}

// Run prints the reduced basis of the system.
func (c *Groebner) Run(ctx context.Context, s *cli.Session, args []string) error {
	system, err := c.Ideal.read(ctx, s, args)
	if err == nil {
		system.Polys, err = c.Order.apply(system.Polys, len(system.Coefficients))
	}
	switch {
	case err != nil:
		return err
	case len(system.Coefficients) == 0:
		return emitGroebner(ctx, s, system.Polys, c.Ideal.options(s), c.Cofactors)
	case c.Cofactors:
		return errors.New("--cofactors takes no symbolic coefficients")
	}
	system.NonZero = polylist.MustIn(system.Polys[0].Ring(), system.NonZero...)
	basis, err := general.Groebner(ctx, system, s.GeneralOptions())
	if err != nil {
		return err
	}
	return emitGeneralBasis(ctx, s, system, basis)
}

func emitGroebner(ctx context.Context, s *cli.Session, gens []ring.Poly, options groebner.Options, cofactors bool) error {
	if options.Method == groebner.F4 && !cofactors {
		defer cli.Pace(ctx, cli.RoomForF4)()
	}
	if options.Cofactors = cofactors; cofactors || s.CrossChecks || cli.WantsCertificate(ctx) {
		return emitBasis(ctx, s, options, func(ctx context.Context, options groebner.Options) (groebner.Basis, error) {
			basis, err := groebner.Compute(ctx, gens, options)
			offerBasis(ctx, gens, basis)
			return basis, err
		})
	}
	basis, err := groebner.ComputePacked(ctx, gens, options)
	if err != nil {
		return err
	}
	return emitPacked(ctx, s, basis)
}
