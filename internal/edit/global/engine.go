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

// method is a way to solve a pair.
type method string

const (
	byDiagonals     method = "diagonal transition"
	byBand128       method = "128 rows in registers"
	byAntidiagonals method = "anti-diagonals"
	byOnePass       method = "one pass in a guessed band"
	byRelaxedPass   method = "an estimate that a relaxed pass proved"
	byBand          method = "a band under an upper bound"
	byBoundedBand   method = "a band between upper and lower bounds"
)

// Engine solves global problems, whatever their Mode says. Its zero value is ready.
type Engine struct {
	core      dp.Problem // the problem without the end that both sequences share
	cursor    dp.Cursor
	search    wfa.Search
	band128   band128.Band
	antidiag  antidiag.Band
	band      banded.Band
	estimator estimator
	lower     lowerbound.Bound
	// method gave the last answer. Only tests read it, since no result shows it.
	method method
}

// Solve implements dp.Engine. It prepends its path to the one that s has.
func (e *Engine) Solve(ctx context.Context, p *dp.Problem, s *dp.Solution) (err error) {
	c := &e.cursor
	c.Row, c.Column, c.Path = p.Query.Len(), p.Target.Len(), s.Path
	if s.Found = false; max(c.Row-c.Column, c.Column-c.Row) > p.Limit {
		return nil
	}
	seqs, limit := seqcode.NewPair(&p.Target, &p.Query, p.Relation), min(p.Limit, max(c.Row, c.Column))
	e.method = byDiagonals
	switch outcome, rate := e.tryDiagonals(p, seqs, limit); outcome {
	case wfa.Reached:
		s.Distance, s.Found = e.search.Score(), true
		if c.Score = s.Distance; p.Trace {
			e.search.Trace(c)
		}
	case wfa.Paused:
		// The textbook path starts with the matches at the end, so they need no table.
		shared := seqs.MatchesBefore(c.Column, c.Row, min(c.Column, c.Row))
		if c.Row, c.Column = c.Row-shared, c.Column-shared; p.Trace {
			c.Path.Prepend(dp.Equal, shared)
		}
		s.Distance, s.Found, err = e.solveCore(ctx, p, rate)
	}
	if err == nil && s.Found && p.Trace {
		c.Edit(dp.Insert, c.Row)
		c.Edit(dp.Delete, c.Column)
		s.Path = c.Path
	}
	return err
}

// solveCore solves the table up to the cursor with bit vectors. For a trace, it moves the cursor to the first row or column.
// The methods are tried from the narrowest to the widest, and one that fails passes on an upper bound.
func (e *Engine) solveCore(ctx context.Context, p *dp.Problem, rate dp.EditRate) (distance int, found bool, err error) {
	c := &e.cursor
	if c.Row == 0 || c.Column == 0 {
		return c.Row + c.Column, true, nil
	}
	limit := min(p.Limit, max(c.Row, c.Column))
	e.core = *p
	e.core.Target, e.core.Query = p.Target.Slice(0, c.Column), p.Query.Slice(0, c.Row)
	// The rate is rough, so the narrow band is tried on up to 1.5 times what it can prove. A failure is cheap, and still gives a bound.
	if certain := band128.Certain(&e.core); limit <= certain || int64(rate.Edits)*int64(c.Row)*2 <= int64(certain)*int64(rate.Rows)*3 {
		e.method = byBand128
		if distance = e.band128.Solve(&e.core); min(distance, limit) <= certain {
			if c.Score = distance; distance <= limit && p.Trace {
				e.band128.Trace(c)
			}
			return distance, distance <= limit, nil
		}
		limit = min(limit, distance)
	}
	e.method = byAntidiagonals
	switch distance, outcome, err := e.tryAntidiagonals(ctx, limit, rate); {
	case err != nil || outcome == antidiag.Beyond:
		return 0, false, err
	case outcome == antidiag.Exact && p.Trace:
		c.Score = distance
		return distance, true, e.antidiag.Trace(ctx, c)
	case outcome == antidiag.Exact:
		return distance, true, nil
	case outcome == antidiag.Bounded:
		limit = min(limit, distance)
	}
	if distance, found, err = e.solveBand(ctx, limit, rate); !found || !p.Trace {
		return distance, found, err
	}
	c.Score = distance
	c.Reserve()
	return distance, true, e.band.Trace(ctx, e.estimator.chain, c)
}
