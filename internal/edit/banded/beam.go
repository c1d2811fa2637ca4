package banded

import (
	"context"
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// Estimate is what a beam search learns about a pair. The beam is the cells of a row whose scores are near its best.
type Estimate struct {
	// Bound is at least the distance.
	Bound int
	// Exact says that Bound is the distance, and that Trace may follow.
	Exact bool
	// Sparse is the part of Bound that is spread thinly enough for package lowerbound to prove it.
	Sparse int
	// Lost is the part that was paid in long stretches at the rate of unrelated DNA, where the beam may have lost the path.
	Lost int
	// GreedyRows is the number of rows that had so few edits that no stripe was needed.
	GreedyRows int
}

// These trade the time of the beam search against the tightness of its bound, and never change a result.
const (
	// beamDrop is how far above the best score of a row the beam reaches. With mostExtraWidth more, at the
	// start and after costly stripes, it follows most gaps of a nanopore read.
	beamDrop       = 56
	mostExtraWidth = 400
	// lostAfter is a number of stripes in a row at the cost of unrelated DNA.
	lostAfter = 4
	// sparseEdits is the number of edits to a stripe below which diagonal transition beats a guessed band.
	sparseEdits = 8
	// Beyond this distance or these rows, a second pass under a tight bound is cheaper than guessing high.
	// Guessing takes a quarter off the time of 16S genes, and would add a tenth to SARS-CoV-2 genomes, whose
	// ragged starts look like a high rate.
	widestGuess, longestGuess = 2500, 8192
)

// Estimate follows the best cells down the table. If edits come at a steady rate and the distance
// looks small, it keeps the band of a generous guess at it instead; when the guess holds, no second
// pass is needed. It gives up once it has been lost for long.
func (b *Band) Estimate(ctx context.Context, rate dp.EditRate) (Estimate, error) {
	const patience = 12 // stripes
	return b.searchBeam(ctx, rate, patience)
}

// EstimateToEnd is Estimate with no guess, and without giving up.
func (b *Band) EstimateToEnd(ctx context.Context) (Estimate, error) {
	return b.searchBeam(ctx, dp.EditRate{}, math.MaxInt)
}

func (b *Band) searchBeam(ctx context.Context, rate dp.EditRate, patience int) (Estimate, error) {
	s := beamSearch{Band: b, rate: rate, guess: goal{row: b.rows, column: b.columns}}
	s.guess.bound = rate.Likely(b.rows, s.guess.gap(0, 0))
	s.reach = s.guess.reach(&b.corner, 0)
	s.Exact = b.rows <= longestGuess && rate.Edits*myers.Height > sparseEdits*rate.Rows && s.guess.bound <= widestGuess
	if s.Exact && b.problem.Trace {
		s.saved = b.level(0, &b.corner, &s.guess)
	}
	if !s.Exact {
		s.extraWidth = mostExtraWidth
	}
	stripes := b.stripesBelow(0)
	b.edits = slices.Grow(b.edits[:0], stripes)[:stripes]
	clear(b.edits)
	for above, row := &b.corner, &b.working[0]; ; above, row = row, b.other(row) {
		if err := s.step(ctx, above, row); err != nil {
			return Estimate{}, err
		}
		if row.Index == b.rows {
			s.account(above.Index, row.HiScore)
		} else {
			s.narrow(above.Index, row)
		}
		if row.Index == b.rows {
			s.Bound, s.Exact = row.HiScore, s.Exact && row.HiScore <= s.guess.bound
			return s.Estimate, nil
		}
		if s.unrelatedRun >= patience && !s.Exact {
			b.edits = b.edits[:0]
			return Estimate{Bound: max(b.rows, b.columns), Lost: max(b.rows, b.columns)}, nil
		}
	}
}

// beamSearch is a call of Estimate in progress. While Exact holds, it keeps the whole band of its guess.
type beamSearch struct {
	*Band
	Estimate
	rate       dp.EditRate
	guess      goal
	reach      int // the last column that the guess can need, less the height of the next stripe
	saved      *checkpoints
	best       int // about the lowest score of the last row
	extraWidth int // widens the beam at the start and after costly stripes, where a long gap may be under way
	// unrelatedRun counts the last stripes in a row that cost as much as unrelated DNA.
	unrelatedRun int
}

func (s *beamSearch) step(ctx context.Context, above, row *myers.Row) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	height := s.sweeper.Begin(&s.table, above.Index, myers.Height)
	hi := s.reach
	if !s.Exact {
		hi, s.saved = max(above.Hi+beamDrop/2, beamDrop)+s.extraWidth, nil
	}
	if hi = min(hi+height, s.columns); above.Index+height == s.rows {
		hi = s.columns
	}
	return s.sweep(ctx, above, height, hi, row, s.saved)
}

