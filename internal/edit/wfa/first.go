package wfa

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// FirstScore is the score up to which FromCorner runs. No other method is worth starting for so few edits.
const FirstScore = 9

// firstLayout is where the first waves lie when none of their diagonals is left out. The wave of
// score s starts after s*s diagonals and 2*s margins.
var firstLayout = func() (waves [FirstScore + 1]wave) {
	for score := range waves {
		waves[score] = wave{lo: -score, hi: score, zero: score*score + (2*score+1)*margin + score}
	}
	return waves
}()

// FromCorner is Begin at the corner of the table, and RunTo(FirstScore). Its kernel
// takes about 5% off the whole time for reads of 150 bp.
func (s *Search) FromCorner(seqs seqcode.Pair, endRow, endColumn, limit int) Outcome {
	target, query, ok := seqs.Vectors()
	if !ok || min(endRow, endColumn) < FirstScore {
		s.Begin(seqs, Task{EndRow: endRow, EndColumn: endColumn, Limit: limit})
		return s.RunTo(FirstScore)
	}
	if !s.hasFirstLayout {
		s.waves = append(s.waves[:0], firstLayout[:]...)
		s.rows = slices.Grow(s.rows[:0], firstLayout[FirstScore].end())
	}
	t := &s.task
	t.Row, t.Column, t.Scores, t.EndRow, t.EndColumn, t.Limit = 0, 0, nil, endRow, endColumn, limit
	score := firstWavesVector(&s.rows[:1][0], target, query, endRow, endColumn, min(limit, FirstScore))
	s.seqs, s.firstScore, s.hasFirstLayout = seqs, 0, true
	s.waves, s.rows = s.waves[:score+1], s.rows[:firstLayout[score].end()]
	if score < min(limit, FirstScore) {
		return Reached
	}
	return s.RunTo(FirstScore)
}

// end returns the index in Search.rows after the wave's right margin.
func (w *wave) end() int { return w.zero + w.hi + 1 + margin }
