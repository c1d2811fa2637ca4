package local

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/affine/gotoh"
	"github.com/dnacmp/dnacmp/internal/affine/scoring"
)

// row is columns lo to hi of a row. The others cannot lead to the best score, and count as base.
type row[T gotoh.Lane] struct {
	index, lo, hi int
	// cells has the scores less base, by column. No cell is below base, so
	// base is 0, or else too low to lead to the best score from this row.
	cells gotoh.Border[T]
	base  int
}

func (r *row[T]) zero(first, last int) {
	clear(r.cells.Value[first : last+1])
	clear(r.cells.Gap[first : last+1])
}

// scanner works on lanes of one width.
type scanner[T gotoh.Lane] struct {
	costs scoring.Costs
	task
	block gotoh.Block[T]
	// abovePeak is the row above the first block that has the best score so far.
	top, bottom, abovePeak row[T]
	// best is that score. lastPeak ends the last stripe that has it.
	best, lastPeak int
	bests          profile
	// column is where next goes on in the top row.
	column int
}

func newScanner[T gotoh.Lane](c scoring.Costs) *scanner[T] {
	prices := gotoh.Prices[T]{Match: T(c.Match), Mismatch: T(-c.Mismatch), Open: T(c.Gap(1)), Extend: T(c.Extend)}
	return &scanner[T]{costs: c, block: gotoh.NewBlock(prices)}
}

func (s *scanner[T]) profile() *profile          { return &s.bests }
func (s *scanner[T]) cells() (all, shared int64) { return s.block.Cells, s.block.Shared }

// holds reports whether the step after a score still fits a lane.
func (s *scanner[T]) holds(score int) bool {
	return int64(max(score+s.costs.Match, s.costs.Mismatch, s.costs.Gap(2))) <= gotoh.Largest[T]()
}

func (s *scanner[T]) scan(ctx context.Context, t task) (score int, fits bool, err error) {
	s.task, s.top.index = t, 0
	// The cells of a row that can lead to the best score differ by about what is spare. A stripe adds to that.
	rows, spare := t.Query.Len(), max(s.mostGained()-t.least, 0)
	if !s.holds(min(t.least, 2*(spare+gotoh.Height[T]()*s.costs.Match))) {
		return t.least, false, nil
	}
	s.reset()
	for s.top.index < rows && (t.before == nil || s.best < t.least) && s.trim() {
		height := min(gotoh.BlockHeight[T](t.Threads, s.top.hi-s.top.lo), rows-s.top.index)
		s.raiseBase()
		s.widen(height)
		if err := s.sweep(ctx, height, s.top.index+height == rows); err != nil {
			return 0, false, err
		}
		if s.notePeaks() {
			s.top, s.abovePeak = s.abovePeak, s.top
		}
		if !s.holds(s.best - s.bottom.base) {
			// Scores up to the first that did not fit are true ones.
			return max(t.least, int(gotoh.Largest[T]())-s.costs.Match), false, nil
		}
		s.top, s.bottom, s.least = s.bottom, s.top, max(s.least, s.best)
		const worthTelling = 2000
		if t.Progress != nil && s.top.hi-s.top.lo > worthTelling {
			t.Progress(float64(s.top.index) / float64(rows))
		}
	}
	s.top, s.abovePeak = s.abovePeak, s.top
	s.column = s.top.hi + 1
	return s.best, true, nil
}

func (s *scanner[T]) reset() {
	s.best, s.lastPeak = 0, 0
	s.bests = profile{gotoh.Height[T](), append(s.bests.scores[:0], 0)}
	columns := s.Target.Len()
	s.top.cells.Resize(columns + 1)
	s.bottom.cells.Resize(columns + 1)
	s.abovePeak.cells.Resize(columns + 1)
	s.top.lo, s.top.hi, s.top.base = 0, columns, 0
	if s.before != nil {
		s.top.hi, s.top.cells.Value[0] = 0, headStart
	} else {
		s.top.zero(0, columns)
	}
}

// raiseBase keeps the scores of a long, similar pair in narrow lanes. It waits until that makes much room.
func (s *scanner[T]) raiseBase() {
	r := &s.top
	rise := s.least - s.mostGained() - 1 - r.base
	if int64(rise) < gotoh.Largest[T]()/4 {
		return
	}
	for _, cells := range [...][]T{r.cells.Value[r.lo : r.hi+1], r.cells.Gap[r.lo : r.hi+1]} {
		for i, score := range cells {
			cells[i] = T(max(int(score)-rise, 0))
		}
	}
	r.base += rise
}

