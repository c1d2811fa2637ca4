package lowerbound

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
	"github.com/dnacmp/dnacmp/internal/edit/wfa"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// window is what one window of the query costs at least: in each of its matches, and elsewhere.
type window struct {
	matches          [4]match
	count, elsewhere int
}

// match is a run of diagonals, lo to hi, and the least cost of an alignment of the window that stays on them.
type match struct{ lo, hi, cost int }

// resolution says how seeds are counted. Diagonals are grouped in buckets, and a strip is two
// neighbouring buckets, so one strip holds any alignment with no more edits than a bucket has diagonals.
type resolution struct {
	bucketShift int
	seedStride  int // 0 puts the seeds side by side
	chanceHits  int // more seeds than a strip of unrelated DNA is likely to hold
}

var (
	// coarse proves up to 65 edits a window, and solves strips with Myers' bit vectors.
	coarse = resolution{bucketShift: 6, chanceHits: 8}
	// fine proves up to 17, and solves strips by diagonal transition. It halves the time of 1 Mbp at 1%.
	fine = resolution{bucketShift: 4, seedStride: 24, chanceHits: 4}
)

// mostProved is the highest cost that counting seeds can prove for a window.
func (r resolution) mostProved() int { return 1<<r.bucketShift + 1 }

const (
	// fineBelow is the average number of edits to a window up to which fine can prove nearly all windows.
	fineBelow = 11
	// mostSolved runs of at most longestRun strips are solved for a window, which limits the time in repeats.
	mostSolved, longestRun = 3, 12
	// leastSaving keeps the strips that chance fills from becoming matches: they lower the cost elsewhere instead.
	leastSaving = 8
	// longestSeed keeps the index's table within 4 MB.
	shortestSeed, longestSeed = 7, 10
)

// task is what all scanners of one pair share.
type task struct {
	problem    *dp.Problem
	table      *myers.Table
	upper      int
	seedLength int
}

// scanner examines a run of windows, in order.
type scanner struct {
	task
	// An alignment within the upper bound stays on these diagonals.
	firstDiagonal, diagonals int
	resolution
	index       index
	buckets     []uint8 // by bucket plus one, the number of seeds found there
	hits        []uint8 // the same by strip; strip i is buckets i-1 and i
	candidates  []int   // the strips with more than chanceHits
	ambiguous   []int32 // under Overlap, running counts of the target letters that are not bases
	sweeper     myers.Sweeper
	stepper     wfa.RowStepper
	top, bottom myers.Row
}

// scan fills windows, which start with the query's window number first.
func (s *scanner) scan(ctx context.Context, t task, windows []window, first int) error {
	s.task = t
	p, upper := t.problem, t.upper
	s.firstDiagonal, s.diagonals = (p.Target.Len()-p.Query.Len()-upper)/2-1, upper+3
	row := p.Query.Len()%myers.Height + first*myers.Height
	s.index.reset(&p.Target, hasher{t.seedLength, &digits[p.Rule]}, max(row+s.firstDiagonal, 0), s.diagonals+myers.Height)
	s.countAmbiguous()
	resolutions := []resolution{fine, coarse}
	if !suitsFine(upper, p.Query.Len()) {
		resolutions = resolutions[1:]
	}
	for i := range windows {
		for _, s.resolution = range resolutions {
			if matched, err := s.examine(ctx, row+i*myers.Height, &windows[i]); err != nil {
				return err
			} else if matched {
				break
			}
		}
	}
	return nil
}

func suitsFine(upper, rows int) bool { return upper*myers.Height < fineBelow*rows }

// Cost returns about the width of a band that takes as long as Compute. It was measured on 100 kbp to 2 Mbp, 0.1% to 10% apart.
func Cost(upper, rows int) int {
	if suitsFine(upper, rows) {
		return 300
	}
	return 1100
}

// seedLength trades the edits that a window can prove for fewer chance hits, where the pair can afford it.
func seedLength(upper, rows int) int {
	length, edits := shortestSeed, upper*myers.Height/rows
	for length < longestSeed && upper>>(2*length) >= 8 && myers.Height/(length+1) >= edits*3/2+coarse.chanceHits {
		length++
	}
	return length
}

// examine fills the window that starts at a row, and reports whether it has a match that is cheaper than elsewhere.
func (s *scanner) examine(ctx context.Context, row int, w *window) (matched bool, err error) {
	seeds := s.countHits(row)
	w.count, w.elsewhere = 0, max(min(seeds-s.chanceHits, s.mostProved()), 0)
	best := w.elsewhere
	for solved := 0; len(s.candidates) > 0; {
		strip := slices.MaxFunc(s.candidates, func(a, b int) int { return int(s.hits[a]) - int(s.hits[b]) })
		cost := max(seeds-int(s.hits[strip]), 0)
		// Only a strip that may be the best is worth solving.
		solve := cost < best && solved < mostSolved
		if w.count == len(w.matches) || !solve && cost+leastSaving > w.elsewhere {
			w.elsewhere = min(w.elsewhere, cost)
			break
		}
		from, to := s.takeRun(strip, seeds-w.elsewhere)
		// Where seeds lie side by side and all are whole, the distance is nearly always 0.
		if solve && (cost > 0 || s.seedStride > 0) {
			if cost, err = s.distance(ctx, row, from, to); err != nil {
				return false, err
			}
			solved++
		}
		if cost < w.elsewhere {
			lo, hi := s.diagonalsOf(from, to)
			w.matches[w.count], w.count, best = match{lo, hi, cost}, w.count+1, min(best, cost)
		}
	}
	return best < w.elsewhere, ctx.Err()
}

// takeRun returns a strip with its neighbours that have more than so many hits, and clears their counts.
// Solving them together takes little longer than solving one.
func (s *scanner) takeRun(strip, hits int) (from, to int) {
	from, to = strip, strip
	for to-from < longestRun && from > 0 && int(s.hits[from-1]) > hits {
		from--
	}
	for to-from < longestRun && to+1 < len(s.hits) && int(s.hits[to+1]) > hits {
		to++
	}
	clear(s.hits[from : to+1])
	return from, to
}

// distance returns the window's distance to the best stretch of the target in a run of strips.
// It may stop at what the resolution can prove.
func (s *scanner) distance(ctx context.Context, row, from, to int) (int, error) {
	p := s.problem
	lo, hi := s.columns(row, from, to)
	if s.resolution == fine && lo > 0 && hi < p.Target.Len() {
		seqs := seqcode.NewPair(&p.Target, &p.Query, p.Relation)
		return s.stepper.FewestEdits(seqs, row, row+myers.Height, lo, hi-lo-myers.Height+1, fine.mostProved()), nil
	}
	s.top.SetFlat(row, lo, hi, 0)
	s.sweeper.Begin(s.table, row, myers.Height)
	if err := s.sweeper.Sweep(ctx, &s.top, hi, &s.bottom, nil); err != nil {
		return 0, err
	}
	return s.bottom.Min(myers.Height), nil
}

func (s *scanner) diagonalsOf(from, to int) (lo, hi int) {
	return s.firstDiagonal + (from-1)<<s.bucketShift, s.firstDiagonal + (to+1)<<s.bucketShift
}

// columns returns the range that the window at a row touches in a run of strips.
func (s *scanner) columns(row, from, to int) (lo, hi int) {
	clamp := func(column int) int { return min(max(column, 0), s.problem.Target.Len()) }
	lo, hi = s.diagonalsOf(from, to)
	return clamp(row + lo), clamp(row + hi + myers.Height)
}
