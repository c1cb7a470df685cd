// Package proof holds the value from which a result takes its mark "certified".
//
// A function that carries out an argument returns [By] once every step has held. One
// function for each kind of result lists the result's duties with [All], in the order of
// the manual. The result's field is then set from [Proof.Holds], and from nothing else.
package proof

// A Proof records that an argument was carried out and held, or why none was. The zero
// value is no proof.
type Proof struct {
	argument string
	lacking  string
}

// By returns the proof by the named argument. Only the function that has just carried
// that argument out may call it.
func By(argument string) Proof { return Proof{argument: argument} }

// Lacking returns no proof, with the reason in the user's words.
func Lacking(reason string) Proof { return Proof{lacking: reason} }

// Inherited returns the proof that another result reports by its mark, or else the
// reason that it gives.
func Inherited(certified bool, reason string) Proof {
	if !certified {
		return Lacking(reason)
	}
	return By("the proof of another result")
}

// All returns the first of these proofs that is lacking. If all hold, the first stands for them.
func All(first Proof, more ...Proof) Proof {
	for _, next := range more {
		if first.Holds() && !next.Holds() {
			return next
		}
	}
	return first
}

// Holds reports whether the argument was carried out.
func (p Proof) Holds() bool { return p.argument != "" }

// Reason says why the proof is lacking. It is empty if the proof holds or was not asked for.
func (p Proof) Reason() string { return p.lacking }
