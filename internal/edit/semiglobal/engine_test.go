package semiglobal

import (
	"bytes"
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

var modes = []dp.Mode{dp.Infix, dp.Prefix, dp.Suffix}

func problem(rule seqcode.Rule, mode dp.Mode, target, query []byte) *dp.Problem {
	p := &dp.Problem{Rule: rule, Mode: mode, Limit: dp.NoLimit, Trace: true, Memory: 1 << 24, Threads: 1}
	p.Target.Encode(rule, target)
	p.Query.Encode(rule, query)
	p.Relation = rule.Relation(p.Target.Letters, p.Query.Letters)
	return p
}

// check compares the engine with the full table at every level, under several limits and budgets.
func check(t *testing.T, e *Engine, seed uint64, p *dp.Problem) {
	t.Helper()
	ends := naive.LevenshteinEnds(p.Target.Codes(), p.Query.Codes(), p.Relation, p.Mode != dp.Prefix)
	want := naive.BestEnd(ends)
	if p.Mode == dp.Suffix {
		want = ends[len(ends)-1]
	}
	tied := p.Mode == dp.Infix && slices.ContainsFunc(ends, func(end naive.Placement) bool { return end.Distance == want.Distance && end.Start != want.Start })
	simdtest.EachLevel(t, func(t *testing.T) {
		for _, variant := range []struct {
			limit, memory int
			trace         bool
		}{{dp.NoLimit, 1 << 24, true}, {want.Distance, 1, true}, {want.Distance + 3, 1, false}, {max(0, want.Distance-1), 1, true}} {
			p.Limit, p.Memory, p.Trace, p.Ties = variant.limit, variant.memory, variant.trace, variant.memory == 1 && variant.trace
			var s dp.Solution
			s.Reset(p)
			if err := e.Solve(t.Context(), p, &s); err != nil {
				t.Fatal(err)
			}
			right := s.Found == (want.Distance <= p.Limit) && (!s.Found || s.Distance == want.Distance)
			if s.Found && p.Trace {
				right = right && s.TargetStart == want.Start && s.TargetEnd == want.End && slices.Equal(s.Path, want.Path) && s.Tied == (tied && p.Ties)
			}
			if !right {
				t.Fatalf("seed %d, mode %d, rule %d, %d in %d, %+v:\n got %v\nwant %v", seed, p.Mode, p.Rule, p.Query.Len(), p.Target.Len(), variant, s, want)
			}
		}
	})
}

// embedded returns a query, and a target with up to two relatives of it among unrelated letters.
func embedded(source seqtest.Source, length, flank int, alphabet string) (target, query []byte) {
	core, query := source.Pair(length, alphabet)
	target = slices.Concat(source.Random(source.IntN(flank+1)*source.IntN(2), alphabet), core)
	if source.IntN(3) == 0 {
		target = slices.Concat(target, source.Random(source.IntN(flank+1), alphabet), source.Mutate(core, 0.02, alphabet))
	}
	return append(target, source.Random(source.IntN(flank+1)*source.IntN(2), alphabet)...), query
}

func TestEveryModeAndRuleMatchesTheFullTable(t *testing.T) {
	lengths := []int{0, 1, 2, 3, 5, 9, 23, 40, 63, 64, 65, 127, 128, 129, 200, 511, 512, 513, 577, 1024, 1100}
	alphabets := []string{seqtest.DNA, "AC", "ACGTN", "ACGTACGTRYNacgu"}
	var e Engine
	for seed := range uint64(10 * len(lengths)) {
		source, length := seqtest.New(seed), lengths[int(seed)%len(lengths)]
		target, query := embedded(source, length, 20+length/3, alphabets[source.IntN(len(alphabets))])
		check(t, &e, seed, problem(seqcode.Rule(source.IntN(4)), modes[source.IntN(3)], target, query))
	}
}

func TestLongTargetsMatchTheFullTable(t *testing.T) {
	var e Engine
	for seed := range seqtest.Seeds(18) {
		source := seqtest.New(seed)
		length, alphabet := []int{12, 30, 70, 150, 400, 600}[seed%6], []string{seqtest.DNA, seqtest.DNA, "ACGTACGTACGTN"}[source.IntN(3)]
		target, query := embedded(source, length, 3000, alphabet)
		target = slices.Concat(source.Random(source.IntN(4000), alphabet), target, source.Random(3500, alphabet))
		check(t, &e, seed, problem(seqcode.Rule(source.IntN(4)), dp.Infix, target, query))
	}
}

func TestWideBandsMatchTheFullTable(t *testing.T) {
	source := seqtest.New(1)
	target, query := source.Random(6000, seqtest.DNA), source.Random(2600, seqtest.DNA)
	check(t, new(Engine), 1, problem(seqcode.DNA, dp.Infix, target, query))
}

func TestLongRunsOfTiedEnds(t *testing.T) {
	repeat := func(unit string, count int) []byte { return bytes.Repeat([]byte(unit), count) }
	gene := seqtest.New(1).Random(300, seqtest.DNA)
	var e Engine
	for i, c := range [][2][]byte{
		{repeat("A", 5000), repeat("C", 300)},
		{repeat("A", 100), repeat("C", 300)},
		{repeat("AC", 2500), slices.Concat(repeat("AC", 40), repeat("CA", 40), []byte("G"))},
		{slices.Concat(repeat("T", 1900), gene, gene, repeat("T", 900)), slices.Concat(gene[:100], gene[103:], repeat("N", 200))},
		{gene, slices.Concat(gene[:200], repeat("N", 200))},
	} {
		for _, mode := range modes {
			check(t, &e, uint64(i), problem(seqcode.DNA, mode, c[0], c[1]))
		}
	}
}

// Place takes the ends of a long run that lie before the query's length last, in batches going down.
func TestWinnerBeforeTheQuerysLength(t *testing.T) {
	// The gene fits two copies with 40 gap letters each. The query's N's match nothing, which makes one run of the ends
	// after both copies. The best is 500 letters after the short copy, where no N needs a gap.
	source := seqtest.New(1)
	gene := source.Random(400, seqtest.DNA)
	short, long := slices.Concat(gene[:200], gene[240:]), slices.Concat(gene[:200], bytes.Repeat([]byte("R"), 40), gene[200:])
	p := problem(seqcode.DNA, dp.Infix, slices.Concat(short, long, source.Random(200, seqtest.DNA)), slices.Concat(gene, bytes.Repeat([]byte("N"), 500)))
	var e Engine
	check(t, &e, 1, p)
	p.Limit, p.Memory, p.Trace = dp.NoLimit, 1, true
	if end := solve(t, &e, p).TargetEnd; end != 860 || e.table.downwardBatches == 0 {
		t.Errorf("end %d after %d batches going down", end, e.table.downwardBatches)
	}
}

func solve(t *testing.T, e *Engine, p *dp.Problem) (s dp.Solution) {
	t.Helper()
	s.Reset(p)
	if err := e.Solve(t.Context(), p, &s); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestReadInAGenomeIsSeededAndFiltered(t *testing.T) {
	source := seqtest.New(1)
	genome := source.Random(400_000, seqtest.DNA)
	var e Engine
	solve(t, &e, problem(seqcode.DNA, dp.Infix, genome, source.Mutate(genome[390_000:392_000], 0.05, seqtest.DNA)))
	// Without a seed, the limit would be loose until the scan had nearly ended.
	if whole := len(genome) * 2000; e.table.cells > whole/200 {
		t.Errorf("%d of %d cells were computed", e.table.cells, whole)
	}
}

func TestThreadsChangeNoAnswer(t *testing.T) {
	source := seqtest.New(1)
	genome := source.Random(600_000, seqtest.DNA)
	repeats := slices.Concat(genome[:300_000], genome[:300_000])
	for name, c := range map[string]struct {
		mode               dp.Mode
		target, query      []byte
		helpers, wideBands bool
	}{
		"read":              {dp.Infix, genome, source.Mutate(genome[400_000:401_000], 0.1, seqtest.DNA), true, false},
		"primer, two sites": {dp.Infix, repeats, source.Mutate(genome[299_000:299_030], 0.1, seqtest.DNA), true, false},
		"across two blocks": {dp.Infix, genome, append(slices.Clone(genome[299_900:299_990]), bytes.Repeat([]byte("N"), 20)...), true, false},
		"contig":            {dp.Infix, genome[:200_000], source.Mutate(genome[100_000:140_000], 0.15, seqtest.DNA), false, true},
		"prefix":            {dp.Prefix, genome[:60_000], source.Mutate(genome[:50_000], 0.2, seqtest.DNA), false, true},
		"suffix":            {dp.Suffix, genome[:60_000], source.Mutate(genome[9000:60_000], 0.2, seqtest.DNA), false, true},
	} {
		p := problem(seqcode.DNA, c.mode, c.target, c.query)
		p.Ties = true
		var one, several Engine
		want := solve(t, &one, p)
		p.Threads, p.Memory = 3, 1<<18
		if got := solve(t, &several, p); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: distance %d at %d, want %d at %d", name, got.Distance, got.TargetEnd, want.Distance, want.TargetEnd)
		}
		if (several.helpers != nil) != c.helpers || (several.table.pipelines > 0) != c.wideBands || (one.table.wideStripes > 0) != c.wideBands {
			t.Errorf("%s: %d helpers, %d pipelines, %d wide stripes", name, len(several.helpers), several.table.pipelines, one.table.wideStripes)
		}
	}
}

func TestBoundsAroundThePathChangeNothing(t *testing.T) {
	source := seqtest.New(1)
	target := source.Random(20_000, seqtest.DNA)
	// The deletion takes the path along the right bound, further than a stripe is tall.
	p := problem(seqcode.DNA, dp.Prefix, target, source.Mutate(slices.Concat(target[:9000], target[9900:]), 0.4, seqtest.DNA))
	var e Engine
	want := solve(t, &e, p)
	first, last := make([]int, p.Query.Len()+1), make([]int, p.Query.Len()+1)
	row, column := 0, 0
	for _, run := range slices.Backward(want.Path) {
		for range run.Len {
			if run.Op != dp.Insert {
				column++
			}
			if run.Op != dp.Delete {
				row++
				first[row] = column
			}
			last[row] = column
		}
	}
	for _, margins := range [][2]int{{0, 0}, {100, 0}, {0, 700}, {4000, 0}, {2000, 2000}} {
		table := Table{Target: p.Target, Query: p.Query, Anchored: true, Memory: 1 << 14}
		table.Within = func(row int) (int, int) { return first[row] - margins[0], last[row] + margins[1] }
		runs, err := table.Runs(t.Context(), nil, prefilter.Span{From: want.TargetEnd, To: want.TargetEnd + 1}, 2*want.Distance)
		if err != nil || len(runs) != 1 || runs[0].Distance != want.Distance {
			t.Fatalf("margins %v: %v, error %v, want %d", margins, runs, err, want.Distance)
		}
		if got, err := table.Place(t.Context(), runs[0]); err != nil || !slices.Equal(got.Path, want.Path) {
			t.Errorf("margins %v: another path, or error %v", margins, err)
		}
		if margins[0]+margins[1] > wideFrom && table.wideStripes == 0 {
			t.Errorf("margins %v: the wide kernel was not used", margins)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	source := seqtest.New(1)
	for _, mode := range modes {
		p := problem(seqcode.DNA, mode, source.Random(100_000, seqtest.DNA), source.Random(1000, seqtest.DNA))
		if err := new(Engine).Solve(ctx, p, new(dp.Solution)); !errors.Is(err, context.Canceled) {
			t.Errorf("mode %d: got %v", mode, err)
		}
	}
}

func TestReusedEngineAllocatesNothing(t *testing.T) {
	source := seqtest.New(1)
	target := source.Random(50_000, seqtest.DNA)
	query := source.Mutate(target[20_000:21_000], 0.1, seqtest.DNA)
	for _, mode := range modes {
		var e Engine
		var s dp.Solution
		p := problem(seqcode.DNA, mode, target, query)
		p.Trace = false
		solve := func() {
			if err := e.Solve(t.Context(), p, &s); err != nil {
				t.Fatal(err)
			}
		}
		if allocations := testing.AllocsPerRun(3, solve); allocations > 0 {
			t.Errorf("mode %d: %v allocations", mode, allocations)
		}
	}
}
