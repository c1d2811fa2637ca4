package banded

import (
	"context"
	"iter"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// Run is a run of neighbouring ends with one cost. Ends are numbered along the last row, and in
// overlap mode on up the last column.
type Run struct {
	Cost        int
	first, last int
	corner      Cell
}

// Len returns the number of ends.
func (r Run) Len() int { return r.last - r.first + 1 }

// First returns the first end.
func (r Run) First() Cell { return r.cell(r.first) }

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

func (r *Run) offer(end, cost int) {
	if cost < r.Cost {
		r.Cost, r.first, r.last = cost, end, end
	} else if cost == r.Cost && end == r.last+1 {
		r.last = end
	}
}

func (s *solver[T]) Ends(ctx context.Context, bound int) (run Run, found bool, err error) {
	g := goal{Cell: Cell{s.problem.Query.Len(), s.problem.Target.Len()}, bound: bound, anyColumn: true}
	r := s.firstRow(&g)
	s.lastColumn = s.lastColumn[:0]
	if alive, err := s.descend(ctx, &r, &g, nil, s.problem.Progress); !alive {
		return Run{}, false, err
	}
	run = Run{Cost: dp.NoLimit, corner: g.Cell}
	end, cost := r.lo, r.loCost
	run.offer(end, cost)
	for _, difference := range s.border.Value[r.lo+1 : r.hi+1] {
		end, cost = end+1, cost+int(difference)+s.costs.Extend
		run.offer(end, cost)
	}
	for i := len(s.lastColumn) - 1; i >= 0; i-- {
		end, cost = end+1, cost-int(s.lastColumn[i])-s.costs.Extend
		run.offer(end, cost)
	}
	return run, true, nil
}
