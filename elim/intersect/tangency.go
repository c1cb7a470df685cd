package intersect

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/elim/intersect/internal/subdivide"
	"github.com/eliminant/eliminant/internal/fraction"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// Subdivision never settles a tangency, and on a patch of high degree the exact route is
// slow. But a curve that touches such a patch exactly was made to, at rational parameters.
// Those are guessed from a cell that stays open. A box about them is then proved to hold no
// other root, and the search goes on around it.
//
// Put the point at the origin, and let p(t) be the polynomials for u and v that cancel the
// equations H to the highest order k that any can: H(t, p(t)) = tᵏ·R(t). At a root
// (t, p(t) + e), the mean value theorem gives tᵏ·R(t) + A·e = 0, where each row of A is one
// of (H_u, H_v) at some point in between. If every such matrix (R, A) on a box is regular,
// t and e are 0.

const (
	// maxContact is the highest order k that is tried.
	maxContact = 8
	// deep is the size of a cell at which u and v are solved for, if they are not short.
	deep = 0x1p-23
)

// A legSearch subdivides one leg and one chart.
type legSearch struct {
	subdivide.Search
	*target
	leg        *leg
	tried      []string
	tangencies []*meeting
	err        error
}

func (s *legSearch) seekTangencies(ctx context.Context) {
	if !s.isInexact() {
		s.Stubborn = func(cell [3]numeric.Interval, size float64) (ok bool) {
			ok, s.err = s.inspect(ctx, cell, size < deep)
			return ok && s.err == nil
		}
	}
}

// short returns a fraction in or next to a range, if it is shorter than chance would give.
func short(span numeric.Interval, surprise int64) *big.Rat {
	width := span.Width()
	x := fraction.Simplest(new(big.Rat).Sub(span.Lo, width), new(big.Rat).Add(span.Hi, width))
	chance := new(big.Int).Mul(x.Denom(), x.Denom())
	if chance.Mul(chance, width.Num()).Mul(chance, big.NewInt(surprise)).Cmp(width.Denom()) > 0 {
		return nil
	}
	return x
}

func (s *legSearch) isNew(key string) bool {
	if slices.Contains(s.tried, key) {
		return false
	}
	s.tried = append(s.tried, key)
	return true
}

// inspect makes a hole about a rational tangency in a cell. It returns false if the curve
// seems to lie in the surface.
func (s *legSearch) inspect(ctx context.Context, cell [3]numeric.Interval, isDeep bool) (bool, error) {
	root, err := s.guess(ctx, cell, isDeep)
	if root == nil || !s.isNew(root[varT].String()+" "+root[varU].String()+" "+root[varV].String()) {
		return true, err
	}
	p, err := s.problem(ctx, s.leg)
	if err != nil {
		return false, err
	}
	c := newContact(p, root)
	if c.order < 2 || c.order > maxContact {
		return c.order < 2, nil
	}
	hole, ok := c.hole(cell)
	if !ok {
		return true, nil
	}
	if s.Holes = append(s.Holes, hole); !s.leg.owns(root[varT]) {
		return true, nil
	}
	hits, _, err := p.solveSystem(ctx, []ring.Poly{p.pin(varT, root[varT]), p.pin(varU, root[varU]), p.pin(varV, root[varV])})
	for _, h := range hits {
		h.touching = new(h.ring.Zero())
	}
	if err != nil {
		return false, err
	}
	found, err := p.outcome(ctx, answer{hits: hits}, s.bits)
	s.tangencies = append(s.tangencies, found.meetings...)
	return true, err
}

// guess returns t, u and v of a root in or next to a cell, or nil.
func (s *legSearch) guess(ctx context.Context, cell [3]numeric.Interval, isDeep bool) ([]*big.Rat, error) {
	t := short(cell[varT], 16)
	if t == nil {
		return nil, nil
	}
	if root := []*big.Rat{t, short(cell[varU], 16), short(cell[varV], 16)}; s.isRoot(root) {
		return root, nil
	}
	if !isDeep || short(cell[varT], 1<<12) == nil || !s.isNew(t.String()) {
		return nil, nil
	}
	p, err := s.problem(ctx, s.leg)
	if err != nil {
		return nil, err
	}
	params, err := p.invert(ctx, t)
	if root := append([]*big.Rat{t}, params[:]...); s.isRoot(root) {
		return root, nil
	}
	return nil, err
}

