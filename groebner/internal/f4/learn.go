package f4

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/pairs"
	"github.com/eliminant/eliminant/internal/staircase"
	"github.com/eliminant/eliminant/internal/work"
	"github.com/eliminant/eliminant/ring"
)

// Sampling says when a run may skip targets on the evidence of random
// combinations. Its result still lies in the ideal, but may fail to be a basis.
type Sampling int

// The choices of [Sampling].
const (
	Never   Sampling = iota
	IfDense          // only where that saves more than a [Check] of the result costs
	Always
)

// Config steers [Learn].
type Config struct {
	// Field has a prime of at most [lanes.MaxPrime]: that of the generators' ring,
	// or one from [RandomField] for generators over Q, which then get a trace.
	Field    *zp.Field
	Sampling Sampling
	// Confirm only interreduces the generators, and fails with [ErrNotBasis] if
	// that is costly or does not give a basis.
	Confirm bool
	// Budget, if positive, makes the run fail with [ErrBudget] once [Run.Work] exceeds it.
	Budget int
	// Conversion, if set, describes homogeneous generators.
	Conversion *Conversion
}

// A Run is a finished computation modulo one prime.
type Run struct {
	system
	image
	config Config
	ring   *ring.Ring        // of the result
	inputs []multimod.Packed // the first polys
	trace  []*matrix
	result []int // the polys of the reduced basis, by ascending leading monomial

	weights []int // the grading by which pairs are selected
	pairs   pairs.Set
	waiting []generator // by ascending degree
	builder *builder
	team    team
	needed  []generator // that gave something new
	work    int
	sampled bool // some target was skipped on the evidence of a random combination
	fell    bool // some result had a lower degree than its step
}

// A generator is an input that has yet to enter a matrix.
type generator struct{ poly, degree int }

// Learn computes the reduced basis of the non-zero generators, all of one ring,
// modulo a prime. Generators over Q stand for their numerators.
func Learn(ctx context.Context, gens []ring.Poly, config Config) (*Run, error) {
	run := newRun(gens, config)
	if err := run.complete(ctx); err != nil {
		return nil, err
	}
	if config.Conversion != nil {
		run.dehomogenize()
	}
	if err := run.interreduce(ctx); err != nil {
		return nil, err
	}
	for _, member := range run.minimal() {
		run.result = append(run.result, run.basis[member])
	}
	run.builder, run.team, run.pairs.Pending = nil, team{}, nil
	run.trace = run.cone(run.result)
	return run, nil
}

func newRun(gens []ring.Poly, config Config) *Run {
	run := &Run{config: config, ring: gens[0].Ring()}
	run.table, run.weights = newTable(run.ring), Grading(run.ring)
	if run.weights == nil || config.Conversion != nil {
		run.weights = slices.Repeat([]int{1}, run.ring.NumVars())
	}
	run.builder = run.newBuilder()
	for id, g := range gens {
		run.inputs = append(run.inputs, run.addWhole(g))
		run.waiting = append(run.waiting, generator{id, run.degree(g.Exps(0))})
	}
	slices.SortStableFunc(run.waiting, func(a, b generator) int {
		if a.degree != b.degree && !config.Confirm {
			return a.degree - b.degree
		}
		return run.table.order.Compare(gens[a.poly].Exps(0), gens[b.poly].Exps(0))
	})
	run.setField(config.Field)
	run.tails = make([][]uint32, len(gens))
	run.reduceVectors(run.inputs)
	return run
}

// Grading returns the positive weights that the order of r compares first, or
// nil if it is an elimination order.
func Grading(r *ring.Ring) []int {
	weights := make([]int, r.NumVars())
	if len(weights) > 0 {
		for v, w := range r.Order().Matrix(len(weights))[0] {
			weights[v] = int(w)
		}
	}
	if slices.Contains(weights, 0) {
		return nil
	}
	return weights
}

func (run *Run) degree(exps []uint32) int {
	sum := 0
	for v, e := range exps {
		sum += run.weights[v] * int(e)
	}
	return sum
}

