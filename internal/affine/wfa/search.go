// Package wfa solves global affine problems in which a match is free by diagonal transition
// (Marco-Sola et al. 2021), in time that grows with the square of the cost.
//
// Given an upper bound, a front leaves out the diagonals from which the end is too far for what is left
// of the bound. One long gap then costs its length times the cost of the other edits.
package wfa

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/internal/affine/forkjoin"
	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

const (
	// frontPoints is the fixed cost of a front, in points.
	frontPoints = 48
	// mostKept is the most points that a traceback keeps whole, 768 KiB. More would leave the
	// cache, which on pairs of SARS-CoV-2 genomes is slower than computing them twice.
	mostKept = 1 << 16
	// diagonalsForAThread is the least share of a front that pays for a thread, on 1 Mbp with a gap of 50 kbp.
	diagonalsForAThread = 512
)

// Search keeps its scratch memory between pairs. Its zero value is ready for Reset.
type Search struct {
	pair
	problem *dp.Problem
	// main has all fronts of a short search. It and the helpers share the fronts of a long one.
	main    table
	helpers []*table
	pool    forkjoin.Pool
	// whole says that main has every front, and levels are not in use.
	whole bool
	// levels has the checkpoints for each depth of the traceback.
	levels  []*checkpoints
	between [2]checkpoint
	cursor  cursor
}

// Reset starts on a global problem.
func (s *Search) Reset(p *dp.Problem, c scoring.Costs) {
	history := max(c.Mismatch, c.Gap(1))
	s.problem = p
	s.pair = pair{c, seqcode.NewPair(&p.Target, &p.Query, p.Relation), p.Query.Len(), p.Target.Len(), history, history/c.Extend + 2}
}

// Points returns the number of points computed so far, in the first thread's shares and in the others.
func (s *Search) Points() (own, shared int) {
	for _, t := range s.helpers {
		shared += t.computed
	}
	return s.main.computed, shared
}

// Work estimates the time that Solve would take, in points. It is infinite if the fronts would not fit in memory.
func (s *Search) Work(bound int) float64 {
	g := goalAt(s.rows, s.columns, bound)
	// The table and the two checkpoints between steps take about twice the table.
	if max(s.rows, s.columns, bound) > Longest ||
		2*float64(s.history+2)*float64(s.widest(g, 0)+s.margin)*pointBytes > float64(max(s.problem.Memory, mostKept*pointBytes)) {
		return math.Inf(1)
	}
	return s.points(g, -1) + float64(bound)*frontPoints
}

// keepable returns the number of points that a traceback may keep whole.
func (s *Search) keepable() int { return min(mostKept, s.problem.Memory/4/pointBytes) }

// Try searches without a good bound, for as long as it promises to end within budget points.
// It returns the cost, or one above the bound. The bound must cover the difference in length.
func (s *Search) Try(ctx context.Context, bound int, budget float64) (cost int, solved bool) {
	budget = min(budget, float64(s.keepable()))
	// This is about the highest cost that the budget pays for: solve cost²/Extend + cost×fixed = budget.
	extend, fixed := float64(s.costs.Extend), float64(frontPoints+s.margin)
	most := int((math.Sqrt(fixed*fixed+4*budget/extend) - fixed) * extend / 2)
	if most < max(s.history, s.costs.Gap(max(s.rows-s.columns, s.columns-s.rows))) || max(s.rows, s.columns) > Longest {
		return 0, false
	}
	t := &s.main
	s.whole = true
	t.reset(&s.pair, goalAt(s.rows, s.columns, min(bound, most)), 0, true)
	for review := most/16 + 2*s.history; ; {
		t.advance()
		switch cost := t.cost(); {
		case t.reachedEnd():
			return cost, true
		case cost == t.goal.cost:
			return cost + 1, cost == bound
		// Repeats can make a front as slow as a sequence is long.
		case s.rows > 1<<16 && ctx.Err() != nil:
			return 0, false
		case cost == review:
			// Give up if the cost so far, spread over all rows, is well above the most.
			if review *= 2; bound > most && float64(cost)*float64(s.rows) > 1.5*float64(most)*float64(t.furthest()) {
				return 0, false
			}
		}
	}
}

