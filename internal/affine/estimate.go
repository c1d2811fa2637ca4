package affine

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/global"
	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
)

// estimator bounds a cost from above by pricing the unit-cost alignment, which is far cheaper to find.
type estimator struct {
	global     global.Engine
	semiglobal semiglobal.Engine
	problem    dp.Problem
	solution   dp.Solution
}

// bound returns a bound that is at least the problem's cost or else is its limit.
// possible is false if the cost is certain to be above the limit.
func (e *estimator) bound(ctx context.Context, p *dp.Problem, c scoring.Costs) (bound int, possible bool, err error) {
	bound = min(p.Limit, c.Trivial(p.Mode, p.Target.Len(), p.Query.Len()))
	// A band with no more diagonals than this is as narrow as the kernel can use.
	const narrow = 256
	if bound/c.Extend <= narrow && (p.Mode == dp.Global || p.Target.Len() <= 2*narrow) {
		return bound, true, nil
	}
	e.problem = *p
	e.problem.Trace, e.problem.Progress, e.problem.Memory = true, nil, p.Memory/2
	e.problem.Limit = p.Limit / min(c.Mismatch, c.Extend)
	e.solution.Reset(&e.problem)
	var engine dp.Engine = &e.semiglobal
	if p.Mode == dp.Global {
		engine = &e.global
	}
	if err := engine.Solve(ctx, &e.problem, &e.solution); err != nil || !e.solution.Found {
		return 0, false, err
	}
	return min(bound, c.Penalty(e.solution.Path)), true, nil
}
