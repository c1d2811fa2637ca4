package window

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/align/internal/letters"
	"github.com/dnacmp/dnacmp/align/internal/pair"
	"github.com/dnacmp/dnacmp/align/internal/stripe"
)

const (
	// Strip s covers buckets s and s+1 of diagonals, so it holds any alignment of up to bucketWidth edits.
	bucketShift = 6
	bucketWidth = 1 << bucketShift
	// chanceHits is more seeds than a strip of unrelated DNA is likely to hold.
	chanceHits = 8
	// exactBuckets limits the exact work for a window, where repeats make many strips look good.
	exactBuckets = 24
	longestSeed  = 10
)

// task is what all scanners of one pair share.
type task struct {
	problem    *pair.Problem
	table      *stripe.Table
	upper      int
	seedLength int
}

// scanner bounds a run of windows, in order.
type scanner struct {
	task
	// An alignment within the upper bound stays on these diagonals.
	firstDiagonal, diagonals int
	seeds                    int
	index                    index
	hits                     []uint8 // by strip plus one, the number of seeds found there
	hot                      []int   // the indexes in hits that passed chanceHits
	ambiguous                []int32 // under Overlap, the target letters before each bucket of columns that are not bases
	sweeper                  stripe.Sweeper
	top, bottom              stripe.Row
}

// scan sets costs to the bounds of the windows from number first on.
func (s *scanner) scan(ctx context.Context, t task, costs []int, first int) error {
	s.task = t
	p, upper, length := t.problem, t.upper, t.seedLength
	s.firstDiagonal, s.diagonals = (p.Target.Len()-p.Query.Len()-upper)/2-1, upper+3
	s.seeds = stripe.Height / length
	row := p.Query.Len()%stripe.Height + first*stripe.Height
	s.index.reset(&p.Target, hasher{length, &digits[p.Rule]}, max(row+s.firstDiagonal, 0), s.diagonals+stripe.Height)
	strips := s.diagonals>>bucketShift + 2
	s.hits = slices.Grow(s.hits[:0], strips)[:strips]
	s.countAmbiguous()
	for i := range costs {
		if err := ctx.Err(); err != nil {
			return err
		}
		var err error
		if costs[i], err = s.window(ctx, row+i*stripe.Height); err != nil {
			return err
		}
	}
	return nil
}

// seedLength trades the edits that a window can prove for fewer chance hits, where the pair can afford it.
func seedLength(upper, rows int) int {
	length, edits := 7, upper*stripe.Height/rows
	for length < longestSeed && upper>>(2*length) >= 8 && stripe.Height/(length+1) >= edits*3/2+chanceHits {
		length++
	}
	return length
}

// window returns the bound for the window that starts at a row.
func (s *scanner) window(ctx context.Context, row int) (int, error) {
	seeds := s.countHits(row)
	best := min(seeds-chanceHits, bucketWidth+1)
	if len(s.hot) == 0 || best <= 0 {
		return max(best, 0), nil
	}
	for budget := exactBuckets; ; {
		hottest := slices.MaxFunc(s.hot, func(a, b int) int { return int(s.hits[a]) - int(s.hits[b]) })
		promising := func(i int) bool { return i >= 0 && i < len(s.hits) && seeds-int(s.hits[i]) < best }
		if !promising(hottest) {
			return best, nil
		}
		if budget <= 0 {
			return max(seeds-int(s.hits[hottest]), 0), nil
		}
		// One stripe serves neighbouring strips for little more than the cost of one.
		from, to := hottest, hottest
		for to-from < budget && promising(from-1) {
			from--
		}
		for to-from < budget && promising(to+1) {
			to++
		}
		clear(s.hits[from : to+1])
		budget -= to - from + stripe.Height/bucketWidth
		lo, hi := s.columns(row, from, to)
		s.top.SetFlat(row, lo, hi, 0)
		s.sweeper.Begin(s.table, row, stripe.Height)
		if err := s.sweeper.Sweep(ctx, &s.top, hi, &s.bottom, nil); err != nil {
			return 0, err
		}
		best = s.bottom.Min(best)
	}
}

// columns returns the range that a window touches on the strips of hits[from] to hits[to].
func (s *scanner) columns(row, from, to int) (lo, hi int) {
	clamp := func(column int) int { return min(max(column, 0), s.problem.Target.Len()) }
	start := row + s.firstDiagonal
	return clamp(start + (from-1)*bucketWidth), clamp(start + (to+1)*bucketWidth + stripe.Height)
}

// countHits fills hits and hot, and returns the number of seeds that it counted. The others are
// taken to be whole everywhere.
func (s *scanner) countHits(row int) (seeds int) {
	p, x := s.problem, &s.index
	x.extend(min(row+stripe.Height+s.firstDiagonal+s.diagonals, p.Target.Len()))
	clear(s.hits)
	s.hot = s.hot[:0]
	bases, length := p.Rule.BaseSet(), x.hasher.length
	// A seed that is far more frequent than chance says nothing, and would take long to follow.
	tooMany := 64 + 16*s.diagonals>>(2*length)
	for at := row; at+length <= row+stripe.Height; at += length {
		seed := p.Query.Codes()[at:][:length]
		if p.Relation != letters.Equal && slices.ContainsFunc(seed, func(code byte) bool { return !bases.Has(code) }) {
			continue
		}
		if s.addHits(x.hasher.seed(seed), at+s.firstDiagonal, tooMany) {
			seeds++
		}
	}
	// In one alignment, an ambiguous target letter can make at most one more seed whole.
	if len(s.ambiguous) > 0 {
		for i := range s.hits {
			lo, hi := s.columns(row, i, i)
			if extra := s.ambiguous[hi>>bucketShift+1] - s.ambiguous[lo>>bucketShift]; extra > 0 {
				s.hits[i] += uint8(min(extra, int32(s.seeds)))
				s.hot = append(s.hot, i)
			}
		}
	}
	return seeds
}

// addHits counts a seed once in each strip that has it, where origin is its column on the first
// diagonal. It gives up after tooMany places.
func (s *scanner) addHits(hash, origin, tooMany int) bool {
	before, hits := s.index.before, s.hits
	counted := len(hits) // the lowest strip that has this seed so far
	for column := int(s.index.latest[hash]); column >= max(origin, 0); column = int(before[column&(len(before)-1)]) {
		if tooMany--; tooMany < 0 {
			return false
		}
		bucket := (column - origin) >> bucketShift
		for i := min(bucket+1, counted-1); i >= bucket; i-- {
			if hits[i]++; hits[i] == chanceHits+1 {
				s.hot = append(s.hot, i)
			}
			counted = i
		}
	}
	return true
}

func (s *scanner) countAmbiguous() {
	p, bases := s.problem, s.problem.Rule.BaseSet()
	s.ambiguous = s.ambiguous[:0]
	if p.Relation != letters.Overlap || p.Target.Letters.Within(bases) {
		return
	}
	var count int32
	for column, code := range p.Target.Codes() {
		if column%bucketWidth == 0 {
			s.ambiguous = append(s.ambiguous, count)
		}
		if !bases.Has(code) {
			count++
		}
	}
	s.ambiguous = append(s.ambiguous, count, count)
}
