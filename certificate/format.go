package certificate

import "strings"

// Format and Version are the first two fields of a certificate.
const (
	Format  = "eliminant-certificate"
	Version = 1
)

// A Certificate is the content of a file, which is this value in JSON.
//
// A number is a string such as "-3/4". A polynomial is a string such as
// "3/4*x^2*y - 1": expanded, with one space on each side of + and -.
type Certificate struct {
	Format  string  `json:"format"`
	Version int     `json:"version"`
	Claims  []Claim `json:"claims"`
}

// New returns the certificate of some claims.
func New(claims ...Claim) Certificate { return Certificate{Format, Version, claims} }

// A Claim has exactly one field set. Each kind holds a question, an answer and a proof.
type Claim struct {
	Implicit  *Implicit  `json:"implicit,omitempty"`
	Solve     *Solve     `json:"solve,omitempty"`
	Groebner  *Groebner  `json:"groebner,omitempty"`
	Eliminate *Eliminate `json:"eliminate,omitempty"`
	Factor    *Factor    `json:"factor,omitempty"`
	Matrix    *Matrix    `json:"matrix,omitempty"`
}

// A System is a list of polynomials over Q, or modulo a prime if Modulus is not 0.
type System struct {
	Vars    []string `json:"vars"`
	Modulus uint64   `json:"modulus,omitempty"`
	Polys   []string `json:"polynomials"`
}

// A Block orders the next Size unknowns, of which earlier ones are larger. A monomial
// order is a list of blocks, each of which breaks the ties of those before it.
type Block struct {
	Order   string `json:"order"` // "lex", "grlex", "grevlex", or "weighted": grevlex with Weights
	Size    int    `json:"size"`
	Weights []int  `json:"weights,omitempty"`
}

// A Derivation makes members of an ideal. Its generators are numbered from 0, and each
// step takes the next number. The order of monomials is grevlex.
type Derivation struct {
	Steps  []Step `json:"steps,omitempty"`
	Result []int  `json:"result,omitempty"` // the members that the proof goes on with
}

// A Step takes one earlier member, or the S-polynomial of two, and divides it by earlier
// members. The remainder is the new member. Division removes the largest term that it
// can, by the first divisor that applies.
type Step struct {
	From []int `json:"from"`
	By   []int `json:"by,omitempty"`
	// Linear allows only constant multiples of the divisors, as in Gauss's elimination.
	Linear bool `json:"linear,omitempty"`
}

// An Ideal is the answer of groebner, eliminate or implicit.
type Ideal struct {
	Basis     []string `json:"basis"`
	Dimension int      `json:"dimension"`
	Degree    string   `json:"degree"`
}

// Groebner claims the reduced Gröbner basis of a system.
type Groebner struct {
	Question struct {
		System
		Order []Block `json:"order"`
	} `json:"question"`
	Answer Ideal `json:"answer"`
	// Proof derives members by which the basis reduces to zero.
	Proof Derivation `json:"proof"`
}

// Eliminate claims the reduced grevlex basis of the members of an ideal that are free of
// some unknowns. If Saturate has polynomials, the ideal is first saturated by their product f.
type Eliminate struct {
	Question struct {
		System
		Drop     []string `json:"drop"`
		Saturate []string `json:"saturate,omitempty"`
	} `json:"question"`
	Answer Ideal `json:"answer"`
	// Proof is about the ring in Extra, the dropped unknowns and the kept ones, in this
	// order. Extra is a new unknown t for a saturation, and t·f − 1 is then the last generator.
	Proof struct {
		Extra string `json:"extra,omitempty"`
		// Rest completes the answer to a Gröbner basis in the order of two grevlex
		// blocks, of which the second has the kept unknowns.
		Rest []string `json:"rest,omitempty"`
		Derivation
	} `json:"proof"`
}

// Solve claims the complex solutions of a system over Q.
type Solve struct {
	Question struct {
		System
		Complex bool `json:"complex,omitempty"` // list the solutions that are not real too
		RUR     bool `json:"rur,omitempty"`     // state the components too
	} `json:"question"`
	Answer struct {
		Dimension int    `json:"dimension"`
		Degree    string `json:"degree"`
		// The other fields are for dimension 0.
		ComplexCount int         `json:"complex_count,omitempty"`
		Solutions    []Solution  `json:"solutions,omitempty"`
		Components   []Component `json:"components,omitempty"`
	} `json:"answer"`
	Proof struct {
		Derivation
		// Basis is the reduced grevlex basis of a system with infinitely many solutions.
		Basis []string `json:"basis,omitempty"`
		// Top is a derivation modulo Prime, from the forms of top degree of the first
		// derivation's result. It bounds the number of solutions.
		Top   Derivation `json:"top,omitzero"`
		Prime uint64     `json:"prime,omitempty"`
		// Form has the coefficients of a linear form that tells the solutions apart.
		Form []int64 `json:"form,omitempty"`
		// Parts has the factors of each component's polynomial.
		Parts [][]Part `json:"parts,omitempty"`
	} `json:"proof"`
}

