package format

import (
	"bytes"
	"fmt"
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
	dst = f.appendSide(dst, "target", row.Target.Name, row.targetLen(), row.TargetStart, row.TargetEnd)
	dst = f.appendSide(append(dst, '\n'), "query", row.Query.Name, len(row.Query.Seq), row.QueryStart, row.QueryEnd)
	if row.Strand == align.Reverse {
		dst = append(dst, ", reverse strand"...)
	}
	dst = fmt.Appendf(dst, "\ndistance    %d\nsimilarity  %s\n", row.Distance, AppendFraction(nil, row.Similarity))
	if f.Scored {
		dst = fmt.Appendf(dst, "score       %d\n", row.Score)
	}
	if !f.Alignments {
		if f.Circular {
			dst = fmt.Appendf(dst, "starts at   %d in the target\n", row.Rotation+1)
		}
		return append(dst, '\n'), nil
	}
	cigar := row.CIGAR
	dst = fmt.Appendf(dst, "identity    %s (%d matched, %d substituted, %d inserted, %d deleted)\n\n",
		AppendFraction(nil, row.Identity()), cigar.Count(align.OpMatch),
		cigar.Count(align.OpMismatch), cigar.Count(align.OpInsert), cigar.Count(align.OpDelete))
	return f.appendBlocks(dst, row), nil
}

func (f *pretty) appendSide(dst []byte, label string, name []byte, length, start, end int) []byte {
	dst = fmt.Appendf(dst, "%-12s%s, %d bp", label, AppendEscaped(nil, name), length)
	if f.Alignments && end > start {
		dst = fmt.Appendf(dst, ", aligned %d-%d", start+1, f.position(end, length))
		if end > length {
			dst = append(dst, " across the origin"...)
		}
	}
	return dst
}

// track is one sequence's way through the blocks.
type track struct {
	label      string
	letters    []byte   // with gaps; those not yet shown
	gap        align.Op // the operation that takes no letter from it
	next, step int      // the position of its next letter, and the direction
	length     int      // of the sequence, after which the positions on a circle begin again
}

func (f *pretty) appendBlocks(dst []byte, row *Row) []byte {
	target := track{label: "target", gap: align.OpInsert, next: row.TargetStart + 1, step: 1, length: row.targetLen()}
	query := track{label: "query", gap: align.OpDelete, next: row.QueryStart + 1, step: 1, length: len(row.Query.Seq)}
	if row.Strand == align.Reverse {
		query.next, query.step = row.QueryEnd, -1
	}
	target.letters, query.letters = row.gapped()
	ops := make([]byte, 0, len(target.letters))
	for _, run := range row.CIGAR {
		ops = appendRepeated(ops, byte(run.Op), int(run.Len))
	}

	digits := len(strconv.Itoa(max(row.TargetEnd, row.QueryEnd)))
	for columns := f.blockColumns(digits); len(ops) > 0; {
		if folded := f.foldable(ops, columns); folded > 0 {
			dst = fmt.Appendf(dst, "%*s... %d equal bases left out (--no-fold shows them) ...\n\n", labelWidth, "", folded)
			target.skip(folded)
			query.skip(folded)
			ops = ops[folded:]
			continue
		}
		block := ops[:min(columns, len(ops))]
		dst = f.appendTrack(dst, &target, block, digits)
		dst = appendMatchLine(appendRepeated(dst, ' ', labelWidth+digits+1), block)
		dst = append(f.appendTrack(dst, &query, block, digits), '\n')
		ops = ops[len(block):]
	}
	return dst
}

// foldable returns how many of the first columns to leave out: whole blocks without an edit, if there are enough.
func (f *pretty) foldable(ops []byte, columns int) int {
	if f.Unfolded {
		return 0
	}
	const fewestBlocks = 3
	equal := len(ops) - len(bytes.TrimLeft(ops, string(align.OpMatch)))
	if equal < len(ops) {
		equal -= equal % columns
	}
	if equal < fewestBlocks*columns {
		return 0
	}
	return equal
}

func (t *track) skip(count int) { t.letters, t.next = t.letters[count:], t.next+count*t.step }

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
	dst = fmt.Appendf(dst, "%-*s%*d ", labelWidth, t.label, digits, f.position(first, t.length))
	dst = f.appendLetters(dst, t.letters[:len(ops)], ops)
	t.letters, t.next = t.letters[len(ops):], last+t.step
	return append(AppendInt(append(dst, ' '), f.position(last, t.length)), '\n')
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
