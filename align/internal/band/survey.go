package band

import (
	"context"
	"math"

	"github.com/dnacmp/dnacmp/align/internal/stripe"
)

// Survey is what a cheap pass along a narrow beam learns about a pair.
type Survey struct {
	// Bound is at least the distance.
	Bound int
	// Exact says that Bound is the distance, and that Trace may follow.
	Exact bool
	// Sparse is the part of Bound that is spread thinly enough for a window bound to prove it.
	Sparse int
	// Astray is the part that was paid at the rate of unrelated DNA, where the beam may have lost the path.
	Astray int
}

// Pace is the number of edits seen in the first rows.
type Pace struct{ Edits, Rows int }

const (
	// beamDrop is how far behind the best cell of a row the beam reaches.
	beamDrop = 56
	// widestGuess is the distance above which a second pass with a tight bound is cheaper than guessing high.
	widestGuess = 2500
)

// Survey follows the best cells down the table. While the distance looks small, it also keeps the
// band of a generous guess at it; if the guess holds, no second pass is needed.
// With a zero pace it makes no guess.
func (b *Band) Survey(ctx context.Context, pace Pace) (Survey, error) {
	var survey Survey
	guess := goal{row: b.rows, column: b.columns, bound: math.MaxInt32}
	guess.bound = b.guess(pace, 0, 0, guess.gap(0, 0))
	survey.Exact = pace.Rows > 0 && guess.bound <= widestGuess
	var saved *checkpoints
	if survey.Exact && b.problem.Trace {
		saved = b.level(0, &b.corner, &guess)
	}
	above, row, reach, best := &b.corner, &b.working[0], guess.reach(&b.corner, 0), 0
	for {
		if err := ctx.Err(); err != nil {
			return survey, err
		}
		height := b.sweeper.Begin(&b.table, above.Index, stripe.Height)
		hi := max(above.Hi+beamDrop/2, 2*beamDrop)
		if survey.Exact {
			hi = max(hi, reach)
		} else {
			saved = nil
		}
		if hi = min(hi+height, b.columns); above.Index+height == b.rows {
			hi = b.columns
		}
		if err := b.sweep(ctx, above, height, hi, row, saved); err != nil {
			return survey, err
		}
		if row.Index == b.rows {
			survey.note(row.HiScore-best, height)
			survey.Bound, survey.Exact = row.HiScore, survey.Exact && row.HiScore <= guess.bound
			return survey, nil
		}
		lo, hi, column, score := b.beam(row, &guess)
		survey.note(score-best, height)
		if best = score; survey.Exact {
			if row.Index > pace.Rows {
				pace = Pace{score, row.Index}
			}
			guess.bound = min(guess.bound, b.guess(pace, row.Index, score, guess.gap(row.Index, column)))
			live := *row
			if survey.Exact = guess.trim(&live); survey.Exact {
				lo, hi, reach = min(lo, live.Lo), max(hi, live.Hi), guess.reach(&live, 0)
			}
		}
		row.RaiseLo(lo)
		row.LowerHi(hi)
		above, row = row, b.other(row)
	}
}

// guess returns a score that the last cell is unlikely to pass, if edits keep coming at this pace.
func (b *Band) guess(pace Pace, row, score, gap int) int {
	const deviations = 2.5
	edits := float64(pace.Edits + 1)
	expected := edits * float64(b.rows-row) / float64(pace.Rows+1)
	spread := math.Sqrt(expected + expected*expected/edits)
	return score + int(min(max(expected, float64(gap)+expected/2)+deviations*spread, math.MaxInt32)) + stripe.SampleStride
}

// beam returns the columns of a row that are worth following, and about the best cell. Cells nearer
// to the goal's diagonal count as a little better, which steers the beam through unrelated stretches.
func (b *Band) beam(row *stripe.Row, g *goal) (lo, hi, column, score int) {
	const scoreWeight = 4
	b.scores = row.AppendSamples(b.scores[:0])
	rank := func(i int) int { return scoreWeight*b.scores[i] + g.gap(row.Index, row.Lo+i*stripe.SampleStride) }
	best, bestRank := 0, math.MaxInt
	for i := range b.scores {
		if r := rank(i); r < bestRank {
			best, bestRank = i, r
		}
	}
	first, last := 0, len(b.scores)-1
	for rank(first) > bestRank+scoreWeight*beamDrop {
		first++
	}
	for rank(last) > bestRank+scoreWeight*beamDrop {
		last--
	}
	at := func(i int) int { return row.Lo + i*stripe.SampleStride }
	return at(first), min(at(last+1), row.Hi), at(best), b.scores[best]
}

// note sorts the cost of one stripe.
func (s *Survey) note(cost, height int) {
	const sparsePercent, astrayFromPercent, astrayToPercent = 12, 36, 62
	s.Sparse += min(cost, height*sparsePercent/100)
	if 100*cost > astrayFromPercent*height && 100*cost < astrayToPercent*height {
		s.Astray += cost
	}
}
