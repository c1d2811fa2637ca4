package wfa

import (
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Carrier carries a whole row of scores down the table. Each diagonal is worked on only between
// the score that it starts with and the one that it ends with, so the time is the width of the
// row times the edits on the way, however many rows that spans.
type Carrier struct {
	furthest []int32 // by diagonal, with one to spare on either side
	entering []int32 // the diagonals in order of their first score
	ends     []int32 // by score, where its diagonals end in entering
	active   []int32
	next     []int32 // the next wave's rows, as in active
}

func resized(values []int32, length int) []int32 { return slices.Grow(values[:0], length)[:length] }

// Carry replaces the scores of row top, from a column on, by those that the same diagonals have in
// row bottom, where they must still be within the target. Neighbouring scores differ by one at most.
// It gives up, with scores spoilt, once it has computed more cells than the budget.
func (c *Carrier) Carry(seqs seqcode.Pair, top, bottom, column int, scores []int, budget int) bool {
	lowest := c.sortByScore(scores)
	c.furthest = resized(c.furthest, len(scores)+2)
	for i := range c.furthest {
		c.furthest[i] = int32(top - 1)
	}
	c.active, c.next = resized(c.active, len(scores)), resized(c.next, len(scores))
	furthest, active, next := c.furthest, c.active, c.next
	count, entered := 0, 0
	for wave := 0; count > 0 || entered < len(scores); wave++ {
		for end := int(c.ends[min(wave, len(c.ends)-1)]); entered < end; entered, count = entered+1, count+1 {
			active[count] = c.entering[entered]
		}
		if budget -= count; budget < 0 {
			return false
		}
		extend(seqs, next[:count], active[:count], furthest, column-top, bottom)
		kept := 0
		for at, i := range active[:count] {
			row := next[at]
			furthest[i+1], scores[i], active[kept] = row, lowest+wave, i
			if int(row) < bottom {
				kept++
			}
		}
		count = kept
	}
	return true
}

// Fewest returns the fewest edits, up to ceiling, that lead from row top to row bottom within
// count diagonals, the first of which starts at the given column. All must stay within the target.
func (c *Carrier) Fewest(seqs seqcode.Pair, top, bottom, column, count, ceiling int) int {
	c.furthest, c.next = resized(c.furthest, count+2), resized(c.next, count+2)
	before, rows := c.furthest, c.next
	for i := range before {
		before[i], rows[i] = int32(top-1), int32(top-1)
	}
	for edits := range ceiling {
		advance(seqs, rows[1:count+1], before, column-top, bottom, column+count+bottom-top)
		if slices.Contains(rows, int32(bottom)) {
			return edits
		}
		before, rows = rows, before
	}
	return ceiling
}

// extendGo sets next to the rows that the active diagonals reach with one more edit.
func extendGo(seqs seqcode.Pair, next, active, furthest []int32, firstDiagonal, bottom int) {
	for at, i := range active {
		three := furthest[i : i+3]
		row, k := int(max(three[0], max(three[1], three[2])+1)), firstDiagonal+int(i)
		if differ := seqs.Differ(row+k, row); differ != 0 {
			row += bits.TrailingZeros64(differ) >> 3
		} else {
			row += seqs.MatchesFrom(row+k, row, bottom-row)
		}
		next[at] = int32(min(row, bottom))
	}
}

// sortByScore fills entering and ends, and returns the lowest score.
func (c *Carrier) sortByScore(scores []int) (lowest int) {
	lowest = slices.Min(scores)
	c.ends, c.entering = resized(c.ends, slices.Max(scores)-lowest+2), resized(c.entering, len(scores))
	ends := c.ends
	clear(ends)
	for _, score := range scores {
		ends[score-lowest+1]++
	}
	for i := 1; i < len(ends); i++ {
		ends[i] += ends[i-1]
	}
	for i, score := range scores {
		c.entering[ends[score-lowest]] = int32(i)
		ends[score-lowest]++
	}
	return lowest
}
