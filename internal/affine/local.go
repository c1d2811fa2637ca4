package affine

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/affine/banded"
	"github.com/dnacmp/dnacmp/internal/affine/local"
	"github.com/dnacmp/dnacmp/internal/dp"
)

// solveLocal finds the end, then the start by the same search backwards, then the global path
// between them. It always traces, since the distance is the penalty of the path.
func (e *Engine) solveLocal(ctx context.Context, s *dp.Solution) error {
	p := &e.task
	least, err := e.leastScore(ctx)
	if err != nil {
		return err
	}
	e.progress.phase(0.7)
	end, err := e.local.FirstEnd(ctx, p, least)
	if s.Found, s.Score, s.QueryEnd, s.TargetEnd = true, end.Score, end.Row, end.Column; err != nil || end.Score == 0 {
		return err
	}
	e.progress.phase(0.75)
	start, err := e.local.Start(ctx, end)
	if s.QueryStart, s.TargetStart = start.Row, start.Column; err == nil && p.Ties {
		s.Tied, err = e.startsElsewhere(ctx, start)
	}
	if err != nil {
		return err
	}

	e.progress.phase(1)
	p.Target, p.Query, p.Mode = p.Target.Slice(start.Column, end.Column), p.Query.Slice(start.Row, end.Row), dp.Global
	e.band.Reset(p)
	_, err = e.band.Trace(ctx, banded.Cell{Row: p.Query.Len(), Column: p.Target.Len()}, -end.Score, &s.Path)
	s.Distance = e.costs.Penalty(s.Path)
	return err
}

// startsElsewhere reports whether a later end with the best score has its start at another place in the target.
func (e *Engine) startsElsewhere(ctx context.Context, start local.Peak) (bool, error) {
	for {
		end, err := e.local.NextEnd(ctx)
		if err != nil || end.Score == 0 {
			return false, err
		}
		if other, err := e.local.Start(ctx, end); err != nil || other.Column != start.Column {
			return err == nil, err
		}
	}
}
