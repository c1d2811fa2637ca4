package affine

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
)

var modes = []dp.Mode{dp.Global, dp.Infix, dp.Prefix, dp.Suffix, dp.Local, dp.Overlap}

var defaults = scoring.Costs{Match: 2, Mismatch: 4, Open: 6, Extend: 2}

// costSets has usual costs, odd ones, and those on both sides of what each width of lane holds.
var costSets = [][4]int{
	{2, 4, 6, 2}, {1, 1, 0, 1}, {1, 3, 0, 1}, {5, 4, 10, 1}, {1, 1, 1, 3}, {1, 100, 2, 1}, {9, 1, 1, 1},
	{2, 99, 30, 2}, {1, 99, 31, 1}, {1, 85, 21, 20}, {1, 4, 61, 2}, {1, 42, 42, 1}, {1, 2, 63, 1}, {1, 7, 0, 63}, {2, 7, 0, 62}, {41, 20, 20, 2}, {120, 127, 1, 2},
	{1, 29000, 5461, 5461}, {3, 19000, 8191, 1}, {30000, 20001, 50000, 7000},
	{LargestCost, LargestCost - 1, LargestCost, LargestCost}, {1, LargestCost, LargestCost, 1},
}

func pickCosts(source seqtest.Source, mode dp.Mode) scoring.Costs {
	set := [4]int{1 + source.IntN(6), 1 + source.IntN(12), source.IntN(16), 1 + source.IntN(5)}
	if source.IntN(4) > 0 {
		set = costSets[source.IntN(len(costSets))]
	}
	return forMode(scoring.Costs{Match: set[0], Mismatch: set[1], Open: set[2], Extend: set[3]}, mode)
}

func forMode(c scoring.Costs, mode dp.Mode) scoring.Costs {
	if mode < dp.Local {
		c.Match = 0
	}
	return c
}

func newProblem(rule seqcode.Rule, mode dp.Mode, target, query []byte) *dp.Problem {
	p := &dp.Problem{Rule: rule, Mode: mode, Limit: dp.NoLimit, Trace: true, Memory: 1 << 24, Threads: 1}
	p.Target.Encode(rule, target)
	p.Query.Encode(rule, query)
	p.Relation = rule.Relation(p.Target.Letters, p.Query.Letters)
	return p
}

func pickProblem(source seqtest.Source, mode dp.Mode, length int) *dp.Problem {
	rule := seqcode.Rule(source.IntN(4))
	alphabet := []string{"ACGTN", "ACGTRYN", "ACGTRYN", "ACGT\x00\x80\xff"}[rule]
	target, query := source.Pair(length, alphabet)
	if mode != dp.Global {
		flank := func() []byte { return source.Random(source.IntN(2)*source.IntN(length+2), alphabet) }
		target = slices.Concat(flank(), target, flank())
		if mode >= dp.Local {
			query = slices.Concat(flank(), query, flank())
		}
	}
	return newProblem(rule, mode, target, query)
}

func solve(t *testing.T, e *Engine, p *dp.Problem) dp.Solution {
	t.Helper()
	var s dp.Solution
	s.Reset(p)
	if err := e.Solve(t.Context(), p, &s); err != nil {
		t.Fatal(err)
	}
	return s
}

// rescore checks a path against the letters, and returns its penalty and its matches.
func rescore(t *testing.T, p *dp.Problem, c scoring.Costs, s *dp.Solution) (penalty, matches int) {
	t.Helper()
	target, query := p.Target.Codes()[s.TargetStart:s.TargetEnd], p.Query.Codes()[s.QueryStart:s.QueryEnd]
	for _, run := range slices.Backward(s.Path) {
		switch length := int(run.Len); run.Op {
		case dp.Insert:
			query, penalty = query[length:], penalty+c.Open+length*c.Extend
		case dp.Delete:
			target, penalty = target[length:], penalty+c.Open+length*c.Extend
		default:
			for i := range length {
				if p.Relation.Matches(target[i], query[i]) != (run.Op == dp.Equal) {
					t.Fatalf("%c over the letters %q and %q", run.Op, target[i], query[i])
				}
			}
			if target, query = target[length:], query[length:]; run.Op == dp.Equal {
				matches += length
			} else {
				penalty += length * c.Mismatch
			}
		}
	}
	if len(target)+len(query) != 0 {
		t.Fatalf("the path leaves %d and %d letters", len(target), len(query))
	}
	return penalty, matches
}

