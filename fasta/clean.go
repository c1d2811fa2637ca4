package fasta

import (
	"bytes"
	"slices"

	"github.com/dnacmp/dnacmp/internal/ascii"
	"github.com/dnacmp/dnacmp/internal/oligo"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// shortestClean leaves NA and NaN to the slow path, which asks whether they stand for a missing sequence.
const shortestClean = 4

// takeClean is the fast path. It takes a record that lies whole in the buffer and has nothing untidy in it.
// It returns the record's header, sequence and qualities, and the count of its lines, or 0 if there is no such record.
// Only a wrapped sequence is copied.
func (r *Reader) takeClean() (header, seq, qual []byte, lines int) {
	text := r.in.buffer[r.in.pos:]
	if len(text) == 0 || (text[0] != '>' || r.format != FASTA) && (text[0] != '@' || r.format != FASTQ) {
		return nil, nil, nil, 0
	}
	end := ascii.Span(text, ' ')
	header, text = text[1:end:end], text[end:]
	if end = lineEndSize(text); end == 0 || !isTrimmed(header) {
		return nil, nil, nil, 0
	}
	text = text[end:]
	switch {
	case r.format == FASTQ:
		if seq, qual, text = cutRead(text, header); qual != nil {
			lines = 4
		}
	case r.told.gaps:
		seq, text, lines = r.cutGapped(text)
	case r.sawBases:
		if end = r.plain.span(text); end >= shortestClean && end+1 < len(text) && text[end] == '\n' && text[end+1] == '>' {
			seq, text, lines = text[:end:end], text[end+1:], 2 // the commonest record, which is worth its own test
		} else if seq, text, lines = r.cutSequence(text, r.plain, end); len(seq) < shortestClean {
			lines = 0
		}
	default:
		seq, text, lines = r.cutAnyLetters(text)
	}
	if lines == 0 || len(seq) > r.maxBases {
		return nil, nil, nil, 0
	}
	r.in.pos = len(r.in.buffer) - len(text)
	return header, seq, qual, lines
}

// copyClean is takeClean for a FASTA record of two lines with plain bases, which it copies to room while it checks them.
// That takes 7% to 9% off aligning short reads. It returns where the two lines end in room, or zeros if there is no such record.
func (r *Reader) copyClean(room []byte) (headerEnd, end int) {
	text := r.in.buffer[r.in.pos:]
	text = text[:min(len(text), len(room))]
	if len(text) == 0 || text[0] != '>' || !r.unwrapped || !r.sawBases || r.told.gaps || !simd.Vectorized() {
		return 0, 0
	}
	headerEnd, end = copyTwoLinesVector(&printable.rows, &r.plain.rows, room, text)
	if size := end - headerEnd - 1; end == 0 || size < shortestClean || size > r.maxBases || text[end] != '\n' || text[end+1] != '>' ||
		text[headerEnd] != '\n' || !isTrimmed(text[1:headerEnd]) {
		return 0, 0
	}
	r.in.pos += end + 1
	return headerEnd, end
}

func isTrimmed(header []byte) bool {
	return len(header) > 0 && header[0] != ' ' && header[len(header)-1] != ' '
}

// cutAnyLetters splits off a protein, or nucleotides of a file that has not yet shown itself to be of those.
func (r *Reader) cutAnyLetters(text []byte) (seq, rest []byte, lines int) {
	// With only nucleotide codes, a '*' may be a bond.
	if seq, rest, lines = r.cutSequence(text, r.residues, r.residues.span(text)); lines > 0 && nucleotides.span(seq) < len(seq) {
		return seq, rest, lines * count(!isMissingValue(seq))
	}
	seq, rest, lines = r.cutSequence(text, r.plain, r.plain.span(text))
	r.sawBases = lines > 0 && areBases(seq)
	return seq, rest, lines * count(len(seq) >= shortestClean)
}

// cutGapped splits off a row of an alignment and drops its gaps, once the user has been told of that.
func (r *Reader) cutGapped(text []byte) (seq, rest []byte, lines int) {
	allowed := &plainColumns
	if !r.sawBases {
		allowed = &residueColumns
	} else if r.dotsAreGaps || r.firstRow == nil {
		allowed = &plainAndGaps
	}
	seq, rest, lines = r.cutSequence(text, allowed, allowed.span(text))
	if len(seq) < shortestClean || len(seq) > r.maxBases || !r.sawBases && (nucleotides.span(seq) == len(seq) || isMissingValue(seq)) {
		return nil, nil, 0
	}
	if letters.span(seq) == len(seq) {
		return seq, rest, lines
	} else if oligo.HasLabel(seq) || !r.dotsAreGaps && !r.told.dots && isMostlyDots(seq) {
		return nil, nil, 0
	}
	return slices.Clip(dropGapsIn(seq)), rest, lines
}

// cutSequence splits off lines of the class, if a header follows them, and returns 1 more than their count, or else 0.
// It joins several lines in r.seq. The first size bytes are the span of the class.
func (r *Reader) cutSequence(text []byte, allowed *class, size int) (seq, rest []byte, lines int) {
	end := lineEndSize(text[size:])
	if rest = text[size+end:]; end == 0 || len(rest) == 0 {
		return nil, nil, 0
	} else if rest[0] == '>' {
		return text[:size:size], rest, 2
	}
	r.seq = slices.Grow(r.seq[:0], len(text))
	written, read, lines := allowed.joinLines(r.seq[:len(text)], text)
	if rest = text[read:]; len(rest) == 0 || rest[0] != '>' || text[read-1] != '\n' {
		return nil, nil, 0
	}
	return r.seq[:written:written], rest, 1 + lines
}

// cutRead splits off a FASTQ record's three lines after the header. qual is nil unless they are clean.
func cutRead(text, header []byte) (seq, qual, rest []byte) {
	size := letters.span(text)
	seq, text = text[:size:size], text[size:]
	end := lineEndSize(text)
	if end == 0 || len(text) == end || text[end] != '+' {
		return nil, nil, nil
	}
	if text = text[end+1:]; lineEndSize(text) == 0 {
		text = bytes.TrimPrefix(text, header)
	}
	if end = lineEndSize(text); end == 0 {
		return nil, nil, nil
	}
	text = text[end:]
	if qualities.span(text) != size || lineEndSize(text[size:]) == 0 {
		return nil, nil, nil
	}
	return seq, text[:size:size], text[size+lineEndSize(text[size:]):]
}
