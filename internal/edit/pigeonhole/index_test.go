package pigeonhole

import (
	"math"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// edited returns seq after so many edits, at places that crowd at its ends as often as not.
func edited(source seqtest.Source, seq []byte, edits int, gaps bool) []byte {
	seq = slices.Clone(seq)
	for range edits {
		at, letter := []int{0, len(seq), source.IntN(len(seq) + 1), source.IntN(len(seq) + 1)}[source.IntN(4)], source.Random(1, "ACGT")
		switch kind := source.IntN(3); {
		case gaps && kind == 0:
			seq = slices.Insert(seq, at, letter...)
		case len(seq) == 0:
		case gaps && kind == 1:
			seq = slices.Delete(seq, min(at, len(seq)-1), min(at+1, len(seq)))
		default:
			seq[min(at, len(seq)-1)] = letter[0]
		}
	}
	return seq
}

func TestNoTargetWithinTheEditsIsLost(t *testing.T) {
	for seed := range seqtest.Seeds(400) {
		source, rule := seqtest.New(seed), seqcode.Rule(seed%4)
		scheme := Scheme{source.IntN(5), 1 + source.IntN(4), source.IntN(4) > 0}
		query, targets := source.Random([]int{0, 3, 16, 25, 150}[source.IntN(5)], seqtest.DNA), make([][]byte, 200)
		for i := range targets {
			if targets[i] = edited(source, query, scheme.Edits, scheme.Gaps); rule == seqcode.IUPAC && i%9 == 0 {
				targets[i] = slices.Repeat([]byte("N"), len(query))
			}
		}
		var seq seqcode.Seq
		seq.Encode(rule, query)
		got, ok := new(Finder).Candidates(nil, New(scheme, rule, targets), &seq, 5, 190, math.MaxInt)
		if !ok || len(got) != 185 || got[0] != 5 || got[184] != 189 {
			t.Fatalf("seed %d, %+v: %v, want all from 5 to 189", seed, scheme, got)
		}
	}
}

// With a fixed scheme, ten times the sequences would give a hundred times the candidates.
func TestWorkGrowsFarSlowerThanThePairs(t *testing.T) {
	work := func(count int) int {
		source, umis := seqtest.New(1), make([][]byte, count)
		for i := range umis {
			umis[i] = source.Random(16, seqtest.DNA)
		}
		scheme, _ := Choose(Job{Edits: 2, Gaps: true, Targets: count, Queries: count, Length: 16, Lengths: 1, CandidateCost: 600, Memory: 1 << 30})
		index, finder, seq, steps := New(scheme, seqcode.DNA, umis), new(Finder), new(seqcode.Seq), 0
		for i, umi := range umis {
			seq.Encode(seqcode.DNA, umi)
			found, _ := finder.Candidates(nil, index, seq, 0, i, math.MaxInt)
			steps += len(finder.buckets) + 10*len(found)
		}
		return steps
	}
	if few, many := work(5000), work(50_000); many > 25*few {
		t.Errorf("%d steps for 5,000 UMIs, and %d for 50,000", few, many)
	}
}
