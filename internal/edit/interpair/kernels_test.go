package interpair

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/global"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// The kernels have no twins, so the portable level takes one pair at a time, as a Comparer would. A cell is a letter.
func BenchmarkKernels(b *testing.B) {
	for _, c := range []struct {
		name         string
		length, band int
		rate         float64
	}{{"short", 150, 0, 0.02}, {"read1k", 1000, 2, 0.1}} {
		source, pairs := seqtest.New(1), make([]Pair, (narrowest<<c.band).lanes())
		for i := range pairs {
			pairs[i].Target = source.Random(c.length, seqtest.DNA)
			pairs[i].Query = source.Mutate(pairs[i].Target, c.rate, seqtest.DNA)
		}
		var engine global.Engine
		var solution dp.Solution
		p := dp.Problem{Limit: dp.NoLimit, Memory: 24 << 20, Threads: 1, Trace: true}
		solver := New(Options{Limit: dp.NoLimit, Trace: true, Memory: MostMemory})
		simdtest.Benchmark(b, c.name, c.length*len(pairs), func() {
			if simd.Vectorized() {
				solver.solveFrom(c.band, pairs, func(int, int, []Edit) {})
				return
			}
			for _, pair := range pairs {
				p.Target.Encode(seqcode.DNA, pair.Target)
				p.Query.Encode(seqcode.DNA, pair.Query)
				solution.Reset(&p)
				if err := engine.Solve(b.Context(), &p, &solution); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
