package wfa

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func TestFromCornerMakesTheSameWavesAsOneAtATime(t *testing.T) {
	simdtest.EachLevel(t, func(t *testing.T) {
		var fast, plain Search
		for seed := range seqtest.Seeds(2000) {
			target, query := seqtest.New(seed).Pair(int(seed%200), seqtest.DNA)
			p, limit := dptest.New(seqcode.DNA, target, query), 1000
			seqs := seqcode.NewPair(&p.Target, &p.Query, p.Relation)
			plain.Begin(seqs, Task{EndRow: len(query), EndColumn: len(target), Limit: limit})
			got, want := fast.FromCorner(seqs, len(query), len(target), limit), plain.RunTo(FirstScore)
			if got != want || !slices.Equal(fast.waves, plain.waves) || !slices.Equal(fast.rows, plain.rows) {
				t.Fatalf("seed %d: outcome %d with rows %v, want %d with %v", seed, got, fast.rows, want, plain.rows)
			}
			if kernel := simd.Vectorized() && min(len(target), len(query)) >= FirstScore; fast.hasFirstLayout != kernel {
				t.Fatalf("seed %d: the kernel ran: %v, want %v", seed, fast.hasFirstLayout, kernel)
			}
		}
	})
}
