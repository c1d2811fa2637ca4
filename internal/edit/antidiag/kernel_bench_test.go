package antidiag

import (
	"fmt"
	"testing"
)

// BenchmarkKernels reports cells a second for each width.
func BenchmarkKernels(b *testing.B) {
	e, text := new([2]edges), new([2]letterPlanes)
	run := func(name string, diagonals int, segment func()) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				segment()
			}
			b.ReportMetric(float64(b.N*segmentRounds*diagonals)/b.Elapsed().Seconds()/1e9, "Gcells/s")
		})
	}
	for stride := vectorBytes; stride <= mostVectors*vectorBytes; stride += vectorBytes {
		run(fmt.Sprint("diagonals=", 16*stride), 16*stride, func() { advance(&e[0], &text[0], stride, segmentRounds, nil) })
	}
	record := new(Belt).recordFor(halfBytes, segmentRounds)
	run("recording halves", vectorDiagonals, func() { advanceHalves([2]*edges{&e[0], &e[1]}, text, record) })
}
