package myers

import (
	"fmt"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// BenchmarkKernels reports cells a second on one long stripe of each height.
func BenchmarkKernels(b *testing.B) {
	const columns = 200_000
	var target, query seqcode.Seq
	target.Encode(seqcode.DNA, seqtest.New(1).Random(columns, seqtest.DNA))
	query.Encode(seqcode.DNA, seqtest.New(2).Random(8192, seqtest.DNA))
	var table Table
	table.Reset(&target, &query, seqcode.DNA, seqcode.Equal)
	table.AllowWide()
	defer func(level simd.Level) { simd.Active = level }(simd.Active)
	for simd.Active = simd.Portable; simd.Active <= simd.Supported(); simd.Active++ {
		for _, height := range []int{Height, 2048, 8192} {
			b.Run(fmt.Sprintf("%v/height=%d", simd.Active, height), func(b *testing.B) {
				sweeper := new(Sweeper)
				var top, bottom Row
				for b.Loop() {
					sweeper.Begin(&table, 0, height)
					if err := sweeper.Sweep(b.Context(), &top, columns, &bottom, nil); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.N)*columns*float64(height)/b.Elapsed().Seconds()/1e9, "Gcells/s")
			})
		}
	}
}