// checkAgainstTable solves p at every level, with and without memory, a trace and a limit.
func checkAgainstTable(t *testing.T, p *dp.Problem, c scoring.Costs) {
	t.Helper()
	defer func(level simd.Level) { simd.Active = level }(simd.Active)
	want, e := naive.Affine(p.Target.Codes(), p.Query.Codes(), p.Relation, p.Mode, c), New(c)
	if penalty, matches := rescore(t, p, c, &want); penalty != want.Distance || c.Match > 0 && matches*c.Match-penalty != want.Score {
		t.Fatalf("the table's path has penalty %d and %d matches: %v", penalty, matches, want)
	}
	ties := p.Query.Len() < 200 && p.Target.Len() < 200
	if ties {
		want.Tied = naive.AffineTied(p.Target.Codes(), p.Query.Codes(), p.Relation, p.Mode, c)
	}
	for _, try := range []struct {
		level         simd.Level
		memory, limit int
		trace         bool
	}{
		{simd.Portable, 1 << 24, dp.NoLimit, true},
		{simd.Supported(), 1 << 24, dp.NoLimit, true},
		{min(simd.AVX2, simd.Supported()), 1 << 18, dp.NoLimit, true},
		{simd.Supported(), 1, dp.NoLimit, true},
		{simd.Supported(), 4000, want.Distance, true},
		{simd.Supported(), 1, want.Distance, false},
		{simd.Supported(), 1, max(want.Distance-1, 0), true},
		{simd.Supported(), 1 << 24, max(want.Distance-1, 0), false},
		{simd.Supported(), 1, want.Distance / 2, false},
	} {
		simd.Active, p.Memory, p.Limit, p.Trace = try.level, try.memory, try.limit, try.trace
		p.Ties = ties && p.Trace
		got := solve(t, e, p)
		same := got.Found == (want.Distance <= try.limit)
		if same && got.Found {
			same = got.Distance == want.Distance && got.Score == want.Score && (!try.trace || fmt.Sprint(got) == fmt.Sprint(want))
		}
		if !same {
			t.Fatalf("%+v, %+v, %d by %d letters:\n got %v\nwant %v", c, try, p.Query.Len(), p.Target.Len(), got, want)
		}
	}
}

func TestEveryModeAgreesWithTheFullTable(t *testing.T) {
	lengths := []int{0, 1, 2, 3, 5, 8, 13, 20, 31, 32, 33, 63, 64, 65, 127, 128, 129, 256, 300}
	for _, mode := range modes {
		for seed := range seqtest.Seeds(150) {
			t.Run(fmt.Sprintf("mode %d seed %d", mode, seed), func(t *testing.T) {
				source := seqtest.New(seed)
				length := lengths[seed%uint64(len(lengths))]
				if seed%50 == 49 {
					length = 700
				}
				checkAgainstTable(t, pickProblem(source, mode, length), pickCosts(source, mode))
			})
		}
	}
}

