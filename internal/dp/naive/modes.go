package naive

import (
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Placement is an alignment of the whole query with target[Start:End].
type Placement struct {
	Distance, Start, End int
	Path                 dp.Path
}

// Gaps returns the number of inserted and deleted letters.
func (p Placement) Gaps() int {
	gaps := 0
	for _, run := range p.Path {
		if run.Op == dp.Insert || run.Op == dp.Delete {
			gaps += int(run.Len)
		}
	}
	return gaps
}

// BestEnd applies the rule for tied ends to one placement for each end, in order: of the first
// run of neighbouring best ends, it takes the one with the fewest gap letters, then the first.
func BestEnd(ends []Placement) Placement {
	first := 0
	for i, end := range ends {
		if end.Distance < ends[first].Distance {
			first = i
		}
	}
	best := ends[first]
	for _, end := range ends[first+1:] {
		if end.Distance != best.Distance {
			break
		}
		if end.Gaps() < best.Gaps() {
			best = end
		}
	}
	return best
}

// LevenshteinPlacement returns the answer in infix, prefix or suffix mode.
func LevenshteinPlacement(target, query []byte, relation seqcode.Relation, mode dp.Mode) Placement {
	ends := LevenshteinEnds(target, query, relation, mode != dp.Prefix)
	if mode == dp.Suffix {
		return ends[len(target)]
	}
	return BestEnd(ends)
}

// LevenshteinEnds returns the textbook walk back from each end, 0 to len(target).
// With freeStart the first row of the table is zero, and a walk stops on reaching it.
func LevenshteinEnds(target, query []byte, relation seqcode.Relation, freeStart bool) []Placement {
	table := make([][]int32, len(query)+1)
	cost := func(i, j int) int32 {
		if relation.Matches(target[j-1], query[i-1]) {
			return 0
		}
		return 1
	}
	for i := range table {
		table[i] = make([]int32, len(target)+1)
		for j := range table[i] {
			switch {
			case i > 0 && j > 0:
				table[i][j] = min(table[i-1][j-1]+cost(i, j), table[i-1][j]+1, table[i][j-1]+1)
			case i > 0 || !freeStart:
				table[i][j] = int32(i + j)
			}
		}
	}
	ends := make([]Placement, len(target)+1)
	for end := range ends {
		var path dp.Path
		i, j := len(query), end
		for i > 0 || table[i][j] > 0 {
			switch {
			case i > 0 && j > 0 && table[i][j] == table[i-1][j-1]+cost(i, j):
				path.Prepend([]dp.Op{dp.Equal, dp.Substitute}[cost(i, j)], 1)
				i, j = i-1, j-1
			case i > 0 && table[i][j] == table[i-1][j]+1:
				path.Prepend(dp.Insert, 1)
				i--
			default:
				path.Prepend(dp.Delete, 1)
				j--
			}
		}
		ends[end] = Placement{int(table[len(query)][end]), j, end, path}
	}
	return ends
}
