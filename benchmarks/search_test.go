package benchmarks

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

const searchedLetters = 4_000_000

// BenchmarkSearch looks for 100 primers, with three edits, in one genome and in as many letters of reads.
func BenchmarkSearch(b *testing.B) {
	source := seqtest.New(1)
	genome := source.Random(searchedLetters, seqtest.DNA)
	searcher, err := align.NewSearcher(align.SearchOptions{MaxDistance: 3, Match: align.MatchQueryIUPAC})
	for i := 0; i < 100 && err == nil; i++ {
		err = searcher.AddPattern(source.Mutate(genome[i*30_000:][:23], 0.05, seqtest.DNA))
	}
	if err != nil {
		b.Fatal(err)
	}
	for _, c := range []struct {
		name   string
		length int
	}{{"genome", len(genome)}, {"reads", 150}} {
		targets := slices.Collect(slices.Chunk(genome, c.length))
		b.Run(c.name, func(b *testing.B) {
			b.SetBytes(searchedLetters)
			for b.Loop() {
				for _, err := range searcher.Search(b.Context(), targets...) {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}

// BenchmarkInfix places a read in an amplicon, a virus and a bacterium.
func BenchmarkInfix(b *testing.B) {
	for _, c := range []struct {
		name                string
		targetLen, queryLen int
	}{{"150-in-1k", 1000, 150}, {"1k-in-30k", 30_000, 1000}, {"10k-in-4M", searchedLetters, 10_000}} {
		b.Run(c.name, func(b *testing.B) {
			source := seqtest.New(1)
			target := source.Random(c.targetLen, seqtest.DNA)
			query := source.Mutate(target[c.targetLen/2:][:c.queryLen], 0.1, seqtest.DNA)
			aligner, err := align.New(align.Options{Mode: align.Infix})
			for err == nil && b.Loop() {
				_, err = aligner.Align(b.Context(), target, query)
			}
			if err != nil {
				b.Fatal(err)
			}
		})
	}
}
