package benchmarks

import (
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/align/diff"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// The time and memory for a base should be about the same at every length, and in repeats.
func BenchmarkDiff(b *testing.B) {
	s := seqtest.New(1)
	run := func(name string, genome []byte, rate float64) {
		b.Run(fmt.Sprintf("%s/%g%%", name, 100*rate), func(b *testing.B) {
			sample := seqtest.New(2).Mutate(genome, rate, seqtest.DNA)
			b.SetBytes(int64(len(sample)))
			b.ReportAllocs()
			for b.Loop() {
				reference, err := diff.NewReference(b.Context(), [][]byte{genome}, diff.Options{})
				if err != nil {
					b.Fatal(err)
				}
				result, err := reference.Compare(b.Context(), [][]byte{sample})
				if err != nil || result.ReferenceCovered < len(genome)*9/10 {
					b.Fatalf("too little is covered, or error %v", err)
				}
			}
		})
	}
	for _, length := range []int{30_000, 1_000_000, 10_000_000} {
		genome := s.Random(length, seqtest.DNA)
		run(fmt.Sprint(length), genome, 0.001)
		run(fmt.Sprint(length), genome, 0.05)
	}
	for _, period := range []int{1, 171} {
		genome := slices.Concat(s.Random(10_000, seqtest.DNA), s.Tandem(1_000_000, period, seqtest.DNA), s.Random(10_000, seqtest.DNA))
		run(fmt.Sprint("period", period), genome, 0.001)
	}
}
