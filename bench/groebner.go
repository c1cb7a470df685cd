package main

import (
	"context"
	"flag"
	"fmt"
	"slices"
	"strings"
	"time"
)

const (
	groebnerPrime = 1<<31 - 1
	// msolve may be 1.2 times faster modulo a prime, and must be 1.5 times slower over Q.
	modularTarget  = 1 / 1.2
	rationalTarget = 1.5
	memoryTarget   = 1.5
	threadsTarget  = 1.7
	turnsLimit     = 12 * time.Second
	msolveLimit    = 2 * time.Minute
)

const turnsMethod = "One and two threads take turns, up to five or for 12 s, and the quickest run of each counts."

var proofLimit = flag.Duration("proof-limit", time.Minute, "cut off a Gröbner basis, ours or msolve's, after this long")

func init() {
	const common = "Times and memory are of whole processes, which read the system and print the basis, on one thread unless " +
		"the row says otherwise. msolve (`-g 2`) has its default, exact linear algebra. Bases are compared, up to scale, by " +
		"their values at a point modulo a prime. " + turnsMethod
	groups["groebner"] = group{
		title: "Gröbner bases",
		method: "`eliminant groebner` in grevlex over Q, **with its proof**, against msolve, which proves nothing. The systems are " +
			"those of the folder `-systems`, and four families; katsura-n has n + 1 unknowns. " + common + " So do we and msolve.",
		run: runGroebner,
	}
	groups["groebner-engine"] = group{
		title: "Gröbner bases of the four families",
		method: "`eliminant groebner` in grevlex on the four families. Modulo 2³¹ − 1 our basis is proved; over Q msolve is set " +
			"against `--no-proof`. The proved basis is set against Singular's `std` and its verified `modStd`, which are cut off a " +
			"little after our time, or after 3 s. " + common,
		run: runGroebnerEngine,
	}
}

func runGroebner(ctx context.Context, s *suite) error {
	systems, err := s.systemFiles()
	if err != nil {
		return err
	}
	var rows []row
	for _, system := range systems {
		if !s.wants(system.name) {
			continue
		}
		ourJob, peerJob, err := s.basisJobs(ctx, system.path)
		if err != nil {
			return err
		}
		ours, peer := s.inTurns(ctx, turnsLimit, ourJob, peerJob)
		r := provedRow(system.name, ours, peer, compare(ours, peer, sameBasis))
		r.ours.output, r.peer.output = "", ""
		s.add(r)
		if rows = append(rows, r); ours.ending == finished && ours.time > time.Second {
			s.add(s.threadsRow(ctx, system.name, ourJob))
		}
	}
	s.noteRatios("Our proved basis against msolve's unproved one", rows, meanTarget)
	return s.earlyCancellation(ctx)
}

// threadsRow sets a job on two threads against itself on one.
func (s *suite) threadsRow(ctx context.Context, name string, j job) row {
	one, two := s.inTurns(ctx, turnsLimit, j, withArguments(j, "--threads=2"))
	one.name = "one thread"
	return row{name: name + ", two threads", ours: two, peer: one, answers: compare(two, one, func(a, b string) bool { return a == b }), target: threadsTarget}
}

// earlyCancellation adds the row of a generator that one division reduces to zero.
func (s *suite) earlyCancellation(ctx context.Context) error {
	const name, gens = "x − 2, x^999999·(x − 2)", "x - 2, x^1000000 - 2*x^999999"
	if !s.wants(name) {
		return nil
	}
	file, err := s.write("chain.ms", "x\n0\n"+gens+"\n")
	if err != nil {
		return err
	}
	j, err := s.eliminant(ctx, "groebner", file)
	if err != nil {
		return err
	}
	script := fmt.Sprintf("ring r = 0, (x), dp; short = 0; ideal I = %s; print(string(std(I)));", gens)
	ours, peer := s.best(ctx, j), s.best(ctx, s.singular(ctx, script, 0))
	s.add(row{name: name, ours: ours, peer: peer, answers: compare(ours, peer, sameBasis), target: 1})
	return nil
}

func runGroebnerEngine(ctx context.Context, s *suite) error {
	for _, system := range classicSystems() {
		if _, _, err := s.engineRow(ctx, system.name+" modulo p", system.text(groebnerPrime), modularTarget); err != nil {
			return err
		}
		name := system.name + " over Q, no proof"
		j, guess, err := s.engineRow(ctx, name, system.text(0), rationalTarget, "--no-proof")
		if err != nil {
			return err
		}
		if guess.ending != finished {
			continue
		}
		if system.large {
			s.add(s.threadsRow(ctx, name, withArguments(j, "--no-proof")))
		}
		s.addSingularRows(ctx, system.name+" over Q, proved", system, s.best(ctx, j), guess)
	}
	return nil
}

// engineRow adds a row against msolve, if it is wanted. It returns our job without
// the flags, and our measure with them.
func (s *suite) engineRow(ctx context.Context, name, text string, target float64, flags ...string) (job, measure, error) {
	file, err := s.write("system.ms", text)
	if err != nil || !s.wants(name) {
		return job{}, measure{}, err
	}
	ourJob, peerJob, err := s.basisJobs(ctx, file)
	if err != nil {
		return job{}, measure{}, err
	}
	ours, peer := s.best(ctx, withArguments(ourJob, flags...)), s.best(ctx, peerJob)
	s.add(row{
		name: name, ours: ours, peer: peer, answers: compare(ours, peer, sameBasis),
		target: target, maxMemory: int64(memoryTarget * float64(peer.memory)),
	})
	return ourJob, ours, nil
}

// basisJobs returns our job and msolve's for a file in msolve's format.
func (s *suite) basisJobs(ctx context.Context, file string) (ours, peer job, err error) {
	ours, err = s.eliminant(ctx, "groebner", file)
	ours.timeout = *proofLimit
	return ours, s.msolve(ctx, *proofLimit, "-g", "2", "-f", file), err
}

func withArguments(j job, args ...string) job {
	j.argv = append(slices.Clip(j.argv), args...)
	return j
}

func (s *suite) addSingularRows(ctx context.Context, name string, system classicSystem, ours, guess measure) {
	if ours.ending != finished {
		s.add(row{name: name, ours: ours, target: 1})
		s.notef("%s did not finish within `-proof-limit`, so Singular was not run.", name)
		return
	}
	name = fmt.Sprintf("%s (the proof is %.0f%%)", name, 100*max(1-guess.time.Seconds()/ours.time.Seconds(), 0))
	for _, call := range []struct{ name, script string }{
		{"std", "ideal G = std(I);"},
		{"modStd", `LIB "modstd.lib"; ideal G = modStd(I, 1);`},
	} {
		script := fmt.Sprintf("ring r = 0, (%s), dp; short = 0; option(redSB); ideal I = %s;\n%s\n"+
			"for (int k = 1; k <= ncols(G); k++) { print(string(cleardenom(G[k]))); }",
			system.vars(), strings.Join(system.polys, ",\n"), call.script)
		j := s.singular(ctx, script, max(ours.time*11/10, 3*time.Second))
		j.name += " " + call.name
		peer := s.run(ctx, j)
		s.add(row{name: name, ours: ours, peer: peer, answers: compare(ours, peer, sameBasis), target: 1})
	}
}

// sameBasis compares two bases, each with a polynomial a line and its leading
// term first.
func sameBasis(a, b string) bool {
	count, sum := basisDigest(a)
	otherCount, otherSum := basisDigest(b)
	return count > 0 && count == otherCount && sum == otherSum
}
