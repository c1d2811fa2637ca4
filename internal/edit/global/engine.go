// Package global finds global unit-cost distances and alignments, by picking the cheapest
// exact method for each pair. Every method gives the same distance and the same path.
package global

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/antidiag"
	"github.com/dnacmp/dnacmp/internal/edit/band128"
	"github.com/dnacmp/dnacmp/internal/edit/banded"
	"github.com/dnacmp/dnacmp/internal/edit/lowerbound"
	"github.com/dnacmp/dnacmp/internal/edit/wfa"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Engine solves global problems, whatever their Mode says. Its zero value is ready.
type Engine struct {
	core   dp.Problem // the problem without the ends that both sequences share
	cursor dp.Cursor
	search wfa.Search
	ribbon band128.Ribbon
	belt   antidiag.Belt
	band   banded.Band
	guide  guide
	window lowerbound.Bound
}

// Solve implements pair.Engine. It prepends its path to the one that s has.
func (e *Engine) Solve(ctx context.Context, p *dp.Problem, s *dp.Solution) (err error) {
	columns, rows := p.Target.Len(), p.Query.Len()
	if s.Found = false; max(rows-columns, columns-rows) > p.Limit {
		return nil
	}
	seqs, c := seqcode.NewPair(&p.Target, &p.Query, p.Relation), &e.cursor
	shared := seqs.MatchesBefore(columns, rows, min(columns, rows))
	c.Row, c.Column = rows-shared, columns-shared
	if p.Trace {
		c.Path = s.Path
		c.Path.Prepend(dp.Equal, shared)
	}
	if c.Row == 0 || c.Column == 0 {
		s.Distance, s.Found = c.Row+c.Column, true
	} else if s.Distance, s.Found, err = e.solveCore(ctx, p, seqs); err != nil {
		return err
	}
	if s.Found && p.Trace {
		c.Edit(dp.Insert, c.Row)
		c.Edit(dp.Delete, c.Column)
		s.Path = c.Path
	}
	return nil
}

// solveCore solves the table up to the cursor. For a trace, it moves the cursor to the first row.
func (e *Engine) solveCore(ctx context.Context, p *dp.Problem, seqs seqcode.Pair) (distance int, found bool, err error) {
	c := &e.cursor
	limit := min(p.Limit, max(c.Row, c.Column))
	outcome, pace := e.tryDiagonals(p, seqs, limit)
	if outcome == wfa.Beyond {
		return 0, false, nil
	}
	if outcome == wfa.Reached {
		distance = e.search.Score()
		if c.Score = distance; p.Trace {
			e.search.Trace(c)
		}
		return distance, true, nil
	}
	e.core = *p
	e.core.Target, e.core.Query = p.Target.Slice(0, c.Column), p.Query.Slice(0, c.Row)
	// The pace is rough, and a ribbon that fails is cheap and still gives a bound.
	if certain := band128.Certain(&e.core); limit <= certain || int64(pace.Edits)*int64(c.Row)*2 <= int64(certain)*int64(pace.Rows)*3 {
		if distance = e.ribbon.Solve(&e.core); min(distance, limit) <= certain {
			if c.Score = distance; distance <= limit && p.Trace {
				e.ribbon.Trace(c)
			}
			return distance, distance <= limit, nil
		}
		limit = min(limit, distance)
	}
	switch distance, outcome, err := e.tryBelt(ctx, limit, pace); {
	case err != nil || outcome == antidiag.Beyond:
		return 0, false, err
	case outcome == antidiag.Exact && p.Trace:
		c.Score = distance
		return distance, true, e.belt.Trace(ctx, c)
	case outcome == antidiag.Exact:
		return distance, true, nil
	case outcome == antidiag.Bounded:
		limit = min(limit, distance)
	}
	if distance, found, err = e.solveBand(ctx, limit, pace); !found || !p.Trace {
		return distance, found, err
	}
	c.Score = distance
	c.Reserve()
	return distance, true, e.band.Trace(ctx, c)
}
