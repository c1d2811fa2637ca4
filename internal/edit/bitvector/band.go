package bitvector

import (
	"math/bits"
	"slices"
)

// goal is where the paths of interest end, and the most that they cost.
type goal struct {
	row, column, limit int
	// freeEnd lets a path end in any column up to column.
	freeEnd bool
}

// remaining returns a lower bound on the cost to the goal from any of the rows from to to of a column.
func (g *goal) remaining(from, to, column int) int {
	onDiagonal := g.row - (g.column - column)
	if g.freeEnd {
		return max(onDiagonal-to, 0)
	}
	return max(onDiagonal-to, from-onDiagonal, 0)
}

// band is the part of one column that paths within a goal can cross.
// A score is exact on every such path, and elsewhere never too low.
type band struct {
	column int
	first  int // words[0] is word first of the whole column
	top    int // the score of the row above words[0]
	words  []word
}

// begin makes b a column whose rows score 0, 1, 2 and so on.
func (b *band) begin(column int, g *goal) {
	*b = band{column: column, words: b.words[:0]}
	for range min(g.limit, g.row-1)/64 + 1 {
		b.words = append(b.words, rising)
	}
}

func (b *band) copyFrom(other *band) {
	own := b.words[:0]
	*b = *other
	b.words = own
	b.words = append(b.words, other.words...)
}

// fit sets the words for the next 64 columns, and reports whether any path is left. Scores never fall along
// a diagonal, so in that time paths get no further than one word below those that they can cross now.
func (b *band) fit(g *goal, freeStart bool) bool {
	from, to, top := -1, 0, 0
	if freeStart && b.first == 0 && b.column <= g.column-g.row+g.limit {
		from = 0 // a path may yet start
	}
	score, needed := b.top, (g.row+63)/64-b.first
	for i, w := range b.words[:min(len(b.words), needed)] {
		row := 64 * (b.first + i)
		if score-bits.OnesCount64(w.mv)+g.remaining(row, row+64, b.column) <= g.limit {
			if to = i; from < 0 {
				from, top = i, score
			}
		}
		score += w.change(^uint64(0))
	}
	if from < 0 {
		return false
	}
	if to = min(to+2, needed); to > len(b.words) {
		b.words = append(b.words, rising)
	}
	b.words, b.first, b.top = slices.Delete(b.words[:to], 0, from), b.first+from, top
	return true
}

// mayEnd reports whether the band holds a cell where a path may end.
func (b *band) mayEnd(g *goal) bool {
	return (g.freeEnd || b.column == g.column) && g.row <= 64*(b.first+len(b.words))
}

// score returns the score of a row that the band holds.
func (b *band) score(row int) int {
	score, rows := b.top, row-64*b.first
	for _, w := range b.words[:rows/64] {
		score += w.change(^uint64(0))
	}
	if rows%64 > 0 {
		score += b.words[rows/64].change(1<<(rows%64) - 1)
	}
	return score
}

// lowest returns the least score at the edge of a word.
func (b *band) lowest() int {
	score, lowest := b.top, b.top
	for _, w := range b.words {
		score += w.change(^uint64(0))
		lowest = min(lowest, score)
	}
	return lowest
}