func (s *legSearch) isRoot(root []*big.Rat) bool {
	if slices.Contains(root, nil) {
		return false
	}
	point, ok := s.leg.curve.At(root[varT])
	image, alsoOK := s.shape.At(root[varU:]...)
	return ok && alsoOK && slices.EqualFunc(point, image, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
}

// A contact is a rational root of the equations, moved to the origin.
type contact struct {
	root []*big.Rat
	// order is k. It is 0 if the surface's parameters are singular, and past maxContact
	// if k is.
	order  int
	path   [2]ring.Poly    // p(t)
	matrix [3][3]ring.Poly // the rows of (R, H_u, H_v), combined to be diagonal at the origin
}

func coefficients(polys []ring.Poly, exps ...uint32) space.Rats {
	return space.Rats{polys[0].CoeffOf(exps), polys[1].CoeffOf(exps), polys[2].CoeffOf(exps)}
}

// newContact needs a root that is no pole.
func newContact(p *problem, root []*big.Rat) *contact {
	r, t := p.Ring, p.Ring.Var(varT)
	moved := *p.Incidence
	moved.F, moved.G = slices.Clone(p.F), slices.Clone(p.G)
	for i := range moved.F {
		moved.F[i] = p.F[i].Substitute(varT, t.Add(r.Const(root[varT])))
		moved.G[i] = p.G[i].Substitute(varU, r.Var(varU).Add(r.Const(root[varU]))).Substitute(varV, r.Var(varV).Add(r.Const(root[varV])))
	}
	c, h := &contact{root: root, path: [2]ring.Poly{r.Zero(), r.Zero()}}, moved.Gap()
	byU, byV := coefficients(h, 0, 1, 0), coefficients(h, 0, 0, 1)
	normal := byU.Cross(byV)
	area := normal.Dot(normal)
	if area.Sign() == 0 {
		return c
	}
	along := moved
	for c.order = 1; c.order <= maxContact; c.order++ {
		along.G = nil
		for _, g := range moved.G {
			along.G = append(along.G, g.Compose(r, t, c.path[0], c.path[1]))
		}
		rest := along.Gap()
		if !slices.ContainsFunc(rest, func(f ring.Poly) bool { return !f.IsZero() }) {
			c.order = maxContact + 1
			break
		}
		lead, power := coefficients(rest, uint32(c.order), 0, 0), t.Pow(c.order)
		if normal.Dot(lead).Sign() != 0 {
			c.setMatrix([3]space.Rats{normal, byV.Cross(lead), lead.Cross(byU)}, rest, h, power)
			break
		}
		for k, dual := range []space.Rats{byV.Cross(normal), normal.Cross(byU)} {
			c.path[k] = c.path[k].Sub(power.Scale(new(big.Rat).Quo(dual.Dot(lead), area)))
		}
	}
	return c
}

// setMatrix combines the equations by the given rows. The power of t divides the rest.
func (c *contact) setMatrix(rows [3]space.Rats, rest, h []ring.Poly, power ring.Poly) {
	for i, row := range rows {
		// Any weights would do, so short ones are taken.
		combine := func(polys []ring.Poly) ring.Poly {
			sum := power.Ring().Zero()
			for k, x := range row {
				sum = sum.Add(polys[k].Scale(numeric.NewDisc(x, 64).About(nil).Re().Lo))
			}
			return sum
		}
		c.matrix[i][0], _ = combine(rest).Quo(power)
		sum := combine(h)
		c.matrix[i][1], c.matrix[i][2] = sum.Derivative(varU), sum.Derivative(varV)
	}
}

// hole returns a box about the root, shaped like a cell, that holds no other.
func (c *contact) hole(cell [3]numeric.Interval) (hole [3]numeric.Interval, ok bool) {
	// The search is for the largest power of two, times the cell, that passes.
	for low, high := -32, 40; high-low > 1; {
		var box [3]numeric.Disc
		var sides [3]numeric.Interval
		mid := (low + high) / 2
		for k, span := range cell {
			radius := new(big.Float).SetPrec(8).SetRat(span.Width())
			box[k] = numeric.FloatDisc(0, 128).About(radius.SetMantExp(radius, mid))
			sides[k] = within(c.root[k], radius)
		}
		if !c.isAlone(box) {
			high = mid
			continue
		}
		low, hole, ok = mid, sides, true
	}
	return hole, ok
}

// within returns exactly the numbers within a radius of a centre. The interval of a
// [numeric.Disc] is rounded outward, and so holds numbers that nothing was proved of.
func within(centre *big.Rat, radius *big.Float) numeric.Interval {
	reach, _ := radius.Rat(nil)
	return numeric.Interval{Lo: new(big.Rat).Sub(centre, reach), Hi: new(big.Rat).Add(centre, reach)}
}

// isAlone returns true only if the origin is the one root in a box about it.
func (c *contact) isAlone(box [3]numeric.Disc) bool {
	hull := slices.Clone(box[:])
	for k, p := range c.path {
		reaches := []*big.Float{numeric.EvalPoly(p, box[:]).Bound(), box[varU+k].Bound()}
		hull[varU+k] = box[varU+k].About(slices.MaxFunc(reaches, (*big.Float).Cmp))
	}
	var m [3][3]numeric.Disc
	for i, row := range c.matrix {
		for j, entry := range row {
			m[i][j] = numeric.EvalPoly(entry, hull)
		}
	}
	return space.Dot(m[0], space.Cross(m[1], m[2])).ExcludesZero()
}
