package wfa

import (
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// RowStepper moves a whole row of scores down the table. Each diagonal is worked on only between
// the score that it starts with and the one that it ends with, so the time is the width of the
// row times the edits on the way, however many rows that spans.
type RowStepper struct {
	furthest []int32 // by diagonal, with one to spare on either side
	entering []int32 // the diagonals in order of their first score
	ends     []int32 // by score, where its diagonals end in entering
	active   []int32
	next     []int32 // the next wave's rows, as in active
}

func resized(values []int32, length int) []int32 { return slices.Grow(values[:0], length)[:length] }

// Advance replaces the scores of row top, from a column on, by those that the same diagonals have in
// row bottom, where they must still be within the target. Neighbouring scores differ by one at most.
// It gives up, with scores spoilt, once it has computed more cells than the budget.
func (s *RowStepper) Advance(seqs seqcode.Pair, top, bottom, column int, scores []int, budget int) bool {
	lowest := s.sortByScore(scores)
	s.furthest = resized(s.furthest, len(scores)+2)
	for i := range s.furthest {
		s.furthest[i] = int32(top - 1)
	}
	s.active, s.next = resized(s.active, len(scores)), resized(s.next, len(scores))
	furthest, active, next := s.furthest, s.active, s.next
	count, entered := 0, 0
	for wave := 0; count > 0 || entered < len(scores); wave++ {
		for end := int(s.ends[min(wave, len(s.ends)-1)]); entered < end; entered, count = entered+1, count+1 {
			active[count] = s.entering[entered]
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

// FewestEdits returns the fewest edits, up to ceiling, that lead from row top to row bottom within
// count diagonals, the first of which starts at the given column. All must stay within the target.
func (s *RowStepper) FewestEdits(seqs seqcode.Pair, top, bottom, column, count, ceiling int) int {
	s.furthest, s.next = resized(s.furthest, count+2), resized(s.next, count+2)
	before, rows := s.furthest, s.next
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
func (s *RowStepper) sortByScore(scores []int) (lowest int) {
	lowest = slices.Min(scores)
	s.ends, s.entering = resized(s.ends, slices.Max(scores)-lowest+2), resized(s.entering, len(scores))
	ends := s.ends
	clear(ends)
	for _, score := range scores {
		ends[score-lowest+1]++
	}
	for i := 1; i < len(ends); i++ {
		ends[i] += ends[i-1]
	}
	for i, score := range scores {
		s.entering[ends[score-lowest]] = int32(i)
		ends[score-lowest]++
	}
	return lowest
}
