package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

const (
	defaultTimeout = 30 * time.Second
	memoryCapKiB   = 8 << 20
)

// A job is one run of a program. Its time is that of the whole process, unless
// it prints a line "seconds: 1.25" on standard error or standard output.
type job struct {
	name    string // shown in the report
	argv    []string
	stdin   string
	env     []string
	timeout time.Duration // 0 for defaultTimeout
}

// An ending is how a job ended.
type ending int

const (
	absent   ending = iota // not installed, or no peer at all
	finished               // with an answer
	cutOff                 // by its timeout: the time is a lower bound
	failed                 // with an error, such as the memory cap
)

// A measure is what one job took and said.
type measure struct {
	name   string
	ending ending
	time   time.Duration
	memory int64  // peak resident bytes; 0 if unknown
	output string // standard output, without the "seconds:" line
	log    string // standard error
}

var secondsLine = regexp.MustCompile(`(?m)^seconds: *([0-9.eE+-]+) *\n?`)

// gnuTime is the path of GNU time, or empty. A child's own resource usage is
// of no use here: it starts from this process's peak.
var gnuTime = sync.OnceValue(func() string {
	for _, name := range []string{"gtime", "time"} {
		if said, err := exec.Command(name, "--version").CombinedOutput(); err == nil && bytes.Contains(said, []byte("GNU")) {
			path, _ := exec.LookPath(name)
			return path
		}
	}
	return ""
})

// run runs a job in the scratch folder, under its timeout and the memory cap.
func (s *suite) run(ctx context.Context, j job) measure {
	m := measure{name: j.name}
	if _, err := exec.LookPath(j.argv[0]); err != nil {
		return m
	}
	argv, peakFile := j.argv, filepath.Join(s.scratch, "peak")
	if gnuTime() != "" {
		argv = append([]string{gnuTime(), "-q", "-f", "%M", "-o", peakFile}, argv...)
	}
	limited, cancel := context.WithTimeout(ctx, cmp.Or(j.timeout, defaultTimeout))
	defer cancel()
	cmd := exec.CommandContext(limited, "sh", append([]string{"-c", fmt.Sprintf(`ulimit -d %d; exec "$@"`, memoryCapKiB), "sh"}, argv...)...)
	var stdout, stderr bytes.Buffer
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = s.scratch, strings.NewReader(j.stdin), &stdout, &stderr
	cmd.Env = append(append(os.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"), j.env...)
	killChildrenOnCancel(cmd)

	start := time.Now()
	err := cmd.Run()
	m.time, m.output, m.log = time.Since(start), stdout.String(), stderr.String()
	switch {
	case err == nil:
		m.ending = finished
	case errors.Is(limited.Err(), context.DeadlineExceeded):
		m.ending = cutOff
		return m
	default:
		m.ending = failed
		return m
	}
	m.takeOwnTime()
	if peak, err := os.ReadFile(peakFile); err == nil {
		if kib, err := strconv.ParseInt(strings.TrimSpace(string(peak)), 10, 64); err == nil {
			m.memory = kib << 10
		}
	}
	return m
}

// takeOwnTime replaces the time by the one that the job printed, if it did.
func (m *measure) takeOwnTime() {
	match := secondsLine.FindStringSubmatch(m.log)
	if match == nil && (strings.HasPrefix(m.output, "seconds:") || strings.Contains(m.output, "\nseconds:")) {
		match = secondsLine.FindStringSubmatch(m.output)
		m.output = secondsLine.ReplaceAllString(m.output, "")
	}
	if match != nil {
		if seconds, err := strconv.ParseFloat(match[1], 64); err == nil {
			m.time = time.Duration(seconds * float64(time.Second))
		}
	}
}

// inTurns runs two jobs by turns, up to five times each, while that takes less than the
// given time in all. It returns the quickest run of each. The speed of a shared machine
// changes from second to second, and turns give both jobs the same chances.
func (s *suite) inTurns(ctx context.Context, limit time.Duration, a, b job) (measure, measure) {
	start := time.Now()
	quickest := [2]measure{s.run(ctx, a), s.run(ctx, b)}
	for runs := 1; runs < 5 && time.Since(start) < limit && quickest[0].ending == finished && quickest[1].ending == finished; runs++ {
		for side, j := range []job{a, b} {
			if m := s.run(ctx, j); m.ending == finished && m.time < quickest[side].time {
				quickest[side] = m
			}
		}
	}
	return quickest[0], quickest[1]
}

// best runs a job up to five times, while that takes under a second in all, and
// returns the quickest run.
func (s *suite) best(ctx context.Context, j job) measure {
	start := time.Now()
	quickest := s.run(ctx, j)
	for runs := 1; runs < 5 && quickest.ending == finished && time.Since(start) < time.Second; runs++ {
		if m := s.run(ctx, j); m.ending == finished && m.time < quickest.time {
			quickest = m
		}
	}
	return quickest
}
