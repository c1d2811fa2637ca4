package seqcode

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func BenchmarkKernels(b *testing.B) {
	text := seqtest.New(1).Random(4096, seqtest.DNA)
	codes, marks := make([]byte, len(text)), make([]uint64, len(text)/64)
	simdtest.Benchmark(b, "encodePlain", len(text), func() { encodePlain(codes, text, &plainTables[DNA]) })
	simdtest.Benchmark(b, "markCodes", len(text), func() { Equal.Mark(marks, 'A', text) })
}