func TestGapsLongerThanATile(t *testing.T) {
	source := seqtest.New(1)
	left, right := source.Random(70, seqtest.DNA), source.Random(70, seqtest.DNA)
	short := slices.Concat(source.Mutate(left, 0.05, seqtest.DNA), source.Mutate(right, 0.05, seqtest.DNA))
	for _, mode := range modes {
		c := forMode(scoring.Costs{Match: 40, Mismatch: 60, Open: 40, Extend: 1}, mode)
		long := slices.Concat(left, source.Random(1200, "N"), right)
		checkAgainstTable(t, newProblem(seqcode.DNA, mode, long, short), c)
		checkAgainstTable(t, newProblem(seqcode.DNA, mode, short, long), c)
		// The place lies across the border of the first two tiles of a pass.
		long = slices.Concat(source.Random(1<<14-35, seqtest.DNA), left, source.Random(100, seqtest.DNA))
		if mode != dp.Prefix {
			checkAgainstTable(t, newProblem(seqcode.DNA, mode, long, short[:66]), forMode(defaults, mode))
		}
	}
}

func TestLongRunsOfTiedEnds(t *testing.T) {
	for seed := range seqtest.Seeds(300) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			source, mode := seqtest.New(seed), []dp.Mode{dp.Infix, dp.Prefix, dp.Overlap}[seed%3]
			target := source.Mutate(source.Tandem(150, 1+source.IntN(2), "AC"), 0.01, "ACG")
			query := slices.Concat(source.Tandem(source.IntN(20), 1, "ACN"), source.Random(source.IntN(12), "GNN"), source.Tandem(source.IntN(20), 1, "AN"))
			c := scoring.Costs{Match: 1 + source.IntN(3), Mismatch: 1 + source.IntN(3), Open: source.IntN(3), Extend: 1 + source.IntN(2)}
			checkAgainstTable(t, newProblem(seqcode.DNA, mode, target, query), forMode(c, mode))
		})
	}
}

func TestRepeatsAreTied(t *testing.T) {
	tied := 0
	for seed := range seqtest.Seeds(240) {
		source, mode := seqtest.New(seed), []dp.Mode{dp.Infix, dp.Local, dp.Overlap}[seed%3]
		unit := source.Random(2+source.IntN(30), seqtest.DNA)
		copies := func(count int) []byte { return source.Mutate(bytes.Repeat(unit, count), 0.03, seqtest.DNA) }
		p := newProblem(seqcode.DNA, mode, copies(1+source.IntN(4)), copies(1+source.IntN(3)))
		c := forMode(defaults, mode)
		checkAgainstTable(t, p, c)
		if naive.AffineTied(p.Target.Codes(), p.Query.Codes(), p.Relation, mode, c) {
			tied++
		}
	}
	if all := int(seqtest.Seeds(240)); tied < all/10 || tied > all*9/10 {
		t.Errorf("%d of %d pairs are tied, which tests one side only", tied, all)
	}
}

// Pairs of this size get an estimate first, and their scores outgrow a lane or move its base.
func TestEstimatesChangeNoAnswer(t *testing.T) {
	for seed := range seqtest.Seeds(24) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			source, mode := seqtest.New(seed), []dp.Mode{dp.Global, dp.Local, dp.Overlap}[seed%3]
			target := source.Random(600+source.IntN(400), seqtest.DNA)
			query := source.Mutate(source.Rearrange(target, 200, seqtest.DNA), []float64{0.002, 0.02, 0.1, 0.01}[seed%4], seqtest.DNA)
			if seed%5 < 2 {
				target, query = target[source.IntN(200):], query[:len(query)-source.IntN(200)]
			}
			c := []scoring.Costs{defaults, {Match: 61, Mismatch: 90, Open: 50, Extend: 20}}[seed/3%2]
			checkAgainstTable(t, newProblem(seqcode.DNA, mode, target, query), forMode(c, mode))
		})
	}
}

