// Package prefilter rules out, without loss, the places in a long text where no match can end.
//
// It cuts the text into 256 overlapping stretches and fills the edit table of all of them at once,
// one in each bit of a vector. The text is transposed once, and shared by all queries.
package prefilter

import (
	"context"
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Span is the end positions From to To-1. End e comes after e letters.
type Span struct{ From, To int }

// anyLetter is the class of every code.
const anyLetter = 0

// Sieve keeps its memory between scans. The zero value is ready.
type Sieve struct {
	ends Span
	// Lane l reads from origin + l*stride. Its first warmUp columns only prepare it.
	origin, stride, warmUp int

	scanners []scanner
	classes  []class
	masks    []maskTile
	deltas   *deltaTile
}

// Scan looks for the probes at the given ends of text. Candidates gives the outcome.
func (s *Sieve) Scan(ctx context.Context, text *seqcode.Seq, relation seqcode.Relation, ends Span, probes ...Probe) error {
	s.ends, s.warmUp = ends, 0
	s.scanners = resize(s.scanners, len(probes))
	for i, probe := range probes {
		s.scanners[i].marks = s.scanners[i].marks[:0]
		if rows := len(probe.tail(relation)); pays(ends.To-ends.From, rows, probe.Limit) {
			s.warmUp = max(s.warmUp, rows+probe.Limit)
		}
	}
	if s.warmUp == 0 {
		return nil
	}
	s.origin = max(0, ends.From-s.warmUp)
	s.stride = (ends.To - 1 - s.origin - s.warmUp + lanes - 1) / lanes
	columns := (s.stride + s.warmUp + sliceColumns - 1) / sliceColumns * sliceColumns
	s.start(relation, probes, columns)
	// The last lane runs less than lanes + sliceColumns letters into the padding.
	return s.run(ctx, text.Padded()[seqcode.Pad+s.origin:], columns)
}

// pays reports whether a scan of so many ends is cheaper than examining them all in a single table.
func pays(ends, rows, limit int) bool {
	if limit >= rows || ends < 2*(rows+limit) {
		return false
	}
	// Both in cycles, roughly.
	scan := float64(ends/lanes+rows+limit+sliceColumns) * float64(2*rows+50)
	return scan < float64(ends)*float64(8+rows/25)
}

func (s *Sieve) start(relation seqcode.Relation, probes []Probe, columns int) {
	s.classes = append(s.classes[:0], class{})
	var known [256]uint16
	index := func(code byte) uint16 {
		if known[code] == anyLetter {
			known[code] = uint16(len(s.classes))
			s.classes = append(s.classes, classOf(relation, code))
		}
		return known[code]
	}
	for i, probe := range probes {
		if tail := probe.tail(relation); pays(s.ends.To-s.ends.From, len(tail), probe.Limit) {
			s.scanners[i].start(tail, probe.Limit, columns, index)
		}
	}
	s.masks = resize(s.masks, len(s.classes))
	for c := range tileColumns {
		s.masks[anyLetter][c] = allLanes
	}
	if s.deltas == nil {
		s.deltas = new(deltaTile)
	}
}

func (s *Sieve) run(ctx context.Context, text []byte, columns int) error {
	for first := 0; first < columns; first += tileColumns {
		if err := ctx.Err(); err != nil {
			return err
		}
		width := min(tileColumns, columns-first)
		for c := 0; c < width; c += sliceColumns {
			for i := anyLetter + 1; i < len(s.classes); i++ {
				slice((*[sliceColumns]vector)(s.masks[i][c:]), text[first+c:], s.stride, s.classes[i])
			}
		}
		for i := range s.scanners {
			if scanner := &s.scanners[i]; len(scanner.marks) > 0 {
				scanner.advance(s.masks, s.deltas, first, width)
			}
		}
	}
	return nil
}

// Candidates returns, in order and in the memory of spans, spans that hold every end at which the
// probe with this index matches within its limit. Spans at most join apart become one.
func (s *Sieve) Candidates(spans []Span, probe, join int) []Span {
	spans = spans[:0]
	marks := s.scanners[probe].marks
	if len(marks) == 0 {
		return append(spans, s.ends)
	}
	for w := range len(vector{}) {
		var marked uint64
		for group := range marks {
			marked |= marks[group][w]
		}
		for ; marked != 0; marked &= marked - 1 {
			spans = s.appendLane(spans, marks, 64*w+bits.TrailingZeros64(marked), join)
		}
	}
	return spans
}

func (s *Sieve) appendLane(spans []Span, marks []vector, lane, join int) []Span {
	start := s.origin + lane*s.stride
	own := Span{s.ends.From, min(start+s.warmUp+s.stride+1, s.ends.To)}
	if lane > 0 {
		own.From = start + s.warmUp + 1
	}
	for group := range marks {
		if marks[group][lane/64]>>(lane%64)&1 == 0 {
			continue
		}
		first := start + group*groupColumns + 1
		span := Span{max(first, own.From), min(first+groupColumns, own.To)}
		switch last := len(spans) - 1; {
		case span.From >= span.To:
		case last >= 0 && span.From-spans[last].To <= join:
			spans[last].To = span.To
		default:
			spans = append(spans, span)
		}
	}
	return spans
}

// resize keeps the elements that values has held, and with them their memory.
func resize[T any](values []T, length int) []T {
	values = values[:cap(values)]
	return slices.Grow(values, max(0, length-len(values)))[:length]
}

// BlockSize returns a number of ends for which the overlap of the lanes is a small part of a scan.
func BlockSize(limit int) int { return min(max(1<<19, 8*lanes*(3*limit+20)), 1<<25) }
