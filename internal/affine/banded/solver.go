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
	Ends(ctx context.Context, bound int) (run Run, found bool, err error)
	// Trace prepends the path to a cell whose least cost is known, and returns where it starts.
	// After Cost or Ends, the cell must be one that they found.
	Trace(ctx context.Context, end Cell, cost int, path *dp.Path) (start Cell, err error)
	// Nanoseconds estimates the time for a band with this many rows and this mean width.
	Nanoseconds(rows, width int) float64
	// Cells returns the number of cells computed so far, and how many of them were open to other threads.
	Cells() (all, shared int64)
}

// New returns the solver with the narrowest lanes that hold every difference under these costs.
func New(c scoring.Costs) Solver {
	// A cell is cheaper than its neighbour by at most a gap's first letter and a match.
	// A deletion is kept relative to that cell, and may open after a mismatch.
	switch largest := int64(2*c.Open + 2*c.Extend + c.Match + max(mismatchPrice(c), 0)); {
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
	block   gotoh.Block[T]
	// border is the current row, by column.
	border gotoh.Border[T]
	// recording is where the current stripe goes, if it is kept for the traceback.
	recording gotoh.Record[T]
	// lastColumn has, in overlap mode, the best ends so far in that column.
	lastColumn columnEnds
	levels     []*checkpoints[T] // one for each depth of the traceback
	// saved says that the first level leads to the cells that Cost or Ends found.
	saved bool
	walker[T]
}

// mismatchPrice is the kernel's. A mismatch that is dearer than two gaps is never taken, whatever its price.
func mismatchPrice(c scoring.Costs) int { return min(c.Mismatch-2*c.Extend, 2*c.Open+1) }

func newSolver[T gotoh.Lane](c scoring.Costs) *solver[T] {
	// The kernel's costs leave out Extend for every letter, so that a gap pays only to open.
	prices := gotoh.Prices[T]{Match: T(-c.Match - 2*c.Extend), Mismatch: T(mismatchPrice(c)), Open: T(c.Open)}
	return &solver[T]{costs: c, prices: prices, block: gotoh.NewBlock(prices)}
}

func (s *solver[T]) Reset(p *dp.Problem) {
	s.problem, s.saved = p, false
	s.seqs = seqcode.NewPair(&p.Target, &p.Query, p.Relation)
	s.border.Resize(p.Target.Len() + 1)
}

// freeTop reports whether a path may start anywhere in row 0, and freeLeft, anywhere in column 0.
func (s *solver[T]) freeTop() bool {
	return s.problem.Mode != dp.Global && s.problem.Mode != dp.Prefix
}

func (s *solver[T]) freeLeft() bool { return s.problem.Mode == dp.Overlap }

func (s *solver[T]) Nanoseconds(rows, width int) float64 {
	// A stripe's rectangle, its masked steps and its traceback add about this many heights to the width.
	const overhead = 2
	return float64(rows) * float64(width+overhead*gotoh.Height[T]()) / gotoh.CellsPerNanosecond[T]()
}

func (s *solver[T]) Cells() (all, shared int64) { return s.block.Cells, s.block.Shared }

func (s *solver[T]) Cost(ctx context.Context, end Cell, bound int) (cost int, found bool, err error) {
	g := goal{Cell: end, bound: bound, unmatched: newUnmatched(s.problem, s.costs, end)}
	r := s.firstRow(&g)
	var kept *checkpoints[T]
	if s.saved = s.problem.Trace; s.saved {
		kept = s.level(0, &r, &g)
	}
	alive, err := s.descend(ctx, &r, &g, kept, s.problem.Progress)
	return r.hiCost, alive && r.hi == end.Column && r.hiCost <= bound, err
}

// descend carries r down to the goal's row, and reports whether the band lives that long.
// Where the goal is a single cell, only the last cell of that row is valid.
func (s *solver[T]) descend(ctx context.Context, r *row, g *goal, kept *checkpoints[T], progress func(float64)) (alive bool, err error) {
	// No block covers more than half of the way, so that the checkpoints can split it.
	tallest := max((g.Row-r.index)/gotoh.Height[T]()/2, 1) * gotoh.Height[T]()
	for s.trim(r, g, s.border.Value[r.lo:]) {
		if r.index == g.Row {
			return true, nil
		}
		height := min(gotoh.BlockHeight[T](s.problem.Threads, r.hi-r.lo), tallest, g.Row-r.index)
		hi, last := s.reach(r, g, height), r.index+height == g.Row && !g.anyColumn
		if s.recording = nil; kept != nil {
			s.recording = kept.offer(r, s.border, height, hi)
		}
		if last && g.exact && s.recording == nil && height <= gotoh.Height[T]() {
			return true, nil // the traceback sweeps this stripe itself
		}
		s.widen(r, hi)
		if err := s.sweep(ctx, r, height, last); err != nil || last {
			return err == nil, err
		}
		if g.anyColumn && s.freeLeft() && r.hi == g.Column {
			s.offerLastColumn(r, height)
		}
		const worthTelling = 2000
		if progress != nil && r.hi-r.lo > worthTelling {
			progress(g.done(r.index))
		}
	}
	return false, nil
}

// sweep moves r down by one block.
func (s *solver[T]) sweep(ctx context.Context, r *row, height int, last bool) error {
	r.loCost += s.begin(r, height, last)
	s.border.Value[r.lo], s.border.Gap[r.lo] = 0, 0
	if err := s.block.Sweep(ctx, s, r.lo, r.hi, s.problem.Threads); err != nil {
		return err
	}
	r.index, r.hiCost = r.index+height, r.hiCost+height*s.costs.Extend
	for i := range s.block.Stripes {
		r.hiCost += s.block.Stripes[i].EdgeSum()
	}
	return nil
}

// Tile implements gotoh.Tiler.
func (s *solver[T]) Tile(stripe, from, to int) {
	cells := s.border.Slice(from+1, to+1)
	s.block.Stripes[stripe].Differences(s.problem.Target.Codes()[from:to], cells, cells, s.recording)
}

// begin starts the block below r, and returns what the way down its first column costs.
func (s *solver[T]) begin(r *row, height int, last bool) int {
	s.block.Begin(s.problem.Query.Codes()[r.index:][:height], s.problem.Relation, last)
	free, step := r.lo == 0 && s.freeLeft(), T(0)
	if free {
		step = T(-s.costs.Extend)
	}
	for i := range s.block.Stripes {
		s.block.Stripes[i].FillEdge(step, step+s.prices.Open)
	}
	if free {
		return 0
	}
	opening := s.border.Gap[r.lo] - s.border.Value[r.lo]
	s.block.Stripes[0].SetEdge(0, opening, opening+s.prices.Open)
	return int(opening) + height*s.costs.Extend
}
