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
	waves    [2][]int32 // the last wave's rows and the next one's, by diagonal, with one to spare on either side
	entering []int32    // the diagonals in order of their first score
	ends     []int32    // by score, where its diagonals end in entering
	active   []int32
}

func resized(values []int32, length int) []int32 { return slices.Grow(values[:0], length)[:length] }

// begin returns two waves of so many diagonals, none of which has reached row top.
func (s *RowStepper) begin(top, count int) (before, rows []int32) {
	before, rows = resized(s.waves[0], count+2), resized(s.waves[1], count+2)
	for i := range before {
		before[i], rows[i] = int32(top-1), int32(top-1)
	}
	s.waves = [2][]int32{before, rows}
	return before, rows
}

// Advance replaces the scores of row top, from a column on, by those that the same diagonals have in
// row bottom, where they must still be within the target. Neighbouring scores differ by one at most.
// It gives up, with scores spoilt, once it has computed more cells than the budget.
func (s *RowStepper) Advance(seqs seqcode.Pair, top, bottom, column int, scores []int, budget int) bool {
	lowest := s.sortByScore(scores)
	before, rows := s.begin(top, len(scores))
	s.active = resized(s.active, len(scores))
	active := s.active
	count, entered := 0, 0
	for wave := 0; count > 0 || entered < len(scores); wave++ {
		for end := int(s.ends[min(wave, len(s.ends)-1)]); entered < end; entered, count = entered+1, count+1 {
			active[count] = s.entering[entered]
		}
		if budget -= count; budget < 0 {
			return false
		}
		// A finished diagonal's row is stored in only one of the two waves. Its neighbours start
		// at most one wave later, so they read it in the next wave and finish too.
		count = extend(seqs, rows, before, active[:count], scores, lowest+wave, column-top, bottom)
		before, rows = rows, before
	}
	return true
}

// FewestEdits returns the fewest edits, up to ceiling, that lead from row top to row bottom within
// count diagonals, the first of which starts at the given column. All must stay within the target.
func (s *RowStepper) FewestEdits(seqs seqcode.Pair, top, bottom, column, count, ceiling int) int {
	before, rows := s.begin(top, count)
	for edits := range ceiling {
		advance(seqs, rows[1:count+1], before, column-top, bottom, column+count+bottom-top)
		if slices.Contains(rows, int32(bottom)) {
			return edits
		}
		before, rows = rows, before
	}
	return ceiling
}

// extendGo gives the active diagonals a score, and the rows that they reach with one more edit.
// It moves those that are still above bottom to the start of active, and returns their number.
func extendGo(seqs seqcode.Pair, rows, before, active []int32, scores []int, score, firstDiagonal, bottom int) (kept int) {
	for _, i := range active {
		three := before[i : i+3]
		row, k := int(max(three[0], max(three[1], three[2])+1)), firstDiagonal+int(i)
		if differ := seqs.Differ(row+k, row); differ != 0 {
			row += bits.TrailingZeros64(differ) >> 3
		} else {
			row += seqs.MatchesFrom(row+k, row, bottom-row)
		}
		rows[i+1], scores[i], active[kept] = int32(min(row, bottom)), score, i
		if row < bottom {
			kept++
		}
	}
	return kept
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
