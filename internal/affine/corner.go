package affine

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/affine/banded"
	"github.com/dnacmp/dnacmp/internal/affine/wfa"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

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
	if p.Mode == dp.Global && e.tryWavefronts(ctx, seqs, s) {
		return nil
	}
	bound, possible, err := e.estimator.bound(ctx, p, e.costs)
	if !possible {
		return err
	}
	e.corridor.Reset(p)
	if s.Distance, s.Found, err = e.corridor.Cost(ctx, end, bound); !s.Found || !p.Trace {
		return err
	}
	start, err := e.corridor.Trace(ctx, end, s.Distance, &s.Path)
	s.TargetStart = start.Column
	return err
}

// tryWavefronts goes on for as long as that promises to be cheaper than a band, and reports whether it has the answer.
func (e *Engine) tryWavefronts(ctx context.Context, seqs seqcode.Pair, s *dp.Solution) (solved bool) {
	p, search := &e.task, &e.wavefront
	rows, columns := p.Query.Len(), p.Target.Len()
	lengthGap := e.costs.Gap(max(rows-columns, columns-rows))
	if lengthGap > p.Limit {
		return true
	}
	// The narrowest band takes about as long as this many points.
	even := wfa.Affordable(e.costs, min(12*rows+1024, p.Memory/2/wfa.PointBytes))
	if even < e.costs.Extend || lengthGap > even || max(rows, columns) > wfa.Longest {
		return false
	}
	search.Begin(e.costs, seqs, rows, columns)
	for review := even/4 + e.costs.Gap(1); !search.Reached(); search.Advance() {
		cost := search.Cost()
		if cost == p.Limit {
			return true
		}
		// Repeats can make a front as slow as a sequence is long.
		if cost == even || rows > 1<<16 && ctx.Err() != nil {
			return false
		}
		if cost == review {
			if review *= 2; p.Limit > even && float64(cost)*float64(rows) > 1.5*float64(even)*float64(search.Furthest()) {
				return false
			}
		}
	}
	if s.Found, s.Distance = true, search.Cost(); p.Trace {
		search.Trace(&s.Path)
	}
	return true
}
