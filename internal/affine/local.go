package affine

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/affine/banded"
	"github.com/dnacmp/dnacmp/internal/dp"
)

// solveLocal finds the end, then the start by the same search backwards, then the global path
// between them. It always traces, since the distance is the penalty of the path.
func (e *Engine) solveLocal(ctx context.Context, s *dp.Solution) error {
	p, back := &e.task, &e.backwards
	e.meter.phase(0.7)
	end, err := e.finder.Find(ctx, p, 0)
	if s.Found, s.Score, s.QueryEnd, s.TargetEnd = true, end.Score, end.Row, end.Column; err != nil || end.Score == 0 {
		return err
	}

	// No earlier cell has the score, so every alignment that has it here ends at end.
	e.meter.phase(0.9)
	p.Target, p.Query = p.Target.Slice(0, end.Column), p.Query.Slice(0, end.Row)
	back.Target.Reverse(&p.Target)
	back.Query.Reverse(&p.Query)
	back.Relation, back.Progress = p.Relation, p.Progress
	length, err := e.finder.Find(ctx, back, end.Score)
	if err != nil {
		return err
	}
	s.QueryStart, s.TargetStart = end.Row-length.Row, end.Column-length.Column

	e.meter.phase(1)
	p.Target, p.Query, p.Mode = p.Target.Slice(s.TargetStart, end.Column), p.Query.Slice(s.QueryStart, end.Row), dp.Global
	e.corridor.Reset(p)
	_, err = e.corridor.Trace(ctx, banded.Cell{Row: length.Row, Column: length.Column}, -end.Score, &s.Path)
	s.Distance = e.costs.Penalty(s.Path)
	return err
}
