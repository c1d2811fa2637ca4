package onetomany

import (
	"context"
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/edit/interseq"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// probes is how many pairs of a group are compared alone, to learn how wide a band the others need.
const probes = 3

// laneQuery is a query as sweeps read it.
type laneQuery struct {
	forms   [2]interseq.Query // by Strand
	strands []interseq.Query  // the forms that are compared
	// divergences are those of some of the targets that the query met last.
	divergences []int
}

func (q *laneQuery) fitsLanes() bool { return len(q.strands) > 0 }

// laneScratch is a Aligner's work on one group.
type laneScratch struct {
	sweep   interseq.Sweep
	reverse seqcode.Seq
	group   *laneGroup
	limit   int   // for the group's longest target, and so for all
	open    []int // the lanes that are not settled
	// The distance of an open lane lies from lower to upper.
	lower, upper [interseq.Width]int
}

// prepareLanes takes the query that has just been encoded.
func (a *Aligner) prepareLanes() {
	alphabet, q := a.panel.alphabet, &a.scan.laneQuery
	if q.strands, q.divergences = nil, q.divergences[:0]; alphabet == nil || a.query.Len() > interseq.MaxLength {
		return
	}
	q.forms[align.Forward], q.strands = alphabet.Query(q.forms[align.Forward][:0], &a.query), q.forms[:1]
	if a.panel.options.BothStrands {
		a.lanes.reverse.ReverseComplement(seqcode.Rule(a.panel.options.Match), &a.query)
		q.forms[align.Reverse], q.strands = alphabet.Query(q.forms[align.Reverse][:0], &a.lanes.reverse), q.forms[:]
	}
}

func (a *Aligner) scanGroups(ctx context.Context) error {
	for _, g := range a.panel.groups {
		for i := range a.scans {
			a.scan = &a.scans[i]
			first, end := g.firstLaneFrom(a.scan.From), g.firstLaneFrom(a.scan.To)
			if first == end || !a.scan.fitsLanes() {
				continue
			}
			if err := a.scanGroup(ctx, g, first, end); err != nil {
				return err
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// scanGroup settles the lanes from first to end-1.
func (a *Aligner) scanGroup(ctx context.Context, g *laneGroup, first, end int) error {
	l, length := &a.lanes, len(a.scan.Query)
	l.group, l.limit = g, min(a.limitFor(g.longest), max(g.longest, length))
	if length+l.limit < g.shortest || length-l.limit > g.longest {
		for _, index := range g.members[first:end] {
			a.reject(index)
		}
		return nil
	}
	// The safe band holds every path of interest.
	safe := interseq.Band{}.Cover(max(length-g.longest, -l.limit), l.limit).Cover(min(length-g.shortest, l.limit), l.limit)
	if a.isShort(safe, end-first) {
		a.sweepShort(safe, first, end)
		return nil
	}
	a.openLanes(first, end)
	if g.longest <= interseq.MaxLength {
		if err := a.sweepLong(ctx, safe); err != nil {
			return err
		}
	}
	for _, lane := range l.open {
		if _, err := a.comparePair(ctx, g.members[lane], l.upper[lane]); err != nil {
			return err
		}
	}
	return nil
}

// isShort reports whether one sweep costs less than planning it, and than so many single pairs.
func (a *Aligner) isShort(band interseq.Band, pairs int) bool {
	const planning = 8000
	cost := a.sweepCost(band)
	return len(a.scan.strands) == 1 && cost <= planning && cost <= pairs*a.pairCost(a.lanes.limit/2)
}

func (a *Aligner) sweepShort(safe interseq.Band, first, end int) {
	l, g := &a.lanes, a.lanes.group
	l.sweep.Start(g.profile(), a.scan.strands[0], safe, g.longest)
	l.sweep.Advance(g.longest)
	scores, limit := l.sweep.Scores[first:end], int32(l.limit)
	if a.scan.Count == 0 {
		a.storeScores(first, scores)
		if a.panel.minSimilarity == 0 {
			return
		}
	}
	for i, score := range scores {
		if score <= limit {
			a.record(g.members[first+i], int(score))
		}
	}
}

// storeScores is record for many lanes at once, under the group's limit alone.
func (a *Aligner) storeScores(firstLane int, scores []int32) {
	g, limit := a.lanes.group, int32(a.lanes.limit)
	if int(limit) < max(g.longest, len(a.scan.Query)) {
		for i, score := range scores {
			scores[i] = score | (limit-score)>>31 // Beyond, if above the limit
		}
	}
	if g.lastMember-g.firstMember+1 == len(g.members) {
		copy(a.scan.Distances[g.firstMember+firstLane-a.scan.From:], scores)
		return
	}
	for i, index := range g.members[firstLane:][:len(scores)] {
		a.scan.Distances[index-a.scan.From] = scores[i]
	}
}

// openLanes opens the lanes that their lengths do not rule out.
func (a *Aligner) openLanes(first, end int) {
	l, g := &a.lanes, a.lanes.group
	l.open = l.open[:0]
	for lane := first; lane < end; lane++ {
		if gap := len(a.scan.Query) - g.lengths[lane]; max(gap, -gap) > l.limit {
			a.reject(g.members[lane])
		} else {
			l.open, l.upper[lane] = append(l.open, lane), math.MaxInt32
		}
	}
}

// sweepLong sweeps for as long as that is cheaper than single pairs, and leaves the rest open.
// The first band is a guess. Its scores bound the distances, and so say how wide the second must be.
func (a *Aligner) sweepLong(ctx context.Context, safe interseq.Band) error {
	l := &a.lanes
	band, pairCost := safe, a.pairCost(min(l.limit, len(a.scan.Query)/8))
	if len(l.open) > probes && a.sweepCost(safe) > 4*probes*pairCost {
		if err := a.probe(ctx); err != nil {
			return err
		}
		band, pairCost = a.guessBand()
		band = interseq.Band{Low: max(band.Low, safe.Low), High: min(band.High, safe.High)}
	}
	// A guess leaves some lanes open, so it has to win by a margin.
	a.scan.divergences = a.scan.divergences[:0]
	if a.sweepCost(band)*3/2 >= len(l.open)*pairCost {
		return nil
	}
	if err := a.sweepOpen(ctx, band); err != nil {
		return err
	}
	band, pairsCost := interseq.Band{}, 0
	for _, lane := range l.open {
		bound := min(l.upper[lane], l.limit)
		band = band.Cover(len(a.scan.Query)-l.group.lengths[lane], bound)
		pairsCost += a.pairCost(bound)
	}
	if a.sweepCost(band) >= pairsCost {
		return nil
	}
	return a.sweepOpen(ctx, band)
}

// halfGap is about what a difference in length adds to a distance. The rest of a distance is divergence.
func (a *Aligner) halfGap(length int) int {
	return max(len(a.scan.Query)-length, length-len(a.scan.Query)) / 2
}

// probe settles a few open lanes as single pairs, unless the query's divergence is known from an earlier group.
func (a *Aligner) probe(ctx context.Context) error {
	l := &a.lanes
	for ; len(a.scan.divergences) < probes; l.open = l.open[:len(l.open)-1] {
		lane := l.open[len(l.open)-1]
		distance, err := a.comparePair(ctx, l.group.members[lane], l.limit)
		if err != nil {
			return err
		}
		a.scan.divergences = append(a.scan.divergences, distance-a.halfGap(l.group.lengths[lane]))
	}
	return nil
}

// guessBand returns a band that should do for most lanes, and what a pair costs.
func (a *Aligner) guessBand() (band interseq.Band, pairCost int) {
	sum, most := 0, slices.Max(a.scan.divergences)
	for _, divergence := range a.scan.divergences {
		sum += divergence
	}
	mean := sum / len(a.scan.divergences)
	guess := min(most+most/6, mean+mean/2)
	for _, length := range a.lanes.group.usualLengths {
		gap := a.halfGap(length)
		band = band.Cover(len(a.scan.Query)-length, max(gap+guess, 2*gap+1)+4)
	}
	return band, a.pairCost(mean)
}

// sweepOpen sweeps the band on each strand, and settles the lanes whose bounds allow it.
func (a *Aligner) sweepOpen(ctx context.Context, band interseq.Band) error {
	l, g := &a.lanes, a.lanes.group
	for _, lane := range l.open {
		l.lower[lane] = band.Escape(len(a.scan.Query) - g.lengths[lane])
	}
	for _, query := range a.scan.strands {
		finished, err := a.sweepStrand(ctx, query, band)
		if err != nil {
			return err
		}
		for _, lane := range l.open {
			score := int(l.sweep.Scores[lane])
			l.lower[lane] = min(l.lower[lane], score)
			if finished {
				l.upper[lane] = min(l.upper[lane], score)
			}
		}
	}
	stillOpen := l.open[:0]
	for _, lane := range l.open {
		a.scan.divergences = append(a.scan.divergences, min(l.upper[lane], l.limit)-a.halfGap(g.lengths[lane]))
		switch {
		case l.lower[lane] > min(l.limit, a.scan.limit):
			a.reject(g.members[lane])
		case l.lower[lane] >= l.upper[lane]:
			a.record(g.members[lane], l.upper[lane])
		default:
			stillOpen = append(stillOpen, lane)
		}
	}
	l.open, l.limit = stillOpen, min(l.limit, a.scan.limit)
	return nil
}

// sweepStrand gives up once the lanes that are still of interest are cheaper as single pairs.
func (a *Aligner) sweepStrand(ctx context.Context, query interseq.Query, band interseq.Band) (finished bool, err error) {
	const cellsBetweenLooks = 16 << 10
	l, rows := &a.lanes, a.lanes.group.longest
	step, rowCost, pairCost := max(cellsBetweenLooks/(band.High-band.Low+1), 64), a.sweepCost(band)/(rows+1), a.pairCost(l.limit)
	l.sweep.Start(l.group.profile(), query, band, rows)
	for left := l.sweep.Advance(min(step, 2*l.limit+16)); left > 0; left = l.sweep.Advance(step) {
		if err := ctx.Err(); err != nil || !l.enoughOfInterest(left*rowCost/pairCost+1) {
			return false, err
		}
	}
	return true, nil
}

// enoughOfInterest reports whether at least count lanes may yet end within the limit and below their bound.
func (l *laneScratch) enoughOfInterest(count int) bool {
	for _, lane := range l.open {
		if score := int(l.sweep.Scores[lane]); score <= l.limit && score < l.upper[lane] {
			if count--; count == 0 {
				return true
			}
		}
	}
	return false
}
