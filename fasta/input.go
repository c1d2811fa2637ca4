package fasta

import (
	"bytes"
	"io"
	"unicode/utf8"

	"github.com/dnacmp/dnacmp/internal/oligo"
)

// bufferSize stays within the second-level cache, so that text is still there when it is parsed.
const bufferSize = 64 << 10

// bufferSizeFor gives a large file a larger buffer. That costs fresh pages once, and saves system calls and
// the copying of records that straddle two reads: a quarter of the time on 15 MB of viral genomes.
func bufferSizeFor(fileSize int64) int {
	if fileSize >= 8<<20 {
		return 4 * bufferSize
	}
	return bufferSize
}

// input is a window on decoded text that counts lines. A line ends with LF, CRLF or CR.
type input struct {
	source io.Reader
	buffer []byte // what has been read; the part before pos is used up
	pos    int
	line   int
	unread int64 // bytes that source still has, or 0 or less if that is unknown
	err    error // from source
	dry    bool  // more was asked for than source gave
}

// peek returns the bytes at hand: at least n, unless the input ends sooner.
// They are valid until the next call.
func (in *input) peek(n int) []byte {
	if len(in.buffer)-in.pos < n {
		in.fill(n)
	}
	return in.buffer[in.pos:]
}

func (in *input) fill(n int) {
	const maxEmptyReads = 100
	in.buffer = in.buffer[:copy(in.buffer, in.buffer[in.pos:])]
	in.pos = 0
	for empty := 0; len(in.buffer) < n && in.err == nil; {
		if len(in.buffer) == cap(in.buffer) {
			in.buffer = append(make([]byte, 0, 2*cap(in.buffer)), in.buffer...)
		}
		var got int
		got, in.err = in.source.Read(in.buffer[len(in.buffer):cap(in.buffer)])
		in.buffer = in.buffer[:len(in.buffer)+got]
		in.unread -= int64(got)
		if got > 0 {
			empty = 0
		} else if empty++; empty == maxEmptyReads && in.err == nil {
			in.err = io.ErrNoProgress
		}
	}
	in.dry = in.dry || len(in.buffer) < n
}

// failure returns the source's error once the text before it is used up, unless it is a clean end.
func (in *input) failure() error {
	if !in.dry || isEnd(in.err) {
		return nil
	}
	return in.err
}

// peekRune returns the next character and its size, which is 0 at the end of the input.
// A byte that is not UTF-8 is read as Latin-1.
func (in *input) peekRune() (char rune, size int) {
	text := in.peek(1)
	if len(text) > 0 && text[0] < utf8.RuneSelf {
		return rune(text[0]), 1
	}
	for len(text) > 0 && !utf8.FullRune(text) && !in.dry {
		text = in.peek(len(text) + 1)
	}
	char, size = utf8.DecodeRune(text)
	if size == 1 {
		char = rune(text[0])
	}
	return char, size
}

// peekLineAt returns the text from offset bytes ahead up to a line end, or the first limit bytes of it,
// and whether a line end follows. The offset must be within the bytes at hand.
func (in *input) peekLineAt(offset, limit int) (line []byte, ended bool) {
	for size := 0; size < limit; {
		text := in.peek(offset + size + 1)[offset:]
		if text = text[:min(len(text), limit)]; len(text) == size {
			return text, false
		}
		for size += printable.span(text[size:]); size < len(text); size += 1 + printable.span(text[size+1:]) {
			if isLineEnd(rune(text[size])) {
				return text[:size], true
			}
		}
	}
	return in.buffer[in.pos+offset:][:limit], false
}

// endLine steps over the line end that comes next.
func (in *input) endLine() {
	if in.buffer[in.pos] == '\r' && bytes.HasPrefix(in.peek(2), []byte("\r\n")) {
		in.pos++
	}
	in.pos++
	in.line++
}

// linePiece consumes some or all of the current line. The last piece is empty and takes the line
// end with it. A piece is valid until the next call, and holds a NUL only as its first byte.
func (in *input) linePiece() []byte {
	text := in.peek(1)
	if len(text) == 0 {
		return nil
	}
	if isLineEnd(rune(text[0])) {
		in.endLine()
		return nil
	}
	n := 1 + printable.span(text[1:])
	for n < len(text) && text[n] != 0 && !isLineEnd(rune(text[n])) {
		n++
	}
	in.pos += n
	return text[:n]
}

func isLineEnd(char rune) bool { return char == '\n' || char == '\r' }

func isBlank(char rune) bool { return oligo.IsBlank(char) }

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isComment(first byte) bool { return first == ';' || first == '#' || first == '!' }
