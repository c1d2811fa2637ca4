package antidiag

import (
	"fmt"
	"testing"

	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func BenchmarkKernels(b *testing.B) {
	const rounds = 256
	e, text, record := new(edges), new(letters), make([]recordedRound, recordDelay+rounds)
	for _, words := range []int{2, 8} {
		diagonals := words * wordDiagonals
		simdtest.Benchmark(b, fmt.Sprint("advance", diagonals), rounds*diagonals, func() { advance(e, text, words, rounds, nil, 0) })
		simdtest.Benchmark(b, fmt.Sprint("record", diagonals), rounds*diagonals, func() { advance(e, text, words, rounds, record, 0) })
	}
}
