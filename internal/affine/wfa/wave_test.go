package wfa

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func TestKernelAgreesWithItsTwinBesideProtectedPages(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		for seed := range uint64(40) {
			source, count := seqtest.New(seed), 1+int(seed)
			stride := 1 + count + overrun
			want := make([]int32, 8*stride)
			for i := range want {
				want[i] = int32(source.IntN(200) - 20)
			}
			// Each front takes its turn beside the protected page.
			at := func(i int) int { return 1 + (i+int(seed))%8*stride }
			w, got := wave{at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7), count}, simdtest.Guard(t, side, want)
			w.compute(got)
			w.computeGo(want)
			for i := range 8 {
				if got, want := got[at(i)-1:][:1+count], want[at(i)-1:][:1+count]; !slices.Equal(got, want) {
					t.Fatalf("seed %d, front %d:\n got %v\nwant %v", seed, i, got, want)
				}
			}
		}
	})
}

func TestExtendingStopsAtAMismatchOrAnEdge(t *testing.T) {
	simdtest.EachLevel(t, func(t *testing.T) {
		for seed := range uint64(60) {
			source, alphabet := seqtest.New(seed), dptest.AlphabetOf(seed)
			problem := dptest.New(alphabet.Rule, source.Mutate(source.Tandem(150, 2, "AC"), 0.05, alphabet.Letters), source.Tandem(120, 2, "AC"))
			var s Search
			s.Reset(problem, scoring.Costs{Mismatch: 1, Extend: 1})
			rows, lo := make([]int32, 1+seed), -int(seed)/2
			for i := range rows {
				rows[i] = []int32{unreached, int32(-lo + source.IntN(130))}[min(source.IntN(8), 1)]
			}
			want := slices.Clone(rows)
			for i := range want {
				row := min(max(int(want[i]), 0, -lo-i), s.rows, s.columns-lo-i)
				for row < s.rows && row+lo+i < s.columns && problem.Relation.Matches(problem.Target.Codes()[row+lo+i], problem.Query.Codes()[row]) {
					row++
				}
				want[i] = int32(row)
			}
			rows = simdtest.Guard(t, simdtest.Side(seed%2), rows)
			if s.extend(rows, lo); !slices.Equal(rows, want) {
				t.Fatalf("seed %d:\n got %v\nwant %v", seed, rows, want)
			}
		}
	})
}

func BenchmarkKernels(b *testing.B) {
	const count, stride = 1024, 1024 + 2*overrun
	source, points := seqtest.New(1), make([]int32, 9*stride)
	w := wave{stride, 2 * stride, 3 * stride, 4 * stride, 5 * stride, 6 * stride, 7 * stride, 8 * stride, count}
	simdtest.Benchmark(b, "wavefront", count, func() { w.compute(points) })

	var s Search
	s.Reset(dptest.New(seqcode.DNA, source.Random(3*count, seqtest.DNA), source.Random(2*count, seqtest.DNA)), scoring.Costs{Mismatch: 1, Extend: 1})
	start, rows := make([]int32, count), make([]int32, count)
	for i := range start {
		start[i] = int32(source.IntN(count))
	}
	simdtest.Benchmark(b, "extend", count, func() { s.extend(rows[:copy(rows, start)], 0) })
}
