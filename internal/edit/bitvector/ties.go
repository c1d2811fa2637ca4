package bitvector

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// findTie sets Tied in a traced infix solution, whose end is the first best one.
func (e *Engine) findTie(ctx context.Context, s *dp.Solution) error {
	p := e.problem
	if !p.Ties || p.Mode != dp.Infix || p.Query.Len() == 0 {
		return nil
	}
	all, err := e.sweep(ctx, goal{row: p.Query.Len(), column: p.Target.Len(), limit: s.Distance, freeEnd: true}, false)
	if err != nil || all.last == s.TargetEnd {
		return err
	}
	last := dp.Solution{Distance: s.Distance, TargetEnd: all.last, QueryEnd: s.QueryEnd}
	err = e.trace(ctx, &last)
	s.Tied = last.TargetStart != s.TargetStart
	return err
}
