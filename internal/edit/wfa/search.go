// Package wfa is diagonal transition (Ukkonen 1985, Myers 1986, WFA) for unit costs: for each
// score, the furthest row that each diagonal reaches. Its time grows with the square of the distance.
package wfa

import (
	"math"
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Task is a search from a row of known scores to one cell. The diagonal of a cell is its column minus its row.
type Task struct {
	// Scores are those of row Row, from column Column on. Nil means one cell, of score 0.
	Row, Column int
	Scores      []int
	// The search ends at this cell, and leaves out what cannot reach it within Limit.
	EndRow, EndColumn, Limit int
}

// unreached is the row of a diagonal that a wave does not reach. It stays negative when waves add to it.
const unreached = math.MinInt32 / 2

// margin is the number of unreached diagonals stored on either side of a wave.
const margin = 2

// wave is the furthest rows of diagonals lo to hi for one score. Diagonal k is at rows[zero+k].
type wave struct{ lo, hi, zero int }

// Search is a task in progress.
type Search struct {
	seqs       seqcode.Pair
	task       Task
	firstScore int
	waves      []wave
	rows       []int32
}

// Begin starts a task.
func (s *Search) Begin(seqs seqcode.Pair, task Task) {
	s.seqs, s.task, s.waves, s.rows = seqs, task, s.waves[:0], s.rows[:0]
	lo := task.Column - task.Row
	if task.Scores == nil {
		s.firstScore = 0
		s.push(lo, lo)[0] = s.slide(task.Column)
		return
	}
	s.firstScore = slices.Min(task.Scores)
	rows := s.push(lo, lo+len(task.Scores)-1)
	for i := range rows {
		rows[i] = unreached
	}
	s.enter(rows, lo, s.firstScore)
}

// slide returns the row that matches lead to from a column of the first row.
func (s *Search) slide(column int) int32 {
	t := &s.task
	return int32(t.Row + s.seqs.MatchesFrom(column, t.Row, min(t.EndRow-t.Row, t.EndColumn-column)))
}

func (s *Search) push(lo, hi int) []int32 {
	start, width := len(s.rows), hi-lo+1
	if end := start + width + 2*margin; end > cap(s.rows) {
		s.rows = slices.Grow(s.rows, end)
	}
	s.rows = s.rows[:start+width+2*margin]
	s.waves = append(s.waves, wave{lo, hi, start + margin - lo})
	rows := s.rows[start:]
	rows[0], rows[1], rows[margin+width], rows[margin+width+1] = unreached, unreached, unreached, unreached
	return rows[margin : margin+width]
}

// Score returns the score of the last wave.
func (s *Search) Score() int { return s.firstScore + len(s.waves) - 1 }

// Outcome says how RunTo ended.
type Outcome int

// The outcomes.
const (
	Reached Outcome = iota // the end cell has score Score()
	Beyond                 // the end cell is above the limit
	Paused
)

// RunTo adds waves until it has the answer or has made the wave of the given score.
func (s *Search) RunTo(score int) Outcome {
	t := &s.task
	end := t.EndColumn - t.EndRow
	for next := s.Score() + 1; ; next++ {
		last, spare := s.waves[len(s.waves)-1], t.Limit-next
		if last.lo <= end && end <= last.hi && int(s.rows[last.zero+end]) == t.EndRow {
			return Reached
		}
		lo, hi := max(last.lo-1, end-spare, -t.EndRow), min(last.hi+1, end+spare, t.EndColumn-t.Row)
		if lo > hi {
			return Beyond
		}
		if next > score {
			return Paused
		}
		rows := s.push(lo, hi)
		advance(s.seqs, rows, s.rows[last.zero+lo-1:last.zero+hi+2], lo, t.EndRow, t.EndColumn)
		if t.Scores != nil {
			s.enter(rows, lo, next)
		}
	}
}

// advanceGo fills a wave from the one before it, which comes with one more diagonal on either side.
func advanceGo(seqs seqcode.Pair, rows, before []int32, lo, endRow, endColumn int) {
	left, same := int(before[0]), int(before[1])
	before = before[2:][:len(rows)]
	for i := range rows {
		right, k := int(before[i]), lo+i
		stop := min(endRow, endColumn-k)
		row := min(max(left, max(same, right)+1), stop)
		left, same = same, right
		if row >= 0 {
			if differ := seqs.Differ(row+k, row); differ != 0 {
				row = min(row+bits.TrailingZeros64(differ)>>3, stop)
			} else {
				row += seqs.MatchesFrom(row+k, row, stop-row)
			}
		}
		rows[i] = int32(row)
	}
}

// enter starts the diagonals whose score in the first row is that of this wave.
func (s *Search) enter(rows []int32, lo, score int) {
	t := &s.task
	for i, start := range t.Scores {
		column := t.Column + i
		if at := column - t.Row - lo; start == score && at >= 0 && at < len(rows) && rows[at] < 0 {
			rows[at] = s.slide(column)
		}
	}
}

// Furthest returns the cell of the last wave that is furthest from the corner of the table.
func (s *Search) Furthest() (row, column int) {
	last := s.waves[len(s.waves)-1]
	for k := last.lo; k <= last.hi; k++ {
		if r := int(s.rows[last.zero+k]); 2*r+k > row+column {
			row, column = r, r+k
		}
	}
	return row, column
}
