// Package affine aligns under affine gap costs in every mode, by picking the cheapest exact method
// for each pair. Every method gives the same distance and the same path.
package affine

import (
	"context"
	"errors"

	"github.com/dnacmp/dnacmp/internal/affine/banded"
	"github.com/dnacmp/dnacmp/internal/affine/local"
	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/affine/wfa"
	"github.com/dnacmp/dnacmp/internal/dp"
)

// LargestCost is the most that any of the costs may be. Differences then fit 32 bits, and totals 64.
const LargestCost = 1_000_000

var errOverflow = errors.New("the total penalty of sequences this long may overflow a 32-bit build: use smaller penalties")

// Engine solves problems under one set of costs.
type Engine struct {
	// costs are in multiples of unit, and so is everything below Solve.
	costs scoring.Costs
	unit  int
	// task is the problem as the methods see it.
	task       dp.Problem
	wavefronts wfa.Search
	band       banded.Solver
	local      *local.Finder
	estimator  estimator
	gapCounter gapCounter
	// otherPath is for the path from an end that may not be the chosen one.
	otherPath dp.Path
	progress  progress
}

// New returns an engine. Costs with a Match are for local and overlap mode, and the others for the rest.
func New(costs scoring.Costs) *Engine {
	e := new(Engine)
	e.costs, e.unit = costs.Reduce()
	e.band, e.progress.scaled = banded.New(e.costs), e.progress.tell
	if costs.Match > 0 {
		e.local = local.New(e.costs)
	}
	return e
}

// Solve implements dp.Engine.
func (e *Engine) Solve(ctx context.Context, p *dp.Problem, s *dp.Solution) (err error) {
	c := e.costs
	if p.Target.Len()/2+p.Query.Len()/2 > dp.NoLimit/4/e.unit/max(c.Match, c.Mismatch, c.Gap(1)) {
		return errOverflow
	}
	e.task = *p
	e.task.Limit, e.task.Progress = p.Limit/e.unit, e.progress.start(p.Progress)
	// Each method keeps its memory between pairs, so the band and the wavefronts get half of the budget each.
	// Their first level of checkpoints takes half of that, and the estimator has what the deeper levels leave.
	e.task.Memory = p.Memory / 2
	switch s.Found = false; p.Mode {
	case dp.Global, dp.Suffix:
		err = e.solveToCorner(ctx, s)
	case dp.Infix, dp.Prefix:
		err = e.solveFreeEnd(ctx, s)
	case dp.Overlap:
		err = e.solveOverlap(ctx, s)
	case dp.Local:
		err = e.solveLocal(ctx, s)
	}
	s.Found = s.Found && s.Distance <= e.task.Limit
	s.Distance, s.Score = s.Distance*e.unit, s.Score*e.unit
	return err
}
