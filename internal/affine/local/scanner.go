package local

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/affine/gotoh"
	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
)

// row is columns lo to hi of a row. The others cannot lead to the best score, and count as 0.
type row[T gotoh.Lane] struct {
	index, lo, hi int
	cells         gotoh.Border[T] // by column
}

// scanner works on lanes of one width.
type scanner[T gotoh.Lane] struct {
	costs   scoring.Costs
	problem *dp.Problem
	stripe  gotoh.Stripe[T]
	// abovePeak is the row above the stripe that has the best score so far.
	top, bottom, abovePeak row[T]
}

func newScanner[T gotoh.Lane](c scoring.Costs) *scanner[T] {
	prices := gotoh.Prices[T]{Match: T(c.Match), Mismatch: T(-c.Mismatch), Open: T(c.Gap(1)), Extend: T(c.Extend)}
	return &scanner[T]{costs: c, stripe: gotoh.NewStripe(prices)}
}

// holds reports whether the step after a score still fits a lane.
func (s *scanner[T]) holds(score int) bool {
	return int64(max(score+s.costs.Match, s.costs.Mismatch, s.costs.Gap(2))) <= gotoh.Largest[T]()
}

func (s *scanner[T]) find(ctx context.Context, p *dp.Problem, known int) (peak Peak, fits bool, err error) {
	if !s.holds(known) {
		return Peak{}, false, nil
	}
	s.reset(p)
	rows := p.Query.Len()
	for s.top.index < rows && (known == 0 || peak.Score < known) && s.trim(max(known, peak.Score)) {
		height := min(gotoh.Height[T](), rows-s.top.index)
		s.widen(height, max(known, peak.Score))
		if known > 0 {
			// A path from the corner has no longer deletions than its matches have paid for.
			below := s.top.index + height
			s.top.hi = max(min(s.top.hi, below+below*s.costs.Match/s.costs.Extend), s.top.lo)
		}
		if err := s.sweep(ctx, &s.top, height, false); err != nil {
			return Peak{}, false, err
		}
		if s.raise(&peak, &s.top, height) {
			s.top, s.abovePeak = s.abovePeak, s.top
		}
		if !s.holds(peak.Score) {
			return Peak{}, false, nil
		}
		s.top, s.bottom = s.bottom, s.top
		const worthTelling = 2000
		if p.Progress != nil && s.top.hi-s.top.lo > worthTelling {
			p.Progress(float64(s.top.index) / float64(rows))
		}
	}
	if peak.Score > 0 {
		err = s.locate(ctx, &peak)
	}
	return peak, true, err
}

func (s *scanner[T]) reset(p *dp.Problem) {
	s.problem = p
	columns := p.Target.Len()
	s.top.cells.Resize(columns + 1)
	s.bottom.cells.Resize(columns + 1)
	s.abovePeak.cells.Resize(columns + 1)
	s.top.index, s.top.lo, s.top.hi = 0, 0, columns
	s.top.zero(0, columns)
}

func (r *row[T]) zero(first, last int) {
	clear(r.cells.Value[first : last+1])
	clear(r.cells.Gap[first : last+1])
}

// hope returns the most that a path through a cell of the top row can score.
func (s *scanner[T]) hope(column int) int {
	pairs := min(s.problem.Query.Len()-s.top.index, s.problem.Target.Len()-column)
	return int(s.top.cells.Value[column]) + pairs*s.costs.Match
}

// trim drops the ends of the top row that cannot reach a score, and reports whether anything is left.
// It keeps one dead column on the left, as the tile's edge.
func (s *scanner[T]) trim(score int) bool {
	r := &s.top
	for r.hi >= r.lo && s.hope(r.hi) < score {
		r.hi--
	}
	for r.lo < r.hi && s.hope(r.lo) < score && s.hope(r.lo+1) < score {
		r.lo++
	}
	return r.lo <= r.hi
}

// widen adds the columns from which the next stripe may reach a score. No path gets to the right
// of the diagonal through the last cell for less than a deletion that goes on from there.
func (s *scanner[T]) widen(height, score int) {
	r := &s.top
	hi := r.hi + min(height+(s.hope(r.hi)-score)/s.costs.Extend, s.problem.Target.Len()-r.hi)
	r.zero(r.hi+1, hi)
	r.hi = hi
}

// sweep computes the bottom row, height rows below top.
func (s *scanner[T]) sweep(ctx context.Context, top *row[T], height int, byRow bool) error {
	p, bottom := s.problem, &s.bottom
	s.stripe.Begin(p.Query.Codes()[top.index:][:height], p.Relation)
	s.stripe.FillEdge(0, 0)
	bottom.index, bottom.lo, bottom.hi = top.index+height, top.lo, top.hi
	bottom.zero(top.lo, top.lo)
	for from := top.lo; from < top.hi; from += gotoh.Widest {
		if err := ctx.Err(); err != nil {
			return err
		}
		to := min(from+gotoh.Widest, top.hi)
		s.stripe.Scores(p.Target.Codes()[from:to], top.cells.Slice(from+1, to+1), bottom.cells.Slice(from+1, to+1), top.cells.Value[from], byRow)
	}
	return nil
}

// raise moves the peak to the first row of the stripe with the highest score, if that is higher.
func (s *scanner[T]) raise(peak *Peak, top *row[T], height int) (raised bool) {
	for i := range height {
		if score := int(s.stripe.Best(i)); score > peak.Score {
			peak.Score, peak.Row, raised = score, top.index+i+1, true
		}
	}
	return raised
}

// locate computes the peak's stripe again, to find its exact row and then its column.
func (s *scanner[T]) locate(ctx context.Context, peak *Peak) error {
	top := &s.abovePeak
	for height := 0; height != peak.Row-top.index; {
		height = peak.Row - top.index
		if err := s.sweep(ctx, top, height, true); err != nil {
			return err
		}
		peak.Score = 0
		s.raise(peak, top, height)
	}
	peak.Column = top.lo + slices.Index(s.bottom.cells.Value[top.lo:top.hi+1], T(peak.Score))
	return nil
}
