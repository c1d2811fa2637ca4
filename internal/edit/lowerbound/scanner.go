package lowerbound

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
	"github.com/dnacmp/dnacmp/internal/edit/wfa"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// grain is a way to look at a window. Strip s covers buckets s and s+1 of diagonals, so it holds
// any alignment with no more edits than a bucket has diagonals.
type grain struct {
	bucketShift int
	seedStride  int // 0 puts the seeds side by side
	chanceHits  int // more seeds than a strip of unrelated DNA is likely to hold
}

var (
	// coarse proves up to 65 edits, and solves strips with the stripe kernel.
	coarse = grain{bucketShift: 6, chanceHits: 8}
	// fine proves up to 17 for a quarter of the work, and solves strips by diagonal transition.
	fine = grain{bucketShift: 4, seedStride: 24, chanceHits: 4}
)

const (
	// fineBelow is the average number of edits to a window below which fine is tried first.
	fineBelow = 11
	// exactRuns limits the exact work for a window, where repeats make many strips look good.
	exactRuns, longestRun = 3, 12
	longestSeed           = 10
	// unrelatedWindow is about the distance of a window to the best stretch of unrelated DNA.
	unrelatedWindow = 240
)

// task is what all scanners of one pair share.
type task struct {
	problem    *dp.Problem
	table      *myers.Table
	upper      int
	seedLength int
}

// scanner bounds a run of windows, in order.
type scanner struct {
	task
	// An alignment within the upper bound stays on these diagonals.
	firstDiagonal, diagonals int
	grain
	nearest     int // the lowest distance that the last window has on a strip that was solved
	index       index
	hits        []uint8 // by strip plus one, the number of seeds found there
	hot         []int   // the indexes in hits that passed chanceHits
	ambiguous   []int32 // under Overlap, running counts of the target letters that are not bases
	sweeper     myers.Sweeper
	carrier     wfa.Carrier
	top, bottom myers.Row
}

// scan sets costs to the bounds of the windows from number first on.
func (s *scanner) scan(ctx context.Context, t task, costs []int, first int) (err error) {
	s.task = t
	p, upper, length := t.problem, t.upper, t.seedLength
	s.firstDiagonal, s.diagonals = (p.Target.Len()-p.Query.Len()-upper)/2-1, upper+3
	row := p.Query.Len()%myers.Height + first*myers.Height
	s.index.reset(&p.Target, hasher{length, &digits[p.Rule]}, max(row+s.firstDiagonal, 0), s.diagonals+myers.Height)
	s.countAmbiguous()
	for i := 0; i < len(costs); i, row = i+1, row+myers.Height {
		capped := true
		if err := ctx.Err(); err != nil {
			return err
		}
		if upper*myers.Height < fineBelow*p.Query.Len() {
			if costs[i], capped, err = s.window(ctx, row, fine); err != nil {
				return err
			}
		}
		if !capped {
			continue
		}
		if costs[i], _, err = s.window(ctx, row, coarse); err == nil {
			costs[i], err = s.burst(ctx, row, costs[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// seedLength trades the edits that a window can prove for fewer chance hits, where the pair can afford it.
func seedLength(upper, rows int) int {
	length, edits := 7, upper*myers.Height/rows
	for length < longestSeed && upper>>(2*length) >= 8 && myers.Height/(length+1) >= edits*3/2+coarse.chanceHits {
		length++
	}
	return length
}

// window returns the bound for the window that starts at a row, and whether that is all that the grain can prove.
func (s *scanner) window(ctx context.Context, row int, g grain) (bound int, capped bool, err error) {
	s.grain, s.nearest = g, myers.Height
	seeds := s.countHits(row)
	most := max(min(seeds-g.chanceHits, 1<<g.bucketShift+1), 0)
	best := most
	promising := func(i int) bool { return i >= 0 && i < len(s.hits) && seeds-int(s.hits[i]) < best }
	for runs := 0; len(s.hot) > 0 && best > 0; runs++ {
		hottest := slices.MaxFunc(s.hot, func(a, b int) int { return int(s.hits[a]) - int(s.hits[b]) })
		if !promising(hottest) {
			break
		}
		if runs == exactRuns {
			return max(seeds-int(s.hits[hottest]), 0), true, nil
		}
		// One run serves neighbouring strips for little more than the cost of one.
		from, to := hottest, hottest
		for to-from < longestRun && promising(from-1) {
			from--
		}
		for to-from < longestRun && promising(to+1) {
			to++
		}
		clear(s.hits[from : to+1])
		lo, hi := s.columns(row, from, to)
		distance, err := s.distance(ctx, row, lo, hi)
		if err != nil {
			return 0, false, err
		}
		best, s.nearest = min(best, distance), min(s.nearest, distance)
	}
	return best, best == most, nil
}

// burst raises the bound of a window that no strip resembles, as in a burst of errors or a long
// insertion, to its exact distance on all diagonals, where seeds prove 65 at most. That narrows
// the band in every row above, so it pays if there are enough of them.
func (s *scanner) burst(ctx context.Context, row, bound int) (int, error) {
	const leastGain = 50
	if gain := min(s.nearest, unrelatedWindow) - bound; gain < leastGain || gain*row < s.diagonals*myers.Height*3/2 {
		return bound, nil
	}
	lo, hi := s.columns(row, 1, len(s.hits)-1)
	return s.distance(ctx, row, lo, hi)
}

// distance returns the window's distance to the best stretch within columns lo to hi.
// On the fine grain, it stops at what that can prove.
func (s *scanner) distance(ctx context.Context, row, lo, hi int) (int, error) {
	p := s.problem
	if s.grain == fine && lo > 0 && hi < p.Target.Len() {
		seqs := seqcode.NewPair(&p.Target, &p.Query, p.Relation)
		return s.carrier.Fewest(seqs, row, row+myers.Height, lo, hi-lo-myers.Height+1, 1<<fine.bucketShift+1), nil
	}
	s.top.SetFlat(row, lo, hi, 0)
	s.sweeper.Begin(s.table, row, myers.Height)
	if err := s.sweeper.Sweep(ctx, &s.top, hi, &s.bottom, nil); err != nil {
		return 0, err
	}
	return s.bottom.Min(myers.Height), nil
}

// columns returns the range that a window touches on the strips of hits[from] to hits[to].
func (s *scanner) columns(row, from, to int) (lo, hi int) {
	clamp := func(column int) int { return min(max(column, 0), s.problem.Target.Len()) }
	start := row + s.firstDiagonal
	return clamp(start + (from-1)<<s.bucketShift), clamp(start + (to+1)<<s.bucketShift + myers.Height)
}
