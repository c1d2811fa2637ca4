package onetomany

import (
	"context"
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/internal/edit/interseq"
)

// probes is how many pairs of a group are compared alone, to learn how wide a band the others need.
const probes = 3

// laneQuery is a query as sweeps read it.
type laneQuery struct {
	forms   [2]interseq.Query // by Strand
	strands []interseq.Query  // the forms that are compared
	// divergences are the distances of the targets that the query met last, less what their lengths account for.
	divergences []int
}

func (q *laneQuery) inLanes() bool { return len(q.strands) > 0 }

// laneScratch is a Scanner's work on one group.
type laneScratch struct {
	sweep interseq.Sweep
	group *laneGroup
	limit int   // for the group's longest target, and so for all
	open  []int // the lanes that are not settled
	// The distance of an open lane lies from lower to upper.
	lower, upper [interseq.MaxLanes]int
}

// prepareLanes reports whether the query that has just begun can meet the targets in groups.
func (s *Scanner) prepareLanes() bool {
	alphabet, q := s.targets.alphabet, &s.scan.laneQuery
	if alphabet == nil || len(s.scan.letters) > interseq.MaxLength {
		return false
	}
	for i := range s.strands {
		q.forms[i] = alphabet.Query(q.forms[i][:0], &s.strands[i])
	}
	q.strands, q.divergences = q.forms[:len(s.strands)], q.divergences[:0]
	return true
}

