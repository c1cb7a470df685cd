package main

import (
	"context"
	"encoding/json"
	"flag"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/eliminant/eliminant/ring"
)

var solvePatience = flag.Float64("solve-patience", 20, "in the group solve, cut off msolve after this many times our time, or after 3 s")

func init() {
	groups["solve"] = group{
		title: "Solving systems",
		method: "`eliminant solve`, proved, against msolve, which proves nothing, on the systems of `-systems` that have finitely " +
			"many solutions and on four families. Both isolate the real solutions; msolve is asked for 64 bits (`-p 64`). Times and " +
			"memory are of whole processes on one thread, unless the row says otherwise. msolve is cut off after `-solve-patience` " +
			"times our time, and its ratio is then a lower bound. The real solutions are compared to nine digits. Runs " +
			"over a second are repeated on two threads. " + turnsMethod,
		run: runSolve,
	}
}

// solveFiles returns the systems of -systems, and members of the families that
// msolve solves within a minute or so.
func (s *suite) solveFiles() ([]systemFile, error) {
	files, err := s.systemFiles()
	if err != nil {
		return nil, err
	}
	files = files[:len(files)-len(classicSystems())]
	for _, family := range []struct {
		name     string
		unknowns int
		equation func(*ring.Ring, int) ring.Poly
	}{{"cyclic-7", 7, cyclicEquation}, {"katsura-9", 10, katsuraEquation}, {"eco-11", 11, ecoEquation}, {"noon-6", 6, noonEquation}} {
		c := classicSystem{name: family.name, unknowns: family.unknowns}
		for k := range c.unknowns {
			c.polys = append(c.polys, strings.ReplaceAll(family.equation(numberedRing(c.unknowns), k).String(), " ", ""))
		}
		path, err := s.write(c.name+".ms", c.text(0))
		if err != nil {
			return nil, err
		}
		files = append(files, systemFile{name: c.name, path: path})
	}
	return files, nil
}

// solveOutput is the part of our JSON that is compared.
type solveOutput struct {
	Dimension int  `json:"dimension"`
	Certified bool `json:"certified"`
	Solutions []struct {
		Values []json.Number `json:"values"`
	} `json:"solutions"`
}

func runSolve(ctx context.Context, s *suite) error {
	files, err := s.solveFiles()
	if err != nil {
		return err
	}
	var proved []row
	for _, file := range files {
		if !s.wants(file.name) {
			continue
		}
		probe, err := s.eliminant(ctx, "groebner", "--mod", strconv.Itoa(groebnerPrime), "--no-proof", "--json", file.path)
		if err != nil {
			return err
		}
		var modular solveOutput
		if json.Unmarshal([]byte(s.run(ctx, probe).output), &modular) == nil && modular.Dimension > 0 {
			continue
		}
		solver, err := s.eliminant(ctx, "solve", "--json", file.path)
		if err != nil {
			return err
		}
		solver.timeout = *proofLimit
		ours := s.best(ctx, solver)
		patience := max(time.Duration(*solvePatience*float64(ours.time)), 3*time.Second)
		if ours.ending == cutOff {
			patience = ours.time
		}
		peer := s.best(ctx, s.msolve(ctx, min(patience, msolveLimit), "-p", "64", "-f", file.path))
		proved = append(proved, provedRow(file.name, ours, peer, compare(ours, peer, sameSolutions)))
		s.add(proved[len(proved)-1])
		if ours.ending == finished && ours.time > time.Second {
			s.add(s.threadsRow(ctx, file.name, solver))
		}
	}
	s.noteRatios("Proved `solve` against msolve", proved, meanTarget)
	s.notef("`-solve-patience` was %v.", *solvePatience)
	return nil
}

// msolveInterval matches an interval as msolve prints it, with ends like -5 / 2^3.
var msolveInterval = regexp.MustCompile(`\[(-?\d+)(?: / 2\^(\d+))?, (-?\d+)(?: / 2\^(\d+))?\]`)

// sameSolutions reports whether our result is certified and has msolve's real
// solutions. msolve may permute the unknowns, so coordinates are compared in
// ascending order.
func sameSolutions(ours, peer string) bool {
	var result solveOutput
	if json.Unmarshal([]byte(ours), &result) != nil || !result.Certified {
		return false
	}
	var theirs []float64
	for _, ends := range msolveInterval.FindAllStringSubmatch(peer, -1) {
		end, _ := new(big.Float).SetString(ends[1])
		exp, _ := strconv.Atoi(ends[2])
		x, _ := end.SetMantExp(end, -exp).Float64()
		theirs = append(theirs, x)
	}
	if len(result.Solutions) == 0 {
		return len(theirs) == 0
	}
	points := slices.Collect(slices.Chunk(theirs, len(result.Solutions[0].Values)))
	for _, point := range points {
		slices.Sort(point)
	}
	for _, solution := range result.Solutions {
		point := make([]float64, len(solution.Values))
		for i, x := range solution.Values {
			point[i], _ = x.Float64()
		}
		slices.Sort(point)
		match := slices.IndexFunc(points, func(other []float64) bool { return slices.EqualFunc(point, other, agreeToNineDigits) })
		if match < 0 {
			return false
		}
		points = slices.Delete(points, match, match+1)
	}
	return len(points) == 0
}

func agreeToNineDigits(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(a)) }
