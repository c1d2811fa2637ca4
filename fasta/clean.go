package fasta

import "bytes"

// takeClean is the fast path. It takes a record that lies whole in the buffer, has a plain header
// and one plain line of letters, and so needs no copy. It reports whether there was one.
func (r *Reader) takeClean(record *Record) bool {
	text := r.in.buffer[r.in.pos:]
	if r.format == undecided || len(text) == 0 || format(text[0]) != r.format {
		return false
	}
	header, text, ok := cutLine(text[1:], &printable)
	if !ok || len(header) == 0 || header[0] == ' ' || header[len(header)-1] == ' ' {
		return false
	}
	seq, text, ok := cutLine(text, r.letters)
	if !ok || len(text) == 0 || len(seq) > r.maxBases {
		return false
	}
	lines := 2
	if r.format == formatFASTQ {
		var qual []byte
		if qual, text, ok = cutQualities(text, header); !ok || len(qual) != len(seq) {
			return false
		}
		record.Qual, lines = qual, 4
	} else if text[0] != '>' {
		return false
	}
	record.Header, record.Seq, record.Line = header, seq, r.in.line
	r.in.pos = len(r.in.buffer) - len(text)
	r.in.line += lines
	return true
}

// cutQualities splits off a FASTQ record's '+' line and the line after it.
func cutQualities(text, header []byte) (qual, rest []byte, ok bool) {
	if text[0] != '+' {
		return nil, nil, false
	}
	repeated, text, ok := cutLine(text[1:], &printable)
	if !ok || len(repeated) > 0 && !bytes.Equal(repeated, header) {
		return nil, nil, false
	}
	return cutLine(text, &qualities)
}

// cutLine splits off the first line, if it has only bytes of the class and ends with LF or CRLF.
func cutLine(text []byte, allowed *class) (line, rest []byte, ok bool) {
	n := allowed.span(text)
	end := lineEndSize(text[n:])
	return text[:n:n], text[n+end:], end > 0
}
