package band

import (
	"math"

	"github.com/dnacmp/dnacmp/align/internal/diagonal"
	"github.com/dnacmp/dnacmp/align/internal/stripe"
)

// anchorRun is a number of matches in a row that chance rarely gives.
const anchorRun = 20

// glide follows a single path from the best cell of a row, near the given column, for as long as
// it has long runs of matches. It replaces the row by that path's cell in the last stripe it reaches.
func (s *surveyor) glide(r *stripe.Row, near int) {
	row := r.Index
	column, score := s.lowestNear(r, near, stripe.SampleStride)
	if s.seqs.MatchesBefore(column, row, min(row, column, anchorRun)) < anchorRun {
		return
	}
	const mostRows = 1 << 24 // between two looks at the context
	stop := min(s.rows-stripe.Height, row+mostRows)
	for s.best = score; ; {
		run := s.seqs.MatchesFrom(column, row, max(min(stop-row, s.columns-column), 0))
		if edge := s.rows - s.stripesBelow(row+run)*stripe.Height; edge >= row && edge > r.Index {
			s.Glided, s.Sparse, s.best = s.Glided+edge-r.Index, s.Sparse+score-s.best, score
			s.doubt = 0
			r.SetFlat(edge, column+edge-row, column+edge-row, score)
		}
		if row, column = row+run, column+run; row >= stop || column >= s.columns {
			return
		}
		count := &s.edits[s.stripesBelow(row)-1]
		edits, ok := s.hop(&row, &column)
		if !ok {
			if s.amongBases(row, column) {
				s.doubt = mostDoubt
			}
			return
		}
		score, *count = score+edits, uint8(min(int(*count)+edits, math.MaxUint8))
	}
}

// amongBases reports whether the letters just after a cell are plain bases. If they are, no run
// of N explains why the path ends there, and a long gap may.
func (s *surveyor) amongBases(row, column int) bool {
	const ahead = 4
	p, bases := s.problem, s.problem.Rule.BaseSet()
	return bases.Has(p.Query.Codes()[min(row+ahead, s.rows-1)]) && bases.Has(p.Target.Codes()[min(column+ahead, s.columns-1)])
}

// hop moves from a mismatch to the start of the next long run of matches, if few edits lead there.
func (s *surveyor) hop(row, column *int) (edits int, ok bool) {
	const mostEdits, mostRows = 7, 128
	if room := min(s.rows-*row, s.columns-*column) - 1; s.seqs.MatchesFrom(*column+1, *row+1, min(room, anchorRun)) == anchorRun {
		*row, *column = *row+1, *column+1
		return 1, true
	}
	s.search.Begin(s.seqs, diagonal.Task{
		Row: *row, Column: *column,
		EndRow: min(*row+mostRows, s.rows), EndColumn: min(*column+mostRows, s.columns), Limit: 4 * mostRows,
	})
	for edits = 1; edits <= mostEdits; edits++ {
		outcome := s.search.RunTo(edits)
		r, c := s.search.Furthest()
		if s.seqs.MatchesBefore(c, r, min(r-*row, c-*column, anchorRun)) == anchorRun {
			*row, *column = r-anchorRun, c-anchorRun
			return edits, true
		}
		if outcome != diagonal.Paused {
			break
		}
	}
	return 0, false
}
