// Package rotation aligns a query with a circular target.
//
// The best rotation under the Levenshtein distance is found exactly, in up to three steps:
//
//  1. Shared k-mers suggest a rotation, and its alignment gives an upper bound. If the pair is long and similar,
//     the k-mers also prove that every path as good follows this one except near its ends, so only those are solved again.
//  2. Otherwise, one pass with a free start over the target written twice gives a lower bound for each rotation.
//  3. The rotations that remain are bisected. The path of one stays between those of its neighbours (Maes 1990),
//     and where these touch, all rotations between them are solved at once.
package rotation

import (
	"context"
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/global"
	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Finder solves global Levenshtein problems over all rotations of the target. Its zero value is ready.
type Finder struct {
	problem *dp.Problem
	// period is the least rotation that leaves the target as it is.
	period   int
	best     rotation
	bestPath path  // of some rotation, which is the best if it starts there
	lower    []int // a lower bound for each rotation below period

	pieces     pieces
	global     global.Engine
	semiglobal semiglobal.Engine
	table      semiglobal.Table
	solution   dp.Solution
	runs       []semiglobal.Run

	arc, backTarget, backQuery seqcode.Seq
	heads, tails               []int
	// solved and bounded count the single alignments and the passes of step 2, for tests.
	solved, bounded int
}

// rotation is an offset in the target, and the distance that it gives.
type rotation struct{ offset, cost int }

func (r rotation) beats(other rotation) bool {
	return r.cost < other.cost || r.cost == other.cost && r.offset < other.offset
}

// noOffset loses to every rotation of the same cost.
const noOffset = math.MaxInt

// offset returns the smallest rotation that equals the one starting in this column.
func (f *Finder) offset(column int) int { return (column%f.period + f.period) % f.period }

// Solve implements dp.Engine, whatever the problem's Mode says. It sets TargetStart to the smallest best offset even without Trace.
func (f *Finder) Solve(ctx context.Context, p *dp.Problem, s *dp.Solution) error {
	length := p.Target.Len()
	if length == 0 || p.Query.Len() == 0 {
		return f.global.Solve(ctx, p, s)
	}
	if s.Found = false; max(length-p.Query.Len(), p.Query.Len()-length) > p.Limit {
		return nil
	}
	f.problem, f.period, f.bestPath = p, period(p.Target.Codes()), nil
	f.best = rotation{noOffset, min(p.Limit, max(length, p.Query.Len()))}
	proved, err := f.tryPieces(ctx)
	if err == nil && !proved {
		err = f.bisectAll(ctx)
	}
	if err != nil || f.best.offset == noOffset {
		return err
	}
	s.Found, s.Distance, s.TargetStart, s.TargetEnd = true, f.best.cost, f.best.offset, f.best.offset+length
	if !p.Trace {
		return nil
	}
	own := f.bestPath
	if f.offset(own.start()) != f.best.offset {
		if own, err = f.align(ctx, f.best.offset, s.TargetEnd, f.best.cost, nil); err != nil {
			return err
		}
	}
	own.prependTo(&s.Path)
	if s.Tied = p.Ties && f.period < length; p.Ties && !s.Tied && !proved {
		whole := region{own, own.shifted(length)}
		s.Tied, err = f.hasRival(ctx, whole, whole)
	}
	return err
}

// period returns the length of the shortest unit of which codes is a whole number of copies.
func period(codes []byte) int {
	unit, rest := len(codes), len(codes)
	for factor := 2; rest > 1; factor++ {
		if factor > rest/factor {
			factor = rest
		}
		for ; rest%factor == 0; rest /= factor {
			if shorter := unit / factor; slices.Equal(codes[shorter:unit], codes[:unit-shorter]) {
				unit = shorter
			}
		}
	}
	return unit
}

// align returns the path of the query against the columns from start to end, or nil if it costs more than limit.
func (f *Finder) align(ctx context.Context, start, end, limit int, progress func(float64)) (path, error) {
	f.solved++
	f.arc.Arc(&f.problem.Target, start, end)
	p, s := *f.problem, &f.solution
	p.Target, p.Mode, p.Limit, p.Trace, p.Ties, p.Progress = f.arc, dp.Global, limit, true, false, progress
	s.Reset(&p)
	if err := f.global.Solve(ctx, &p, s); err != nil || !s.Found {
		return nil, err
	}
	return newPath(start, s.Path), nil
}

// offer makes a path's rotation the best if it is.
func (f *Finder) offer(p path) {
	if r := (rotation{f.offset(p.start()), p.cost()}); r.beats(f.best) {
		f.best, f.bestPath = r, p
	} else if f.bestPath == nil {
		f.bestPath = p
	}
}

// offerThrough offers the given rotations, whose paths all include a stretch.
func (f *Finder) offerThrough(ctx context.Context, s stretch, within region, starts span) error {
	r, err := f.bestThrough(ctx, s, within, starts, f.best.cost)
	if r.beats(f.best) {
		f.best = r
	}
	return err
}