// complete runs steps until no pair and no generator is left.
func (run *Run) complete(ctx context.Context) error {
	gap := hilbertGap{conversion: run.config.Conversion}
	for len(run.waiting)+len(run.pairs.Pending) > 0 && !run.hasUnit() {
		degree, chosen, gens := run.choose()
		rank, err := gap.at(ctx, run, degree)
		if err != nil {
			return err
		}
		if rank == 0 {
			continue
		}
		before, monomials := len(run.polys), run.table.len()
		if err := run.step(ctx, degree, chosen, gens, rank); err != nil {
			return err
		}
		run.forget(monomials, before)
		if run.config.Confirm && len(chosen) > 0 && len(run.polys) > before {
			return ErrNotBasis
		}
		var leads [][]uint32
		for id := before; id < len(run.polys); id++ {
			run.enlist(id)
			leads = append(leads, slices.Clone(run.table.at(run.polys[id].lead)))
		}
		if err := run.pairs.AddAll(ctx, leads); err != nil {
			return err
		}
	}
	return gap.closed(ctx, run)
}

func (run *Run) hasUnit() bool {
	return len(run.basis) > 0 && staircase.Degree(run.pairs.Leads[len(run.basis)-1]) == 0
}

// choose removes and returns the pairs and the generators of least degree. To
// confirm a basis, the generators go first, one by one.
func (run *Run) choose() (degree int, chosen []pairs.Pair, gens []generator) {
	degree = math.MaxInt
	if len(run.waiting) > 0 {
		if degree = run.waiting[0].degree; run.config.Confirm {
			gens, run.waiting = run.waiting[:1], run.waiting[1:]
			return degree, nil, gens
		}
	}
	for _, p := range run.pairs.Pending {
		degree = min(degree, run.degree(p.LCM))
	}
	run.pairs.Pending = slices.DeleteFunc(run.pairs.Pending, func(p pairs.Pair) bool {
		if run.degree(p.LCM) == degree {
			chosen = append(chosen, p)
			return true
		}
		return false
	})
	for len(run.waiting) > 0 && run.waiting[0].degree == degree {
		gens, run.waiting = append(gens, run.waiting[0]), run.waiting[1:]
	}
	return degree, chosen, gens
}

// confirmColumns is the width, beyond that of the input, at which
// [Config.Confirm] gives up.
const confirmColumns = 1 << 17

// step appends the new polys, at most rank of them, that the pairs and the
// generators give.
func (run *Run) step(ctx context.Context, degree int, chosen []pairs.Pair, gens []generator, rank int) error {
	b := run.builder
	if b.reset(); run.config.Confirm {
		b.limit, b.pastLimit = confirmColumns+run.table.len(), ErrNotBasis
	}
	if run.config.Budget > 0 {
		b.limit, b.pastLimit = max(run.config.Budget-run.work, 1), ErrBudget
	}
	for _, g := range gens {
		b.addPoly(g.poly)
	}
	if err := b.addPairs(ctx, chosen); err != nil {
		return err
	}
	useful, err := run.solve(ctx, degree, rank)
	for _, target := range useful {
		if target < len(gens) {
			run.needed = append(run.needed, gens[target])
		}
	}
	return err
}

// solve finishes a matrix and appends its results to the polys, by descending
// leading monomial. It returns the targets that they came from.
func (run *Run) solve(ctx context.Context, degree, rank int) ([]int, error) {
	m, free, err := run.builder.finish(ctx, func() *image { return &run.image })
	if err != nil {
		return nil, err
	}
	work.Report(ctx, work.Status{Stage: "F4", Detail: fmt.Sprintf("degree %d, %d pairs left, matrix %d×%d",
		degree, len(run.pairs.Pending)+len(m.targets), m.pivots+len(m.targets), m.width)})
	if run.work += m.width + m.entries(); run.config.Budget > 0 && run.work > run.config.Budget {
		return nil, ErrBudget
	}
	var useful []int
	run.chooseSampling(m)
	if run.team.attach(ctx, &run.image, m); run.combines(m) {
		err = run.team.takeCombinations(ctx)
	} else {
		useful, err = run.team.takeTargets(ctx, rank)
	}
	if run.sampled = run.team.skipped; err != nil || run.team.echelon.rank() == 0 {
		return nil, err
	}
	rows, err := run.team.echelon.finish(&run.team.workers[0], ctx.Err)
	if err != nil {
		return nil, err
	}
	run.keepResults(m, rows, free)
	for _, r := range m.results {
		p := &run.polys[r.poly]
		p.fell = run.degree(run.table.at(p.lead)) < degree
		run.fell = run.fell || p.fell
	}
	if run.ring.Modulus() == 0 {
		slices.Sort(useful)
		run.trace = append(run.trace, m.prune(ctx, useful, &run.builder.scheduler))
	}
	return useful, nil
}

