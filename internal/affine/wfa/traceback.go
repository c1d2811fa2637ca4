package wfa

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// cursor is a traceback in progress.
type cursor struct {
	row, column, cost int
	// gap is the gap that must go on from here, or 0. Its opening is still part of cost.
	gap  dp.Op
	path dp.Path
}

func (c *cursor) atEdge() bool { return c.row == 0 || c.column == 0 }

// Trace prepends the path whose cost Try or Solve has just found.
func (s *Search) Trace(ctx context.Context, cost int, path *dp.Path) (err error) {
	c := &s.cursor
	*c = cursor{row: s.rows, column: s.columns, cost: cost, path: *path}
	if s.whole {
		s.walk(origin.cost)
	} else {
		err = s.ascend(ctx, 0)
	}
	c.path.Prepend(dp.Insert, c.row)
	c.path.Prepend(dp.Delete, c.column)
	*path = c.path
	return err
}

// ascend moves the cursor back through the stretches between the checkpoints of one depth.
// Each is computed again, but only on the diagonals that can lead to the cursor.
func (s *Search) ascend(ctx context.Context, depth int) (err error) {
	c, kept := &s.cursor, s.levels[depth].kept
	for i := len(kept) - 1; i >= 0 && !c.atEdge() && err == nil; i-- {
		from, g := &kept[i], goalAt(c.row, c.column, c.cost)
		switch {
		case c.cost <= from.cost:
		case s.fitsWhole(g, from.cost):
			if _, err = s.main.run(ctx, &s.pair, from, g, true); err == nil {
				s.walk(from.cost)
			}
		default:
			if _, err = s.descend(ctx, *from, g, depth+1); err == nil {
				err = s.ascend(ctx, depth+1)
			}
		}
	}
	return err
}

// walk moves the cursor back through the main table, until it costs no more than until.
// It prefers the diagonal, then an insertion, then a deletion, and ends a gap as soon as it can.
func (s *Search) walk(until int) {
	c, t := &s.cursor, &s.main
	for c.cost > until && !c.atEdge() {
		if c.gap == 0 {
			matches := s.seqs.MatchesBefore(c.column, c.row, min(c.row, c.column))
			c.path.Prepend(dp.Equal, matches)
			if c.row, c.column = c.row-matches, c.column-matches; c.atEdge() {
				return
			}
			if t.reaches(c.cost-s.costs.Mismatch, c.row-1, c.column-1) {
				c.path.Prepend(dp.Substitute, 1)
				c.row, c.column, c.cost = c.row-1, c.column-1, c.cost-s.costs.Mismatch
				continue
			}
			c.gap = dp.Delete
			if f := t.at(c.cost); t.has(f, f.insert, c.row, c.column) {
				c.gap = dp.Insert
			}
		}
		if c.path.Prepend(c.gap, 1); c.gap == dp.Insert {
			c.row--
		} else {
			c.column--
		}
		if c.cost -= s.costs.Extend; t.reaches(c.cost-s.costs.Open, c.row, c.column) {
			c.gap, c.cost = 0, c.cost-s.costs.Open
		}
	}
}
