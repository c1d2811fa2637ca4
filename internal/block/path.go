package block

import (
	"sort"

	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/interval"
)

// Unknown is the operation of columns with an unknown letter on either side. In SAM it is a match or a mismatch.
const Unknown dp.Op = 'M'

// These scores decide what aligns, and the user's penalties only how. The score rises above 78% identity.
// Human and orangutan mitochondria are then 93% covered. With a mismatch of -4 they are 98% covered, but
// paralogs and mosaic prophages in Staphylococcus aureus give four times the SNPs that other aligners do not.
const (
	matchScore    = 2
	mismatchScore = -7
	gapOpenCost   = 8
	gapExtendCost = 2
)

// Step is a run of one operation, with the positions at which it starts.
type Step struct {
	Ref, Query, Len int32
	Op              dp.Op
}

// RefEnd returns the reference position after the step.
func (s Step) RefEnd() int {
	if s.Op == dp.Insert {
		return int(s.Ref)
	}
	return int(s.Ref + s.Len)
}

// QueryEnd returns the query position after the step.
func (s Step) QueryEnd() int {
	if s.Op == dp.Delete {
		return int(s.Query)
	}
	return int(s.Query + s.Len)
}

// IsGap reports whether the step is an insertion or a deletion.
func (s Step) IsGap() bool { return s.Op == dp.Insert || s.Op == dp.Delete }

func (s Step) score() int {
	switch s.Op {
	case dp.Equal:
		return matchScore * int(s.Len)
	case dp.Substitute:
		return mismatchScore * int(s.Len)
	case Unknown:
		return 0
	default:
		// A long gap is one event: it costs what it does in a chain.
		return -min(gapOpenCost+gapExtendCost*int(s.Len), gapOpenCost+matchScore*anchor.ShiftCost(int(s.Len)))
	}
}

// Path is an alignment, first step first.
type Path []Step

// Ref returns the part of the reference that a path with steps aligns.
func (p Path) Ref() interval.Interval {
	return interval.Interval{Start: int(p[0].Ref), End: p[len(p)-1].RefEnd()}
}

// Query returns the part of the query that a path with steps aligns.
func (p Path) Query() interval.Interval {
	return interval.Interval{Start: int(p[0].Query), End: p[len(p)-1].QueryEnd()}
}

// add appends a step, or lengthens the last if it has the same operation.
func (p Path) add(step Step) Path {
	if last := len(p) - 1; last >= 0 && p[last].Op == step.Op {
		p[last].Len += step.Len
	} else if step.Len > 0 {
		p = append(p, step)
	}
	return p
}

func (p Path) score() (score int) {
	for _, step := range p {
		score += step.score()
	}
	return score
}

// touching returns the steps that have letters of a part of the query, and the deletions between them.
func (p Path) touching(query interval.Interval) Path {
	first := sort.Search(len(p), func(i int) bool { return p[i].QueryEnd() > query.Start })
	last := sort.Search(len(p), func(i int) bool { return int(p[i].Query) >= query.End })
	return p[first:max(first, last)]
}

// within returns a copy of the alignment of a part of the query, without gaps at its ends.
func (p Path) within(query interval.Interval) Path {
	p = p.touching(query)
	for len(p) > 0 && p[0].IsGap() {
		p = p[1:]
	}
	for len(p) > 0 && p[len(p)-1].IsGap() {
		p = p[:len(p)-1]
	}
	if len(p) == 0 {
		return nil
	}
	p = append(Path(nil), p...)
	first, last := &p[0], &p[len(p)-1]
	cut := max(int32(query.Start)-first.Query, 0)
	first.Ref, first.Query, first.Len = first.Ref+cut, first.Query+cut, first.Len-cut
	last.Len = min(last.Len, int32(query.End)-last.Query)
	return p
}

// letterScores returns the score of each letter of a part of the query. A gap counts for its first letter, or for the next.
func (p Path) letterScores(query interval.Interval) []int32 {
	scores := make([]int32, query.Len())
	for _, step := range p.touching(query) {
		letters := query.Intersect(interval.Interval{Start: int(step.Query), End: step.QueryEnd()})
		if step.IsGap() {
			scores[letters.Start-query.Start] += int32(step.score())
			continue
		}
		each := int32(step.score()) / step.Len
		for i := letters.Start; i < letters.End; i++ {
			scores[i-query.Start] += each
		}
	}
	return scores
}

// segment is a run of columns without gaps. What lies between two in a row is inserted or deleted.
type segment struct{ ref, query, len int }

func (s segment) refEnd() int   { return s.ref + s.len }
func (s segment) queryEnd() int { return s.query + s.len }

// appendSegment joins next to the last segment where nothing lies between them.
func appendSegment(segments []segment, next segment) []segment {
	if last := len(segments) - 1; last >= 0 && segments[last].refEnd() == next.ref && segments[last].queryEnd() == next.query {
		segments[last].len += next.len
	} else if next.len > 0 {
		segments = append(segments, next)
	}
	return segments
}

// pair is the whole reference and one strand of a record of the sample.
type pair struct {
	ref, query []byte
	// record is the part of ref that may be aligned.
	record interval.Interval
}

func (p *pair) unknown(ref, query int) bool {
	return anchor.Unknown(p.ref[ref]) || anchor.Unknown(p.query[query])
}

// spell returns the steps of an alignment, in the memory of buffer if they fit.
func (p *pair) spell(buffer Path, segments []segment) Path {
	path := buffer[:0]
	add := func(op dp.Op, ref, query, length int) {
		path = path.add(Step{int32(ref), int32(query), int32(length), op})
	}
	for i, s := range segments {
		if i > 0 {
			ref, query := segments[i-1].refEnd(), segments[i-1].queryEnd()
			add(dp.Insert, ref, query, s.query-query)
			add(dp.Delete, ref, s.query, s.ref-ref)
		}
		for ref, query := s.ref, s.query; ref < s.refEnd(); {
			op, length := dp.Substitute, 1
			if p.ref[ref] == p.query[query] {
				op, length = dp.Equal, anchor.CommonPrefix(p.ref[ref:s.refEnd()], p.query[query:])
			} else if p.unknown(ref, query) {
				op = Unknown
			}
			add(op, ref, query, length)
			ref, query = ref+length, query+length
		}
	}
	return path
}
