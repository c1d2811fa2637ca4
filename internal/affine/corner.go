package affine

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/affine/banded"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// pointNanoseconds is the time for one diagonal of one wavefront, with its share of the traceback, on one
// core of a Zen 5. Against the band's own estimate, it picks the method.
const pointNanoseconds = 1.0

// solveToCorner solves the modes that end with both sequences.
func (e *Engine) solveToCorner(ctx context.Context, s *dp.Solution) error {
	p := &e.task
	seqs := seqcode.NewPair(&p.Target, &p.Query, p.Relation)
	shared := seqs.MatchesBefore(p.Target.Len(), p.Query.Len(), min(p.Target.Len(), p.Query.Len()))
	end := banded.Cell{Row: p.Query.Len() - shared, Column: p.Target.Len() - shared}
	p.Target, p.Query = p.Target.Slice(0, end.Column), p.Query.Slice(0, end.Row)
	if p.Trace {
		s.Path.Prepend(dp.Equal, shared)
	}
	if p.Mode == dp.Global {
		if e.costs.Gap(max(end.Row-end.Column, end.Column-end.Row)) > p.Limit {
			return nil
		}
		// Finding a bound and using it takes at least about as long as the narrowest band.
		e.wavefronts.Reset(p, e.costs)
		bound, budget := min(p.Limit, e.costs.Trivial(p.Mode, end.Column, end.Row)), e.band.Nanoseconds(end.Row, 0)/pointNanoseconds+1024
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
	rows, columns := p.Query.Len(), p.Target.Len()
	// The band has the diagonals between the corners, and narrows from both sides as the bound is spent.
	band = e.band.Nanoseconds(rows, min((max(rows-columns, columns-rows)+bound/e.costs.Extend)/2, columns))
	if p.Mode != dp.Global {
		return band, band
	}
	return band, e.wavefronts.Work(bound) * pointNanoseconds
}
