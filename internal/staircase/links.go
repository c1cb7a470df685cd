package staircase

import "slices"

// links is the graph that joins generators with a common variable.
type links struct {
	gens  [][]uint32
	users [][]int // by variable: the generators that have it
}

func newLinks(gens [][]uint32) links {
	users := make([][]int, len(gens[0]))
	for i, g := range gens {
		for v, e := range g {
			if e > 0 {
				users[v] = append(users[v], i)
			}
		}
	}
	return links{gens, users}
}

// walk returns the generators that are connected to one, the nearest first, and marks them.
func (l links) walk(start int, seen []bool) []int {
	found := []int{start}
	seen[start] = true
	for k := 0; k < len(found); k++ {
		for v, e := range l.gens[found[k]] {
			if e == 0 {
				continue
			}
			for _, i := range l.users[v] {
				if !seen[i] {
					seen[i], found = true, append(found, i)
				}
			}
		}
	}
	return found
}

// parts returns the connected components.
func (l links) parts() (parts [][][]uint32) {
	seen := make([]bool, len(l.gens))
	for start := range l.gens {
		if seen[start] {
			continue
		}
		var part [][]uint32
		for _, i := range l.walk(start, seen) {
			part = append(part, l.gens[i])
		}
		parts = append(parts, part)
	}
	return parts
}

// middle returns a shared variable that lies halfway across a connected graph of several generators.
func (l links) middle() int {
	n := len(l.gens)
	end := l.walk(0, make([]bool, n))[n-1]
	counts := make([]int, len(l.users))
	for v, e := range l.gens[l.walk(end, make([]bool, n))[n/2]] {
		if e > 0 {
			counts[v] = len(l.users[v])
		}
	}
	return slices.Index(counts, slices.Max(counts))
}
