package benchmarks

import (
	"fmt"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// BenchmarkAffine times one alignment under the default penalties. 100 percent stands for unrelated sequences.
func BenchmarkAffine(b *testing.B) {
	for _, c := range []struct {
		mode            align.Mode
		length, percent int
	}{
		{align.Global, 150, 2}, {align.Global, 1000, 10}, {align.Global, 10_000, 11}, {align.Global, 10_000, 100},
		{align.Global, 100_000, 5}, {align.Global, 500_000, 8},
		{align.Infix, 10_000, 11}, {align.Overlap, 10_000, 11},
		{align.Local, 150, 2}, {align.Local, 10_000, 11}, {align.Local, 10_000, 100},
	} {
		b.Run(fmt.Sprintf("mode=%v/length=%d/percent=%d", c.mode, c.length, c.percent), func(b *testing.B) {
			source := seqtest.New(1)
			target, query := source.Random(c.length, seqtest.DNA), source.Random(c.length, seqtest.DNA)
			if c.percent < 100 {
				query = source.Mutate(target, float64(c.percent)/100, seqtest.DNA)
			}
			aligner, err := align.New(align.Options{Metric: align.Affine, Mode: c.mode})
			if err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			for b.Loop() {
				if _, err := aligner.Align(b.Context(), target, query); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
