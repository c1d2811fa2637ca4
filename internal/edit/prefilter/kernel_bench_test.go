package prefilter

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func BenchmarkKernels(b *testing.B) {
	const w = usual
	var t tile
	t.reset(w, 1)
	vectors := func(count int) []uint64 { return make([]uint64, w.vectors(count)) }
	rows, classes, planes, marks := vectors(2*stripeRows), new([stripeRows]uint16), vectors(lowPlanes+2), vectors(tileColumns/groupColumns)
	simdtest.Benchmark(b, "sweep", w.lanes()*stripeRows*tileColumns, func() { sweep(w, rows, classes, t.masks, t.deltas, t.deltas, tileColumns) })
	simdtest.Benchmark(b, "count", w.lanes()*tileColumns, func() { count(w, planes, t.deltas, marks) })
	text := make([]byte, w.lanes()*sliceColumns)
	simdtest.Benchmark(b, "slice", len(text), func() { slice(w, t.masks, text, sliceColumns, class{}) })
}
