package semiglobal

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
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
	want := naive.LevenshteinPlacement(p.Target.Codes(), p.Query.Codes(), p.Relation, p.Mode)
	simdtest.EachLevel(t, func(t *testing.T) {
		for _, variant := range []struct {
			limit, memory int
			trace         bool
		}{{dp.NoLimit, 1 << 24, true}, {want.Distance, 1, true}, {want.Distance + 3, 1, false}, {max(0, want.Distance-1), 1, true}} {
			p.Limit, p.Memory, p.Trace = variant.limit, variant.memory, variant.trace
			var s dp.Solution
			s.Reset(p)
			if err := e.Solve(t.Context(), p, &s); err != nil {
				t.Fatal(err)
			}
			right := s.Found == (want.Distance <= p.Limit) && (!s.Found || s.Distance == want.Distance)
			if s.Found && p.Trace {
				right = right && s.TargetStart == want.Start && s.TargetEnd == want.End && slices.Equal(s.Path, want.Path)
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
