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
	// The lanes that are alive may yet be ruled out on this strand, unlike those that survive.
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
		most := s.options.mostEdits(g.lengths[lane], length)
		if least := s.options.leastMatches(g.lengths[lane], length, most); least <= min(g.lengths[lane], length) {
			band = interseq.Band{Low: min(band.Low, least-g.lengths[lane]), High: max(band.High, length-least)}
			l.open, edits, matches = append(l.open, lane), max(edits, most), min(matches, least)
		}
	}
	// Unrelated DNA has an edit for every two or three letters, so a looser bound rules nothing out.
	if 2*edits < matches && g.longest <= interseq.MaxLength && s.filterPays(band.High-band.Low, len(l.open), g.longest) {
		f.survive = f.survive[:0]
		for _, query := range s.scan.strands {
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
	// A look costs as much as some 10 rows, and lets the sweep narrow or end. Measured on 16S genes at 97%.
	const rowsBetweenLooks = 96
	f, g := &s.filter, s.lanes.group
	f.alive = append(f.alive[:0], s.lanes.open...)
	f.sweep.Start(g.profile(), query, band, g.longest, edits)
	// Unrelated diagonals take over two rows for each edit.
	for step := 5*edits/2 + 1; s.filterPays(f.sweep.Width(), len(f.alive), g.longest-f.sweep.Rows(0)); step = rowsBetweenLooks {
		if err := ctx.Err(); err != nil {
			return err
		}
		// The last look that a target gets should be close to its end.
		shortest := g.longest
		for _, lane := range f.alive {
			shortest = min(shortest, g.lengths[lane])
		}
		step = min(step, max((shortest-f.sweep.Rows(0))&^3, rowsBetweenLooks/4))
		var alive interseq.LaneSet
		for _, lane := range f.alive {
			if g.lengths[lane] < f.sweep.Rows(step) {
				f.survive = append(f.survive, lane)
			} else {
				alive.Add(lane)
			}
		}
		f.sweep.Advance(step, &alive)
		f.alive = slices.DeleteFunc(f.alive, func(lane int) bool { return !alive.Has(lane) })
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
