package band128

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func BenchmarkKernels(b *testing.B) {
	const columns = 1024
	source := seqtest.New(1)
	p := dptest.New(seqcode.DNA, source.Random(columns, seqtest.DNA), source.Random(columns, seqtest.DNA))
	var band Band
	band.Solve(p)
	simdtest.Benchmark(b, "slide", 128*columns, func() { band.slide(new(column), p.Target.Codes(), true) })
}
