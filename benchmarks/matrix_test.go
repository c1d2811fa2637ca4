package benchmarks

import (
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/parallel"
)

// BenchmarkMatrix compares all pairs of a family, on one thread.
func BenchmarkMatrix(b *testing.B) {
	within := func(distance int) parallel.Measure {
		return parallel.Measure{Options: align.Options{MaxDistance: align.AtMost(distance)}}
	}
	for _, c := range []struct {
		name          string
		count, length int
		rate          float64 // of edits from the common ancestor
		measure       parallel.Measure
	}{
		{"barcodes", 3000, 24, 1, parallel.Measure{}},
		{"barcodes-k3", 3000, 24, 1, within(3)},
		{"barcodes-nearest", 3000, 24, 1, parallel.Measure{Nearest: 3}},
		{"amplicons", 1000, 250, 0.1, parallel.Measure{}},
		{"genes", 500, 1500, 0.13, parallel.Measure{}},
		{"genes-k45", 500, 1500, 0.13, within(45)},
		{"viruses", 100, 30_000, 0.001, parallel.Measure{}},
	} {
		b.Run(c.name, func(b *testing.B) {
			source, sequences := seqtest.New(1), make([]parallel.Sequence, c.count)
			ancestor := source.Random(c.length, seqtest.DNA)
			for i := range sequences {
				if sequences[i].Seq = source.Mutate(ancestor, c.rate, seqtest.DNA); c.rate == 1 {
					sequences[i].Seq = source.Random(c.length, seqtest.DNA)
				}
			}
			matrix, err := parallel.NewMatrix(sequences, c.measure)
			if err != nil {
				b.Fatal(err)
			}
			matrix.Threads = 1
			b.ReportAllocs()
			for b.Loop() {
				if err := matrix.Rows(b.Context(), nil, func([]parallel.Row, []byte) error { return nil }); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.N*c.count*(c.count-1)/2)/b.Elapsed().Seconds(), "pairs/s")
		})
	}
}
