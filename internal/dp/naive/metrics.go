package naive

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// fill returns the table whose inner cells cell computes.
//
//go:norace
func fill(target, query []byte, mode dp.Mode, cell func(table [][]int, i, j int) int) [][]int {
	table := make([][]int, len(query)+1)
	for i := range table {
		table[i] = make([]int, len(target)+1)
		for j := range table[i] {
			if i > 0 && j > 0 {
				table[i][j] = cell(table, i, j)
			} else if i > 0 || !mode.FreeStart() {
				table[i][j] = i + j
			}
		}
	}
	return table
}

func leastEnd(table [][]int, mode dp.Mode) int {
	last := table[len(table)-1]
	if mode.FreeEnd() {
		return slices.Min(last)
	}
	return last[len(last)-1]
}

// Indel returns the answer with insertions and deletions only. Its walk back prefers a match, then an insertion.
//
//go:norace
func Indel(target, query []byte, relation seqcode.Relation, mode dp.Mode) Placement {
	table := fill(target, query, mode, func(d [][]int, i, j int) int {
		if relation.Matches(target[j-1], query[i-1]) {
			return min(d[i-1][j-1], d[i-1][j]+1, d[i][j-1]+1)
		}
		return min(d[i-1][j], d[i][j-1]) + 1
	})
	walk := func(end int) Placement {
		var path dp.Path
		i, j := len(query), end
		for i > 0 || table[i][j] > 0 {
			switch {
			case i > 0 && j > 0 && relation.Matches(target[j-1], query[i-1]) && table[i][j] == table[i-1][j-1]:
				path.Prepend(dp.Equal, 1)
				i, j = i-1, j-1
			case i > 0 && table[i][j] == table[i-1][j]+1:
				path.Prepend(dp.Insert, 1)
				i--
			default:
				path.Prepend(dp.Delete, 1)
				j--
			}
		}
		return Placement{table[len(query)][end], j, end, path}
	}
	if !mode.FreeEnd() {
		return walk(len(target))
	}
	ends := make([]Placement, len(target)+1)
	for end := range ends {
		ends[end] = walk(end)
	}
	return BestEnd(ends)
}

// Swaps returns the Damerau–Levenshtein distance by Lowrance and Wagner's recurrence,
// or if restricted the OSA distance, where nothing comes between two swapped letters.
//
//go:norace
func Swaps(target, query []byte, relation seqcode.Relation, mode dp.Mode, restricted bool) int {
	matches := func(i, j int) bool { return relation.Matches(target[j-1], query[i-1]) }
	// The last row above a cell that matches its column, and the last column before it that matches its row.
	lastRows, lastColumn := make([]int, len(target)+1), 0
	return leastEnd(fill(target, query, mode, func(d [][]int, i, j int) int {
		if j == 1 {
			lastColumn = 0
		}
		best := min(d[i-1][j-1], d[i-1][j], d[i][j-1]) + 1
		row, column := lastRows[j], lastColumn
		if between := i - row - 1 + j - column - 1; row > 0 && column > 0 && (between == 0 || !restricted) {
			best = min(best, d[row-1][column-1]+1+between)
		}
		if matches(i, j) {
			best, lastRows[j], lastColumn = min(best, d[i-1][j-1]), i, j
		}
		return best
	}), mode)
}

// Columns returns the answer without gaps, where counts says which of the mismatches count.
// The query must fit the target.
//
//go:norace
func Columns(target, query []byte, relation seqcode.Relation, mode dp.Mode, counts func(t, q byte) bool) Placement {
	var ends []Placement
	for start := 0; start+len(query) <= len(target); start++ {
		end := Placement{Start: start, End: start + len(query)}
		if start > 0 && !mode.FreeStart() || end.End < len(target) && !mode.FreeEnd() {
			continue
		}
		for i, q := range slices.Backward(query) {
			if t := target[start+i]; relation.Matches(t, q) {
				end.Path.Prepend(dp.Equal, 1)
			} else if end.Path.Prepend(dp.Substitute, 1); counts(t, q) {
				end.Distance++
			}
		}
		ends = append(ends, end)
	}
	return BestEnd(ends)
}
