package banded

import (
	"context"
	"errors"

	"github.com/dnacmp/dnacmp/internal/affine/gotoh"
	"github.com/dnacmp/dnacmp/internal/dp"
)

var errLostPath = errors.New("internal error: the affine traceback lost its path")

func (s *solver[T]) Trace(ctx context.Context, end Cell, cost int, path *dp.Path) (start Cell, err error) {
	c := &s.cursor
	*c = cursor{Cell: end, cost: cost, path: *path}
	if !s.saved {
		s.followMatches()
		g := goal{Cell: c.Cell, bound: c.cost, exact: true}
		r := s.firstRow(&g)
		if _, err := s.descend(ctx, &r, &g, s.level(0, &r, &g), s.problem.Progress); err != nil {
			return Cell{}, err
		}
	}
	if err := s.ascend(ctx, 0); err != nil {
		return Cell{}, err
	}
	if c.Row > 0 && c.Column > 0 {
		return Cell{}, errLostPath
	}
	if !s.freeLeft() {
		s.move(dp.Insert, c.Row)
	}
	if !s.freeTop() {
		s.move(dp.Delete, c.Column)
	}
	*path = c.path
	return c.Cell, nil
}

// ascend moves the cursor up through the segments between the checkpoints of one depth.
// A segment knows its end and that end's exact cost, so its band is narrow.
func (s *solver[T]) ascend(ctx context.Context, depth int) error {
	c, level := &s.cursor, s.levels[depth]
	for i := len(level.rows) - 1; i >= 0; i-- {
		if s.followMatches(); c.Row <= level.rows[i].index || c.Column == 0 {
			continue
		}
		if kept := &level.rows[i]; kept.recorded {
			s.crossTile(level.cells[kept.offset:], Cell{kept.index, kept.lo})
			s.leaveStripe(kept.index)
			continue
		}
		g := goal{Cell: c.Cell, bound: c.cost, exact: true}
		top, alive := s.restore(level, i, &g)
		var err error
		switch {
		case !alive:
			err = errLostPath
		case c.Row-top.index <= gotoh.Height[T]():
			err = s.crossStripe(ctx, &top)
		default:
			if _, err = s.descend(ctx, &top, &g, s.level(depth+1, &top, &g), nil); err == nil {
				err = s.ascend(ctx, depth+1)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}
