package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"github.com/eliminant/eliminant/internal/modular/zp"
)

// resultsDir holds the latest run of each group, as GROUP.jsonl: a heading, and then a record a line.
const resultsDir = "bench/results"

// A heading says how a group was measured.
type heading struct {
	Method     string   `json:"method"`
	Conditions string   `json:"conditions"`
	Notes      []string `json:"notes,omitempty"`
}

// A record is a row as it is stored.
type record struct {
	Case    string `json:"case"`
	Ours    side   `json:"ours,omitzero"`
	Peer    side   `json:"peer,omitzero"`
	Targets string `json:"targets,omitempty"`
	Answers string `json:"answers,omitempty"`
}

// ratio returns the peer's time over ours.
func (r record) ratio() float64 { return r.Peer.Seconds / r.Ours.Seconds }

// A side is a measure as it is stored.
type side struct {
	Name    string  `json:"name,omitempty"`
	Ending  string  `json:"ending,omitempty"`
	Seconds float64 `json:"seconds,omitempty"`
	Bytes   int64   `json:"bytes,omitempty"`
}

var endingNames = [...]string{absent: "", finished: "finished", cutOff: "cut off", failed: "failed"}

func (m measure) side(name string) side {
	seconds, _ := strconv.ParseFloat(strconv.FormatFloat(m.time.Seconds(), 'g', 4, 64), 64)
	return side{name, endingNames[m.ending], seconds, m.memory}
}

// timed reports whether the side has a time, which is a lower bound if it was stopped.
func (d side) timed() bool {
	return d.Seconds > 0 && (d.Ending == endingNames[finished] || d.stopped())
}

func (d side) stopped() bool { return d.Ending == endingNames[cutOff] }

func (r row) record() record {
	return record{r.name, r.ours.side(""), r.peer.side(r.peer.name), r.verdict(), r.answers.String()}
}

var cpuName = regexp.MustCompile(`model name\s*: (.*)`)

// conditions names the machine, and the versions of Go and of the peers.
func (s *suite) conditions() string {
	cpu := runtime.GOARCH
	if info, err := os.ReadFile("/proc/cpuinfo"); err == nil {
		if name := cpuName.FindSubmatch(info); name != nil {
			cpu = string(name[1])
		}
	}
	machine := []string{cpu, fmt.Sprintf("%d cores", runtime.NumCPU()), fmt.Sprintf("%v kernels", zp.Kernel()), runtime.Version()}
	return strings.Join(append(machine, s.versions...), ", ")
}

// writeResults replaces the stored run of a group.
func writeResults(dir, name string, s *suite) error {
	var text bytes.Buffer
	lines := json.NewEncoder(&text)
	lines.SetEscapeHTML(false)
	if err := lines.Encode(heading{strings.Join(strings.Fields(groups[name].method), " "), s.conditions(), s.notes}); err != nil {
		return err
	}
	for _, r := range s.rows {
		if err := lines.Encode(r.record()); err != nil {
			return err
		}
	}
	return os.WriteFile(filepath.Join(dir, name+".jsonl"), text.Bytes(), 0o666)
}

// readResults returns the stored run of a group.
func readResults(dir, name string) (head heading, records []record, err error) {
	path := filepath.Join(dir, name+".jsonl")
	text, err := os.ReadFile(path)
	if err != nil {
		return head, nil, err
	}
	lines := json.NewDecoder(bytes.NewReader(text))
	for err = lines.Decode(&head); err == nil && lines.More(); {
		var r record
		err = lines.Decode(&r)
		records = append(records, r)
	}
	if err != nil {
		return head, nil, fmt.Errorf("%s:%d: %w", path, len(records)+1, err)
	}
	return head, records, nil
}
