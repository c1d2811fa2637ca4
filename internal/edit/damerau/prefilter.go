package damerau

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/bitvector"
)

// prefilter rules out most of a long target by the faster OSA distance. That is never lower, and at most
// half as high again: a swap across a gap costs at least 2, and OSA pays one more for it.
type prefilter struct {
	osa      bitvector.Engine
	problem  dp.Problem
	solution dp.Solution
}

// narrow returns an infix problem with the same distance on a part of the target, or nil if that is above the limit.
func (s *prefilter) narrow(ctx context.Context, p *dp.Problem) (*dp.Problem, error) {
	s.osa.Swaps, s.problem = true, *p
	s.problem.Limit, s.problem.Progress = p.Limit+p.Limit/2, nil
	s.solution.Reset(p)
	if err := s.osa.Solve(ctx, &s.problem, &s.solution); err != nil || !s.solution.Found {
		return nil, err
	}
	limit := min(p.Limit, s.solution.Distance)
	first, last, err := s.osa.Ends(ctx, &s.problem, limit+limit/2)
	if err != nil {
		return nil, err
	}
	s.problem = *p
	s.problem.Target, s.problem.Limit = p.Target.Slice(max(first-p.Query.Len()-limit, 0), last), limit
	return &s.problem, nil
}
