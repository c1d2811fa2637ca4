package anchor

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// placeWithMaps is placeSamples, plainly. Of equal samples, only the first is marked as repeated.
func placeWithMaps(target, query []byte) (columns []int32) {
	places, first := map[string][]int32{}, map[string]int{}
	for column := 0; column+anchorLength <= len(target); column++ {
		word := string(target[column:][:anchorLength])
		places[word] = append(places[word], int32(column))
	}
	for sample := range len(query) / anchorStride {
		word := string(query[sample*anchorStride:][:anchorLength])
		columns = append(columns, nowhere)
		if earlier, seen := first[word]; seen {
			columns[earlier] = repeated
			continue
		}
		if first[word] = sample; len(places[word]) > 1 {
			columns[sample] = repeated
		} else if len(places[word]) == 1 {
			columns[sample] = places[word][0]
		}
	}
	return columns
}

func TestSamplesArePlacedAlikeOnAnyThreads(t *testing.T) {
	var f Finder
	for seed := range seqtest.Seeds(16) {
		target, query := seqtest.New(seed).Pair([]int{10, 100, 5000, 120_000}[seed%4], seqtest.DNA)
		want := placeWithMaps(target, query)
		for _, idle := range []int32{0, 3} {
			f.IdleThreads.Store(idle)
			if err := f.placeSamples(t.Context(), target, query); err != nil || !slices.Equal(f.columns, want) {
				t.Errorf("seed %d, %d idle threads: the places differ, with error %v", seed, idle, err)
			}
			if long := len(target) > 100_000; long && f.IdleThreads.Load() != 0 {
				t.Errorf("seed %d: the idle threads were not used", seed)
			}
		}
	}
}
