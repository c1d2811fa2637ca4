package nj

import (
	"math"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// pathLengths returns the distances between the items along the tree's branches.
func pathLengths(joins [][]Branch, items int) Distances {
	d, depths := NewDistances(items), []map[int]float64(nil) // by node: how far below it each item lies
	for item := range items {
		depths = append(depths, map[int]float64{item: 0})
	}
	for _, branches := range joins {
		joined := map[int]float64{}
		for _, branch := range branches {
			for item, depth := range depths[branch.Node] {
				for other, otherDepth := range joined {
					*d.at(item, other) = Distance(depth + branch.Length + otherDepth)
				}
			}
			for item, depth := range depths[branch.Node] {
				joined[item] = depth + branch.Length
			}
		}
		depths = append(depths, joined)
	}
	return d
}

func randomTree(source seqtest.Source, items int) (joins [][]Branch) {
	for open := source.Perm(items); len(open) > 1; open = append(open[2:], items+len(joins)-1) {
		source.Shuffle(len(open), func(a, b int) { open[a], open[b] = open[b], open[a] })
		joins = append(joins, []Branch{{open[0], float64(source.IntN(9))}, {open[1], float64(source.IntN(90))}})
	}
	return joins
}

func TestTheDistancesOfATreeGiveThatTree(t *testing.T) {
	for seed := range seqtest.Seeds(100) {
		source := seqtest.New(seed)
		items := 1 + source.IntN(60)
		tree := randomTree(source, items)
		joins, err := Join(t.Context(), pathLengths(tree, items))
		if err != nil {
			t.Fatal(err)
		}
		got := pathLengths(joins, items)
		for i, row := range pathLengths(tree, items) {
			for k, want := range row {
				if math.Abs(float64(got[i][k]-want)) > 1e-3 {
					t.Fatalf("seed %d: items %d and %d are %v apart, want %v", seed, i, k, got[i][k], want)
				}
			}
		}
	}
}

func TestSkippingRowsFindsThePairThatAFullSearchDoes(t *testing.T) {
	const items = 150
	for seed := range seqtest.Seeds(20) {
		source := seqtest.New(seed)
		d := pathLengths(randomTree(source, items), items)
		for _, row := range d {
			for k := range row {
				row[k] += Distance(source.IntN(1 + int(seed)))
			}
		}
		j, pairs := newJoiner(d), 0
		for len(j.active) > 3 {
			least, want := Distance(math.Inf(1)), [2]int{}
			for place, row := range j.active {
				for _, k := range j.active[:place] {
					if value := d[row][k] - (j.mean[row] + j.mean[k]); value < least {
						least, want = value, [2]int{row, k}
					}
					pairs++
				}
			}
			late, early := j.closest()
			if [2]int{late, early} != want {
				t.Fatalf("seed %d, %d rows: %d and %d, want %v", seed, len(j.active), late, early, want)
			}
			j.merge(late, early)
		}
		if j.searched > pairs/2 {
			t.Errorf("seed %d: %d of %d pairs were looked at", seed, j.searched, pairs)
		}
	}
}
