package onetomany

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/edit/interseq"
)

// An affine alignment is dear, and in overlap mode no cutoff makes it cheaper. But one that is kept has many
// matches and few edits, and counting edits is cheap. Two filters use that to rule pairs out without loss.

type filterScratch struct {
	sweep interseq.OverlapSweep
	// mostEdits is by lane. The lanes that are alive may yet be ruled out on this strand, unlike those that survive.
	mostEdits      [interseq.MaxLanes]int
	alive, survive []int
	infix          *align.Aligner
}

// filters reports whether the filters apply.
func (o *Options) filters() bool {
	a := &o.Align
	return a.Metric == align.Affine && !a.Circular && !o.keepsByDistance() &&
		(o.MinIdentity > 0 || o.MinSimilarity > 0 || o.maxDistance() < noLimit)
}

// filterGroup settles the lanes from first to end-1, and aligns only those that a sweep cannot rule out.
func (s *Scanner) filterGroup(ctx context.Context, g *laneGroup, first, end int) error {
	l, f, length := &s.lanes, &s.filter, len(s.scan.letters)
	l.group, l.open = g, l.open[:0]
	// A path with so many matches keeps clear of the table's two far corners.
	var band interseq.Band
	edits, matches := 0, length
	for lane := first; lane < end; lane++ {
		f.mostEdits[lane] = s.options.mostEdits(g.lengths[lane], length)
		if least := s.options.leastMatches(g.lengths[lane], length, f.mostEdits[lane]); least <= min(g.lengths[lane], length) {
			band = interseq.Band{Low: min(band.Low, least-g.lengths[lane]), High: max(band.High, length-least)}
			l.open, edits, matches = append(l.open, lane), max(edits, f.mostEdits[lane]), min(matches, least)
		}
	}
	// Unrelated DNA has an edit for every two or three letters, so a looser bound rules nothing out.
	if 2*edits < matches && g.longest <= interseq.MaxLength && s.filterPays(band, len(l.open), g.longest) {
		f.survive = f.survive[:0]
		for _, query := range s.scan.laneQuery.strands {
			if err := s.filterStrand(ctx, query, band, edits); err != nil {
				return err
			}
		}
		slices.Sort(f.survive)
		s.tally.filtered += len(l.open)
		l.open = append(l.open[:0], slices.Compact(f.survive)...)
	}
	for _, lane := range l.open {
		if _, err := s.comparePair(ctx, g.members[lane], noLimit); err != nil {
			return err
		}
	}
	return nil
}

// filterStrand adds the open lanes that it cannot rule out to those that survive.
func (s *Scanner) filterStrand(ctx context.Context, query interseq.Query, band interseq.Band, edits int) error {
	// A look at the bounds costs as much as some 20 rows of 16S genes.
	const rowsBetweenLooks = 128
	f, g := &s.filter, s.lanes.group
	f.alive = append(f.alive[:0], s.lanes.open...)
	f.sweep.Start(g.profile(), query, band, g.longest)
	// The lowest diagonal starts late, and no bound passes a limit before that diagonal has had its edits.
	for done, step := 0, -band.Low+5*edits/2+1; s.filterPays(band, len(f.alive), g.longest-done); step = rowsBetweenLooks {
		if err := ctx.Err(); err != nil {
			return err
		}
		// The last look that a target gets should be close to its end.
		shortest := g.longest
		for _, lane := range f.alive {
			shortest = min(shortest, g.lengths[lane])
		}
		done = f.sweep.Advance(min(step, max((shortest-done)&^3, rowsBetweenLooks/4)))
		alive := f.alive[:0]
		for _, lane := range f.alive {
			switch left := g.lengths[lane] - done; {
			case left >= 0 && int(f.sweep.Least[lane]) > f.mostEdits[lane]:
			case left < 4:
				f.survive = append(f.survive, lane)
			default:
				alive = append(alive, lane)
			}
		}
		f.alive = alive
	}
	f.survive = append(f.survive, f.alive...)
	return nil
}

// middleFits is the filter for a single pair in overlap mode. The alignment covers so much of the
// shorter sequence that it must take in its middle, which therefore lies somewhere in the longer one.
func (s *Scanner) middleFits(ctx context.Context, index int) (bool, error) {
	o := s.options
	longer, shorter := s.targets.sequences[index], s.scan.letters
	edits := o.mostEdits(len(longer), len(shorter))
	matches := o.leastMatches(len(longer), len(shorter), edits)
	if len(longer) < len(shorter) {
		longer, shorter = shorter, longer
	}
	if o.Align.Mode != align.Overlap || o.Align.Match == align.MatchQueryIUPAC || !o.strandsAreSymmetric() || 2*matches-len(shorter) <= 3*edits {
		return true, nil
	}
	if s.filter.infix == nil {
		s.filter.infix, _ = align.New(align.Options{Mode: align.Infix, Match: o.Align.Match, BothStrands: o.Align.BothStrands}) // always valid
	}
	s.filter.infix.SetMaxDistance(align.AtMost(edits))
	result, err := s.filter.infix.Distance(ctx, longer, shorter[len(shorter)-matches:matches])
	if err != nil {
		return false, &Error{s.scan.Query, index, err}
	}
	return result.Found, nil
}