func TestRunsOfNInEitherSequence(t *testing.T) {
	for seed := range seqtest.Seeds(24) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			source, mode := seqtest.New(seed), []dp.Mode{dp.Global, dp.Global, dp.Suffix}[seed%3]
			genome := source.Random(700, seqtest.DNA)
			masked := func(runs int) []byte {
				seq := source.Mutate(genome, 0.01, seqtest.DNA)
				for range runs {
					from := source.IntN(len(seq))
					seq = slices.Concat(seq[:from], source.Random(source.IntN(150), "N"), seq[min(from+source.IntN(150), len(seq)):])
				}
				return seq
			}
			c := scoring.Costs{Mismatch: 1 + source.IntN(9), Open: source.IntN(5), Extend: 1 + source.IntN(2)}
			checkAgainstTable(t, newProblem(seqcode.DNA, mode, masked(source.IntN(4)), masked(source.IntN(4))), c)
		})
	}
}

func TestUnitCostsGiveTheLevenshteinAnswer(t *testing.T) {
	e := New(scoring.Costs{Mismatch: 1, Extend: 1})
	for seed := range seqtest.Seeds(200) {
		p := pickProblem(seqtest.New(seed), modes[seed%4], int(seed))
		var want naive.Placement
		if p.Mode == dp.Global {
			want.Distance, want.Path = naive.Levenshtein(p.Target.Codes(), p.Query.Codes(), p.Relation)
		} else {
			want = naive.LevenshteinPlacement(p.Target.Codes(), p.Query.Codes(), p.Relation, p.Mode)
		}
		if got := solve(t, e, p); got.Distance != want.Distance || got.TargetStart != want.Start || !slices.Equal(got.Path, want.Path) {
			t.Fatalf("seed %d:\n got %v\nwant %v", seed, got, want)
		}
	}
}

func TestLocalScoresOutgrowEveryLane(t *testing.T) {
	source := seqtest.New(2)
	seq := source.Random(2200, seqtest.DNA)
	// The scores pass 2^15 and 2^31.
	for _, match := range []int{15, LargestCost} {
		c := scoring.Costs{Match: match, Mismatch: match - 1, Open: match, Extend: match}
		got := solve(t, New(c), newProblem(seqcode.DNA, dp.Local, slices.Concat([]byte("NNN"), seq), slices.Concat(seq, []byte("XX"))))
		if want := (dp.Path{{Len: 2200, Op: dp.Equal}}); got.Score != 2200*match || got.TargetStart != 3 || !slices.Equal(got.Path, want) {
			t.Errorf("match %d: got %v", match, got)
		}
	}
}

func longProblem(mode dp.Mode) *dp.Problem {
	source := seqtest.New(3)
	target := source.Random(12000, seqtest.DNA)
	return newProblem(seqcode.DNA, mode, target, source.Mutate(target, 0.25, seqtest.DNA))
}

func TestLongPairsReportProgressWhateverTheBudget(t *testing.T) {
	if !simd.Vectorized() {
		t.Skip("too slow without vectors")
	}
	for _, mode := range modes {
		c, p := forMode(defaults, mode), longProblem(mode)
		var told []float64
		p.Progress = func(done float64) { told = append(told, done) }
		e := New(c)
		want := solve(t, e, p)
		if len(told) < 10 || !slices.IsSorted(told) || told[0] < 0 || told[len(told)-1] > 1 {
			t.Errorf("mode %d: progress %v", mode, told)
		}
		if penalty, _ := rescore(t, p, c, &want); penalty != want.Distance {
			t.Errorf("mode %d: distance %d, path %d", mode, want.Distance, penalty)
		}
		if p.Memory = 50_000; fmt.Sprint(solve(t, e, p)) != fmt.Sprint(want) {
			t.Errorf("mode %d: a small budget changes the answer", mode)
		}
	}
}

func TestCancellingStopsALongPair(t *testing.T) {
	for _, mode := range modes {
		ctx, cancel := context.WithCancel(t.Context())
		p, calls := longProblem(mode), 0
		p.Progress = func(float64) { calls++; cancel() }
		var s dp.Solution
		s.Reset(p)
		if err := New(forMode(defaults, mode)).Solve(ctx, p, &s); !errors.Is(err, context.Canceled) || calls != 1 {
			t.Errorf("mode %d: error %v after %d stripes", mode, err, calls)
		}
	}
}