// notePeaks takes in the scores of the block below the top row, and reports whether one is higher than all before.
func (s *scanner[T]) notePeaks() (higher bool) {
	row := s.top.index
	for i := range s.block.Stripes {
		stripe := &s.block.Stripes[i]
		row += stripe.Rows()
		if score := s.top.base + int(stripe.Highest()); score >= max(s.best, 1) {
			s.best, s.lastPeak, higher = score, row, higher || score > s.best
		}
		s.bests.scores = append(s.bests.scores, s.best)
	}
	return higher
}

// mostGained is what the rows below the top one add to a score if all match.
func (s *scanner[T]) mostGained() int { return (s.Query.Len() - s.top.index) * s.costs.Match }

// ahead bounds what a path can add to its score below the top row, wherever in that row it is.
func (s *scanner[T]) ahead() int {
	if s.before == nil {
		return s.mostGained()
	}
	// Both directions pay to open a gap that crosses the row.
	return min(s.mostGained(), s.before.upTo(s.Query.Len()-s.top.index)+s.costs.Open)
}

// hope returns the most that a path through a cell of the top row can score.
func (s *scanner[T]) hope(column, ahead int) int {
	return s.top.base + int(s.top.cells.Value[column]) + min(ahead, (s.Target.Len()-column)*s.costs.Match)
}

// trim drops the ends of the top row that cannot reach the least score, and reports whether anything is left.
// It keeps one dead column on the left, as the tile's edge.
func (s *scanner[T]) trim() bool {
	lo, hi, ahead := s.top.lo, s.top.hi, s.ahead()
	for hi >= lo && s.hope(hi, ahead) < s.least {
		hi--
	}
	if lo < hi && s.hope(lo, ahead) < s.least {
		for s.hope(lo+1, ahead) < s.least {
			lo++
		}
	}
	s.top.lo, s.top.hi = lo, hi
	return lo <= hi
}

// widen adds the columns from which the next rows may reach the least score. No path gets to the right
// of the diagonal through the last cell for less than a deletion that goes on from there.
// Going backwards, the last cell's score may be too low for that, and the best so far stands in for it.
func (s *scanner[T]) widen(height int) {
	r := &s.top
	spare := s.hope(r.hi, s.mostGained()) - s.least
	if s.before != nil {
		spare = max(s.best, headStart) + min(s.ahead()+height*s.costs.Match, s.mostGained()) - s.least
	}
	hi := r.hi + min(height+spare/s.costs.Extend, s.Target.Len()-r.hi)
	r.zero(r.hi+1, hi)
	r.hi = hi
}

// sweep computes the bottom row, height rows below the top one. If last is set, it needs only the best scores on the way.
func (s *scanner[T]) sweep(ctx context.Context, height int, last bool) error {
	top, bottom := &s.top, &s.bottom
	s.block.Begin(s.Query.Codes()[top.index:][:height], s.Relation, last)
	for i := range s.block.Stripes {
		s.block.Stripes[i].FillEdge(0, 0)
	}
	s.block.Stripes[0].SetCorner(top.cells.Value[top.lo])
	bottom.index, bottom.lo, bottom.hi, bottom.base = top.index+height, top.lo, top.hi, top.base
	bottom.zero(top.lo, top.lo)
	return s.block.Sweep(ctx, s, top.lo, top.hi, s.Threads)
}

// Tile implements gotoh.Tiler. It leaves the top row as it is.
func (s *scanner[T]) Tile(stripe, from, to int) {
	in := &s.bottom
	if stripe == 0 {
		in = &s.top
	}
	s.block.Stripes[stripe].Scores(s.Target.Codes()[from:to], in.cells.Slice(from+1, to+1), s.bottom.cells.Slice(from+1, to+1))
}

// next goes down again from above the first peak, and stops in each row that has the best score.
func (s *scanner[T]) next(ctx context.Context) (Peak, error) {
	for s.best > 0 {
		if i := slices.Index(s.top.cells.Value[s.column:s.top.hi+1], T(s.best-s.top.base)); i >= 0 {
			s.column += i + 1
			return Peak{s.best, s.top.index, s.column - 1}, nil
		}
		if s.top.index >= s.lastPeak || !s.trim() {
			break
		}
		height := min(gotoh.Height[T](), s.lastPeak-s.top.index)
		s.widen(height)
		if err := s.sweep(ctx, height, false); err != nil {
			return Peak{}, err
		}
		for i := range height - 1 {
			if s.top.base+int(s.block.Stripes[0].Best(i)) == s.best {
				if err := s.sweep(ctx, i+1, false); err != nil {
					return Peak{}, err
				}
				break
			}
		}
		s.top, s.bottom = s.bottom, s.top
		s.column = s.top.lo
	}
	return Peak{}, nil
}
