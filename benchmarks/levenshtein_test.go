package benchmarks

import (
	"fmt"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// BenchmarkLevenshtein times one pair, with and without its alignment.
func BenchmarkLevenshtein(b *testing.B) {
	for _, size := range []struct{ length, percent int }{
		{150, 2}, {1000, 10}, {10_000, 11}, {100_000, 5}, {100_000, 30}, {1_000_000, 1}, {1_000_000, 5}, {10_000_000, 5},
	} {
		b.Run(fmt.Sprintf("length=%d/percent=%d", size.length, size.percent), func(b *testing.B) {
			source := seqtest.New(1)
			target := source.Random(size.length, seqtest.DNA)
			query := source.Mutate(target, float64(size.percent)/100, seqtest.DNA)
			aligner, err := align.New(align.Options{})
			if err != nil {
				b.Fatal(err)
			}
			repeat := func(name string, compare func() error) {
				b.Run(name, func(b *testing.B) {
					b.ReportAllocs()
					for b.Loop() {
						if err := compare(); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
			repeat("distance", func() error { _, err := aligner.Distance(b.Context(), target, query); return err })
			repeat("align", func() error { _, err := aligner.Align(b.Context(), target, query); return err })
		})
	}
}
