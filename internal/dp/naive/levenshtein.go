// Package naive holds the plain full-table versions that tests compare the engines with.
package naive

import (
	"math"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Levenshtein returns the global distance and the textbook path: walking back
// from the end, it prefers the diagonal, then an insertion, then a deletion.
func Levenshtein(target, query []byte, relation seqcode.Relation) (int, dp.Path) {
	return LevenshteinNear(target, query, relation, len(target)+len(query))
}

// LevenshteinNear is Levenshtein on the cells within radius of the main diagonal, for pairs too long
// for a full table. The radius must be at least the difference in length. The answer is that of the
// full table if twice the radius is at least the distance plus that difference.
//
//go:norace
func LevenshteinNear(target, query []byte, relation seqcode.Relation, radius int) (int, dp.Path) {
	const outside = math.MaxInt32
	above, row := make([]int, len(target)+1), make([]int, len(target)+1)
	moves := make([][]dp.Op, len(query)+1)
	for i := range moves {
		first, last := max(i-radius, 0), min(i+radius, len(target))
		moves[i] = make([]dp.Op, last-first+1)
		for j := first; j <= last; j++ {
			best, move := outside, dp.Equal
			switch {
			case i == 0 && j == 0:
				best = 0
			case i == 0 || j == 0:
			case relation.Matches(target[j-1], query[i-1]):
				best = above[j-1]
			default:
				best, move = above[j-1]+1, dp.Substitute
			}
			if i > 0 && j < i+radius && above[j]+1 < best {
				best, move = above[j]+1, dp.Insert
			}
			if j > first && row[j-1]+1 < best {
				best, move = row[j-1]+1, dp.Delete
			}
			row[j], moves[i][j-first] = best, move
		}
		above, row = row, above
	}
	var path dp.Path
	for i, j := len(query), len(target); i > 0 || j > 0; {
		move := moves[i][j-max(i-radius, 0)]
		path.Prepend(move, 1)
		if move != dp.Delete {
			i--
		}
		if move != dp.Insert {
			j--
		}
	}
	return above[len(target)], path
}

// NextRow returns the scores one query letter below a row of the Levenshtein table, whose first column is reached from above only.
//
//go:norace
func NextRow(above []int, target []byte, query byte, relation seqcode.Relation) []int {
	row := make([]int, len(above))
	row[0] = above[0] + 1
	for j := 1; j < len(row); j++ {
		row[j] = min(above[j-1], above[j], row[j-1]) + 1
		if relation.Matches(target[j-1], query) {
			row[j] = min(row[j], above[j-1])
		}
	}
	return row
}