// Work returns the number of columns and entries in all matrices of the run.
func (run *Run) Work() int { return run.work }

// ErrBudget reports that a run has outgrown [Config.Budget].
var ErrBudget = errors.New("f4: the run is over its budget")

// sparseRow is the mean length of a reducer below which reducing every target
// costs less than building the matrix again for a [Check].
const sparseRow = 32

// chooseSampling turns sampling on, for good, if m calls for it.
func (run *Run) chooseSampling(m *matrix) {
	mode := run.config.Sampling
	dense := m.entries() > sparseRow*m.pivots && len(m.targets) > 2*lanes.Width
	if run.team.random == nil && (mode == Always || mode == IfDense && dense) {
		run.team.random = rand.New(rand.NewPCG(run.field.P, 1))
	}
}

// combines reports whether random combinations may stand for the targets of m:
// if neither a trace nor [Run.Exact] needs to know which of them matter.
func (run *Run) combines(m *matrix) bool {
	return run.team.random != nil && run.ring.Modulus() != 0 && len(m.targets) > 2*lanes.Width && m.targets[0].lead != noLead
}

// keepResults turns rows of the echelon into polys and into the results of m.
func (run *Run) keepResults(m *matrix, rows []row, free []monomial) {
	dense, sets := run.team.echelon.tails, make([]tailSet, len(rows))
	for k, r := range rows {
		set := tailSet{lead: uint32(int(r.lead) - m.pivots), columns: make([]uint32, 0, countNonZero(dense[r.poly]))}
		for i, x := range dense[r.poly] {
			if x != 0 {
				set.columns = append(set.columns, set.lead+1+uint32(i))
			}
		}
		sets[k] = set
	}
	shapeOf := map[*support]int32{}
	for k, columns := range run.addGroup(sets, free) {
		id := len(run.tails)
		shape, known := shapeOf[run.polys[id].support]
		if !known {
			shape = int32(len(m.shapes))
			shapeOf[run.polys[id].support] = shape
			m.shapes = append(m.shapes, make([]uint32, len(columns)))
			for i, c := range columns {
				m.shapes[shape][i] = uint32(m.pivots) + c
			}
		}
		result := row{poly: int32(id), shape: shape, lead: rows[k].lead, length: int32(len(columns)), closes: true}
		if k > 0 && m.results[k-1].shape == shape {
			m.results[k-1].closes = false
		}
		m.results, run.tails = append(m.results, result), append(run.tails, make([]uint32, len(columns)))
		m.gather(result, run.tails[id], dense[rows[k].poly])
	}
}

// interreduceChunk is the most polynomials whose tails one matrix reduces.
const interreduceChunk = 256

// interreduce replaces each member that has a reducible tail, lowest first. The
// members are the targets of a matrix that has no reducers for their leading
// monomials, so its echelon form is what they become.
func (run *Run) interreduce(ctx context.Context) error {
	standard := make([]bool, run.table.len()) // known to be so
	reducible := func(m monomial) bool {
		standard[m] = standard[m] || run.divisor(m) < 0
		return !standard[m]
	}
	members := slices.DeleteFunc(run.minimal(), func(i int) bool {
		return !slices.ContainsFunc(run.polys[run.basis[i]].tail(), reducible)
	})
	degree := func(member int) int { return run.degree(run.table.at(run.leadOf(member))) }
	run.config.Sampling, run.team.random, run.builder.limit = Never, nil, 0
	for _, level := range runs(members, func(i, j int) bool { return degree(i) == degree(j) }) {
		for chunk := range slices.Chunk(level, interreduceChunk) {
			run.builder.reset()
			for _, member := range chunk {
				run.builder.addPoly(run.basis[member])
			}
			if _, err := run.solve(ctx, degree(chunk[0]), len(chunk)); err != nil {
				return err
			}
			for k, member := range chunk {
				run.basis[member] = len(run.polys) - 1 - k
			}
		}
	}
	return nil
}
