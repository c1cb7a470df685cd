package main

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

// A topic is one row of the page: the cases of a group that stand for a job.
type topic struct {
	job, input, group string
	cases, peers      string // regular expressions; "" matches all
}

// peerNames matches the programs that count as peers, as against our own in another setting.
const peerNames = `^(msolve|Singular|PARI/GP|FLINT|Macaulay2|Open CASCADE|libigl|NumPy)`

var topics = []topic{
	{job: "Implicit equation of a patch", input: "Newell's teapot", group: "implicit", cases: `^teapot, patch`},
	{job: "Implicit equation of a random patch", input: "random, degree 2 to 5", group: "implicit", cases: `^random`},
	{job: "Implicit equation of a sparse map", input: "few terms, degree up to 300", group: "sparse", cases: `^implicit`},
	{job: "Equation of a curve or ruled surface", input: "random, degree 6 to 50", group: "ruled", cases: `^equation`},
	{job: "μ-basis", input: "random, degree 100 to 300", group: "ruled", cases: `^μ-basis`},
	{job: "Nearest point on a trimmed part", input: "real STEP and IGES files", group: "nearest-parts", cases: `(near|far)$`, peers: `^Open CASCADE`},
	{job: "The same, against a mesh", input: "real STEP and IGES files", group: "nearest-parts", cases: `(near|far)$`, peers: `^libigl`},
	{job: "Reading and indexing a part", input: "real STEP and IGES files", group: "nearest-parts", cases: `read$`},
	{job: "All complex feet of a point", input: "random surfaces", group: "project", cases: `^complex feet, [^,]*(, \d\))?$`},
	{job: "Projection of a curve", input: "random, on a bicubic", group: "curves"},
	{job: "Curve against surface", input: "real patches, Boy's surface", group: "intersect"},
	{job: "Curve against curve", input: "random and near-tangent cubics", group: "crossing", cases: `^a pair of random cubics$|^near-tangent`},
	{job: "Gröbner basis over Q", input: "public systems", group: "groebner", peers: `^msolve`},
	{job: "The same, with symbolic coefficients", input: "public systems", group: "coefficients", cases: `^([^m]|m[^a])`},
	{job: "Real solutions of a system", input: "public systems", group: "solve"},
	{job: "Roots of one polynomial", input: "Chebyshev's and Wilkinson's", group: "roots"},
	{job: "Factoring", input: "products, Swinnerton-Dyer", group: "factor"},
	{job: "Resultant", input: "random, dense", group: "resultant"},
	{job: "Determinant, solve, nullspace", input: "random integer matrices", group: "linalg"},
	{job: "Symbolic determinant", input: "Vandermonde, Toeplitz, Sylvester, dense", group: "symbolic-det"},
}

// A summary sets our times beside those of the fastest peer of each case.
type summary struct {
	topic
	fastest     []string // the peers that were fastest on some case
	count       int
	mean, worst float64 // the mean is geometric
	worstCase   string
	// The mean, or the worst, is only a lower bound, because a peer was stopped.
	meanAbove, worstAbove bool
}

// summarize gathers the records that the topic selects. A run of ours that was stopped
// counts with the time that it had.
func summarize(t topic, records []record) (summary, error) {
	cases, peers, known := regexp.MustCompile(t.cases), regexp.MustCompile(t.peers), regexp.MustCompile(peerNames)
	var fastest []record
	for _, r := range records {
		if !cases.MatchString(r.Case) || !peers.MatchString(r.Peer.Name) || !known.MatchString(r.Peer.Name) || !r.Ours.timed() || !r.Peer.timed() {
			continue
		}
		r.Peer.Name = known.FindString(r.Peer.Name)
		if i := slices.IndexFunc(fastest, func(f record) bool { return f.Case == r.Case }); i < 0 {
			fastest = append(fastest, r)
		} else if r.Peer.Seconds < fastest[i].Peer.Seconds {
			fastest[i] = r
		}
	}
	if fastest == nil {
		return summary{}, fmt.Errorf("%s: the group %s has no row against a peer", t.job, t.group)
	}
	s := gather(fastest)
	s.topic = t
	return s, nil
}

// gather takes the mean and the worst of the ratios of some records that have both times.
func gather(records []record) summary {
	s, logs := summary{count: len(records), worst: math.Inf(1)}, 0.0
	for _, r := range records {
		ratio := r.ratio()
		logs += math.Log(ratio)
		s.meanAbove = s.meanAbove || r.Peer.stopped()
		if ratio < s.worst {
			s.worst, s.worstCase, s.worstAbove = ratio, r.Case, r.Peer.stopped()
		}
		if !slices.Contains(s.fastest, r.Peer.Name) {
			s.fastest = append(s.fastest, r.Peer.Name)
		}
	}
	s.mean = math.Exp(logs / float64(s.count))
	return s
}

// String returns the summary as a line of a Markdown table.
func (s summary) String() string {
	return fmt.Sprintf("| %s | [%d cases](../%s/%s.jsonl): %s | %s | %s | %s | %s |\n",
		s.job, s.count, resultsDir, s.group, s.input, strings.Join(s.fastest, ", "), ratioText(s.mean, s.meanAbove), ratioText(s.worst, s.worstAbove), s.worstCase)
}

// ratioText returns a ratio to two significant digits, or whole if it is larger.
func ratioText(ratio float64, above bool) string {
	text := fmt.Sprintf("%.2g", ratio)
	if ratio >= 10 {
		text = fmt.Sprintf("%.0f", ratio)
	}
	if above {
		return "over " + text
	}
	return text
}
