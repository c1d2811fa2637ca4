package simdtest

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/simd"
)

// Benchmark times a kernel at every level, as the sub-benchmarks name/level. One call of run computes so many cells.
// benchmarks/neon traces these calls in each BenchmarkKernels, so one should take a few million instructions at most.
func Benchmark(b *testing.B, name string, cells int, run func()) {
	b.Helper()
	defer func(level simd.Level) { simd.Active = level }(simd.Active)
	for _, simd.Active = range simd.Levels() {
		b.Run(name+"/"+simd.Active.String(), func(b *testing.B) {
			run() // any memory that it keeps is allocated now
			for b.Loop() {
				traced(run)
			}
			b.ReportMetric(float64(cells), "cells/op")
			b.ReportMetric(float64(b.N)*float64(cells)/b.Elapsed().Seconds()/1e9, "Gcells/s")
		})
	}
}

// traced marks the start and the end of a call in a trace of instructions.
//
//go:noinline
func traced(run func()) { run() }
