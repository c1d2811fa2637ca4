package seqcode

import (
	"encoding/binary"
	"slices"
)

// Pad is the number of bytes that a kernel may read before and after the codes
// of a Seq. Their values are arbitrary.
const Pad = 832

// Seq is an encoded sequence, or a part of one.
type Seq struct {
	padded []byte
	// Letters holds every code in the sequence, and perhaps others.
	Letters Set
}

// Len returns the number of letters.
func (s *Seq) Len() int { return len(s.padded) - 2*Pad }

// Codes returns one code for each letter.
func (s *Seq) Codes() []byte { return s.padded[Pad : len(s.padded)-Pad] }

// Padded returns the codes with Pad bytes on either side.
func (s *Seq) Padded() []byte { return s.padded }

// Slice returns letters from to to-1, sharing memory with s.
func (s *Seq) Slice(from, to int) Seq { return Seq{s.padded[from : to+2*Pad], s.Letters} }

// resize reuses the memory of s, so s must not come from Slice.
func (s *Seq) resize(length int) []byte {
	s.padded = slices.Grow(s.padded[:0], length+2*Pad)[:length+2*Pad]
	return s.Codes()
}

// Reverse makes s the codes of other, last first, reusing its memory.
func (s *Seq) Reverse(other *Seq) {
	s.resize(other.Len())
	to, from := s.padded[Pad:], other.padded[:Pad+other.Len()]
	for ; len(from) > Pad; to, from = to[8:], from[:len(from)-8] {
		binary.LittleEndian.PutUint64(to, binary.BigEndian.Uint64(from[len(from)-8:]))
	}
	s.Letters = other.Letters
}
