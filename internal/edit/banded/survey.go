package banded

import (
	"context"
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// Survey is what a cheap pass along a narrow beam learns about a pair.
type Survey struct {
	// Bound is at least the distance.
	Bound int
	// Exact says that Bound is the distance, and that Trace may follow.
	Exact bool
	// Sparse is the part of Bound that is spread thinly enough for a window bound to prove it.
	Sparse int
	// Astray is the part that was paid in long stretches at the rate of unrelated DNA, where the beam may have lost the path.
	Astray int
	// Glided is the number of rows that had so few edits that no stripe was needed.
	Glided int
}

const (
	// beamDrop is how far behind the best cell of a row the beam reaches.
	beamDrop  = 56
	mostDoubt = 400
	// lostAfter is a number of stripes in a row at the cost of unrelated DNA.
	lostAfter = 4
	// sparseEdits is the number of edits to a stripe below which gliding and leaping beat a guess.
	sparseEdits = 8
	// widestGuess is the distance above which a second pass with a tight bound is cheaper than guessing high.
	widestGuess = 2500
)

// Survey follows the best cells down the table. If edits come at a steady pace and the distance
// looks small, it keeps the band of a generous guess at it instead; when the guess holds, no second
// pass is needed. It gives up once it has been lost for long.
func (b *Band) Survey(ctx context.Context, pace dp.Pace) (Survey, error) {
	const patience = 12
	return b.survey(ctx, pace, patience)
}

// SurveyToEnd is Survey with no guess, and without giving up.
func (b *Band) SurveyToEnd(ctx context.Context) (Survey, error) {
	return b.survey(ctx, dp.Pace{}, math.MaxInt)
}

func (b *Band) survey(ctx context.Context, pace dp.Pace, patience int) (Survey, error) {
	s := surveyor{Band: b, pace: pace, guess: goal{row: b.rows, column: b.columns}}
	s.guess.bound = pace.Likely(b.rows, s.guess.gap(0, 0))
	s.reach = s.guess.reach(&b.corner, 0)
	s.Exact = pace.Edits*myers.Height > sparseEdits*pace.Rows && s.guess.bound <= widestGuess
	if s.Exact && b.problem.Trace {
		s.saved = b.level(0, &b.corner, &s.guess)
	}
	if !s.Exact {
		s.doubt = mostDoubt
	}
	stripes := b.stripesBelow(0)
	b.edits = slices.Grow(b.edits[:0], stripes)[:stripes]
	clear(b.edits)
	for above, row := &b.corner, &b.working[0]; ; above, row = row, b.other(row) {
		if err := s.step(ctx, above, row); err != nil {
			return Survey{}, err
		}
		if row.Index == b.rows {
			s.note(above.Index, row.HiScore)
		} else {
			s.narrow(above.Index, row)
		}
		if row.Index == b.rows {
			s.Bound, s.Exact = row.HiScore, s.Exact && row.HiScore <= s.guess.bound
			return s.Survey, nil
		}
		if s.astrayRun >= patience && !s.Exact {
			b.edits = b.edits[:0]
			return Survey{Bound: max(b.rows, b.columns), Astray: max(b.rows, b.columns)}, nil
		}
	}
}

// surveyor is a survey in progress.
type surveyor struct {
	*Band
	Survey
	pace  dp.Pace
	guess goal
	reach int // the last column that the guess can need, less the height of the next stripe
	saved *checkpoints
	best  int // about the lowest score of the last row
	doubt int // widens the beam at the start and after costly stripes, where a long gap may be under way
	// astrayRun counts the last stripes in a row that cost as much as unrelated DNA.
	astrayRun int
}

func (s *surveyor) step(ctx context.Context, above, row *myers.Row) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	height := s.sweeper.Begin(&s.table, above.Index, myers.Height)
	hi := s.reach
	if !s.Exact {
		hi, s.saved = max(above.Hi+beamDrop/2, beamDrop)+s.doubt, nil
	}
	if hi = min(hi+height, s.columns); above.Index+height == s.rows {
		hi = s.columns
	}
	return s.sweep(ctx, above, height, hi, row, s.saved)
}

