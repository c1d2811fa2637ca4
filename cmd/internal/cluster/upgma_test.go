package cluster

import (
	"math"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// In order of height, each join must be the closest two clusters that exist, at their mean distance.
func TestUPGMAJoinsTheClosestClusters(t *testing.T) {
	for seed := range uint64(60) {
		source := seqtest.New(seed)
		items := 1 + source.IntN(25)
		d := NewDistances(items)
		for i := range d.cells {
			d.cells[i] = float32(source.IntN([]int{1, 3, 1000}[seed%3]))
		}
		tree, err := UPGMA(t.Context(), &Distances{items, slices.Clone(d.cells)})
		if err != nil || len(tree.Joins) != items-1 {
			t.Fatalf("seed %d: %d joins of %d items: %v", seed, len(tree.Joins), items, err)
		}
		members, born, ended := [][]int(nil), []float64(nil), slices.Repeat([]float64{math.Inf(1)}, 2*items-1)
		for item := range items {
			members, born = append(members, []int{item}), append(born, 0)
		}
		for _, join := range tree.Joins {
			a, b := join.Children[0], join.Children[1]
			if want := mean(d, members[a], members[b]); math.Abs(join.Height-want) > 1e-3 {
				t.Fatalf("seed %d: height %v, want %v", seed, join.Height, want)
			}
			members, born = append(members, slices.Concat(members[a], members[b])), append(born, join.Height)
			ended[a], ended[b] = join.Height, join.Height
		}
		for a := range members {
			for b := range a {
				if end := min(ended[a], ended[b]); max(born[a], born[b]) < end-1e-3 && mean(d, members[a], members[b]) < end-1e-3 {
					t.Fatalf("seed %d: clusters %v and %v were closer than a join that was made", seed, members[a], members[b])
				}
			}
		}
		if root := members[len(members)-1]; !slices.Equal(tree.Order, root) || len(root) != items {
			t.Fatalf("seed %d: order %v, want %v", seed, tree.Order, root)
		}
	}
}

func mean(d *Distances, these, those []int) (sum float64) {
	for _, a := range these {
		for _, b := range those {
			sum += float64(*d.At(a, b))
		}
	}
	return sum / float64(len(these)*len(those))
}
