package project

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/elim/project/internal/floatsolve"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/unfused"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// starts holds, in floats, the roots of the two factors of a census.
type starts struct {
	fixed  []complex128
	moving []complex128 // distinct; they lie roughly where any point's feet do
}

// startRounds is how often the guesses at the first census point are improved.
const startRounds = 3

func (f *frame) newStarts(ctx context.Context, c *census) (*starts, error) {
	fixed, err := roundedRoots(ctx, c.fixed)
	if err != nil {
		return nil, err
	}
	_, system := f.systemAt(censusPoints[0])
	sylvester, moving := system.Sylvester(), floatsolve.SpreadGuesses(c.feet)
	for range startRounds {
		if moving, err = improve(ctx, sylvester, fixed, moving); err != nil {
			return nil, err
		}
		for i, x := range moving { // part repeated roots, and leave the real axis
			moving[i] += unfused.Rect(0x1p-12*(unfused.Abs(x)+0x1p-20), float64(i+1))
		}
	}
	return &starts{fixed, moving}, nil
}

// improve returns better guesses for the roots of a resultant that are not known.
func improve(ctx context.Context, s *floatsolve.Sylvester, known, guesses []complex128) ([]complex128, error) {
	return floatsolve.ImproveRoots(ctx, func(x complex128) floatsolve.Scaled { return s.Resultant(x).Deflate(x, known) }, guesses)
}

// guessBits is how much of a polynomial's largest coefficient is kept for guessing its roots.
// With wide ranges or extreme weights, the rest only tells apart roots that floats cannot.
const guessBits = 192

func shortened(p ring.Uni) ring.Uni {
	nums, excess := slices.Clone(p.Nums()), 0
	for _, c := range nums {
		excess = max(excess, c.BitLen()-guessBits)
	}
	for i, c := range nums {
		if nums[i] = new(big.Int).Rsh(new(big.Int).Abs(c), uint(excess)); c.Sign() < 0 {
			nums[i].Neg(nums[i])
		}
	}
	return ring.UniFromInts(nums, nil)
}

// roundedRoots returns guesses for the roots of p, each as often as its multiplicity.
func roundedRoots(ctx context.Context, p ring.Uni) ([]complex128, error) {
	factors, err := p.SquareFreeFactors(ctx)
	if err != nil {
		return nil, err
	}
	var roots []complex128
	for _, factor := range factors {
		reals, others, err := numeric.ComplexRoots(ctx, shortened(factor.Poly))
		if err != nil {
			return nil, err
		}
		var enclosers []func(context.Context, int) (numeric.Disc, error)
		for _, x := range reals {
			enclosers = append(enclosers, x.Enclose)
		}
		for _, z := range others {
			enclosers = append(enclosers, z.Enclose)
		}
		for _, enclose := range enclosers {
			d, err := enclose(ctx, 56)
			if err != nil {
				return nil, err
			}
			x, _ := d.Float()
			roots = append(roots, slices.Repeat([]complex128{x}, factor.Multiplicity)...)
		}
	}
	return roots, nil
}

// A search collects certified complex feet until it has as many as the census.
type search struct {
	*query
	sylvester *floatsolve.Sylvester
	roots     []root       // disjoint
	known     []complex128 // the roots of the resultant that are accounted for
	missing   []complex128 // a guess for each of the others
}

const (
	// searchRounds bounds the rounds of a search, and idleRounds those in a row
	// that find nothing.
	searchRounds = 12
	idleRounds   = 3
	// searchBits is the precision for feet that float64 cannot certify.
	searchBits = 192
)

// searchAll returns the complex feet that it can certify, up to the number of the census.
func (q *query) searchAll(ctx context.Context, c *census, method Method) ([]root, error) {
	from, err := q.frame.starts.get(ctx, func(ctx context.Context) (*starts, error) { return q.frame.newStarts(ctx, c) })
	if err != nil {
		return nil, err
	}
	s := &search{
		query: q, sylvester: q.system.Sylvester(), roots: make([]root, 0, c.feet),
		known: append(make([]complex128, 0, len(from.fixed)+c.feet), from.fixed...), missing: slices.Clone(from.moving),
	}
	if method == Eigenvalues {
		guesses, err := q.eigenGuesses(ctx, q.opts.ExactCokernel)
		if err != nil {
			return nil, err
		}
		for _, z := range guesses {
			s.try(z)
		}
		if len(s.missing) > 0 {
			q.fallback = Search
		}
	}
	for round, idle := 0, 0; len(s.missing) > 0 && round < searchRounds && idle < idleRounds; round++ {
		before := len(s.roots)
		if err := s.round(ctx, round > 0); err != nil {
			return nil, err
		}
		if idle++; len(s.roots) > before {
			idle = 0
		}
	}
	if len(s.missing) > 0 {
		q.fallback = MoreDigits
		err = s.finishWithDigits(ctx)
	}
	return s.roots, err
}

