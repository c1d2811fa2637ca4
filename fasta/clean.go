package fasta

import (
	"bytes"
	"slices"
)

// shortestClean leaves NA and NaN to the slow path, which asks whether they stand for a missing sequence.
const shortestClean = 4

// takeClean is the fast path. It takes a record that lies whole in the buffer and has nothing
// untidy in it, and reports whether there was one. Only a wrapped sequence is copied.
func (r *Reader) takeClean(record *Record) bool {
	text := r.in.buffer[r.in.pos:]
	if len(text) == 0 || !(text[0] == '>' && r.format == FASTA || text[0] == '@' && r.format == FASTQ) {
		return false
	}
	header, body, ok := cutLine(text[1:], &printable)
	if !ok || len(header) == 0 || header[0] == ' ' || header[len(header)-1] == ' ' {
		return false
	}
	var seq, rest []byte
	lines := 3
	if r.format == FASTQ {
		if seq, rest, ok = cutLine(body, &letters); ok && len(rest) > 0 {
			record.Qual, rest, ok = cutQualities(rest, header)
		}
		ok = ok && record.Qual != nil && len(record.Qual) == len(seq)
	} else if seq, rest, lines, ok = r.cutSequence(body, r.plain); ok {
		ok, r.sawBases = len(seq) >= shortestClean, r.sawBases || areBases(seq)
	} else if !r.sawBases && len(rest) > 0 {
		seq, rest, lines, ok = r.cutSequence(body, r.residues)
		ok = ok && nucleotides.span(seq) < len(seq) && !isMissingValue(seq)
	}
	if !ok || len(seq) > r.maxBases {
		return false
	}
	record.Header, record.Seq, record.Line = header, seq, r.in.line
	r.in.pos = len(r.in.buffer) - len(rest)
	r.in.line += 1 + lines
	return true
}

// cutSequence splits off lines of the class, if a header follows them. It joins several lines in r.seq.
func (r *Reader) cutSequence(text []byte, allowed *class) (seq, rest []byte, lines int, ok bool) {
	if seq, rest, ok = cutLine(text, allowed); !ok || len(rest) == 0 || rest[0] == '>' {
		return seq, rest, 1, ok && len(rest) > 0
	}
	r.seq = slices.Grow(r.seq[:0], len(text))
	written, read, lines := allowed.joinLines(r.seq[:len(text)], text)
	rest = text[read:]
	return r.seq[:written:written], rest, lines, len(rest) > 0 && rest[0] == '>' && text[read-1] == '\n'
}

// cutQualities splits off a FASTQ record's '+' line and the line after it.
func cutQualities(text, header []byte) (qual, rest []byte, ok bool) {
	if text[0] != '+' {
		return nil, nil, false
	}
	text = text[1:]
	if lineEndSize(text) == 0 {
		text = bytes.TrimPrefix(text, header)
	}
	end := lineEndSize(text)
	if end == 0 {
		return nil, nil, false
	}
	return cutLine(text[end:], &qualities)
}

// cutLine splits off the first line, if it has only bytes of the class and ends with LF or CRLF.
func cutLine(text []byte, allowed *class) (line, rest []byte, ok bool) {
	n := allowed.span(text)
	end := lineEndSize(text[n:])
	return text[:n:n], text[n+end:], end > 0
}
