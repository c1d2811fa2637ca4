package pieces

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func BenchmarkKernels(b *testing.B) {
	codes, table := seqtest.New(1).Random(4096, seqtest.DNA), new(classTable)
	var packed packedText
	simdtest.Benchmark(b, "pack", len(codes), func() { packed.pack(codes, table) })
}
