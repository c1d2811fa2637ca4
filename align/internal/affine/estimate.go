package affine

import (
	"context"

	"github.com/dnacmp/dnacmp/align/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/align/internal/levenshtein"
	"github.com/dnacmp/dnacmp/align/internal/pair"
	"github.com/dnacmp/dnacmp/align/internal/semiglobal"
)

// estimator bounds a cost from above by pricing the unit-cost alignment, which is far cheaper to find.
type estimator struct {
	global     levenshtein.Engine
	semiglobal semiglobal.Engine
	problem    pair.Problem
	solution   pair.Solution
}

// bound returns a bound that is at least the problem's cost or else is its limit.
// possible is false if the cost is certain to be above the limit.
func (e *estimator) bound(ctx context.Context, p *pair.Problem, c scoring.Costs) (bound int, possible bool, err error) {
	bound = min(p.Limit, c.Trivial(p.Mode, p.Target.Len(), p.Query.Len()))
	// A band with no more diagonals than this is as narrow as the kernel can use.
	const narrow = 256
	if bound/c.Extend <= narrow && (p.Mode == pair.Global || p.Target.Len() <= 2*narrow) {
		return bound, true, nil
	}
	e.problem = *p
	e.problem.Trace, e.problem.Progress, e.problem.Memory = true, nil, p.Memory/2
	e.problem.Limit = p.Limit / min(c.Mismatch, c.Extend)
	e.solution.Reset(&e.problem)
	var engine pair.Engine = &e.semiglobal
	if p.Mode == pair.Global {
		engine = &e.global
	}
	if err := engine.Solve(ctx, &e.problem, &e.solution); err != nil || !e.solution.Found {
		return 0, false, err
	}
	return min(bound, c.Penalty(e.solution.Path)), true, nil
}
