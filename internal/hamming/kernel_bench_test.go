package hamming

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func BenchmarkKernels(b *testing.B) {
	const columns = 4096
	source, bases := seqtest.New(1), newBaseTable(seqcode.DNA)
	target, query, marks := source.Random(columns, seqtest.DNA), source.Random(columns, seqtest.DNA), make([]uint64, columns/64)
	simdtest.Benchmark(b, "markUnequal", columns, func() { markMismatches(marks, target, query, seqcode.Equal) })
	simdtest.Benchmark(b, "markSNPs", columns, func() { markSNPs(marks, target, query, &bases) })
}
