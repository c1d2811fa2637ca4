// Package reference holds the plain full-table versions that tests compare the engines with.
package reference

import (
	"github.com/dnacmp/dnacmp/align/internal/letters"
	"github.com/dnacmp/dnacmp/align/internal/pair"
)

// Levenshtein returns the global distance and the textbook path: walking back
// from the end, it prefers the diagonal, then an insertion, then a deletion.
func Levenshtein(target, query []byte, relation letters.Relation) (int, pair.Path) {
	width := len(target) + 1
	table := make([]int32, (len(query)+1)*width)
	cost := func(i, j int) int32 {
		if relation.Matches(target[j-1], query[i-1]) {
			return 0
		}
		return 1
	}
	for i := range len(query) + 1 {
		for j := range width {
			at := i*width + j
			if i == 0 || j == 0 {
				table[at] = int32(i + j)
			} else {
				table[at] = min(table[at-width-1]+cost(i, j), table[at-width]+1, table[at-1]+1)
			}
		}
	}
	var path pair.Path
	for i, j := len(query), len(target); i > 0 || j > 0; {
		at := i*width + j
		switch {
		case i > 0 && j > 0 && table[at] == table[at-width-1]+cost(i, j):
			path.Prepend([]pair.Op{pair.Equal, pair.Substitute}[cost(i, j)], 1)
			i, j = i-1, j-1
		case i > 0 && table[at] == table[at-width]+1:
			path.Prepend(pair.Insert, 1)
			i--
		default:
			path.Prepend(pair.Delete, 1)
			j--
		}
	}
	return int(table[len(table)-1]), path
}
