package prefilter

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func BenchmarkKernels(b *testing.B) {
	rows, classes, masks, deltas := new([stripeRows]vertical), new([stripeRows]uint16), make([]maskTile, 1), new(deltaTile)
	simdtest.Benchmark(b, "sweep", lanes*stripeRows*tileColumns, func() { sweep(rows, classes, masks, deltas, deltas, tileColumns) })
	planes, marks := make([]vector, lowPlanes+2), make([]vector, tileColumns/groupColumns)
	simdtest.Benchmark(b, "count", lanes*tileColumns, func() { count(planes, deltas, marks) })
	text := make([]byte, lanes*sliceColumns)
	simdtest.Benchmark(b, "slice", len(text), func() { slice((*[sliceColumns]vector)(masks[0][:]), text, sliceColumns, class{}) })
}
