// Package banded solves Gotoh's tables inside a band: the cells whose cost, plus a lower bound
// on the rest of the way, is within an upper bound. Rows are query letters and columns target letters.
//
// A cell outside the band is taken to be reachable only by a gap along the band's border, so no
// cost is too low, and those on any path within the bound are exact. That is all that a walk
// back looks at, so the band never changes a path.
package banded

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/affine/gotoh"
	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Cell is a place in the table: the numbers of query and target letters before it.
type Cell struct{ Row, Column int }

// Solver works on one table at a time.
type Solver interface {
	// Reset starts on a problem in any mode but local. It does not look at the limit.
	Reset(p *dp.Problem)
	// Cost returns the least cost of a cell, if that is at most bound.
	Cost(ctx context.Context, end Cell, bound int) (cost int, found bool, err error)
	// Ends returns the first run of the cheapest ends, if they cost at most bound.
	// In overlap mode the bound must be pair.NoLimit.
	Ends(ctx context.Context, bound int) (run Run, found bool, err error)
	// Trace prepends the path to a cell whose least cost is known, and returns where it starts.
	Trace(ctx context.Context, end Cell, cost int, path *dp.Path) (start Cell, err error)
}

// New returns the solver with the narrowest lanes that hold every difference under these costs.
func New(c scoring.Costs) Solver {
	// Opening a gap beside a cell bounds how far the two can differ; the band's border may add a second opening.
	switch largest := int64(max(3*c.Open+1, 2*c.Open+2*c.Extend+c.Match)); {
	case largest <= gotoh.Largest[int8]():
		return newSolver[int8](c)
	case largest <= gotoh.Largest[int16]():
		return newSolver[int16](c)
	default:
		return newSolver[int32](c)
	}
}

type solver[T gotoh.Lane] struct {
	costs   scoring.Costs
	prices  gotoh.Prices[T]
	problem *dp.Problem
	stripe  gotoh.Stripe[T]
	// border is the current row, by column.
	border gotoh.Border[T]
	// lastColumn has, in overlap mode, the difference between each cell there and the one above.
	lastColumn []T
	levels     []*checkpoints[T] // one for each depth of the traceback
	// kept is the cell to which the first level of checkpoints leads.
	kept Cell
	walker[T]
}

func newSolver[T gotoh.Lane](c scoring.Costs) *solver[T] {
	// The kernel's costs leave out Extend for every letter, so that a gap pays only to open.
	// A mismatch that is dearer than two gaps is never taken, whatever its price.
	prices := gotoh.Prices[T]{
		Match:    T(-c.Match - 2*c.Extend),
		Mismatch: T(min(c.Mismatch-2*c.Extend, 2*c.Open+1)),
		Open:     T(c.Open),
	}
	return &solver[T]{costs: c, prices: prices, stripe: gotoh.NewStripe(prices)}
}

func (s *solver[T]) Reset(p *dp.Problem) {
	s.problem, s.kept = p, Cell{Row: -1}
	s.seqs = seqcode.NewPair(&p.Target, &p.Query, p.Relation)
	s.border.Resize(p.Target.Len() + 1)
}

// freeTop reports whether a path may start anywhere in row 0, and freeLeft, anywhere in column 0.
func (s *solver[T]) freeTop() bool {
	return s.problem.Mode != dp.Global && s.problem.Mode != dp.Prefix
}

func (s *solver[T]) freeLeft() bool { return s.problem.Mode == dp.Overlap }

func (s *solver[T]) Cost(ctx context.Context, end Cell, bound int) (cost int, found bool, err error) {
	g := goal{Cell: end, bound: bound}
	r := s.firstRow(&g)
	var saved *checkpoints[T]
	if s.problem.Trace {
		saved, s.kept = s.level(0, &r, &g), end
	}
	alive, err := s.descend(ctx, &r, &g, saved, s.problem.Progress)
	return r.hiCost, alive && r.hi == end.Column, err
}

// descend carries r down to the goal's row, and reports whether the band is alive there.
func (s *solver[T]) descend(ctx context.Context, r *row, g *goal, saved *checkpoints[T], progress func(float64)) (alive bool, err error) {
	for s.trim(r, g, s.border.Value[r.lo:]) {
		if r.index == g.Row {
			return true, nil
		}
		if saved != nil {
			saved.offer(r, s.border)
		}
		height := min(gotoh.Height[T](), g.Row-r.index)
		s.widen(r, s.reach(r, g, height))
		if err := s.sweep(ctx, r, height); err != nil {
			return false, err
		}
		if g.anyColumn && s.freeLeft() {
			for i := range height {
				s.lastColumn = append(s.lastColumn, s.stripe.EdgeValue(i))
			}
		}
		const worthTelling = 2000
		if progress != nil && r.hi-r.lo > worthTelling {
			progress(g.done(r.index))
		}
	}
	return false, nil
}

// sweep moves r down by one stripe.
func (s *solver[T]) sweep(ctx context.Context, r *row, height int) error {
	r.loCost += s.begin(r, height)
	s.border.Value[r.lo], s.border.Gap[r.lo] = 0, 0
	for from := r.lo; from < r.hi; from += gotoh.Widest {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.sweepTile(from, min(from+gotoh.Widest, r.hi), s.border.Slice(from+1, r.hi+1), nil)
	}
	r.index, r.hiCost = r.index+height, r.hiCost+height*s.costs.Extend
	for i := range height {
		r.hiCost += int(s.stripe.EdgeValue(i))
	}
	return nil
}

// sweepTile computes the columns after from, up to and including to.
func (s *solver[T]) sweepTile(from, to int, out gotoh.Border[T], record []gotoh.Step) {
	s.stripe.Differences(s.problem.Target.Codes()[from:to], s.border.Slice(from+1, to+1), out, record)
}

// begin starts the stripe below r, and returns what the way down its first column costs.
func (s *solver[T]) begin(r *row, height int) int {
	s.stripe.Begin(s.problem.Query.Codes()[r.index:][:height], s.problem.Relation)
	if r.lo == 0 && s.freeLeft() {
		s.stripe.FillEdge(T(-s.costs.Extend), T(s.costs.Open-s.costs.Extend))
		return 0
	}
	opening := s.border.Gap[r.lo] - s.border.Value[r.lo]
	s.stripe.FillEdge(0, s.prices.Open)
	s.stripe.SetEdge(0, opening, opening+s.prices.Open)
	return int(opening) + height*s.costs.Extend
}
