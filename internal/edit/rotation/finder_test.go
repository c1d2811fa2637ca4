package rotation

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/global"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func problem(rule seqcode.Rule, target, query []byte) *dp.Problem {
	p := &dp.Problem{Rule: rule, Limit: dp.NoLimit, Trace: true, Memory: 1 << 24, Threads: 1}
	p.Target.Encode(rule, target)
	p.Query.Encode(rule, query)
	p.Relation = rule.Relation(p.Target.Letters, p.Query.Letters)
	return p
}

func turned(seq []byte, offset int) []byte { return slices.Concat(seq[offset:], seq[:offset]) }

func solve(t *testing.T, engine dp.Engine, p *dp.Problem) (s dp.Solution) {
	t.Helper()
	s.Reset(p)
	if err := engine.Solve(t.Context(), p, &s); err != nil {
		t.Fatal(err)
	}
	return s
}

// cellsOf returns the cells of an alignment, with their columns on the circle.
func cellsOf(s *dp.Solution, circle int) map[cell]bool {
	at := cell{0, s.TargetStart}
	cells := map[cell]bool{at: true}
	for _, run := range slices.Backward(s.Path) {
		for range run.Len {
			if run.Op != dp.Delete {
				at.row++
			}
			if run.Op != dp.Insert {
				at.column = (at.column + 1) % circle
			}
			cells[at] = true
		}
	}
	return cells
}

// eachRotation aligns every rotation by itself, and returns the first best.
func eachRotation(t *testing.T, rule seqcode.Rule, target, query []byte) dp.Solution {
	t.Helper()
	var engine global.Engine
	var best []dp.Solution
	limit := dp.NoLimit
	for offset := range target {
		p := problem(rule, turned(target, offset), query)
		p.Limit = limit
		if s := solve(t, &engine, p); s.Found {
			if s.TargetStart, s.TargetEnd = offset, offset+len(target); s.Distance < limit {
				best, limit = nil, s.Distance
			}
			best = append(best, s)
		}
	}
	own, codes := cellsOf(&best[0], len(target)), problem(rule, target, nil).Target.Codes()
	best[0].Tied = bytes.Contains(slices.Concat(codes[1:], codes[:len(codes)-1]), codes)
	for i := 1; i < len(best) && !best[0].Tied; i++ {
		best[0].Tied = true
		for c := range cellsOf(&best[i], len(target)) {
			best[0].Tied = best[0].Tied && !own[c]
		}
	}
	return best[0]
}

func check(t *testing.T, f *Finder, seed uint64, rule seqcode.Rule, target, query []byte) {
	t.Helper()
	if len(query) == 0 {
		return
	}
	want := eachRotation(t, rule, target, query)
	for i, limit := range []int{dp.NoLimit, want.Distance, max(want.Distance-1, 0), want.Distance + 5} {
		p := problem(rule, target, query)
		if p.Limit, p.Ties = limit, true; i == 1 {
			p.Memory = 1
		}
		got := solve(t, f, p)
		if got.Found != (want.Distance <= limit) || got.Found && (got.Distance != want.Distance || got.Tied != want.Tied ||
			got.TargetStart != want.TargetStart || got.TargetEnd != want.TargetEnd || !slices.Equal(got.Path, want.Path)) {
			t.Fatalf("seed %d, rule %d, limit %d:\n got %v\nwant %v", seed, rule, limit, got, want)
		}
	}
}

var alphabets = []string{seqtest.DNA, seqtest.DNA, "AC", "ACGTACGTACGTACGTRN"}

func TestSmallPairsMatchEveryRotation(t *testing.T) {
	var f Finder
	for seed := range seqtest.Seeds(3000) {
		source := seqtest.New(seed)
		target, query := source.Pair(1+source.IntN(100)>>source.IntN(4), alphabets[source.IntN(len(alphabets))])
		check(t, &f, seed, seqcode.Rule(source.IntN(4)), turned(target, source.IntN(len(target))), query)
	}
}

