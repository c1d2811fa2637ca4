package band

import (
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/align/internal/diagonal"
	"github.com/dnacmp/dnacmp/align/internal/stripe"
)

// This file has the short cuts through stretches with few edits, where diagonal transition beats a stripe.

const (
	// sparseEdits is the most edits that a stripe of such a stretch has on average.
	sparseEdits = 8
	// anchorRun is a number of matches in a row that chance rarely gives.
	anchorRun = 20
)

// leap carries the band over the next stripes, if the survey found few edits there and that is
// cheaper than sweeping them. It reports whether it made bottom.
func (b *Band) leap(top *stripe.Row, g *goal, bottom *stripe.Row, saved *checkpoints) bool {
	// A traceback solves a segment of this many edits by diagonal transition too.
	const mostEdits, mostStripes, widest = 16, 256, 1 << 16
	rows, edits := 0, 0
	for below := b.stripesBelow(top.Index); below <= len(b.edits) && below > 1 && rows < mostStripes*stripe.Height; below-- {
		if edits+int(b.edits[below-1]) > mostEdits {
			break
		}
		rows, edits = b.rows-(below-1)*stripe.Height-top.Index, edits+int(b.edits[below-1])
	}
	for rows > 0 && top.Hi+rows+2*mostEdits > b.columns {
		rows -= stripe.Height
	}
	if rows <= 0 {
		return false
	}
	lo, hi := g.leftReach(top, rows)-rows, g.reach(top, rows)-rows
	// A settled row falls straight to its lowest cell and rises again. What it lacks of that shape, it makes up on the way.
	unsettled := (top.Hi - top.Lo) - (top.LoScore + top.HiScore - 2*top.Min(math.MaxInt))
	// A step of the narrow kernel takes about as long as two cells here.
	budget := 2 * (rows + (rows/stripe.Height+1)*(top.Hi-top.Lo))
	if lo < 0 || hi-lo > widest || hi+rows >= b.columns || (hi-lo)*(edits+3+unsettled/2) > budget {
		return false
	}
	b.scores = top.AppendScores(b.scores[:0], lo, hi)
	if !b.carrier.Carry(b.seqs, top.Index, top.Index+rows, lo, b.scores, 2*budget) {
		// Repeats have made it slow, and would again.
		b.edits = b.edits[:b.stripesBelow(top.Index+rows)]
		return false
	}
	if saved != nil {
		saved.offer(top)
	}
	bottom.SetScores(top.Index+rows, lo+rows, b.scores)
	return true
}

// glide follows a single path from the best cell of a row, near the given column, for as long as
// it has long runs of matches. It replaces the row by that path's cell in the last stripe it reaches.
func (s *surveyor) glide(r *stripe.Row, near int) {
	lo := max(near-stripe.SampleStride, r.Lo)
	s.scores = r.AppendScores(s.scores[:0], lo, min(near+stripe.SampleStride, r.Hi))
	score := slices.Min(s.scores)
	row, column := r.Index, lo+slices.Index(s.scores, score)
	if s.seqs.MatchesBefore(column, row, min(row, column, anchorRun)) < anchorRun {
		return
	}
	const mostRows = 1 << 24 // between two looks at the context
	stop := min(s.rows-stripe.Height, row+mostRows)
	for s.best = score; ; {
		run := s.seqs.MatchesFrom(column, row, max(min(stop-row, s.columns-column), 0))
		if edge := s.rows - s.stripesBelow(row+run)*stripe.Height; edge >= row && edge > r.Index {
			r.SetFlat(edge, column+edge-row, column+edge-row, score)
			s.Sparse, s.best = s.Sparse+score-s.best, score
		}
		if row, column = row+run, column+run; row >= stop || column >= s.columns {
			return
		}
		count := &s.edits[s.stripesBelow(row)-1]
		edits, ok := s.hop(&row, &column)
		if !ok {
			return
		}
		score, *count = score+edits, uint8(min(int(*count)+edits, math.MaxUint8))
	}
}

var hopScore = []int{0}

// hop moves from a mismatch to the start of the next long run of matches, if few edits lead there.
func (s *surveyor) hop(row, column *int) (edits int, ok bool) {
	const mostEdits, mostRows = 7, 128
	if room := min(s.rows-*row, s.columns-*column) - 1; s.seqs.MatchesFrom(*column+1, *row+1, min(room, anchorRun)) == anchorRun {
		*row, *column = *row+1, *column+1
		return 1, true
	}
	s.search.Begin(s.seqs, diagonal.Task{
		Row: *row, Column: *column, Scores: hopScore,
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
