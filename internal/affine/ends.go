package affine

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/affine/banded"
	"github.com/dnacmp/dnacmp/internal/dp"
)

// solveFreeEnd solves infix and prefix mode.
func (e *Engine) solveFreeEnd(ctx context.Context, s *dp.Solution) error {
	bound, possible, err := e.upperBound(ctx)
	if !possible {
		return err
	}
	run, found, err := e.findEnds(ctx, bound)
	if s.Found, s.Distance = found, run.Cost; !found || !e.task.Trace {
		return err
	}
	return e.traceBestEnd(ctx, run, s)
}

// solveOverlap always traces, since the distance is the penalty of the path.
func (e *Engine) solveOverlap(ctx context.Context, s *dp.Solution) error {
	least, err := e.leastScore(ctx)
	if err != nil {
		return err
	}
	run, _, err := e.findEnds(ctx, -least)
	if err == nil {
		err = e.traceBestEnd(ctx, run, s)
	}
	s.Found, s.Score, s.Distance = true, -run.Cost, e.costs.Penalty(s.Path)
	return err
}

func (e *Engine) findEnds(ctx context.Context, bound int) (run banded.Run, found bool, err error) {
	e.progress.phase(0.8)
	e.band.Reset(&e.task)
	return e.band.Ends(ctx, bound)
}

// traceBestEnd takes the end whose path has the fewest gap letters, and then the first.
func (e *Engine) traceBestEnd(ctx context.Context, all banded.Run, s *dp.Solution) (err error) {
	e.progress.phase(1)
	fewest := dp.NoLimit
	try := func(end banded.Cell) error {
		e.otherPath = e.otherPath[:0]
		start, err := e.band.Trace(ctx, end, all.Cost, &e.otherPath)
		if gaps := gapLetters(e.otherPath); gaps < fewest {
			fewest, s.Path, e.otherPath = gaps, e.otherPath, s.Path
			s.QueryStart, s.QueryEnd, s.TargetStart, s.TargetEnd = start.Row, end.Row, start.Column, end.Column
		}
		return err
	}
	run := all
	if err = try(all.First()); err == nil && fewest > 0 {
		run, err = e.shorten(ctx, all)
	}
	for end := range run.All() {
		if err != nil || fewest == 0 {
			break
		} else if end != all.First() {
			err = try(end)
		}
	}
	if err == nil && e.task.Ties && e.task.Mode != dp.Prefix {
		s.Tied, err = e.anotherStart(ctx, all, s)
	}
	return err
}

// anotherStart reports whether the path from any best end starts elsewhere than the solution.
// Paths that meet go on together, so it is enough to try the first end and the last.
func (e *Engine) anotherStart(ctx context.Context, run banded.Run, s *dp.Solution) (bool, error) {
	for _, end := range [...]banded.Cell{run.Final(), run.First()} {
		if end == (banded.Cell{Row: s.QueryEnd, Column: s.TargetEnd}) {
			continue
		}
		e.otherPath = e.otherPath[:0]
		start, err := e.band.Trace(ctx, end, run.Cost, &e.otherPath)
		if err != nil || start != (banded.Cell{Row: s.QueryStart, Column: s.TargetStart}) {
			return err == nil, err
		}
	}
	return false, nil
}

// shorten cuts a run down to its winner, if one pass without vectors is cheaper than a walk from each end.
// A read that is all N ties at every column of the target, and takes a quarter of the time this way.
func (e *Engine) shorten(ctx context.Context, run banded.Run) (banded.Run, error) {
	// A cell takes this many times longer without vectors, and a walk's band has this many cells to a row at least.
	const slowdown, narrowest = 80, 600
	p, first := &e.task, run.First()
	deletions := (run.Cost + p.Query.Len()*e.costs.Match) / e.costs.Extend
	start := max(first.Column-p.Query.Len()-deletions, 0)
	if p.Mode == dp.Prefix {
		start = 0
	}
	if band := narrowest + min(deletions, p.Query.Len())/2; run.Len()*band < slowdown*(first.Column-start+run.Len()) || run.Len() == 1 {
		return run, nil
	}
	winner, err := e.gapCounter.fewestGaps(ctx, p, e.costs, run, start)
	return run.Only(winner), err
}

func gapLetters(path dp.Path) int {
	count := 0
	for _, run := range path {
		if run.Op == dp.Insert || run.Op == dp.Delete {
			count += int(run.Len)
		}
	}
	return count
}
