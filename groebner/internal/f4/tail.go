package f4

import "github.com/eliminant/eliminant/internal/modular/multimod"

// Tail returns the terms of polynomial i after the leading one, for a list over Q, and
// copies nothing. Some coefficients may be 0.
func (l *List) Tail(i int) (coeffs multimod.Packed, monomial func(term int) []uint32) {
	tail := l.polys[i].tail()
	return l.exact[i], func(term int) []uint32 { return l.table.at(tail[term]) }
}
