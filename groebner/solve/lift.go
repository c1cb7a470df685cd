package solve

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// A candidate is a representation lifted from its images. Nothing about it is
// trusted: the proofs take no fact from the lifting.
type candidate struct {
	form   []int64 // the weight of each variable in the separating form
	pieces []piece // all solutions; the largest piece comes first
	doubt  doubt
}

// A piece is some of the solutions.
type piece struct {
	points  Component
	factors []ring.UniFactor // of the points' polynomial, by ascending multiplicity
}

// A doubt counts the candidates refuted so far. Each doubles the primes that any
// later guess takes, so that numbers made to look short cannot mislead for ever.
type doubt int

func (d doubt) minBits() int { return 32 << min(d, 24) }

func (c candidate) components() []Component {
	var components []Component
	for _, p := range c.pieces {
		for _, factor := range p.factors {
			components = append(components, Component{factor.Poly, p.points.Den, p.points.Nums, factor.Multiplicity})
		}
	}
	return components
}

// forEachPiece gives the first piece all threads and the reports. The others then run side by side.
func forEachPiece(ctx context.Context, count int, body func(context.Context, int) error) error {
	if count == 0 {
		return nil
	}
	if err := body(ctx, 0); err != nil {
		return err
	}
	return work.For(work.WithListener(ctx, nil), count-1, func(ctx context.Context, k int) error { return body(ctx, k+1) })
}

// errRefuted is how a proof rejects a candidate.
var errRefuted = errors.New("the candidate is not the solution set")

// lift finds a separating form, and returns the first representation by it that
// prove does not refute. That has one piece unless it may be split.
func (a *algebra) lift(ctx context.Context, maySplit bool, prove func(context.Context, candidate) error) (candidate, error) {
	forms := newFormSearch(len(a.Times))
	for l := (lifting{algebra: a, form: forms.form}); ; l.attempt++ {
		work.Report(ctx, work.Status{Stage: "separating form", Done: l.attempt})
		points, loose, err := l.probe(ctx)
		if errors.Is(err, errBadPrime) {
			continue
		}
		separates := err == nil && len(loose) == 0
		if separates && points.count() < a.Size {
			separates, err = l.hidesNone(ctx, points)
		}
		// Solutions that all have one multiplicity may have to be proved as a whole.
		if l.splitter = nil; separates && maySplit && (points.count() == a.Size || a.Size%points.count() != 0) {
			l.splitter, err = points.findSplitter(ctx)
		}
		if err != nil {
			return candidate{}, err
		}
		if separates {
			c, err := l.run(ctx, points)
			if err == nil {
				err = prove(ctx, c)
			}
			if !errors.Is(err, errRefuted) {
				return c, err
			}
			// The first time, unlucky primes are likelier to blame than a form that passed.
			if l.doubt++; l.doubt == 1 {
				continue
			}
		}
		forms.advance(loose, float64(points.count())/float64(a.Size))
	}
}

// A lifting is one attempt, with one linear form.
type lifting struct {
	*algebra
	form     []int64
	splitter *splitter
	attempt  int
	doubt    doubt
}

func (l *lifting) multiplier(f *zp.Field) (multiplier, error) {
	q, err := l.modulo(f)
	return multiplier{q, l.form}, err
}

// points returns the solutions modulo a prime, by one of the attempt's two random maps.
func (l *lifting) points(ctx context.Context, f *zp.Field, which int) (pointsImage, error) {
	m, err := l.multiplier(f)
	if err != nil {
		return pointsImage{}, err
	}
	return m.points(ctx, uint64(2*l.attempt+which))
}

// probe returns the points modulo one prime, and the variables whose values the form does
// not determine. Their coordinates depend on the random map behind the representation.
func (l *lifting) probe(ctx context.Context) (_ pointsImage, loose []int, err error) {
	var by [2]pointsImage
	f := zp.Prime(l.attempt)
	find := func(ctx context.Context, i int) (err error) {
		by[i], err = l.points(ctx, f, i)
		return err
	}
	// The second map is needed only if points are missing, but an idle thread costs nothing.
	atOnce := min(work.ThreadsIn(ctx), 2)
	if err = work.For(ctx, atOnce, find); err != nil || by[0].count() == l.Size {
		return by[0], nil, err
	}
	if atOnce == 1 {
		err = find(ctx, 1)
	}
	poly := by[0].poly
	if err == nil && (len(poly) == 1 || !slices.Equal(poly, by[1].poly)) {
		err = errBadPrime
	}
	for v := 0; v < len(l.form) && err == nil; v++ {
		if !slices.Equal(mulMod(f, by[0].nums[v], by[1].den, poly), mulMod(f, by[1].nums[v], by[0].den, poly)) {
			loose = append(loose, v)
		}
	}
	return by[0], loose, err
}

// hidesNone reports whether a form with long random weights finds no more points. A probe cannot
// tell: where a multiple solution shares the form's value with a simpler one, every map gives the first.
func (l *lifting) hidesNone(ctx context.Context, points pointsImage) (bool, error) {
	wide, rng := *l, rand.New(rand.NewPCG(uint64(l.attempt), 3))
	wide.form = make([]int64, len(l.form))
	for v := range wide.form {
		wide.form[v] = rng.Int64N(maxWeight)
	}
	all, err := wide.points(ctx, points.field, 0)
	return err == nil && all.count() <= points.count(), err
}

