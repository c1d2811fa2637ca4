package affine

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/affine/banded"
	"github.com/dnacmp/dnacmp/internal/dp"
)

// pointNanoseconds is the time for one diagonal of one wavefront, with its share of the traceback, on one
// core of a Zen 5. Against the band's own estimate, it picks the method.
const pointNanoseconds = 1.4

// Wavefronts without a bound may take about as long as finding a bound and filling the narrowest
// band. That is this many points, measured on reads of 60 to 1,000 letters at 2 to 10%.
const pointsForARow, pointsForAPair = 14, 600

// solveToCorner solves the modes that end with both sequences.
func (e *Engine) solveToCorner(ctx context.Context, s *dp.Solution) error {
	p := &e.task
	end := banded.Cell{Row: p.Query.Len(), Column: p.Target.Len()}
	if p.Mode == dp.Global {
		if e.costs.Gap(max(end.Row-end.Column, end.Column-end.Row)) > p.Limit {
			return nil
		}
		e.wavefronts.Reset(p, e.costs)
		bound, budget := min(p.Limit, e.costs.Trivial(p.Mode, end.Column, end.Row)), float64(pointsForARow*end.Row+pointsForAPair)
		if cost, solved := e.wavefronts.Try(ctx, bound, budget); solved {
			return e.traceWavefronts(ctx, cost, bound, s)
		}
	}
	bound, possible, err := e.upperBound(ctx)
	if !possible {
		return err
	}
	if band, wavefronts := e.nanoseconds(bound); wavefronts < band {
		cost, err := e.wavefronts.Solve(ctx, bound)
		if err != nil {
			return err
		}
		return e.traceWavefronts(ctx, cost, bound, s)
	}
	e.band.Reset(p)
	if s.Distance, s.Found, err = e.band.Cost(ctx, end, bound); !s.Found || !p.Trace {
		return err
	}
	start, err := e.band.Trace(ctx, end, s.Distance, &s.Path)
	s.TargetStart = start.Column
	return err
}

func (e *Engine) traceWavefronts(ctx context.Context, cost, bound int, s *dp.Solution) error {
	if s.Distance, s.Found = cost, cost <= bound; !s.Found || !e.task.Trace {
		return nil
	}
	return e.wavefronts.Trace(ctx, cost, &s.Path)
}

// nanoseconds estimates the time that each method takes under a bound. Only the band has free ends.
func (e *Engine) nanoseconds(bound int) (band, wavefronts float64) {
	p := &e.task
	band = e.band.Nanoseconds(p.Query.Len(), banded.MeanWidth(p, e.costs, bound))
	if p.Mode != dp.Global {
		return band, band
	}
	return band, e.wavefronts.Work(bound) * pointNanoseconds
}
