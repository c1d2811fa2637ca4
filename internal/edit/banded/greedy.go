package banded

import (
	"math"

	"github.com/dnacmp/dnacmp/internal/edit/myers"
	"github.com/dnacmp/dnacmp/internal/edit/wfa"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// anchorRun is a number of matches in a row that chance rarely gives.
const anchorRun = 20

// extendGreedily follows one path from the best cell of a row, near the given column, for as long as few edits
// separate long runs of matches. It replaces the row by that path's cell at the last edge of a stripe that it passes.
// SARS-CoV-2 genomes take 2.5 times as long without it.
func (s *beamSearch) extendGreedily(r *myers.Row, near int) {
	row := r.Index
	column, score := s.lowestNear(r, near, myers.SampleStride)
	if s.seqs.MatchesBefore(column, row, min(row, column, anchorRun)) < anchorRun {
		return
	}
	s.best = score
	sparse := 0 // the edits since r that are not in a run of N
	moveTo := func(index, at int) {
		s.GreedyRows, s.Sparse, s.best, s.extraWidth, sparse = s.GreedyRows+index-r.Index, s.Sparse+sparse, score, 0, 0
		r.SetFlat(index, at, at, score)
	}
	const mostRows = 1 << 24 // between two looks at the context
	for stop := min(s.rows, row+mostRows); ; {
		run := s.seqs.MatchesFrom(column, row, max(min(stop-row, s.columns-column), 0))
		if edge := s.rows - max(s.stripesBelow(row+run), 1)*myers.Height; edge >= row && edge > r.Index {
			moveTo(edge, column+edge-row)
		}
		if row, column = row+run, column+run; row >= stop || column >= s.columns {
			// A gap at the end can take up an edit shortly before it, which only a stripe would find.
			if gap := s.rows - row + s.columns - column; gap <= min(2*run, myers.Height) {
				score += gap
				moveTo(s.rows, s.columns)
			}
			return
		}
		if edits, ok := s.crossAmbiguous(&row, &column); ok {
			score += edits
			continue
		}
		from := row
		edits, ok := s.crossEdits(&row, &column)
		if s.countEdits(from, edits); !ok {
			s.extraWidth = mostExtraWidth // a long gap may start here
			return
		}
		score, sparse = score+edits, sparse+edits
	}
}

func (s *beamSearch) countEdits(row, edits int) {
	count := &s.edits[s.stripesBelow(row)-1]
	*count = uint8(min(int(*count)+edits, math.MaxUint8))
}

// crossAmbiguous moves down the diagonal to the next long run of matches, if every mismatch on the way is of a base
// with another kind of letter, such as N. SARS-CoV-2 genomes take 10% to 20% longer without it.
func (s *beamSearch) crossAmbiguous(row, column *int) (edits int, ok bool) {
	p, bases := s.problem, s.problem.Rule.BaseSet()
	if p.Relation != seqcode.Equal {
		return 0, false // an ambiguous letter may match a base
	}
	query, target := p.Query.Codes()[*row:], p.Target.Codes()[*column:]
	const mostRows = 1 << 16
	for at, end := 0, min(len(query), len(target), mostRows); at < end; {
		from := at
		for at < end && bases.Has(query[at]) != bases.Has(target[at]) {
			at++
		}
		if at == from {
			break
		}
		edits += at - from
		// A run counts in the stripes of both its ends, so that neither is taken for sparse.
		s.countEdits(*row+from, at-from)
		s.countEdits(*row+at-1, at-from-1)
		run := s.seqs.MatchesFrom(*column+at, *row+at, end-at)
		if run >= anchorRun {
			*row, *column = *row+at, *column+at
			return edits, true
		}
		at += run
	}
	return 0, false
}

// crossEdits moves from a mismatch to the start of the next long run of matches, if few edits lead there.
func (s *beamSearch) crossEdits(row, column *int) (edits int, ok bool) {
	const mostEdits, mostRows = 7, 128
	if room := min(s.rows-*row, s.columns-*column) - 1; s.seqs.MatchesFrom(*column+1, *row+1, min(room, anchorRun)) == anchorRun {
		*row, *column = *row+1, *column+1
		return 1, true
	}
	s.search.Begin(s.seqs, wfa.Task{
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
		if outcome != wfa.Paused {
			break
		}
	}
	return 0, false
}
