package search

import (
	"fmt"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// BenchmarkManyPatterns shows how time grows with the number of 23-mers, the building of their index included.
func BenchmarkManyPatterns(b *testing.B) {
	source := seqtest.New(1)
	genome := source.Random(4_600_000, seqtest.DNA)
	settings := Settings{Rule: seqcode.QueryIUPAC, Limit: 3}
	for _, count := range []int{1, 10, 30, 100, 1000, 10_000} {
		var list List
		for _, pattern := range primers(source, genome, count) {
			list.Add(&settings, pattern)
		}
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			f := NewFinder(1, 0, nil)
			for b.Loop() {
				if err := f.Find(b.Context(), NewPatterns(settings, &list, 0), [][]byte{genome}, func(*Site) bool { return true }); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
