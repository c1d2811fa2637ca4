package affine

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/global"
	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
)

const (
	// narrowBand is a number of diagonals that is about as narrow as a stripe can use, so no estimate pays.
	narrowBand = 256
	// worthAChain is the time for each letter, in nanoseconds, above which the exact pass may repay
	// looking for a chain. That takes about 10, and mostly finds nothing better: at 40, reads of 10 kbp lose a tenth.
	worthAChain = 100
)

// estimator finds a good alignment under unit costs, which is far cheaper than under affine ones.
// Its price is a bound for the exact pass, so it decides the time and never the result.
type estimator struct {
	global     global.Engine
	semiglobal semiglobal.Engine
	anchors    anchor.Finder
	problem    dp.Problem
	solution   dp.Solution
	chained    dp.Path
}

// upperBound returns a bound that is at least the task's cost, or else is its limit.
// possible is false if the cost is certain to be above the limit.
func (e *Engine) upperBound(ctx context.Context) (bound int, possible bool, err error) {
	p, c := &e.task, e.costs
	bound = min(p.Limit, c.Trivial(p.Mode, p.Target.Len(), p.Query.Len()))
	if bound/c.Extend <= narrowBand && (p.Mode == dp.Global || p.Target.Len() <= 2*narrowBand) {
		return bound, true, nil
	}
	path, possible, err := e.estimator.align(ctx, p, p.Mode, p.Limit/min(c.Mismatch, c.Extend))
	if !possible {
		return 0, false, err
	}
	// Unit costs scatter a long gap into many short ones, which can double the price.
	if bound = min(bound, c.Penalty(path)); p.Mode == dp.Global && e.repaysChain(min(e.nanoseconds(bound))) {
		if path, err = e.estimator.alignAlongChain(ctx, p); err != nil {
			return 0, false, err
		}
		bound = min(bound, c.Penalty(path))
	}
	return bound, true, nil
}

// leastScore returns a score that the task reaches, in local or overlap mode.
func (e *Engine) leastScore(ctx context.Context) (score int, err error) {
	p, c := &e.task, e.costs
	shorter, longer := min(p.Target.Len(), p.Query.Len()), max(p.Target.Len(), p.Query.Len())
	if shorter <= narrowBand {
		return 0, nil
	}
	if longer/2 <= shorter {
		path, _, err := e.estimator.align(ctx, p, dp.Global, dp.NoLimit)
		if err != nil {
			return 0, err
		}
		score = bestPart(path, p, c)
	}
	// Any cell in the first shortfall rows may start a better alignment. Scores need wider lanes than differences do.
	const slowdown = 2.5
	if shortfall := shorter - score/c.Match; e.repaysChain(slowdown * e.band.Nanoseconds(longer, shortfall)) {
		path, err := e.estimator.alignAlongChain(ctx, p)
		if err != nil {
			return 0, err
		}
		score = max(score, bestPart(path, p, c))
	}
	return score, nil
}

func (e *Engine) repaysChain(nanoseconds float64) bool {
	return nanoseconds > worthAChain*float64(e.task.Target.Len()+e.task.Query.Len())
}

// align returns the unit-cost path, which is valid until the next call.
func (e *estimator) align(ctx context.Context, p *dp.Problem, mode dp.Mode, limit int) (path dp.Path, found bool, err error) {
	e.problem = *p
	q := &e.problem
	q.Mode, q.Limit, q.Trace, q.Ties, q.Progress, q.Memory = mode, limit, true, false, nil, p.Memory/2
	e.solution.Reset(q)
	if mode == dp.Global {
		err = e.global.Solve(ctx, q, &e.solution)
	} else {
		err = e.semiglobal.Solve(ctx, q, &e.solution)
	}
	return e.solution.Path, err == nil && e.solution.Found, err
}

// alignAlongChain returns a global path through a chain of shared k-mers. Between two of
// them, a great difference in length becomes one gap. The path is valid until the next call.
func (e *estimator) alignAlongChain(ctx context.Context, p *dp.Problem) (dp.Path, error) {
	cells, err := e.anchors.Find(ctx, p.Target.Codes(), p.Query.Codes())
	if err != nil {
		return nil, err
	}
	e.chained = e.chained[:0]
	piece := *p
	for i := len(cells) - 1; i > 0; i-- {
		from, to := cells[i-1], cells[i]
		rows, columns := to.Row-from.Row, to.Column-from.Column
		if square := min(rows, columns); max(rows, columns)/2 > square {
			// Before the first k-mer, the letters that belong together are those next to it.
			if i == 1 {
				from = anchor.Cell{Row: to.Row - square, Column: to.Column - square}
			} else {
				to = anchor.Cell{Row: from.Row + square, Column: from.Column + square}
			}
		}
		piece.Target, piece.Query = p.Target.Slice(from.Column, to.Column), p.Query.Slice(from.Row, to.Row)
		path, _, err := e.align(ctx, &piece, dp.Global, dp.NoLimit)
		if err != nil {
			return nil, err
		}
		e.bridge(to, cells[i])
		for _, run := range path {
			e.chained.Prepend(run.Op, int(run.Len))
		}
		e.bridge(cells[i-1], from)
	}
	return e.chained, nil
}

func (e *estimator) bridge(from, to anchor.Cell) {
	e.chained.Prepend(dp.Insert, to.Row-from.Row)
	e.chained.Prepend(dp.Delete, to.Column-from.Column)
}

// bestPart returns the best score of a part of a global path. In overlap
// mode, each end of the part pays for a way to the edge of the table.
func bestPart(path dp.Path, p *dp.Problem, c scoring.Costs) (best int) {
	toEdge := func(rows, columns int) int {
		if p.Mode == dp.Local {
			return 0
		}
		return min(c.Gap(min(rows, columns)), min(rows, columns)*c.Mismatch)
	}
	rows, columns, score := 0, 0, 0
	for _, run := range path {
		length := int(run.Len)
		switch run.Op {
		case dp.Equal:
			score = max(score, -toEdge(rows, columns)) + length*c.Match
			rows, columns = rows+length, columns+length
			best = max(best, score-toEdge(p.Query.Len()-rows, p.Target.Len()-columns))
		case dp.Substitute:
			rows, columns, score = rows+length, columns+length, score-length*c.Mismatch
		case dp.Insert:
			rows, score = rows+length, score-c.Gap(length)
		case dp.Delete:
			columns, score = columns+length, score-c.Gap(length)
		}
	}
	return best
}
