package levenshtein

import (
	"context"

	"github.com/dnacmp/dnacmp/align/internal/band"
	"github.com/dnacmp/dnacmp/align/internal/chain"
	"github.com/dnacmp/dnacmp/align/internal/stripe"
)

// solveBand bounds the distance from above and, where that pays, from below, and then solves the band between.
func (e *Engine) solveBand(ctx context.Context, limit int, pace band.Pace) (distance int, found bool, err error) {
	e.band.Reset(&e.core)
	// A band this narrow costs little more than the beam that would tighten it.
	if limit <= stripe.Height || e.core.Query.Len() <= stripe.Height {
		return e.band.Solve(ctx, limit, nil)
	}
	survey, err := e.band.Survey(ctx, pace)
	if err != nil || survey.Exact {
		return survey.Bound, err == nil && survey.Bound <= limit, err
	}
	const worthAChain = 2000
	if survey.Astray >= max(worthAChain, survey.Bound/16) && limit >= worthAChain {
		guided, err := e.surveyChain(ctx)
		if err != nil {
			return 0, false, err
		}
		if guided.Bound < survey.Bound {
			survey = guided
		}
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

// surveyChain surveys the pieces between the cells of a chain, which long gaps do not lead astray.
func (e *Engine) surveyChain(ctx context.Context) (total band.Survey, err error) {
	defer e.band.Reset(&e.core)
	cells, err := e.chain.Find(ctx, e.core.Target.Codes(), e.core.Query.Codes())
	if err != nil {
		return total, err
	}
	var from chain.Cell
	e.piece = e.core
	for _, to := range cells {
		e.piece.Target, e.piece.Query = e.core.Target.Slice(from.Column, to.Column), e.core.Query.Slice(from.Row, to.Row)
		piece := band.Survey{Bound: to.Row - from.Row + to.Column - from.Column}
		if to.Row > from.Row && to.Column > from.Column {
			e.band.Reset(&e.piece)
			if piece, err = e.band.SurveyToEnd(ctx); err != nil {
				return total, err
			}
		}
		total.Bound, total.Sparse, from = total.Bound+piece.Bound, total.Sparse+piece.Sparse, to
	}
	return total, nil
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
