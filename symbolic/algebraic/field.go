package algebraic

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eliminant/eliminant/factor"
	"github.com/eliminant/eliminant/internal/text/report"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

const (
	// MaxDegree is the highest degree of a [Field] over Q: that of six independent
	// square roots. A constant that would pass it gives an error that wraps
	// [ring.ErrLimit].
	MaxDegree = 64
	// maxTrialDegree bounds the degree of the polynomial that is factored to learn
	// whether a constant depends on the others.
	maxTrialDegree = 4 * MaxDegree
)

// A Field is the field of real numbers that some constants generate. The zero
// value is Q. The methods that return a constant may enlarge the field, and must
// not run beside any other; all the rest are safe for concurrent use.
type Field struct {
	top     *generator
	named   map[string]Number // the constants asked for so far
	cosines []cosine
}

// Degree returns the degree of the field over Q.
func (f *Field) Degree() int { return f.top.degree() }

// Names returns the text of each generator, such as "sqrt(2)", "(2^(1/3))" or
// "cos(pi/7)", the first one first. It reads back, also as the base of a power.
func (f *Field) Names() []string { return f.top.names() }

// Generators returns the numbers that [Field.Names] names.
func (f *Field) Generators() []Number {
	var values []Number
	for _, g := range f.top.tower() {
		values = append(values, g.value())
	}
	return values
}

// Degrees returns the degree of each generator over those before it.
func (f *Field) Degrees() []int {
	var degrees []int
	for _, g := range f.top.tower() {
		degrees = append(degrees, g.minimal.degree())
	}
	return degrees
}

func tooLarge(name string) error {
	return fmt.Errorf("with %s, the constants need a number field of degree above %d: %w", name, MaxDegree, ring.ErrLimit)
}

// once returns the constant of the given name, and calls find only the first time.
func (f *Field) once(name string, find func() (Number, error)) (Number, error) {
	if x, known := f.named[name]; known {
		return x, nil
	}
	x, err := find()
	if err != nil {
		return Number{}, err
	}
	if f.named == nil {
		f.named = map[string]Number{}
	}
	f.named[name] = x
	return x, nil
}

// extend returns the enclosed root of a monic polynomial that is irreducible over
// the field, and makes it a generator unless the polynomial is linear.
func (f *Field) extend(name string, minimal polynomial, enclose func(int) numeric.Interval) (Number, error) {
	switch {
	case minimal.degree() == 1:
		return minimal[0].Neg(), nil
	case minimal.degree()*f.Degree() > MaxDegree:
		return Number{}, tooLarge(name)
	}
	f.top = &generator{below: f.top, name: name, minimal: minimal, enclose: enclose}
	return f.top.value(), nil
}

// minimal returns the minimal polynomial over the field of the enclosed root α of
// p, which is monic and square-free. The method is Trager's. In the algebra
// K[X]/(p), a product of fields, take an element γ with a square-free characteristic
// polynomial. The irreducible factors of that polynomial match the fields, and the
// one that vanishes where X = α is 0 in the field of α and a unit in the others.
func (f *Field) minimal(ctx context.Context, name string, p polynomial, enclose func(int) numeric.Interval) (polynomial, error) {
	if p.degree() == 1 {
		return p, nil
	}
	if p.degree()*f.Degree() > maxTrialDegree {
		return nil, fmt.Errorf("relating %s to the other constants needs a polynomial of degree above %d: %w",
			name, maxTrialDegree, ring.ErrLimit)
	}
	trial := &generator{below: f.top, minimal: p, enclose: enclose}
	gamma, err := trial.primitiveElement(ctx)
	if err != nil {
		return nil, err
	}
	vanishing, err := factorAt(ctx, gamma.minimal, gamma.value.disc)
	if err != nil || vanishing.Degree() == trial.degree() {
		return p, err
	}
	return p.gcd(ctx, trial.split(eval(vanishing, gamma.value)))
}

// factorAt returns the irreducible factor of p that vanishes at an enclosed root.
func factorAt(ctx context.Context, p ring.Uni, root func(precision int) numeric.Disc) (ring.Uni, error) {
	result, err := factor.Uni(work.Step(ctx), p)
	if err != nil {
		return ring.Uni{}, err
	}
	if !result.Certified {
		return ring.Uni{}, errors.New("a constant's minimal polynomial is not proved: " + result.Reason)
	}
	only, err := sole(ctx, result.Factors, func(precision int) func(ring.UniFactor) bool {
		x := root(precision)
		return func(f ring.UniFactor) bool { return numeric.EvalUni(f.Poly, x).ExcludesZero() }
	})
	return only.Poly, err
}

// sole returns the one candidate that no precision rules out.
func sole[T any](ctx context.Context, candidates []T, ruledOut func(precision int) func(T) bool) (T, error) {
	var none T
	for precision := 64; ctx.Err() == nil; precision *= 2 {
		switch candidates = slices.DeleteFunc(candidates, ruledOut(precision)); len(candidates) {
		case 0:
			return none, errors.New("a constant does not satisfy its own equation")
		case 1:
			return candidates[0], nil
		}
	}
	return none, ctx.Err()
}

// String returns the field as in "Q(sqrt(2), sqrt(3))".
func (f *Field) String() string {
	if f.top == nil {
		return "Q"
	}
	return "Q" + report.Tuple(f.Names())
}

// MarshalText returns [Field.String], so a field is a string in JSON.
func (f *Field) MarshalText() ([]byte, error) { return []byte(f.String()), nil }