func TestRepeatsMatchEveryRotation(t *testing.T) {
	var f Finder
	for seed := range seqtest.Seeds(400) {
		source := seqtest.New(seed)
		unit := source.Random(1+source.IntN(150)>>source.IntN(6), seqtest.DNA)
		repeat := bytes.Repeat(unit, 2+source.IntN(300)/len(unit))
		target := append(source.Mutate(repeat, 0.01*float64(source.IntN(3)), seqtest.DNA), unit...)
		query := source.Mutate(turned(repeat, source.IntN(len(repeat))), 0.02*float64(source.IntN(3)), seqtest.DNA)
		check(t, &f, seed, seqcode.DNA, target, append(query, unit[:len(unit)*source.IntN(2)]...))
	}
}

// These are long enough for the pieces, and have their differences where they decide the rotation.
func TestSimilarPairsMatchEveryRotation(t *testing.T) {
	var f Finder
	proved := 0
	for seed := range seqtest.Seeds(160) {
		source := seqtest.New(seed)
		target := source.Rearrange(source.Random(400+source.IntN(500), seqtest.DNA), 60, "ACGTN")
		query := source.Mutate(turned(target, source.IntN(len(target))), 0.01*float64(source.IntN(5)), "ACGTACGTR")
		query = slices.Concat(source.Rearrange(query[:25], 20, seqtest.DNA), query[25:len(query)-25], source.Rearrange(query[len(query)-25:], 20, seqtest.DNA))
		before := f.bounded
		if check(t, &f, seed, seqcode.Rule(source.IntN(4)), target, query); f.bounded == before {
			proved++
		}
	}
	if proved < int(seqtest.Seeds(160))/4 {
		t.Errorf("the pieces proved only %d pairs", proved)
	}
}

// The regions between paths are tall enough here for the vector kernels.
func TestUnrelatedPairsMatchEveryRotation(t *testing.T) {
	var f Finder
	for seed := range seqtest.Seeds(4) {
		source := seqtest.New(seed)
		check(t, &f, seed, seqcode.DNA, source.Random(1200, seqtest.DNA), source.Random(1100+100*int(seed), seqtest.DNA))
	}
}

func TestTypicalPairsNeedFewAlignments(t *testing.T) {
	source := seqtest.New(1)
	genome := source.Random(100_000, seqtest.DNA)
	small := genome[:5000]
	for name, c := range map[string]struct {
		target, query          []byte
		limit, solved, bounded int
	}{
		"strains":      {genome, source.Rearrange(source.Mutate(turned(genome, 61_000), 0.01, seqtest.DNA), 2000, seqtest.DNA), dp.NoLimit, 2, 0},
		"beyond limit": {genome, source.Random(len(genome), seqtest.DNA), 2000, 0, 0},
		"species":      {small, source.Mutate(turned(small, 700), 0.15, seqtest.DNA), dp.NoLimit, 4, 1},
		"unrelated":    {small, genome[5000:10_000], dp.NoLimit, 200, 1},
		"fragment":     {small, small[1000:1100], dp.NoLimit, 2, 1},
		"tandem":       {bytes.Repeat([]byte("AC"), 5000), append(bytes.Repeat([]byte("CA"), 4999), "GT"...), dp.NoLimit, 3, 1},
	} {
		var f Finder
		p := problem(seqcode.DNA, c.target, c.query)
		p.Limit = c.limit
		if solve(t, &f, p); f.solved > c.solved || f.bounded != c.bounded {
			t.Errorf("%s: %d alignments and %d passes for lower bounds", name, f.solved, f.bounded)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	source := seqtest.New(1)
	p := problem(seqcode.DNA, source.Random(100_000, seqtest.DNA), source.Random(100_000, seqtest.DNA))
	if err := new(Finder).Solve(ctx, p, new(dp.Solution)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
