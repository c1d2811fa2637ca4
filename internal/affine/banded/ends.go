package banded

import (
	"context"
	"iter"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// Run is the first run of neighbouring ends with the least cost. Ends are numbered along the last row, and in
// overlap mode on up the last column.
type Run struct {
	Cost        int
	first, last int
	// final is the last end with that cost, in this run or a later one.
	final  int
	corner Cell
}

// Len returns the number of ends.
func (r Run) Len() int { return r.last - r.first + 1 }

// First returns the first end.
func (r Run) First() Cell { return r.cell(r.first) }

// Final returns the last end with the run's cost, which may be in a later run.
func (r Run) Final() Cell { return r.cell(r.final) }

// Only returns the run of one of the ends.
func (r Run) Only(end Cell) Run {
	r.first = end.Column + r.corner.Row - end.Row
	r.last = r.first
	return r
}

func (r Run) cell(end int) Cell {
	column := min(end, r.corner.Column)
	return Cell{r.corner.Row - (end - column), column}
}

// All yields the ends in order.
func (r Run) All() iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		for end := r.first; end <= r.last; end++ {
			if !yield(r.cell(end)) {
				return
			}
		}
	}
}

// offer adds ends from first to last, which come after all others so far.
func (r *Run) offer(first, last, cost int) {
	if cost < r.Cost {
		r.Cost, r.first, r.last = cost, first, last
	} else if cost == r.Cost && first == r.last+1 {
		r.last = last
	}
	if cost == r.Cost {
		r.final = last
	}
}

// columnEnds has the rows with the least cost in the last column: the highest, and the lowest run.
type columnEnds struct{ cost, highest, from, to int }

func (c *columnEnds) offer(row, cost int) {
	switch {
	case cost < c.cost:
		*c = columnEnds{cost, row, row, row}
	case cost == c.cost && row == c.to+1:
		c.to = row
	case cost == c.cost:
		c.from, c.to = row, row
	}
}

// offerLastColumn looks at the last column of the block that has just brought r down, but for its bottom row.
func (s *solver[T]) offerLastColumn(r *row, height int) {
	row, cost := r.index-height, r.hiCost-height*s.costs.Extend
	for i := range s.block.Stripes {
		cost -= s.block.Stripes[i].EdgeSum()
	}
	for i := range s.block.Stripes {
		stripe := &s.block.Stripes[i]
		for j := range stripe.Rows() {
			s.lastColumn.offer(row, cost)
			row, cost = row+1, cost+int(stripe.EdgeValue(j))+s.costs.Extend
		}
	}
}

func (s *solver[T]) Ends(ctx context.Context, bound int) (run Run, found bool, err error) {
	g := goal{Cell: Cell{s.problem.Query.Len(), s.problem.Target.Len()}, bound: bound, anyColumn: true}
	r := s.firstRow(&g)
	s.lastColumn = columnEnds{cost: dp.NoLimit}
	// Against a much longer target, a second pass around the end costs less than keeping whole rows.
	var kept *checkpoints[T]
	if s.saved = (s.problem.Trace || s.freeLeft()) && g.Column/4 <= g.Row; s.saved {
		kept = s.level(0, &r, &g)
	}
	alive, err := s.descend(ctx, &r, &g, kept, s.problem.Progress)
	if err != nil {
		return Run{}, false, err
	}
	run = Run{Cost: dp.NoLimit, corner: g.Cell}
	if alive {
		end, cost := r.lo, r.loCost
		run.offer(end, end, cost)
		for _, difference := range s.border.Value[r.lo+1 : r.hi+1] {
			if end, cost = end+1, cost+int(difference)+s.costs.Extend; cost <= run.Cost {
				run.offer(end, end, cost)
			}
		}
	}
	if c, corner := &s.lastColumn, g.Row+g.Column; c.cost <= bound {
		run.offer(corner-c.to, corner-c.from, c.cost)
		run.offer(corner-c.highest, corner-c.highest, c.cost)
	}
	return run, run.Cost <= bound, nil
}
