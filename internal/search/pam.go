package search

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// pamSet is the motifs that must stand beside a pattern, as sets of bases.
type pamSet struct {
	forward, reverse []seqcode.Seq
	first            bool // they precede the pattern on its own strand
	longest          int
	relation         seqcode.Relation
}

// CheckPAM returns the index of the first letter that a PAM cannot have, or -1.
func CheckPAM(pam string) (refused int) {
	var seq seqcode.Seq
	return firstOf(seq.Encode(seqcode.IUPAC, []byte(pam)), firstX([]byte(pam)))
}

func newPAMSet(s *Settings) pamSet {
	set := pamSet{
		forward: make([]seqcode.Seq, len(s.PAMs)), reverse: make([]seqcode.Seq, len(s.PAMs)),
		first: s.PAMFirst && len(s.PAMs) > 0, relation: seqcode.Subset,
	}
	if s.Rule == seqcode.IUPAC {
		set.relation = seqcode.Overlap
	}
	for i, pam := range s.PAMs {
		set.forward[i].Encode(seqcode.IUPAC, []byte(pam))
		set.reverse[i].ReverseComplement(seqcode.IUPAC, &set.forward[i])
		set.longest = max(set.longest, len(pam))
	}
	return set
}

// length returns the number of letters in a motif, and 0 if there are no motifs.
func (s *pamSet) length(pam int) int {
	if len(s.forward) == 0 {
		return 0
	}
	return s.forward[pam].Len()
}

// precedes reports whether the motif comes before a strand, along the target.
func (s *pamSet) precedes(reverse bool) bool { return len(s.forward) > 0 && s.first != reverse }

// at returns the first motif that stands beside a strand whose start or end is at edge, or -1. It is 0 if there are no motifs.
func (s *pamSet) at(r *row, edge int, circular bool) int {
	motifs := s.forward
	if r.reverse {
		motifs = s.reverse
	}
	for pam := range motifs {
		codes, from := motifs[pam].Codes(), edge
		if s.precedes(r.reverse) {
			from -= len(codes)
		}
		matches := circular || from >= 0 && from+len(codes) <= len(r.letters)
		for i := 0; matches && i < len(codes); i++ {
			bases := seqcode.IUPAC.Code(r.letters[modulo(from+i, len(r.letters))])
			matches = bases != 0 && s.relation.Matches(bases, codes[i])
		}
		if matches {
			return pam
		}
	}
	if len(motifs) == 0 {
		return 0
	}
	return -1
}

// findEnds keeps a site for each of some ends that is within the limit, and has a motif beside it if one is needed.
func (w *worker) findEnds(ctx context.Context, r *row, ends prefilter.Span) (err error) {
	f := w.finder
	if w.runs, err = w.distances(ctx, w.runs, r, ends, r.limit); err != nil {
		return err
	}
	toEdge := 0
	if f.pams.precedes(r.reverse) { // only under Hamming, where the end fixes the start; see findStarts
		toEdge = -r.query.Len()
	}
	for _, run := range w.runs {
		for end := run.First; end <= run.Last; end++ {
			pam := f.pams.at(r, end+toEdge, f.Circular)
			if pam < 0 || !w.wants(r, run.Distance) {
				continue
			}
			placement, err := w.place(ctx, r, semiglobal.Run{First: end, Last: end, Distance: run.Distance})
			if err == nil {
				err = w.keepWithMotif(r, run.Distance, pam, placement)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// findStarts is findEnds for a motif that comes before the strand, where a site has a fixed start. It
// reads both sequences backwards, so that a site and its alignment are the same from either strand of a target.
// A site belongs to the end that its alignment turns out to have.
func (w *worker) findStarts(ctx context.Context, r *row, ends prefilter.Span) error {
	f, t, length := w.finder, &w.table, r.query.Len()
	first, err := w.open(r, ends.From-length-r.limit, ends.To-1+2*r.limit)
	if err != nil {
		return err
	}
	w.mirror.target.Reverse(&t.Target)
	w.mirror.query.Reverse(&t.Query)
	t.Target, t.Query = w.mirror.target, w.mirror.query
	// Position p of the target is last-p of its mirror image.
	last := first + t.Target.Len()
	starts := prefilter.Span{From: max(1, last-(ends.To-1-length+r.limit)), To: t.Target.Len() + 1}
	if starts.From >= starts.To {
		return nil
	}
	if w.runs, err = t.Runs(ctx, w.runs[:0], starts, r.limit); err != nil {
		return err
	}
	for _, run := range w.runs {
		for at := run.First; at <= run.Last; at++ {
			pam := f.pams.at(r, last-at, f.Circular)
			if pam < 0 || !w.wants(r, run.Distance) {
				continue
			}
			p, err := t.Place(ctx, semiglobal.Run{First: at, Last: at, Distance: run.Distance})
			if end := last - p.Start; err == nil && ends.From <= end && end < ends.To {
				slices.Reverse(p.Path)
				err = w.keepWithMotif(r, run.Distance, pam, semiglobal.Placement{Start: last - at, End: end, Path: p.Path})
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// keepWithMotif adds the motif, if there is one, to an alignment of the strand, and keeps that.
func (w *worker) keepWithMotif(r *row, distance, pam int, p semiglobal.Placement) error {
	before, after := 0, w.finder.pams.length(pam)
	if w.finder.pams.precedes(r.reverse) {
		before, after = after, 0
	}
	w.withMotif = w.withMotif[:0]
	w.withMotif.Prepend(dp.Equal, after)
	for _, run := range p.Path {
		w.withMotif.Prepend(run.Op, int(run.Len))
	}
	w.withMotif.Prepend(dp.Equal, before)
	return w.keep(r, distance, pam, semiglobal.Placement{Start: p.Start - before, End: p.End + after, Path: w.withMotif})
}
