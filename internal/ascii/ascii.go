// Package ascii finds the end of plain text in a name, eight bytes at a time.
package ascii

import (
	"encoding/binary"
	"math/bits"
)

// Span returns how many bytes at the start of text are from lowest to '~'.
func Span(text []byte, lowest byte) int {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	// A borrow or a carry spoils only the bytes after the first that is marked.
	others := func(word uint64) uint64 { return ((word - uint64(lowest)*ones) | (word + ones) | word) & highBits }
	n := len(text)
	switch {
	case n >= 8:
		for at := 0; ; at += 8 {
			at = min(at, n-8) // the last word overlaps the one before it
			if marks := others(binary.LittleEndian.Uint64(text[at:])); marks != 0 {
				return at + bits.TrailingZeros64(marks)/8
			} else if at == n-8 {
				return n
			}
		}
	case n >= 4:
		if others(uint64(binary.LittleEndian.Uint32(text))|uint64(binary.LittleEndian.Uint32(text[n-4:]))<<32) == 0 {
			return n
		}
	}
	for i, b := range text {
		if b < lowest || b > '~' {
			return i
		}
	}
	return n
}