// narrow cuts a new row down to the cells worth following, or replaces it by a later one.
func (s *surveyor) narrow(top int, row *myers.Row) {
	if s.Exact = s.Exact && s.keepGuess(top, row); s.Exact {
		return
	}
	column, score := s.bestSample(row)
	s.note(top, score)
	lo, hi := s.beam(row, column)
	row.RaiseLo(lo)
	row.LowerHi(hi)
	s.glide(row, column)
}

// keepGuess tightens the guess and trims the row to it, unless the guess has turned out too low.
func (s *surveyor) keepGuess(top int, row *myers.Row) bool {
	column, score := row.Valley()
	if row.Index > s.pace.Rows {
		s.pace = dp.Pace{Edits: score, Rows: row.Index}
	}
	s.guess.bound = min(s.guess.bound, score+s.pace.Likely(s.rows-row.Index, s.guess.gap(row.Index, column)))
	live := *row
	if !s.guess.trim(&live) {
		return false
	}
	*row, s.reach = live, s.guess.reach(&live, 0)
	s.note(top, score)
	return true
}

// bestSample samples a row into scores, and returns the best of those cells.
func (s *surveyor) bestSample(row *myers.Row) (column, score int) {
	s.scores = row.AppendSamples(s.scores[:0])
	best, bestRank := 0, math.MaxInt
	for i := range s.scores {
		if rank := s.rank(row, i); rank < bestRank {
			best, bestRank = i, rank
		}
	}
	return row.Lo + best*myers.SampleStride, s.scores[best]
}

const scoreWeight = 4

// rank counts cells nearer to the goal's diagonal as a little better, which steers the beam through unrelated stretches.
func (s *surveyor) rank(row *myers.Row, sample int) int {
	return scoreWeight*s.scores[sample] + s.guess.gap(row.Index, row.Lo+sample*myers.SampleStride)
}

// beam returns the columns of a sampled row that are worth following.
func (s *surveyor) beam(row *myers.Row, best int) (lo, hi int) {
	worst := s.rank(row, (best-row.Lo)/myers.SampleStride) + scoreWeight*(beamDrop+s.doubt)
	first, last := 0, len(s.scores)-1
	for s.rank(row, first) > worst {
		first++
	}
	for s.rank(row, last) > worst {
		last--
	}
	// In unrelated DNA the scores flatten out, and the beam would widen for nothing.
	const lostReach = 256 / myers.SampleStride
	if at := (best - row.Lo) / myers.SampleStride; s.astrayRun >= lostAfter {
		first, last = max(first, at-lostReach), min(last, at+lostReach)
	}
	return row.Lo + first*myers.SampleStride, min(row.Lo+(last+1)*myers.SampleStride, row.Hi)
}

// note sorts the cost of the stripe below row top, at whose end the best score is about this.
func (s *surveyor) note(top, score int) {
	const sparsePercent, astrayFromPercent, astrayToPercent = 12, 36, 62
	cost, height := score-s.best, s.table.NarrowHeight(top)
	s.best, s.edits[s.stripesBelow(top)-1] = score, uint8(min(max(cost, 0), math.MaxUint8))
	sparse := min(cost, height*sparsePercent/100)
	s.Sparse += sparse
	s.doubt = min(s.doubt*(2*myers.Height-height)/(2*myers.Height)+cost-sparse, mostDoubt)
	if 100*cost > astrayFromPercent*height && 100*cost < astrayToPercent*height {
		s.astrayRun++
	} else {
		s.astrayRun = 0
	}
	if s.astrayRun >= lostAfter {
		s.Astray, s.doubt = s.Astray+cost, 0
	}
}

// stripesBelow returns the number of narrow stripes that have letters after a row.
func (b *Band) stripesBelow(row int) int { return (b.rows - row + myers.Height - 1) / myers.Height }
