package anchor

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// Where two stretches have changed places, a chain can hold only one: the longer.
func TestChainLeavesOutAStretchThatIsOutOfOrder(t *testing.T) {
	for seed := range uint64(8) {
		source := seqtest.New(seed)
		start, short, long, end := source.Random(3000, seqtest.DNA), source.Random(500, seqtest.DNA), source.Random(6000, seqtest.DNA), source.Random(3000, seqtest.DNA)
		target, query, shift := slices.Concat(start, long, short, end), slices.Concat(start, short, long, end), -len(short)
		if seed%2 == 1 {
			target, query, shift = query, target, len(short)
		}
		cells, err := new(Finder).Find(t.Context(), target, query)
		if err != nil || cells[0] != (Cell{}) || cells[len(cells)-1] != (Cell{len(query), len(target)}) {
			t.Fatalf("seed %d: cells %v, error %v", seed, cells, err)
		}
		var diagonals []int
		for i, cell := range cells[1:] {
			if cell.Row <= cells[i].Row || cell.Column <= cells[i].Column {
				t.Fatalf("seed %d: the cells do not increase: %v", seed, cells)
			}
			diagonals = append(diagonals, cell.Column-cell.Row)
		}
		if got, want := slices.Compact(diagonals), []int{0, shift, 0}; !slices.Equal(got, want) {
			t.Errorf("seed %d: diagonals %v, want %v", seed, got, want)
		}
	}
}
