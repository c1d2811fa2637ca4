package fasta

import (
	"bytes"
	"errors"
	"unicode/utf8"
)

var errLongHeader = errors.New("the header is longer than the limit of 1 MiB")

// endOfInput stands for the first character of a line that is not there.
const endOfInput rune = -1

// skipBlanks moves over blanks and line ends, and returns the character after them.
func (r *Reader) skipBlanks() rune {
	for {
		switch char, size := r.in.peekRune(); {
		case size == 0:
			return endOfInput
		case isLineEnd(char):
			r.in.endLine()
		case isBlank(char):
			r.in.pos += size
		default:
			return char
		}
	}
}

// nextContent moves from the start of a line to the first character that is no blank and in no
// comment line, and returns it. inRecord says that a line of sequence could stand here.
func (r *Reader) nextContent(inRecord bool) (rune, error) {
	for commentedOut := false; ; {
		char := r.skipBlanks()
		if char < 0 || char >= utf8.RuneSelf || !isComment(byte(char)) {
			return char, nil
		}
		comment, _ := r.in.peekLineAt(0, startSize)
		// A whole record may be commented out, with its header.
		if commentedOut = commentedOut || hasPrefix(bytes.TrimLeft(comment, ";#! \t"), ">"); !commentedOut {
			if err := r.checkComment(comment, inRecord); err != nil {
				return 0, err
			}
		}
		if err := r.skipLine(); err != nil {
			return 0, err
		}
	}
}

// skipLine moves past the rest of the line.
func (r *Reader) skipLine() error {
	for piece := r.in.linePiece(); len(piece) > 0; piece = r.in.linePiece() {
		if piece[0] == 0 {
			return r.fail(errBinary)
		}
	}
	return nil
}

// readText reads the rest of the line into buffer, as UTF-8 without blanks around it.
func (r *Reader) readText(buffer []byte, tooLong error) ([]byte, error) {
	text, line := buffer[:0], r.in.line
	for piece := r.in.linePiece(); len(piece) > 0; piece = r.in.linePiece() {
		if piece[0] == 0 {
			return nil, r.fail(errBinary)
		}
		if len(text)+len(piece) > maxHeaderBytes {
			return nil, r.fail(tooLong)
		}
		text = append(text, piece...)
	}
	start := 0
	if !utf8.Valid(text) {
		r.checkEncoding(text, line)
		start, text = len(text), appendUTF8(text, text)
	}
	return append(text[:0], bytes.TrimFunc(text[start:], isBlank)...), nil
}

// readHeader reads the header line that comes next, and returns its number.
func (r *Reader) readHeader() (line int, err error) {
	line = r.in.line
	r.in.pos++
	r.header, err = r.readText(r.header, errLongHeader)
	return line, err
}

// checkEncoding warns of text in another code page than Windows-1252, whose letters rarely stand three in a row.
func (r *Reader) checkEncoding(text []byte, line int) {
	run := 0
	for _, b := range text {
		if run = (run + 1) * count(b >= utf8.RuneSelf); run == 3 && !r.told.encoding && !utf8.Valid(text) {
			r.warnOnce(&r.told.encoding, line, "this name is not UTF-8, and is read as Windows-1252; if it comes out wrong, save the file as UTF-8")
		}
	}
}

// appendUTF8 reads the bytes of text that are not UTF-8 as Windows-1252, which has all the letters of Latin-1.
func appendUTF8(dst, text []byte) []byte {
	for len(text) > 0 {
		char, size := utf8.DecodeRune(text)
		if size == 1 {
			char = fromWindows1252(text[0])
		}
		dst, text = utf8.AppendRune(dst, char), text[size:]
	}
	return dst
}
