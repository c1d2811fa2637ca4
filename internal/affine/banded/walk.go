package banded

import (
	"context"
	"math/bits"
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
	record gotoh.Record[T]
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
		length := gotoh.RecordLen[T](c.Column - from)
		s.record = slices.Grow(s.record[:0], length)[:length]
		*s.block.Stripes[0].Edge() = s.edges[number]
		s.sweepAgain(from, c.Column, s.record)
		s.crossTile(s.record, Cell{top.index, from})
	}
	s.leaveStripe(top.index)
	return nil
}

// leaveStripe moves a cursor that has reached the first column of a stripe up to its top.
// The band has nothing to the left, so the path comes straight down. No deletion is open, since none follows an insertion.
func (s *solver[T]) leaveStripe(top int) {
	if c := &s.cursor; c.Row > top && c.Column > 0 {
		s.move(dp.Insert, c.Row-top)
	}
}

// sweepAgain computes a tile of the stripe that the cursor is in, and leaves the border above it as it is.
func (s *solver[T]) sweepAgain(from, to int, record gotoh.Record[T]) {
	stripe := &s.block.Stripes[0]
	stripe.Differences(s.problem.Target.Codes()[from:to], s.border.Slice(from+1, to+1), s.unused, record)
	s.block.Cells += int64(stripe.Rows()) * int64(to-from)
}

// findEdges sweeps the stripe between top and the cursor up to its last tile.
func (s *solver[T]) findEdges(ctx context.Context, top *row) error {
	s.unused.Resize(recordedColumns)
	s.widen(top, s.cursor.Column)
	s.begin(top, s.cursor.Row-top.index, true)
	s.edges = append(s.edges[:0], *s.block.Stripes[0].Edge())
	for from := top.lo; from+recordedColumns < s.cursor.Column; from += recordedColumns {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.sweepAgain(from, from+recordedColumns, nil)
		s.edges = append(s.edges, *s.block.Stripes[0].Edge())
	}
	return nil
}

// crossTile walks through the recorded tile below and to the right of corner.
// It prefers the diagonal, then an insertion, then a deletion, and ends a gap as soon as it can.
func (s *solver[T]) crossTile(record gotoh.Record[T], corner Cell) {
	c := &s.cursor
	for c.Row > corner.Row && c.Column > corner.Column {
		insert, remove := record.At(c.Row-corner.Row-1, c.Column-corner.Column-1)
		// Most runs of matches in a band are shorter than the eight letters compared here.
		matches, best := bits.LeadingZeros64(s.seqs.Differ(c.Column-8, c.Row-8))/8, min(s.prices.Mismatch, insert, remove)
		if matches > 0 {
			best = s.prices.Match
		}
		if opened := best + s.prices.Open; c.gap == dp.Insert && opened <= insert || c.gap == dp.Delete && opened <= remove {
			c.gap, c.cost = 0, c.cost-s.costs.Open
		}
		switch {
		case c.gap != 0:
			s.move(c.gap, 1)
		case matches == 8:
			s.followMatches()
		case matches > 0:
			s.move(dp.Equal, min(matches, c.Row, c.Column))
		case best == s.prices.Mismatch:
			s.move(dp.Substitute, 1)
		case best == insert:
			s.move(dp.Insert, 1)
		default:
			s.move(dp.Delete, 1)
		}
	}
}
