package antidiag

import (
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// trial is a pair with the full table's answer.
type trial struct {
	seed     uint64
	problem  *dp.Problem
	distance int
	path     dp.Path
}

func newTrial(seed uint64, target, query []byte) trial {
	if seed%2 == 0 {
		target, query = query, target
	}
	p := dptest.New(seqcode.Rule(seed/2%4), target, query)
	distance, path := naive.Levenshtein(p.Target.Codes(), p.Query.Codes(), p.Relation)
	return trial{seed, p, distance, path}
}

// check makes one pass, and checks whatever it claims.
func (tr *trial) check(t *testing.T, b *Band, limit int, rate *dp.EditRate) Outcome {
	t.Helper()
	p := tr.problem
	limit = max(limit, abs(p.Target.Len()-p.Query.Len()))
	name := fmt.Sprintf("seed %d, distance %d, limit %d, rate %v", tr.seed, tr.distance, limit, rate)
	score, outcome, err := b.Solve(t.Context(), p, limit, rate)
	wrong := map[Outcome]bool{
		Exact:     score != tr.distance || score > limit,
		Beyond:    tr.distance <= limit,
		Bounded:   score < tr.distance || rate == nil,
		Abandoned: rate == nil && limit <= widest(),
	}
	if err != nil || wrong[outcome] {
		t.Fatalf("%s: outcome %d with score %d, error %v", name, outcome, score, err)
	}
	if outcome == Exact {
		c := dp.Cursor{Row: p.Query.Len(), Column: p.Target.Len(), Score: score}
		err := b.Trace(t.Context(), &c)
		c.Edit(dp.Insert, c.Row)
		c.Edit(dp.Delete, c.Column)
		if err != nil || !slices.Equal(c.Path, tr.path) {
			t.Fatalf("%s: the path is not the textbook one, error %v", name, err)
		}
	}
	return outcome
}

func checkAll(t *testing.T, trials []trial) {
	t.Helper()
	simdtest.EachLevel(t, func(t *testing.T) {
		var b Band
		for _, tr := range trials {
			for _, limit := range []int{tr.distance / 2, tr.distance - 1, tr.distance, widest()} {
				tr.check(t, &b, limit, nil)
			}
			for _, edits := range []int{tr.distance / 4, tr.distance} {
				tr.check(t, &b, dp.NoLimit, &dp.EditRate{Edits: edits, Rows: tr.problem.Query.Len()})
			}
		}
	})
}

func TestSeededPairs(t *testing.T) {
	var trials []trial
	for seed := range seqtest.Seeds(160) {
		length := 1 + int(seed)
		if seed%4 == 3 {
			length = int(1+seed/4%3)*segmentRounds + int(seed/12) - 7
		}
		if target, query := seqtest.New(seed).Pair(length, seqtest.DNA); len(query) > 0 {
			trials = append(trials, newTrial(seed+seed/4, target, query))
		}
	}
	checkAll(t, trials)
}

// A gap and its way back that reach to about the edge of each band, before or after it has narrowed.
func TestDetoursAtTheEdges(t *testing.T) {
	var trials []trial
	for seed := range seqtest.Seeds(24) {
		source, out := seqtest.New(seed), []int{128, 256, 256, 512, 768, 1024}[seed/2%6]
		out += source.IntN(12) - 8
		start, middle := source.Random(int(seed/12%2)*1500, seqtest.DNA), source.Random(3*out+500, seqtest.DNA)
		target := slices.Concat(start, source.Random(out, "AC"), middle)
		query := slices.Concat(source.Mutate(start, 0.1, seqtest.DNA), middle, source.Random(out+source.IntN(8)-4, "GT"))
		trials = append(trials, newTrial(seed, target, query))
	}
	checkAll(t, trials)
}

func TestARateThatMisleads(t *testing.T) {
	source, calm := seqtest.New(1), &dp.EditRate{Edits: 10, Rows: 500}
	start := source.Random(1100, seqtest.DNA)
	for tail, want := range map[int]Outcome{200: Exact, 260: Bounded, 600: Abandoned} {
		tr := newTrial(1, slices.Concat(start, source.Random(tail, "AC")), slices.Concat(start, source.Random(tail, "GT")))
		if got := tr.check(t, new(Band), dp.NoLimit, calm); got != want {
			t.Errorf("%d edits at the end: outcome %d, want %d", tail, got, want)
		}
	}
}

// The pass's own record should serve a read, and only a gap that leaves it should cost more.
func TestTraceRecomputesOnlyWhereThePathLeavesTheRecord(t *testing.T) {
	source := seqtest.New(1)
	target := source.Random(4000, seqtest.DNA)
	read := source.Mutate(target, 0.1, seqtest.DNA)
	for gap, wantRecomputed := range map[int]bool{0: false, 300: true} {
		tr := newTrial(1, target, slices.Concat(read[:2000], read[2000+gap:]))
		var b Band
		if outcome := tr.check(t, &b, dp.NoLimit, &dp.EditRate{Edits: 200, Rows: 1000}); outcome != Exact || (b.recomputed > 0) != wantRecomputed {
			t.Errorf("gap of %d: outcome %d, and %d rounds recomputed", gap, outcome, b.recomputed)
		}
	}
}

func TestTraceOfAPairLongerThanTheRecord(t *testing.T) {
	source := seqtest.New(1)
	target := source.Random(3000, seqtest.DNA)
	query := source.Mutate(target, 0.1, seqtest.DNA)
	// A shared end leaves the path before it as it is, and spares the test a full table of this size.
	tr, end := newTrial(1, target, query), source.Random(mostRecorded-1000, seqtest.DNA)
	tr.problem = dptest.New(tr.problem.Rule, slices.Concat(target, end), slices.Concat(query, end))
	var path dp.Path
	for _, run := range slices.Concat(dp.Path{{Len: int32(len(end)), Op: dp.Equal}}, tr.path) {
		path.Prepend(run.Op, int(run.Len))
	}
	tr.path = path
	simdtest.EachLevel(t, func(t *testing.T) {
		var b Band
		if outcome := tr.check(t, &b, widest(), nil); outcome != Exact || b.recomputed == 0 {
			t.Errorf("outcome %d, and %d rounds recomputed", outcome, b.recomputed)
		}
	})
}

func TestKernelsStayInsideTheirSlices(t *testing.T) {
	source := seqtest.New(1)
	p := dptest.New(seqcode.DNA, source.Random(3*segmentRounds, seqtest.DNA), source.Random(3*segmentRounds, seqtest.DNA))
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		for _, words := range widths() {
			for _, rounds := range []int{1, recordDelay + 1, segmentRounds} {
				text := &simdtest.Guard(t, side, make([]letters, 1))[0]
				fillStreams(text[:2], &p.Target, 0, rounds+64*words, 0)
				fillStreams(text[2:], &p.Query, 0, rounds+64*words, ^uint64(0))
				var top front
				top.start(shape{-64 * words, words})
				got, want, group := &simdtest.Guard(t, side, []edges{top.edges})[0], top.edges, source.IntN(2*words-1)
				wantRecord := make([]recordedRound, recordDelay+rounds)
				gotRecord := simdtest.Guard(t, side, wantRecord)
				for _, record := range [][]recordedRound{nil, gotRecord} {
					if advance(got, text, words, rounds, record, group) != advanceGo(&want, text, words, rounds, wantRecord, group) || *got != want {
						t.Errorf("%d words, %d rounds: the edges differ from the twin's", words, rounds)
					}
				}
				if !slices.Equal(gotRecord[recordDelay:], wantRecord[recordDelay:]) {
					t.Errorf("%d words, %d rounds: the record differs from the twin's", words, rounds)
				}
			}
		}
	})
}

