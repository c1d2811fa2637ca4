package onetomany

import (
	"context"
	"errors"
	"math"

	"github.com/dnacmp/dnacmp/align"
)

var errHugeDistance = errors.New("the distance is above 2147483647, the most that a list of distances holds")

type pairScratch struct{ alignment align.Alignment }

// roles returns the two sequences of a pair as the aligner takes them.
func (s *Scanner) roles(index int) (target, query []byte) {
	if swapped := s.scan.Swapped; swapped != nil && swapped(index) {
		return s.scan.letters, s.targets.sequences[index]
	}
	return s.targets.sequences[index], s.scan.letters
}

// solve leaves a pair's result in the scratch alignment, with the path if trace is set.
func (s *Scanner) solve(ctx context.Context, index, limit int, trace bool) (_ *align.Alignment, err error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	a := &s.pair.alignment
	s.aligner.SetMaxDistance(align.AtMost(limit))
	if target, query := s.roles(index); trace {
		err = s.aligner.AlignInto(ctx, a, target, query)
	} else {
		a.Result, err = s.aligner.Distance(ctx, target, query)
	}
	if err == nil && a.Distance > math.MaxInt32 {
		err = errHugeDistance
	}
	if err != nil {
		return nil, &Error{s.scan.Query, index, err}
	}
	return a, nil
}

// comparePair settles one target, whose distance is known to be at most bound.
// It returns the distance, or the limit that the distance is above.
func (s *Scanner) comparePair(ctx context.Context, index, bound int) (int, error) {
	limit := min(s.limitFor(len(s.targets.sequences[index])), bound)
	if s.options.filters() {
		if possible, err := s.middleFits(ctx, index); !possible {
			return limit, err
		}
	}
	s.tally.single++
	// Of the nearest targets, only the last that are left need a path.
	trace := s.options.Identities && (s.scan.Count == 0 || !s.options.keepsByDistance())
	a, err := s.solve(ctx, index, limit, trace)
	switch {
	case err != nil || !a.Found:
		return limit, err
	case !trace:
		s.record(index, a.Distance)
	default:
		if hit, kept := s.hitOf(index, a); kept {
			s.keep(hit)
		}
	}
	return a.Distance, nil
}

// hitOf returns what an alignment says of a pair, and whether that is within the cutoffs.
func (s *Scanner) hitOf(index int, a *align.Alignment) (hit Hit, kept bool) {
	o := s.options
	hit = Hit{Index: int32(index), Distance: int32(a.Distance), aligned: true, Identity: a.Identity(), Similarity: a.Similarity}
	if kept = hit.Identity >= o.MinIdentity && hit.Similarity >= o.MinSimilarity; !kept || o.MinOverlap == 0 {
		return hit, kept
	}
	// Where the lengths are equal, both are the shorter one.
	target, query := s.roles(index)
	spans := func(letters int, seq, other []byte) bool {
		return len(seq) > len(other) || letters == len(seq) || float64(letters)/float64(len(seq)) >= o.MinOverlap
	}
	return hit, spans(a.TargetEnd-a.TargetStart, target, query) && spans(a.QueryEnd-a.QueryStart, query, target)
}

// alignHits aligns the hits that so far have only a distance.
func (s *Scanner) alignHits(ctx context.Context) error {
	hits := s.scan.Hits[:0]
	for _, hit := range s.scan.Hits {
		kept := true
		if !hit.aligned {
			a, err := s.solve(ctx, int(hit.Index), int(hit.Distance), true)
			if err != nil {
				return err
			}
			hit, kept = s.hitOf(int(hit.Index), a)
		}
		if kept {
			hits = append(hits, hit)
		}
	}
	s.scan.Hits = hits
	return nil
}
