// Package prefilter rules out, without loss, the places in a long text where no match can end.
//
// It cuts the text into 256 or 512 overlapping stretches, called lanes, and fills the edit table of all of
// them at once, one in each bit of a vector. The text is transposed once, and shared by all queries.
package prefilter

import (
	"context"
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Span is the end positions From to To-1. End e comes after e letters.
type Span struct{ From, To int }

// anyLetter is the index of the class that holds every code.
const anyLetter = 0

// Filter keeps its memory between scans. The zero value is ready.
type Filter struct {
	ends Span
	// Lane l reads from origin + l*stride. Its first warmUp columns overlap the lane before, so that
	// it sees the whole of every match that ends after them.
	origin, stride, warmUp int

	scanners []scanner
	classes  []class
	tile     tile
}

// Scan looks for the probes at the given ends of text. Candidates gives the outcome.
func (f *Filter) Scan(ctx context.Context, text *seqcode.Seq, relation seqcode.Relation, ends Span, probes ...Probe) error {
	f.ends, f.warmUp = ends, 0
	f.scanners = resize(f.scanners, len(probes))
	for i, probe := range probes {
		f.scanners[i].marks = f.scanners[i].marks[:0]
		if rows := len(probe.tail(relation)); pays(ends.To-ends.From, rows, probe.Limit) {
			f.warmUp = max(f.warmUp, rows+probe.Limit)
		}
	}
	if f.warmUp == 0 {
		return nil
	}
	f.origin = max(0, ends.From-f.warmUp)
	w := widthFor(ends.To-ends.From, f.warmUp)
	lanes := w.lanes()
	f.stride = (ends.To - 1 - f.origin - f.warmUp + lanes - 1) / lanes
	columns := (f.stride + f.warmUp + sliceColumns - 1) / sliceColumns * sliceColumns
	f.start(w, relation, probes, columns)
	// The last lane runs less than lanes + sliceColumns letters into the padding.
	return f.run(ctx, text.Padded()[seqcode.Pad+f.origin:], columns)
}

// Scanned reports whether the last Scan filtered for the probe with this index. If not, every end is a candidate.
func (f *Filter) Scanned(probe int) bool { return len(f.scanners[probe].marks) > 0 }

// pays reports whether a scan of so many ends is cheaper than examining them all in a single table.
func pays(ends, rows, limit int) bool {
	if limit >= rows || ends < 2*(rows+limit) {
		return false
	}
	// Both sides are rough cycles with AVX2. A wrong choice near the balance costs little.
	scan := float64(ends/usual.lanes()+rows+limit+sliceColumns) * float64(2*rows+50)
	return scan < float64(ends)*float64(8+rows/25)
}

// start gives each probe that is worth scanning its first column, and lists the classes of letters that they need.
func (f *Filter) start(w width, relation seqcode.Relation, probes []Probe, columns int) {
	f.classes = append(f.classes[:0], class{})
	var known [256]uint16
	index := func(code byte) uint16 {
		if known[code] == anyLetter {
			known[code] = uint16(len(f.classes))
			f.classes = append(f.classes, classOf(relation, code))
		}
		return known[code]
	}
	for i, probe := range probes {
		if tail := probe.tail(relation); pays(f.ends.To-f.ends.From, len(tail), probe.Limit) {
			f.scanners[i].start(w, tail, probe.Limit, columns, index)
		}
	}
	f.tile.reset(w, len(f.classes))
}

// run transposes the text a tile at a time, and takes every probe across that tile while it is in the cache.
func (f *Filter) run(ctx context.Context, text []byte, columns int) error {
	for first := 0; first < columns; first += tileColumns {
		if err := ctx.Err(); err != nil {
			return err
		}
		w, inTile := f.tile.width, min(tileColumns, columns-first)
		for c := 0; c < inTile; c += sliceColumns {
			for i := anyLetter + 1; i < len(f.classes); i++ {
				slice(w, f.tile.masks[w.vectors(i*tileColumns+c):], text[first+c:], f.stride, f.classes[i])
			}
		}
		for i := range f.scanners {
			if scanner := &f.scanners[i]; len(scanner.marks) > 0 {
				scanner.advance(&f.tile, first, inTile)
			}
		}
	}
	return nil
}

// Candidates returns, in order and in the memory of spans, spans that hold every end at which the
// probe with this index matches within its limit. Spans at most join apart become one.
func (f *Filter) Candidates(spans []Span, probe, join int) []Span {
	spans = spans[:0]
	if !f.Scanned(probe) {
		return append(spans, f.ends)
	}
	marks, words := f.scanners[probe].marks, int(f.tile.width)
	for w := range words {
		var marked uint64
		for at := w; at < len(marks); at += words {
			marked |= marks[at]
		}
		for ; marked != 0; marked &= marked - 1 {
			spans = f.appendLane(spans, marks, 64*w+bits.TrailingZeros64(marked), join)
		}
	}
	return spans
}

// appendLane appends the marked groups of columns of one lane, less its overlap with the lane before.
func (f *Filter) appendLane(spans []Span, marks []uint64, lane, join int) []Span {
	start := f.origin + lane*f.stride
	own := Span{f.ends.From, min(start+f.warmUp+f.stride+1, f.ends.To)}
	if lane > 0 {
		own.From = start + f.warmUp + 1
	}
	for group := range len(marks) / int(f.tile.width) {
		if marks[f.tile.width.vectors(group)+lane/64]>>(lane%64)&1 == 0 {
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

// BlockSize returns a number of ends for which the overlap of the lanes is at most an eighth of a scan,
// or a quarter with 512 lanes.
// Larger blocks would save little more, and leave the second-level cache.
func BlockSize(limit int) int { return min(max(1<<19, 8*usual.lanes()*(3*limit+20)), 1<<25) }