// Solve returns the cost, or one above the bound. The bound must cover the difference in length, and its Work must be finite.
func (s *Search) Solve(ctx context.Context, bound int) (cost int, err error) {
	g := goalAt(s.rows, s.columns, bound)
	if s.whole = s.problem.Trace && s.fitsWhole(g, origin.cost); s.whole {
		return s.main.run(ctx, &s.pair, &origin, g, true)
	}
	return s.descend(ctx, origin, g, 0)
}

// fitsWhole reports whether to keep all fronts after a cost. A few are kept whatever the budget.
func (s *Search) fitsWhole(g goal, from int) bool {
	return g.cost-from <= 2*s.history || s.points(g, from) <= float64(s.keepable())
}

// run computes the fronts after a checkpoint. It returns the first cost that reaches the end, or one above the goal's.
func (t *table) run(ctx context.Context, p *pair, from *checkpoint, g goal, keepAll bool) (cost int, err error) {
	for t.restore(p, from, g, keepAll); t.cost() < g.cost; {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		if t.advance(); t.reachedEnd() {
			return t.cost(), nil
		}
	}
	return g.cost + 1, nil
}

// descend goes from a checkpoint toward a goal, and returns as run does. For a traceback it keeps
// evenly spaced checkpoints. Each depth has half of the memory that is left, and always splits its stretch.
func (s *Search) descend(ctx context.Context, from checkpoint, g goal, depth int) (cost int, err error) {
	if depth == len(s.levels) {
		s.levels = append(s.levels, new(checkpoints))
	}
	level, length := s.levels[depth], g.cost-from.cost
	// The fronts between two checkpoints this far apart, narrowed to one cell, fit whole.
	spacing := max(int(math.Sqrt(float64(mostKept/4*s.costs.Extend))), 2*s.history)
	if s.problem.Trace {
		everyFront := s.points(g, from.cost) * float64(s.checkpointSize(1))
		spacing = int(min(max(float64(spacing), 4*everyFront/float64(s.problem.Memory>>(depth+1)+1)), float64(length+1)/2))
		level.reset(from, int(1.1*everyFront/float64(spacing)))
	}
	for step, keepAt := 0, from.cost+spacing; from.cost < g.cost; step++ {
		lo, hi := s.span(g, from.cost+1)
		threads := max(min(s.problem.Threads, (hi-lo)/diagonalsForAThread), 1)
		// Threads repeat a diagonal of their neighbours' work for each Extend of a step's length.
		next := &s.between[step%2]
		next.prepare(&s.pair, g, min(from.cost+max((hi-lo)/threads/8*s.costs.Extend, 128), keepAt, g.cost))
		if cost, err = s.step(ctx, &from, next, threads); err != nil || cost <= next.cost {
			return cost, err
		}
		if from = *next; from.cost == keepAt {
			if keepAt += spacing; s.problem.Trace && from.cost < g.cost {
				level.keep(from)
			}
		}
		if depth == 0 && s.problem.Progress != nil && hi-lo > diagonalsForAThread {
			s.problem.Progress(float64(from.cost) / float64(g.cost))
		}
	}
	return g.cost + 1, nil
}

// step fills in one checkpoint from another, and returns as run does. Each thread takes a share
// of the diagonals, and computes for itself all that leads to them.
func (s *Search) step(ctx context.Context, from, to *checkpoint, threads int) (cost int, err error) {
	if threads == 1 {
		return s.main.fill(ctx, &s.pair, from, to, to.lo, to.hi)
	}
	for len(s.helpers) < threads-1 {
		s.helpers = append(s.helpers, new(table))
	}
	start, costs, errs := *from, make([]int, threads), make([]error, threads)
	first := func(share int) int { return to.lo + int(int64(to.hi-to.lo+1)*int64(share)/int64(threads)) }
	s.pool.Run(threads, threads, func(share int) {
		t := &s.main
		if share > 0 {
			t = s.helpers[share-1]
		}
		costs[share], errs[share] = t.fill(ctx, &s.pair, &start, to, first(share), first(share+1)-1)
	})
	return slices.Min(costs), cmp.Or(errs...)
}

// fill computes diagonals lo to hi of a checkpoint, unless the end comes first.
func (t *table) fill(ctx context.Context, p *pair, from, to *checkpoint, lo, hi int) (cost int, err error) {
	if cost, err = t.run(ctx, p, from, goal{lo, hi, to.cost}, false); err == nil && cost > to.cost {
		t.save(to)
	}
	return cost, err
}