// A Solution is a box, with the lower and the upper bound of each unknown.
type Solution struct {
	Re           [][]string `json:"re"`
	Im           [][]string `json:"im,omitempty"` // absent unless the question is complex
	Multiplicity int        `json:"multiplicity"`
}

// A Component has one solution for each root T of Poly: the numerators over the
// denominator. All are polynomials in T.
type Component struct {
	Poly         string   `json:"polynomial"`
	Den          string   `json:"denominator"`
	Nums         []string `json:"numerators"`
	Multiplicity int      `json:"multiplicity"`
}

// A Part is a factor of a component's polynomial.
type Part struct {
	Poly string `json:"polynomial"`
	// Roots approximates every root by two integers: 2^Bits times its real and its imaginary part.
	Roots [][]string `json:"roots"`
	Bits  int        `json:"bits"`
	// Functionals are differential operators that vanish on the ideal at each point of
	// the part. They are one fewer than the multiplicity, since the value itself is another.
	Functionals [][]Derivative `json:"functionals,omitempty"`
}

// A Derivative stands for Coeff, a polynomial in T, times the coefficient of Monomial in a
// Taylor expansion. The first one of a functional has its largest monomial in grevlex.
type Derivative struct {
	Monomial string `json:"monomial"`
	Coeff    string `json:"coefficient"`
}

// Implicit claims the ideal of a rational curve or surface.
type Implicit struct {
	Question struct {
		Params []string `json:"params"`
		Vars   []string `json:"vars"`
		Nums   []string `json:"numerators"`
		Den    string   `json:"denominator"`
	} `json:"question"`
	Answer Ideal `json:"answer"`
	Proof  struct {
		// Irreducible is for a single equation.
		Irreducible Irreducible `json:"irreducible,omitzero"`
		// Ranks are taken modulo Prime, at parameters that Point gives.
		Prime uint64  `json:"prime"`
		Point []int64 `json:"point"`
	} `json:"proof"`
}

// Factor claims the irreducible factors of a polynomial.
type Factor struct {
	Question struct {
		Vars    []string `json:"vars"`
		Modulus uint64   `json:"modulus,omitempty"`
		Poly    string   `json:"polynomial"`
	} `json:"question"`
	Answer struct {
		Content string  `json:"content"`
		Factors []Power `json:"factors"`
	} `json:"answer"`
	Proof []Irreducible `json:"proof"` // one for each factor
}

// A Power is a factor with its multiplicity.
type Power struct {
	Factor       string `json:"factor"`
	Multiplicity int    `json:"multiplicity"`
}

// Irreducible shows that a polynomial has no proper factor. It is empty for degree 1.
type Irreducible struct {
	// Curve has a polynomial in T for each unknown. On the curve, the polynomial is an
	// irreducible one; modulo a prime, times a Cofactor whose degree is below each of theirs.
	Curve    []string `json:"curve,omitempty"`
	Cofactor string   `json:"cofactor,omitempty"`
	// Over Q, Lifted has the monic factors of that polynomial modulo Prime^Exponent. Their
	// logarithmic derivatives at Point show that no product of some of them is a factor.
	Prime    uint64   `json:"prime,omitempty"`
	Exponent int      `json:"exponent,omitempty"`
	Lifted   []string `json:"lifted,omitempty"`
	Point    int64    `json:"point,omitempty"`
}

// Matrix claims the result of an operation on a matrix.
type Matrix struct {
	Question struct {
		Operation string     `json:"operation"` // "inverse", "solve", "rank", "nullspace" or "rref"
		Modulus   uint64     `json:"modulus,omitempty"`
		Matrix    [][]string `json:"matrix"`
		RHS       [][]string `json:"rhs,omitempty"`
	} `json:"question"`
	Answer struct {
		Matrix [][]string `json:"matrix,omitempty"`
		Rank   int        `json:"rank"` // of the question's matrix
	} `json:"answer"`
	Proof struct {
		// Prime leaves the rank as it is. It is absent if the question has a modulus.
		Prime uint64 `json:"prime,omitempty"`
		// Kernel is a basis of the nullspace, for rank and solve, unless the rank is full.
		Kernel [][]string `json:"kernel,omitempty"`
	} `json:"proof"`
}

// String names the kind of each claim, as in "certificate of: solve, factor". [Verify] states them in full.
func (c Certificate) String() string {
	kinds := make([]string, len(c.Claims))
	for i, claim := range c.Claims {
		kinds[i] = claim.String()
	}
	return "certificate of: " + strings.Join(kinds, ", ")
}

// String names the kind of the claim, by its key in JSON.
func (c Claim) String() string {
	switch {
	case c.Implicit != nil:
		return "implicit"
	case c.Solve != nil:
		return "solve"
	case c.Groebner != nil:
		return "groebner"
	case c.Eliminate != nil:
		return "eliminate"
	case c.Factor != nil:
		return "factor"
	case c.Matrix != nil:
		return "matrix"
	}
	return "nothing"
}
