package fasta

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func BenchmarkKernels(b *testing.B) {
	const lineLength = 80
	text := seqtest.New(1).Random(4096, seqtest.DNA)
	simdtest.Benchmark(b, "span", len(text), func() { letters.span(text) })
	for at := lineLength; at < len(text); at += lineLength + 1 {
		text[at] = '\n'
	}
	joined := make([]byte, len(text))
	simdtest.Benchmark(b, "joinLines", len(text), func() { letters.joinLines(joined, text) })
}
