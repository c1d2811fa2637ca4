package global

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/lowerbound"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// solveBand bounds the distance from above and, where that pays, from below, and then solves the band between.
func (e *Engine) solveBand(ctx context.Context, limit int, rate dp.EditRate) (distance int, found bool, err error) {
	e.band.Reset(&e.core)
	e.method, e.estimator.chain = byBand, nil
	// A band this narrow costs little more than the beam search that would tighten it.
	if limit <= myers.Height || e.core.Query.Len() <= myers.Height {
		return e.band.Solve(ctx, limit, nil)
	}
	estimate, err := e.estimator.estimate(ctx, &e.band, &e.core, rate, limit)
	if err != nil || estimate.Exact {
		e.method = byOnePass
		return estimate.Bound, err == nil && estimate.Bound <= limit, err
	}
	upper := min(limit, estimate.Bound)
	if e.lowerBoundPays(upper, estimate.Sparse) {
		e.method = byBoundedBand
		if err := e.lower.Compute(ctx, &e.core, upper); err != nil {
			return 0, false, err
		}
		return e.band.Solve(ctx, upper, &e.lower.Chains)
	}
	// With no path to find, it is enough to show that the estimate cannot be beaten. That takes a third off the
	// time of SARS-CoV-2 genomes, whose cost is in a few runs of N. Where the edits are spread out, it tends to fail.
	if !e.core.Trace && estimate.GreedyRows > e.core.Query.Len()/3 && estimate.Sparse < estimate.Bound*3/4 {
		if exceeds, err := e.band.Exceeds(ctx, min(limit, estimate.Bound-1)); exceeds || err != nil {
			e.method = byRelaxedPass
			return estimate.Bound, exceeds && estimate.Bound <= limit, err
		}
	}
	return e.band.Solve(ctx, upper, nil)
}

// lowerBoundPays estimates whether a lower bound saves more than it costs, if it can prove so many scattered edits.
func (e *Engine) lowerBoundPays(upper, provable int) bool {
	gap, cost := e.core.Target.Len()-e.core.Query.Len(), lowerbound.Cost(upper, e.core.Query.Len())
	// On average a band is half as wide as at its start.
	width := (upper + max(gap, -gap)) / 2
	// What it proves of long gaps is not known beforehand, so it is also tried wherever it adds little.
	const wideBand = 4400
	return upper-provable+cost < width || width >= wideBand
}
