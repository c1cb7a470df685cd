package solve

import (
	"math/rand/v2"
	"slices"
)

// A formSearch proposes linear forms, until one separates the solutions. The first is the last
// variable, whose matrix is the sparsest. Few variables keep the matrix cheap, and small weights
// keep the result short.
type formSearch struct {
	form         []int64
	rng          *rand.Rand
	size, growth int64 // of the weights
	added        int   // the times that variables were taken in
	nearMisses   int
}

func newFormSearch(vars int) *formSearch {
	s := &formSearch{form: make([]int64, vars), rng: rand.New(rand.NewPCG(0, 1)), size: max(16, int64(vars)+4), growth: 2}
	s.form[vars-1] = 1
	return s
}

// advance changes a form that left some variables loose, and whose distinct values were a share
// of the number of solutions. A probe costs two primes, and weights twice as large a fifth of all.
func (s *formSearch) advance(loose []int, share float64) {
	const (
		farMiss, nearMiss = 1. / 8, 63. / 64
		patience          = 2
	)
	switch loose = slices.DeleteFunc(loose, func(v int) bool { return s.form[v] != 0 }); {
	case len(loose) > 0:
		if s.added++; s.added <= patience && share > farMiss {
			loose = loose[len(loose)-1:]
		}
		for _, v := range loose {
			s.draw(v)
		}
		return
	case share > nearMiss && s.nearMisses < patience:
		s.nearMisses++
	default:
		s.size, s.growth = min(s.growth*s.size, 1<<44), min(2*s.growth, 16)
	}
	others := s.form[:len(s.form)-1]
	clear(others)
	for v := range others {
		s.draw(v)
	}
}

// draw gives a variable a weight of its own. Equal ones would not tell apart the solutions of a symmetric system.
func (s *formSearch) draw(v int) {
	for s.form[v] == 0 {
		if w := 2 + s.rng.Int64N(s.size); !slices.Contains(s.form, w) && !slices.Contains(s.form, -w) {
			s.form[v] = w * (2*s.rng.Int64N(2) - 1)
		}
	}
}