// proveMet proves that roots, which have each passed Krawczyk's test, are n different feet.
func proveMet(roots []root, n int) proof.Proof {
	for i, d := range roots {
		for _, e := range roots[:i] {
			if !d.Disjoint(e) {
				return proof.Proof{}
			}
		}
	}
	if len(roots) != n {
		return proof.Proof{}
	}
	return proof.By("Krawczyk's test on as many disjoint boxes as the bound")
}

// round improves the guesses on the resultant, rid of its known roots, and tries
// each. A thorough round allows for feet that share their first coordinate.
func (s *search) round(ctx context.Context, thorough bool) (err error) {
	if s.missing, err = improve(ctx, s.sylvester, s.known, s.missing); err != nil {
		return err
	}
	for _, x := range slices.Clone(s.missing) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !slices.Contains(s.missing, x) || s.try([2]complex128{x, s.sylvester.CommonRoot(x)}) || !thorough {
			continue
		}
		above, err := s.sylvester.RootsAbove(ctx, x)
		if err != nil {
			return err
		}
		for _, y := range above {
			s.try([2]complex128{x, y})
		}
	}
	return nil
}

// try polishes a guess, and reports whether that led to a new foot.
func (s *search) try(guess [2]complex128) bool {
	z, ok := s.system.Newton(guess)
	if !ok {
		return false
	}
	if onAxis, near := realPart(z); near && onAxis != z {
		if polished, ok := s.system.Newton(onAxis); ok && s.certify(polished) {
			return true
		}
	}
	return s.certify(z)
}

func (s *search) certify(z [2]complex128) bool {
	d, ok := s.system.Krawczyk(z)
	return ok && s.isNew(d) && s.frame.isRegular(d) && s.add(d)
}

// realPart returns the real part of z, and whether that is nearly all of it.
func realPart(z [2]complex128) (re [2]complex128, near bool) {
	near = true
	for k, c := range z {
		re[k] = complex(real(c), 0)
		near = near && math.Abs(imag(c)) <= 0x1p-20*(math.Abs(real(c))+0x1p-10)
	}
	return re, near
}

// isNew reports whether d, and its conjugate unless it is real, are disjoint from
// each other and from the roots so far.
func (s *search) isNew(d root) bool {
	if !d.IsReal() && !d.Disjoint(d.Conj()) {
		return false
	}
	return !slices.ContainsFunc(s.roots, func(e root) bool { return !d.Disjoint(e) })
}

// add records a new foot and its conjugate, each in place of the nearest guess.
// It refuses to go past the census, which only an unproved one could ask of it.
func (s *search) add(d root) bool {
	pair := []root{d, d.Conj()}
	if d.IsReal() {
		pair = pair[:1]
	}
	if len(pair) > len(s.missing) {
		return false
	}
	for _, r := range pair {
		x := r.Center[0]
		nearest, least := 0, math.Inf(1)
		for i, guess := range s.missing {
			if gap := math.Abs(real(guess-x)) + math.Abs(imag(guess-x)); gap < least {
				nearest, least = i, gap
			}
		}
		s.missing = slices.Delete(s.missing, nearest, nearest+1)
		s.roots, s.known = append(s.roots, r), append(s.known, x)
	}
	return true
}

// finishWithDigits polishes and certifies the remaining guesses with more digits.
func (s *search) finishWithDigits(ctx context.Context) error {
	failures := 0
	for _, x := range slices.Clone(s.missing) {
		if !slices.Contains(s.missing, x) {
			continue
		}
		found, err := s.tryWithDigits(ctx, [2]complex128{x, s.sylvester.CommonRoot(x)})
		if !found {
			failures++
		}
		if err != nil || failures > 2 {
			return err
		}
	}
	return nil
}

func (s *search) tryWithDigits(ctx context.Context, guess [2]complex128) (bool, error) {
	z, err := s.sharpen(ctx, guess, searchBits)
	if z == nil {
		return false, err
	}
	d := polydiscAbout(z)
	if onAxis, _ := realPart(d.Center); !d.IsReal() && !d.Disjoint(d.Conj()) || d.IsReal() && !isReal(z) {
		return s.tryWithDigits(ctx, onAxis)
	}
	return s.isNew(d) && s.frame.isRegularAt(z) && s.add(d), nil
}

func isReal(z []numeric.Disc) bool { return isZero(z[0].Im()) && isZero(z[1].Im()) }
