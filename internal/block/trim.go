package block

import (
	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/dp"
)

const (
	// mostFall is how far the score may fall inside a block: about 35 unrelated bases, or 15 mismatches in a row.
	mostFall = 100
	// mostGapFall is the most that one gap counts towards that, so that no indel ends a block by itself.
	mostGapFall = 24

	// The end of a block is cut off if it scores less than one of these, from a step other than a match on.
	// Beside other letters, a mismatch needs 9 matches after it, which chance seldom gives.
	leastInside = 10
	// Where a sequence ends there was no more to match.
	leastAtOneEnd = 1
	// Two sequences that end together belong together up to there, even if their last letters differ.
	leastAtBothEnds = -14
	// In so many columns at an end, the mismatches of a cluster count double after the first. Consensus genomes
	// of viruses often begin with a primer and a cluster of errors.
	raggedColumns = 32
	// So many matches in a row end a cluster.
	clusterSpacing = 4
)

// splitAtFalls returns the parts of a path between the stretches that do not align.
func splitAtFalls(path Path) (parts []Path) {
	// The part so far begins at start and scores most up to peak. After peak the score is lowest at low.
	start, peak, low := 0, 0, 0
	score, peakScore, lowScore := 0, 0, 0
	for i := 0; i < len(path); i++ {
		if step := path[i]; step.IsGap() {
			score += max(step.score(), -mostGapFall)
		} else {
			score += step.score()
		}
		switch {
		case score < lowScore:
			low, lowScore = i+1, score
		case lowScore < peakScore-mostFall && score >= min(peakScore, lowScore+mostFall):
			parts = append(parts, path[start:peak])
			start, peak, peakScore, score, i = low, low, lowScore, lowScore, low-1
		case score >= peakScore:
			peak, peakScore, low, lowScore = i+1, score, i+1, score
		}
	}
	if lowScore < peakScore-mostFall {
		return append(parts, path[start:peak], path[low:])
	}
	return append(parts, path[start:])
}

// trim cuts off the ends of a path that are no evidence of common descent. The rest may be empty.
func (p *pair) trim(path Path) Path {
	if len(path) == 0 {
		return nil
	}
	ref, query := path.Ref(), path.Query()
	last := len(path) - 1
	path = path[:len(path)-weakSteps(len(path), func(i int) Step { return path[last-i] }, ref.End == p.record.End, query.End == len(p.query))]
	return path[weakSteps(len(path), func(i int) Step { return path[i] }, ref.Start == p.record.Start, query.Start == 0):]
}

// weakSteps returns how many steps to cut off an end, given the steps from there inward and which sequences end there.
func weakSteps(steps int, step func(int) Step, refEnds, queryEnds bool) (count int) {
	least := leastInside
	if refEnds && queryEnds {
		least = leastAtBothEnds
	} else if refEnds || queryEnds {
		least = leastAtOneEnd
	}
	score, lowest, columns, mismatched := 0, least-1, 0, 0
	for i := range steps {
		s := step(i)
		if s.Op == dp.Substitute && columns < raggedColumns {
			score += mismatchScore * (int(s.Len) - 1 + mismatched)
			mismatched = 1
		} else if s.Op == dp.Equal && s.Len >= clusterSpacing {
			mismatched = 0
		}
		columns += int(s.Len)
		if score += s.score(); s.Op != dp.Equal && score <= lowest {
			count, lowest = i+1, score
		}
	}
	return count
}

// spanLeadingRepeat takes a path that begins with only one of the sequences. If both begin with the same tandem repeat,
// it makes the other's extra units an indel, not a ragged end. That follows the first base, which is as far left as VCF can say.
// The far end is left ragged, since there the repeat is mostly a poly(A) tail.
func (p *pair) spanLeadingRepeat(path Path) Path {
	const shortestRepeat = 8
	first := path[0]
	deleted, inserted := int(first.Ref)-p.record.Start, int(first.Query)
	if extra := deleted + inserted; min(deleted, inserted) > 0 || extra == 0 || extra >= longGap || first.Op != dp.Equal || first.Len < shortestRepeat ||
		anchor.CommonPrefix(p.ref[p.record.Start:], p.query) < max(extra, shortestRepeat) {
		return path
	}
	start := int32(p.record.Start)
	gap := Step{start + 1, 1, int32(deleted), dp.Delete}
	if inserted > 0 {
		gap.Len, gap.Op = int32(inserted), dp.Insert
	}
	return append(Path{{start, 0, 1, dp.Equal}, gap, {first.Ref + 1, first.Query + 1, first.Len - 1, dp.Equal}}, path[1:]...)
}
