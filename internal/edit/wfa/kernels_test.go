package wfa

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func TestKernelsStayInsideTheirSlices(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		for seed := range uint64(300) {
			const length, lo = 200, -20
			source, count := seqtest.New(seed), 1+int(seed%40)
			letter := []string{"A", "AC", seqtest.DNA}[seed%3]
			p := dptest.New(seqcode.DNA, source.Random(length, letter), source.Random(length, letter))
			seqs := seqcode.NewPair(&p.Target, &p.Query, p.Relation)
			// Some waves keep clear of the ends, and some reach them.
			before, active, furthest := make([]int32, count+2), make([]int32, count), 140+source.IntN(80)
			for i := range before {
				before[i] = int32(min(-lo+source.IntN(furthest), length, length-(lo+i-1)))
			}
			for i := range active {
				active[i] = int32(i)
			}
			before = simdtest.Guard(t, side, before)
			got, want := simdtest.Guard(t, side, make([]int32, count)), make([]int32, count)
			advance(seqs, got, before, lo, length, length)
			if advanceGo(seqs, want, before, lo, length, length); !slices.Equal(got, want) {
				t.Fatalf("seed %d: advanced to %v, want %v", seed, got, want)
			}
			wantActive, wantRows, wantScores := slices.Clone(active), make([]int32, count+1), make([]int, count)
			active, got = simdtest.Guard(t, side, active), simdtest.Guard(t, side, wantRows)
			scores := simdtest.Guard(t, side, wantScores)
			active = active[:extend(seqs, got, before, active, scores, 7, lo, length+lo)]
			wantActive = wantActive[:extendGo(seqs, wantRows, before, wantActive, wantScores, 7, lo, length+lo)]
			if !slices.Equal(got, wantRows) || !slices.Equal(active, wantActive) || !slices.Equal(scores, wantScores) {
				t.Fatalf("seed %d: extended to %v with %v active, want %v with %v", seed, got, active, wantRows, wantActive)
			}
		}
	})
}
