package global

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// solveBand bounds the distance from above and, where that pays, from below, and then solves the band between.
func (e *Engine) solveBand(ctx context.Context, limit int, pace dp.Pace) (distance int, found bool, err error) {
	e.band.Reset(&e.core)
	// A band this narrow costs little more than the beam that would tighten it.
	if limit <= myers.Height || e.core.Query.Len() <= myers.Height {
		return e.band.Solve(ctx, limit, nil)
	}
	survey, err := e.guide.survey(ctx, &e.band, &e.core, pace, limit)
	if err != nil || survey.Exact {
		return survey.Bound, err == nil && survey.Bound <= limit, err
	}
	upper := min(limit, survey.Bound)
	if e.windowsPay(upper, survey.Sparse) {
		ahead, err := e.window.Compute(ctx, &e.core, upper)
		if err != nil {
			return 0, false, err
		}
		return e.band.Solve(ctx, upper, ahead)
	}
	// With no path to find, it is enough to show that the survey's cannot be beaten.
	if !e.core.Trace && survey.Glided > e.core.Query.Len()/3 {
		if exceeds, err := e.band.Exceeds(ctx, min(limit, survey.Bound-1)); exceeds || err != nil {
			return survey.Bound, exceeds && survey.Bound <= limit, err
		}
	}
	return e.band.Solve(ctx, upper, nil)
}

// windowsPay estimates whether a window bound that proves this much saves more than it costs.
func (e *Engine) windowsPay(upper, provable int) bool {
	// What bounding a window costs, as the width of a band that takes as long.
	const windowWidth = 1500
	gap := e.core.Target.Len() - e.core.Query.Len()
	// On average a band is half as wide as at its start. The gap bound narrows it
	// further as it leaves the goal's diagonal, which the window bound does not.
	return upper-provable+windowWidth < (upper+max(gap, -gap))/2
}