// narrow cuts a new row down to the cells worth following, or replaces it by a later one.
func (s *beamSearch) narrow(top int, row *myers.Row) {
	if s.Exact = s.Exact && s.keepGuess(top, row); s.Exact {
		return
	}
	column, score := s.bestSample(row)
	s.account(top, score)
	lo, hi := s.beam(row, column)
	row.RaiseLo(lo)
	row.LowerHi(hi)
	s.extendGreedily(row, column)
}

// keepGuess tightens the guess and trims the row to it, unless the guess has turned out too low.
func (s *beamSearch) keepGuess(top int, row *myers.Row) bool {
	column, score := row.Valley()
	if row.Index > s.rate.Rows {
		s.rate = dp.EditRate{Edits: score, Rows: row.Index}
	}
	s.guess.bound = min(s.guess.bound, score+s.rate.Likely(s.rows-row.Index, s.guess.gap(row.Index, column)))
	live := *row
	if !s.guess.trim(&live) {
		return false
	}
	*row, s.reach = live, s.guess.reach(&live, 0)
	s.account(top, score)
	return true
}

// bestSample samples a row into scores, and returns the best of those cells.
func (s *beamSearch) bestSample(row *myers.Row) (column, score int) {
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
func (s *beamSearch) rank(row *myers.Row, sample int) int {
	return scoreWeight*s.scores[sample] + s.guess.gap(row.Index, row.Lo+sample*myers.SampleStride)
}

// beam returns the columns of a sampled row that are worth following.
func (s *beamSearch) beam(row *myers.Row, best int) (lo, hi int) {
	worst := s.rank(row, (best-row.Lo)/myers.SampleStride) + scoreWeight*(beamDrop+s.extraWidth)
	first, last := 0, len(s.scores)-1
	for s.rank(row, first) > worst {
		first++
	}
	for s.rank(row, last) > worst {
		last--
	}
	// In unrelated DNA the scores flatten out, and the beam would widen for nothing.
	const lostReach = 256 / myers.SampleStride
	if at := (best - row.Lo) / myers.SampleStride; s.unrelatedRun >= lostAfter {
		first, last = max(first, at-lostReach), min(last, at+lostReach)
	}
	return row.Lo + first*myers.SampleStride, min(row.Lo+(last+1)*myers.SampleStride, row.Hi)
}

// account adds the cost of the stripe below row top to Sparse or Lost. score is about the best at its end.
func (s *beamSearch) account(top, score int) {
	// Seeds prove about 12 edits in 100 letters, and unrelated DNA has about 50.
	const sparsePercent, unrelatedFromPercent, unrelatedToPercent = 12, 36, 62
	cost, height := score-s.best, s.table.NarrowHeight(top)
	s.best, s.edits[s.stripesBelow(top)-1] = score, uint8(min(max(cost, 0), math.MaxUint8))
	sparse := min(cost, height*sparsePercent/100)
	s.Sparse += sparse
	s.extraWidth = min(s.extraWidth*(2*myers.Height-height)/(2*myers.Height)+cost-sparse, mostExtraWidth)
	if 100*cost > unrelatedFromPercent*height && 100*cost < unrelatedToPercent*height {
		s.unrelatedRun++
	} else {
		s.unrelatedRun = 0
	}
	if s.unrelatedRun >= lostAfter {
		s.Lost, s.extraWidth = s.Lost+cost, 0
	}
}

// stripesBelow returns the number of narrow stripes that have letters after a row.
func (b *Band) stripesBelow(row int) int { return (b.rows - row + myers.Height - 1) / myers.Height }