// run lifts a candidate, given the points modulo one prime if it is split. The pieces share
// their images, and the largest mostly takes all that the others need.
func (l *lifting) run(ctx context.Context, sample pointsImage) (candidate, error) {
	shapes, err := l.splitter.pieces(ctx, nil, sample)
	if err != nil {
		return candidate{}, err
	}
	order := make([]int, len(shapes))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return shapes[j].count() - shapes[i].count() })

	var known sync.Map // by prime, a function that returns the images of all pieces
	c := candidate{form: l.form, pieces: make([]piece, len(order)), doubt: l.doubt}
	liftPiece := func(ctx context.Context, k int) error {
		if k > 0 {
			ctx = work.Alone(ctx) // so as not to ask for images ahead, or to cancel one that another piece awaits
		}
		image := func(ctx context.Context, f *zp.Field) (multimod.Image, error) {
			once, _ := known.LoadOrStore(f.P, sync.OnceValues(func() ([]multimod.Image, error) { return l.images(ctx, f, sample) }))
			images, err := once.(func() ([]multimod.Image, error))()
			if err != nil {
				known.Delete(f.P) // The call may only have been cancelled.
			}
			if images == nil || err != nil {
				return multimod.Image{Skip: true}, err
			}
			return images[order[k]], nil
		}
		lifted, err := multimod.Chained(ctx, multimod.Problem{Stage: "univariate representation", Image: image}, multimod.Search{
			Compare: func(a, b []int) int { return a[1] - b[1] },
			MinBits: l.doubt.minBits(),
		})
		if err == nil {
			c.pieces[k].points = liftedComponent(lifted.Num, lifted.Signature[0], len(l.form))
		}
		return err
	}
	if err := forEachPiece(ctx, len(order), liftPiece); err != nil {
		return candidate{}, err
	}
	c.pieces = slices.DeleteFunc(c.pieces, func(p piece) bool { return p.points.Poly.Degree() == 0 })
	return c, l.findMultiplicities(ctx, c.pieces)
}

// images lays out each piece modulo a prime, or returns nil if that cannot be used. A
// signature counts the points of the piece, and then those of all pieces.
func (l *lifting) images(ctx context.Context, f *zp.Field, sample pointsImage) (_ []multimod.Image, err error) {
	points := sample
	if sample.field == nil || f.P != sample.field.P {
		points, err = l.points(ctx, f, 0)
	}
	if errors.Is(err, errBadPrime) || err == nil && points.count() == 0 {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	pieces, err := l.splitter.pieces(ctx, nil, points)
	images := make([]multimod.Image, len(pieces))
	for i := 0; i < len(pieces) && err == nil; i++ {
		images[i], err = pieces[i].layOut(ctx)
		images[i].Signature = append(images[i].Signature, points.count())
	}
	return images, err
}

// findMultiplicities gives the pieces their factors. It lifts only the quotient of the
// characteristic polynomial by theirs, which is short if few solutions are multiple.
func (l *lifting) findMultiplicities(ctx context.Context, pieces []piece) error {
	count := 0
	for _, p := range pieces {
		count += p.points.Poly.Degree()
	}
	image := func(ctx context.Context, f *zp.Field) (multimod.Image, error) {
		m, err := l.multiplier(f)
		if errors.Is(err, errBadPrime) {
			return multimod.Image{Skip: true}, nil
		}
		charpoly, err := m.charpoly(ctx)
		divisor := zppoly.Monic(f, productOf(f, pieces))
		if err != nil || len(divisor) != count+1 {
			return multimod.Image{Skip: true}, err
		}
		excess, rest := zppoly.QuoRem(f, charpoly, divisor)
		if len(rest) > 0 {
			err = errRefuted
		}
		return multimod.Image{Values: excess}, err
	}
	var excess []ring.UniFactor
	if count != l.Size {
		lifted, err := multimod.Rationals(ctx, multimod.Problem{Stage: "multiplicities", Image: image}, multimod.Search{MinBits: l.doubt.minBits()})
		if err != nil {
			return err
		}
		if excess, err = ring.UniFromInts(lifted.Num, nil).SquareFreeFactors(ctx); err != nil {
			return err
		}
	}
	return work.For(ctx, len(pieces), func(ctx context.Context, i int) error {
		p, rest := &pieces[i], pieces[i].points.Poly
		for _, factor := range excess {
			common, err := rest.GCD(ctx, factor.Poly)
			if err != nil {
				return err
			}
			if common.Degree() > 0 {
				p.factors = append(p.factors, ring.UniFactor{Poly: common, Multiplicity: factor.Multiplicity + 1})
				rest, _ = rest.Quo(common)
			}
		}
		if rest.Degree() > 0 {
			p.factors = slices.Insert(p.factors, 0, ring.UniFactor{Poly: rest, Multiplicity: 1})
		}
		return nil
	})
}

// productOf returns the product of the pieces' polynomials, modulo a prime.
func productOf(f *zp.Field, pieces []piece) []uint64 {
	product := []uint64{1}
	for _, p := range pieces {
		product = zppoly.Mul(f, product, reduceUni(f, p.points.Poly))
	}
	return product
}
