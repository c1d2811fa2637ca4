package semiglobal

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
)

// Engine solves infix, prefix and suffix problems. Its zero value is ready.
type Engine struct {
	table  Table
	filter prefilter.Filter
	runs   []Run
	spans  []prefilter.Span
	// lastBest is the last end with the distance that bestAmong returned.
	lastBest int
	scan     scan
	helpers  []*Engine // for the other threads of a scan
}

// firstSlack is the first width tried for anything that grows until it is enough.
const firstSlack = 64

// none is the best run when no end is within the limit.
var none = Run{Distance: dp.NoLimit}

// Solve implements dp.Engine.
func (e *Engine) Solve(ctx context.Context, p *dp.Problem, s *dp.Solution) error {
	t := &e.table
	t.Target, t.Query, t.Rule, t.Relation = p.Target, p.Query, p.Rule, p.Relation
	t.Anchored, t.Memory, t.Threads = p.Mode == dp.Prefix, p.Memory, p.Threads
	best, last, err := e.locate(ctx, p)
	if err != nil || best == none {
		return err
	}
	s.Found, s.Distance = true, best.Distance
	if !p.Trace {
		return nil
	}
	placement, err := t.Place(ctx, best)
	s.TargetStart, s.TargetEnd, s.Path = placement.Start, placement.End, append(s.Path, placement.Path...)
	if err == nil && p.Ties && p.Mode == dp.Infix {
		s.Tied, err = t.startsDiffer(ctx, best.First, last, best.Distance)
	}
	return err
}

// locate returns the first run of best ends. Under Ties it also returns the last best end, or one far from the run.
func (e *Engine) locate(ctx context.Context, p *dp.Problem) (best Run, last int, err error) {
	targetLen, queryLen := p.Target.Len(), p.Query.Len()
	ends, limit := prefilter.Span{To: targetLen + 1}, min(p.Limit, queryLen)
	switch {
	case p.Mode == dp.Suffix:
		ends.From = targetLen
	case p.Mode == dp.Infix && targetLen > 2*queryLen+firstBlock:
		if err := e.scanLongTarget(ctx, limit, p); err != nil || e.scan.best == none {
			return none, 0, err
		}
		if best = e.scan.best; p.Trace && best.Distance > 0 && e.scan.unfinished {
			best, err = e.complete(ctx, best)
		}
		return best, e.scan.last, err
	}
	best, err = e.bestByDoubling(ctx, ends, limit)
	return best, e.lastBest, err
}

// bestByDoubling is bestAmong with a band that grows, so that the cost follows the distance and not the limit.
func (e *Engine) bestByDoubling(ctx context.Context, ends prefilter.Span, limit int) (Run, error) {
	least := max(0, e.table.Query.Len()-e.table.Target.Len())
	for slack := firstSlack; ; slack *= 2 {
		bound := least + slack
		if 2*bound >= limit {
			return e.bestAmong(ctx, ends, limit)
		}
		if best, err := e.bestAmong(ctx, ends, bound); err != nil || best != none {
			return best, err
		}
	}
}

// bestAmong returns the first run of best ends among those given.
func (e *Engine) bestAmong(ctx context.Context, ends prefilter.Span, limit int) (best Run, err error) {
	e.runs, err = e.table.lastRow(ctx, e.runs[:0], ends, limit, true)
	best = none
	for _, run := range e.runs {
		if run.Distance < best.Distance {
			best = run
		}
		if run.Distance == best.Distance {
			e.lastBest = run.Last
		}
	}
	return best, err
}

// complete follows a best run to its last end, which may lie beyond the stretch where it was found.
func (e *Engine) complete(ctx context.Context, best Run) (Run, error) {
	for step := firstSlack; best.Last < e.table.Target.Len(); step = min(4*step, prefilter.BlockSize(best.Distance)) {
		ends := prefilter.Span{From: best.Last + 1, To: min(best.Last+step, e.table.Target.Len()) + 1}
		next, err := e.bestAmong(ctx, ends, best.Distance)
		if err != nil || next == none || next.First != ends.From {
			return best, err
		}
		if best.Last = next.Last; best.Last < ends.To-1 {
			break
		}
	}
	return best, nil
}
