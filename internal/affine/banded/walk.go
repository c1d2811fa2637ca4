package banded

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/affine/gotoh"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// recordedColumns is the width of the tiles that are recorded, one at a time, for the walk.
const recordedColumns = 512

// cursor is a traceback in progress.
type cursor struct {
	Cell
	// gap is the gap that led here and may go on, or 0. Its opening is still part of cost.
	gap  dp.Op
	cost int
	path dp.Path
}

// walker is the state of the walk back through one stripe.
type walker[T gotoh.Lane] struct {
	cursor cursor
	seqs   seqcode.Pair
	edges  []gotoh.Edge // at the start of each tile
	record []gotoh.Step
	unused gotoh.Border[T]
}

// followMatches needs no table: outside a gap, the diagonal through a match is always optimal.
func (s *solver[T]) followMatches() {
	if c := &s.cursor; c.gap == 0 {
		s.move(dp.Equal, s.seqs.MatchesBefore(c.Column, c.Row, min(c.Row, c.Column)))
	}
}

func (s *solver[T]) move(op dp.Op, count int) {
	c := &s.cursor
	c.path.Prepend(op, count)
	switch op {
	case dp.Equal:
		c.Row, c.Column, c.cost = c.Row-count, c.Column-count, c.cost+count*s.costs.Match
	case dp.Substitute:
		c.Row, c.Column, c.cost = c.Row-count, c.Column-count, c.cost-count*s.costs.Mismatch
	case dp.Insert:
		c.Row, c.gap, c.cost = c.Row-count, op, c.cost-count*s.costs.Extend
	case dp.Delete:
		c.Column, c.gap, c.cost = c.Column-count, op, c.cost-count*s.costs.Extend
	}
}

func (s *solver[T]) closeGap() { s.cursor.gap, s.cursor.cost = 0, s.cursor.cost-s.costs.Open }

// crossStripe moves the cursor to the row top or beyond, or to column 0.
func (s *solver[T]) crossStripe(ctx context.Context, top *row) error {
	c := &s.cursor
	if err := s.findEdges(ctx, top); err != nil {
		return err
	}
	for c.Row > top.index && c.Column > top.lo {
		if err := ctx.Err(); err != nil {
			return err
		}
		number := (c.Column - top.lo - 1) / recordedColumns
		from := top.lo + number*recordedColumns
		steps := gotoh.Steps[T](c.Column - from)
		s.record = slices.Grow(s.record[:0], steps)[:steps]
		*s.stripe.Edge() = s.edges[number]
		s.sweepTile(from, c.Column, s.unused, s.record)
		s.crossTile(Cell{top.index, from})
	}
	if c.Row > top.index && c.Column > 0 {
		// Nothing to the left is live, so the path comes straight down.
		if c.gap == dp.Delete {
			s.closeGap()
		}
		s.move(dp.Insert, c.Row-top.index)
	}
	return nil
}

// findEdges sweeps the stripe between top and the cursor up to its last tile.
func (s *solver[T]) findEdges(ctx context.Context, top *row) error {
	s.unused.Resize(recordedColumns)
	s.widen(top, s.cursor.Column)
	s.begin(top, s.cursor.Row-top.index)
	s.edges = append(s.edges[:0], *s.stripe.Edge())
	for from := top.lo; from+recordedColumns < s.cursor.Column; from += recordedColumns {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.sweepTile(from, from+recordedColumns, s.unused, nil)
		s.edges = append(s.edges, *s.stripe.Edge())
	}
	return nil
}

// crossTile walks through the recorded tile below and to the right of corner.
// It prefers the diagonal, then an insertion, then a deletion, and ends a gap as soon as it can.
func (s *solver[T]) crossTile(corner Cell) {
	c := &s.cursor
	for s.followMatches(); c.Row > corner.Row && c.Column > corner.Column; s.followMatches() {
		best, insert, remove := gotoh.Recorded[T](s.record, c.Row-corner.Row-1, c.Column-corner.Column-1)
		opened := best + s.prices.Open
		switch {
		case c.gap == dp.Insert && opened <= insert, c.gap == dp.Delete && opened <= remove:
			s.closeGap()
		case c.gap != 0:
			s.move(c.gap, 1)
		case best == s.prices.Mismatch:
			s.move(dp.Substitute, 1)
		case best == insert:
			s.move(dp.Insert, 1)
		default:
			s.move(dp.Delete, 1)
		}
	}
}
