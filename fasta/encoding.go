package fasta

import (
	"bufio"
	"encoding/binary"
	"errors"
	"unicode/utf16"
	"unicode/utf8"
)

// wideReader turns UTF-16 or UTF-32 into UTF-8. The decoders of golang.org/x/text would do, but their
// packages run code at the start of every program.
type wideReader struct {
	source *bufio.Reader
	order  binary.ByteOrder
	size   int    // of a code unit, in bytes
	ready  []byte // decoded, and not yet read
	memory [utf8.UTFMax]byte
}

var errCutCharacter = errors.New("the file is cut off within a UTF-16 or UTF-32 character")

// wideEncodingOf recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also by the zero halves of its
// first two characters. It returns nil for other text. The mark is decoded too, and later skipped as a blank.
func wideEncodingOf(head []byte) *wideReader {
	narrowAt := func(i int) bool {
		return len(head) >= 4 && head[i] != 0 && head[i+2] != 0 && head[1-i] == 0 && head[3-i] == 0
	}
	switch {
	case hasPrefix(head, "\xff\xfe\x00\x00"):
		return &wideReader{order: binary.LittleEndian, size: 4}
	case hasPrefix(head, "\x00\x00\xfe\xff"):
		return &wideReader{order: binary.BigEndian, size: 4}
	case hasPrefix(head, "\xff\xfe"), narrowAt(0):
		return &wideReader{order: binary.LittleEndian, size: 2}
	case hasPrefix(head, "\xfe\xff"), narrowAt(1):
		return &wideReader{order: binary.BigEndian, size: 2}
	}
	return nil
}

// Read waits for the source only while it has nothing to return.
func (w *wideReader) Read(p []byte) (n int, err error) {
	const longestCharacter = 4
	for n < len(p) && (len(w.ready) > 0 || n == 0 || w.source.Buffered() >= longestCharacter) {
		if len(w.ready) == 0 {
			char, err := w.readCharacter()
			if err != nil {
				return n, err
			}
			w.ready = utf8.AppendRune(w.memory[:0], char)
		}
		p[n], w.ready = w.ready[0], w.ready[1:]
		n++
	}
	return n, nil
}

// readCharacter returns U+FFFD for a code that is no character.
func (w *wideReader) readCharacter() (char rune, err error) {
	unit, err := w.source.Peek(w.size)
	switch {
	case len(unit) > 0 && isEnd(err):
		return 0, errCutCharacter
	case err != nil:
		return 0, err
	case w.size == 4:
		char = rune(w.order.Uint32(unit))
	default:
		if char = rune(w.order.Uint16(unit)); utf16.IsSurrogate(char) {
			if pair, _ := w.source.Peek(4); len(pair) == 4 {
				if joined := utf16.DecodeRune(char, rune(w.order.Uint16(pair[2:]))); joined != utf8.RuneError {
					_, err = w.source.Discard(4)
					return joined, err
				}
			}
		}
	}
	_, err = w.source.Discard(w.size)
	return char, err
}

// fromWindows1252 decodes a byte. Apart from 0x80 to 0x9f, that code page is Latin-1.
func fromWindows1252(b byte) rune {
	if b < 0x80 || b > 0x9f {
		return rune(b)
	}
	return [...]rune{
		'€', '\ufffd', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\ufffd', 'Ž', '\ufffd',
		'\ufffd', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\ufffd', 'ž', 'Ÿ',
	}[b-0x80]
}
