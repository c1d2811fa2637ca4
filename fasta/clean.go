package fasta

import (
	"bytes"
	"slices"
)

// takeClean is the fast path. It takes a record that lies whole in the buffer and has nothing
// untidy in it, and reports whether there was one. Only a wrapped sequence is copied.
func (r *Reader) takeClean(record *Record) bool {
	text := r.in.buffer[r.in.pos:]
	if r.format == undecided || len(text) == 0 || format(text[0]) != r.format {
		return false
	}
	header, body, ok := cutLine(text[1:], &printable)
	if !ok || len(header) == 0 || header[0] == ' ' || header[len(header)-1] == ' ' {
		return false
	}
	seq, rest, ok := cutLine(body, r.letters)
	if !ok || len(rest) == 0 {
		return false
	}
	lines := 1
	switch {
	case r.format == formatFASTQ:
		record.Qual, rest, ok = cutQualities(rest, header)
		ok, lines = ok && len(record.Qual) == len(seq), 3
	case rest[0] != '>':
		seq, rest, lines, ok = r.cutWrapped(body)
	}
	if !ok || len(seq) > r.maxBases {
		return false
	}
	record.Header, record.Seq, record.Line = header, seq, r.in.line
	r.in.pos = len(r.in.buffer) - len(rest)
	r.in.line += 1 + lines
	return true
}

// cutWrapped joins lines of nucleotide codes in r.seq, if a header follows them.
func (r *Reader) cutWrapped(text []byte) (seq, rest []byte, lines int, ok bool) {
	r.seq = slices.Grow(r.seq[:0], len(text))
	written, read, lines := r.letters.codes.joinLines(r.seq[:len(text)], text)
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
