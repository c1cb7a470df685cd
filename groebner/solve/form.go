package solve

import (
	"math/rand/v2"
	"slices"
)

// maxWeight keeps the weights of a form well below the primes.
const maxWeight = 1 << 44

// A formSearch proposes linear forms, until one separates the solutions. The first is the last
// variable, whose matrix is the sparsest. Few variables keep the matrix cheap, and small weights
// keep the result short.
type formSearch struct {
	form         []int64
	rng          *rand.Rand
	size, growth int64 // of the weights
	weights      int64 // their number, without the last
	added        int   // the times that variables were taken in
	nearMisses   int
}

func newFormSearch(vars int) *formSearch {
	s := &formSearch{form: make([]int64, vars), rng: rand.New(rand.NewPCG(0, 1)), growth: 2}
	s.form[vars-1] = 1
	return s
}

// advance changes a form that left some variables loose, and whose distinct values were a share
// of the number of solutions. A probe costs two primes, and weights twice as large a fifth of all.
func (s *formSearch) advance(loose []int, share float64) {
	const (
		farMiss, nearMiss = 1. / 8, 63. / 64
		patience          = 2
		mostGrowth        = 16
	)
	others := s.form[:len(s.form)-1]
	isIn := func(v int) bool { return s.form[v] != 0 }
	// Points that differ in the form's variables were confused by its weights.
	if len(loose) > 0 && !slices.ContainsFunc(loose, isIn) {
		if s.added++; s.added <= patience && share > farMiss {
			loose = loose[len(loose)-1:]
		}
		s.draw(loose)
		return
	}
	if share > nearMiss && s.nearMisses < patience {
		s.nearMisses++
	} else {
		if share < 0.5 {
			s.growth = mostGrowth
		}
		s.size, s.growth = min(s.growth*s.size, maxWeight), min(2*s.growth, mostGrowth)
	}
	var again []int
	for v := range others {
		if isIn(v) || len(loose) == 0 || s.weights == 0 {
			again = append(again, v)
		}
	}
	clear(others)
	s.weights = 0
	s.draw(again)
}

// draw gives variables weights. Equal ones, or a sum of 0, would not tell apart the solutions of a symmetric system.
func (s *formSearch) draw(vars []int) {
	s.weights += int64(len(vars))
	s.size = max(s.size, 2*s.weights)
	var sum int64
	for _, w := range s.form {
		sum += w
	}
	for _, v := range vars {
		for s.form[v] == 0 {
			w := (2 + s.rng.Int64N(s.size)) * (2*s.rng.Int64N(2) - 1)
			if !slices.Contains(s.form, w) && !slices.Contains(s.form, -w) && sum+w != 0 {
				s.form[v], sum = w, sum+w
			}
		}
	}
}