func (s *Scanner) scanGroups(ctx context.Context) error {
	settle := s.scanGroup
	if s.options.filters() {
		settle = s.filterGroup
	}
	for _, g := range s.targets.groups {
		for i := range s.scans {
			s.scan = &s.scans[i]
			first, end := g.firstLaneFrom(s.scan.From), g.firstLaneFrom(s.scan.To)
			if first == end || !s.scan.inLanes() {
				continue
			}
			if err := settle(ctx, g, first, end); err != nil {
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
func (s *Scanner) scanGroup(ctx context.Context, g *laneGroup, first, end int) error {
	l, length := &s.lanes, len(s.scan.letters)
	l.group, l.limit = g, min(s.limitFor(g.longest), max(g.longest, length))
	if length+l.limit < g.shortest || length-l.limit > g.longest {
		return nil
	}
	// The safe band holds every path of interest.
	safe := interseq.Band{}.Cover(max(length-g.longest, -l.limit), l.limit).Cover(min(length-g.shortest, l.limit), l.limit)
	if s.isShort(safe, end-first) {
		s.sweepShort(safe, first, end)
		return nil
	}
	s.openLanes(first, end)
	if g.longest <= interseq.MaxLength {
		if err := s.sweepLong(ctx, safe); err != nil {
			return err
		}
	}
	for _, lane := range l.open {
		if _, err := s.comparePair(ctx, g.members[lane], l.upper[lane]); err != nil {
			return err
		}
	}
	return nil
}

// isShort reports whether one sweep costs less than planning it, and than so many single pairs.
func (s *Scanner) isShort(band interseq.Band, pairs int) bool {
	const planning = 8000
	cost := s.sweepCost(band)
	return len(s.scan.strands) == 1 && cost <= planning && cost <= pairs*s.pairCost(s.lanes.limit/2)
}

// sweepShort settles the lanes with one sweep of a band that holds every path of interest.
func (s *Scanner) sweepShort(safe interseq.Band, first, end int) {
	l, g, scan := &s.lanes, s.lanes.group, s.scan
	l.sweep.Start(g.profile(), scan.strands[0], safe, g.longest)
	l.sweep.Advance(g.longest)
	s.tally.swept += end - first
	scores, limit := l.sweep.Scores[first:end], int32(l.limit)
	if scan.Distances != nil && g.lastMember-g.firstMember+1 == len(g.members) {
		copy(scan.Distances[g.firstMember+first-scan.From:], scores)
		return
	}
	for i, score := range scores {
		if score <= limit {
			s.record(g.members[first+i], int(score))
		}
	}
}

// openLanes opens the lanes that their lengths do not rule out.
func (s *Scanner) openLanes(first, end int) {
	l, g := &s.lanes, s.lanes.group
	l.open = l.open[:0]
	for lane := first; lane < end; lane++ {
		if gap := len(s.scan.letters) - g.lengths[lane]; max(gap, -gap) <= l.limit {
			l.open, l.upper[lane] = append(l.open, lane), math.MaxInt32
		}
	}
}

// sweepLong sweeps for as long as that is cheaper than single pairs, and leaves the rest open.
// The first band is a guess. Its scores bound the distances, and so say how wide the second must be.
func (s *Scanner) sweepLong(ctx context.Context, safe interseq.Band) error {
	l := &s.lanes
	band, pairCost := safe, s.pairCost(min(l.limit, len(s.scan.letters)/8))
	if len(l.open) > probes && s.sweepCost(safe) > 4*probes*pairCost {
		if err := s.probe(ctx); err != nil {
			return err
		}
		band, pairCost = s.guessBand()
		band = interseq.Band{Low: max(band.Low, safe.Low), High: min(band.High, safe.High)}
	}
	// A guess leaves some lanes open, so it has to win by a margin.
	s.scan.divergences = s.scan.divergences[:0]
	if s.sweepCost(band)*3/2 >= len(l.open)*pairCost {
		return nil
	}
	if err := s.sweepOpen(ctx, band); err != nil {
		return err
	}
	band, pairsCost := interseq.Band{}, 0
	for _, lane := range l.open {
		bound := min(l.upper[lane], l.limit)
		band = band.Cover(len(s.scan.letters)-l.group.lengths[lane], bound)
		pairsCost += s.pairCost(bound)
	}
	if s.sweepCost(band) >= pairsCost {
		return nil
	}
	return s.sweepOpen(ctx, band)
}

// halfGap is about what a difference in length adds to a distance. The rest of a distance is divergence.
func (s *Scanner) halfGap(length int) int {
	return max(len(s.scan.letters)-length, length-len(s.scan.letters)) / 2
}

// probe settles a few open lanes as single pairs, unless the query's divergence is known from an earlier group.
func (s *Scanner) probe(ctx context.Context) error {
	l := &s.lanes
	for ; len(s.scan.divergences) < probes; l.open = l.open[:len(l.open)-1] {
		lane := l.open[len(l.open)-1]
		distance, err := s.comparePair(ctx, l.group.members[lane], l.limit)
		if err != nil {
			return err
		}
		s.scan.divergences = append(s.scan.divergences, distance-s.halfGap(l.group.lengths[lane]))
	}
	return nil
}

// guessBand returns a band that should do for most lanes, and what a pair costs.
func (s *Scanner) guessBand() (band interseq.Band, pairCost int) {
	sum, most := 0, slices.Max(s.scan.divergences)
	for _, divergence := range s.scan.divergences {
		sum += divergence
	}
	mean := sum / len(s.scan.divergences)
	guess := min(most+most/6, mean+mean/2)
	for _, length := range s.lanes.group.usualLengths {
		gap := s.halfGap(length)
		band = band.Cover(len(s.scan.letters)-length, max(gap+guess, 2*gap+1)+4)
	}
	return band, s.pairCost(mean)
}

// sweepOpen sweeps the band on each strand, and settles the lanes whose bounds allow it.
func (s *Scanner) sweepOpen(ctx context.Context, band interseq.Band) error {
	l, g := &s.lanes, s.lanes.group
	for _, lane := range l.open {
		l.lower[lane] = band.Escape(len(s.scan.letters) - g.lengths[lane])
	}
	for _, query := range s.scan.strands {
		finished, err := s.sweepStrand(ctx, query, band)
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
		s.scan.divergences = append(s.scan.divergences, min(l.upper[lane], l.limit)-s.halfGap(g.lengths[lane]))
		switch {
		case l.lower[lane] > min(l.limit, s.scan.limit): // beyond the cutoff
		case l.lower[lane] >= l.upper[lane]:
			s.record(g.members[lane], l.upper[lane])
		default:
			stillOpen = append(stillOpen, lane)
		}
	}
	s.tally.swept += len(l.open) - len(stillOpen)
	l.open, l.limit = stillOpen, min(l.limit, s.scan.limit)
	return nil
}

// sweepStrand gives up once the lanes that are still of interest are cheaper as single pairs.
func (s *Scanner) sweepStrand(ctx context.Context, query interseq.Query, band interseq.Band) (finished bool, err error) {
	const cellsBetweenLooks = 16 << 10
	l, rows := &s.lanes, s.lanes.group.longest
	step, rowCost, pairCost := max(cellsBetweenLooks/(band.High-band.Low+1), 64), s.sweepCost(band)/(rows+1), s.pairCost(l.limit)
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
