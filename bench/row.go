package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// An agreement is the outcome of comparing two answers.
type agreement int

const (
	notCompared agreement = iota
	agree
	disagree
)

func (a agreement) String() string { return [...]string{"", "agree", "differ"}[a] }

// compare runs same on the two outputs, if both jobs finished.
func compare(ours, peer measure, same func(ours, peer string) bool) agreement {
	switch {
	case ours.ending != finished || peer.ending != finished:
		return notCompared
	case same(ours.output, peer.output):
		return agree
	}
	return disagree
}

// A row sets one of our measures beside a peer's. The peer may be ourselves in
// another setting, or the zero measure if there is none.
type row struct {
	name       string
	ours, peer measure
	answers    agreement
	target     float64 // the least ratio of the peer's time to ours; 0 for none
	maxMemory  int64   // the most bytes that we may use; 0 for no target
}

const tableHead = "| Case | Ours | Memory | Against | Its time | Its memory | Ratio | Target | Answers |\n|---|--:|--:|---|--:|--:|--:|---|---|\n"

// add prints a row and keeps it for the results.
func (s *suite) add(r row) {
	s.rows = append(s.rows, r)
	fmt.Print(r)
	if r.ours.ending == failed {
		s.failures = errors.Join(s.failures, fmt.Errorf("%s: eliminant failed: %.500s", r.name, r.ours.log))
	}
	if r.answers == disagree {
		s.failures = errors.Join(s.failures, fmt.Errorf("%s: the answer of %s differs", r.name, r.peer.name))
	}
}

// notef adds a sentence below the table, once.
func (s *suite) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(s.notes, note) {
		s.notes = append(s.notes, note)
	}
}

// ratio returns the peer's time over ours: a lower bound if the peer was cut off.
func (r row) ratio() (float64, bool) {
	times := record{Ours: r.ours.side(""), Peer: r.peer.side("")}
	return times.ratio(), r.ours.ending == finished && times.Peer.timed()
}

// verdict words the row's targets and whether they hold.
func (r row) verdict() string {
	var parts []string
	judge := func(target string, known, met bool) {
		switch {
		case r.ours.ending != finished || known && !met:
			parts = append(parts, target+" "+missedMark)
		case known:
			parts = append(parts, target+" met")
		default:
			parts = append(parts, target+" not shown")
		}
	}
	if r.target > 0 {
		ratio, known := r.ratio()
		judge(figure(r.target)+"×", known && (r.peer.ending == finished || ratio >= r.target), ratio >= r.target)
	}
	if r.maxMemory > 0 {
		judge(megabytes(r.maxMemory), r.ours.memory > 0, r.ours.memory <= r.maxMemory)
	}
	return strings.Join(parts, "; ")
}

const missedMark = "missed"

// String returns the row as a line of a Markdown table.
func (r row) String() string {
	times := ""
	if ratio, known := r.ratio(); known {
		if times = figure(ratio) + "×"; r.peer.ending == cutOff {
			times = "> " + times
		}
	}
	return "| " + strings.Join([]string{
		r.name, r.ours.timeText(), megabytes(r.ours.memory), r.peer.name, r.peer.timeText(), megabytes(r.peer.memory),
		times, r.verdict(), r.answers.String(),
	}, " | ") + " |\n"
}

func (m measure) timeText() string {
	switch {
	case m.ending == finished && m.time == 0:
		return "under a tick of its clock"
	case m.ending == finished:
		return duration(m.time)
	case m.ending == cutOff:
		return "> " + duration(m.time)
	case m.ending == failed:
		return "failed"
	case m.name != "":
		return "absent"
	}
	return ""
}

func duration(d time.Duration) string {
	switch {
	case d < time.Millisecond:
		return figure(d.Seconds()*1e6) + " µs"
	case d < time.Second:
		return figure(d.Seconds()*1e3) + " ms"
	}
	return figure(d.Seconds()) + " s"
}

func megabytes(n int64) string {
	if n == 0 {
		return ""
	}
	return figure(float64(n)/1e6) + " MB"
}

// figure returns x to three significant digits, or whole if it is larger.
func figure(x float64) string {
	if x >= 100 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}
