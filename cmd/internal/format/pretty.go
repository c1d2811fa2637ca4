package format

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"github.com/dnacmp/dnacmp/align"
)

const (
	colourOff      = "\x1b[0m"
	colourMismatch = "\x1b[1;31m"
	colourGap      = "\x1b[1;36m"
	labelWidth     = len("target ")
)

// pretty writes a summary and wrapped blocks, for people. Its positions are 1-based and inclusive.
type pretty struct{ Options }

func (*pretty) header() []byte { return nil }

func (f *pretty) appendRow(dst []byte, row *Row) ([]byte, error) {
	dst = f.appendSide(dst, "target", row.Target, row.TargetStart, row.TargetEnd)
	dst = f.appendSide(append(dst, '\n'), "query", row.Query, row.QueryStart, row.QueryEnd)
	if row.Strand == align.Reverse {
		dst = append(dst, ", reverse strand"...)
	}
	dst = fmt.Appendf(dst, "\ndistance    %d\nsimilarity  %s\n", row.Distance, AppendFraction(nil, row.Similarity))
	if f.Scored {
		dst = fmt.Appendf(dst, "score       %d\n", row.Score)
	}
	if !f.Alignments {
		return append(dst, '\n'), nil
	}
	cigar := row.CIGAR
	dst = fmt.Appendf(dst, "identity    %s (%d matched, %d substituted, %d inserted, %d deleted)\n\n",
		AppendFraction(nil, row.Identity()), cigar.Count(align.OpMatch),
		cigar.Count(align.OpMismatch), cigar.Count(align.OpInsert), cigar.Count(align.OpDelete))
	return f.appendBlocks(dst, row), nil
}

func (f *pretty) appendSide(dst []byte, label string, sequence Sequence, start, end int) []byte {
	dst = fmt.Appendf(dst, "%-12s%s, %d bp", label, AppendEscaped(nil, sequence.Name), len(sequence.Seq))
	if f.Alignments && end > start {
		dst = fmt.Appendf(dst, ", aligned %d-%d", start+1, end)
	}
	return dst
}

// track is one sequence's way through the blocks.
type track struct {
	label      string
	letters    []byte   // with gaps; those not yet shown
	gap        align.Op // the operation that takes no letter from it
	next, step int      // the position of its next letter, and the direction
}

func (f *pretty) appendBlocks(dst []byte, row *Row) []byte {
	target := track{label: "target", gap: align.OpInsert, next: row.TargetStart + 1, step: 1}
	query := track{label: "query", gap: align.OpDelete, next: row.QueryStart + 1, step: 1}
	if row.Strand == align.Reverse {
		query.next, query.step = row.QueryEnd, -1
	}
	target.letters, query.letters = row.gapped()
	ops := make([]byte, 0, len(target.letters))
	for _, run := range row.CIGAR {
		ops = appendRepeated(ops, byte(run.Op), int(run.Len))
	}

	digits := len(strconv.Itoa(max(row.TargetEnd, row.QueryEnd)))
	for block := range slices.Chunk(ops, f.blockColumns(digits)) {
		dst = f.appendTrack(dst, &target, block, digits)
		dst = appendMatchLine(appendRepeated(dst, ' ', labelWidth+digits+1), block)
		dst = append(f.appendTrack(dst, &query, block, digits), '\n')
	}
	return dst
}

// blockColumns narrows the blocks, in tens, where the terminal would wrap them.
func (f *pretty) blockColumns(digits int) int {
	if f.Width <= 0 {
		return lineLetters
	}
	room := f.Width - labelWidth - 2*(digits+1)
	return min(max(room/10*10, 10), lineLetters)
}

// appendTrack writes one line. A line of gaps alone shows the last position before it, twice.
func (f *pretty) appendTrack(dst []byte, t *track, ops []byte, digits int) []byte {
	count := len(ops) - bytes.Count(ops, []byte{byte(t.gap)})
	first, last := t.next, t.next+(count-1)*t.step
	if count == 0 {
		first = last
	}
	dst = fmt.Appendf(dst, "%-*s%*d ", labelWidth, t.label, digits, first)
	dst = f.appendLetters(dst, t.letters[:len(ops)], ops)
	t.letters, t.next = t.letters[len(ops):], last+t.step
	return append(AppendInt(append(dst, ' '), last), '\n')
}

func (f *pretty) appendLetters(dst, letters, ops []byte) []byte {
	colour := colourOff
	for i, letter := range letters {
		if wanted := colourOf(align.Op(ops[i])); f.Colour && wanted != colour {
			dst, colour = append(dst, wanted...), wanted
		}
		if letter < ' ' || letter > '~' {
			letter = '?'
		}
		dst = append(dst, letter)
	}
	if colour != colourOff {
		dst = append(dst, colourOff...)
	}
	return dst
}

func colourOf(op align.Op) string {
	switch op {
	case align.OpMatch:
		return colourOff
	case align.OpMismatch:
		return colourMismatch
	default:
		return colourGap
	}
}

func appendMatchLine(dst, ops []byte) []byte {
	for _, op := range ops {
		switch align.Op(op) {
		case align.OpMatch:
			dst = append(dst, '|')
		case align.OpMismatch:
			dst = append(dst, '.')
		default:
			dst = append(dst, ' ')
		}
	}
	return append(bytes.TrimRight(dst, " "), '\n')
}