func TestTheKernelWalksOnFromAStepInsideItsRecord(t *testing.T) {
	source := seqtest.New(1)
	target := source.Random(300, seqtest.DNA)
	tr := newTrial(1, target, source.Mutate(target, 0.2, seqtest.DNA))
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		var b Band
		if _, outcome, err := b.Solve(t.Context(), tr.problem, tr.distance, nil); outcome != Exact || len(b.segments) != 1 {
			t.Fatalf("outcome %d, %d segments, error %v", outcome, len(b.segments), err)
		}
		// The kernel starts at an edit, with a path that is not empty.
		c := dp.Cursor{Row: tr.problem.Query.Len(), Column: tr.problem.Target.Len(), Score: tr.distance}
		for _, run := range tr.path[:1+slices.IndexFunc(tr.path, func(run dp.Run) bool { return run.Op == dp.Equal })] {
			if run.Op == dp.Equal {
				c.Match(int(run.Len))
			} else {
				c.Edit(run.Op, int(run.Len))
			}
		}
		s := &b.segments[0]
		s.window.record = simdtest.Guard(t, side, s.window.record)
		s.walkFast(seqcode.NewPair(&tr.problem.Target, &tr.problem.Query, seqcode.Equal), &c)
		fewestEdits := 11
		if simd.Active == simd.NEON {
			fewestEdits = 10 // it stops at matches that fill a register, and NEON's is shorter
		}
		if moved := c.Score <= tr.distance-fewestEdits; moved != simd.Vectorized() || !slices.Equal(c.Path[:len(c.Path)-1], tr.path[:len(c.Path)-1]) {
			t.Errorf("the kernel left score %d of %d, with path %v", c.Score, tr.distance, c.Path)
		}
	})
}
