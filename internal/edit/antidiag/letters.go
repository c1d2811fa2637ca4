package antidiag

import (
	"sync"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// copyWords holds the letters of a segment of the widest band, and what whole vectors add to them.
const copyWords = segmentRounds/64 + mostWords + 16

// stream has one bit of each of some letters, in eight copies. Copy s starts at letter s, so that a
// kernel can load the bits from any letter on without a shift.
type stream = [8][copyWords]uint64

// letters has the two bits of the target's bases, and then, complemented, those of the query's from last to first.
type letters = [4]stream

// streamOffsets has, for each letter, the byte of a stream that starts with it.
var streamOffsets = sync.OnceValue(func() *[segmentRounds + 1]uint16 {
	var offsets [segmentRounds + 1]uint16
	for letter := range offsets {
		offsets[letter] = uint16(letter%8*8*copyWords + letter/8)
	}
	return &offsets
})

// fillStreams takes count letters of a sequence of bases. Those outside it get arbitrary bits.
func fillStreams(streams []stream, seq *seqcode.Seq, from, count int, flip uint64) {
	words := (count + 63) / 64
	first, end := max(-from, 0)/64, min(words, (seq.Len()-from+63)/64)
	// These masks tell the four bases apart, whether they are coded as ASCII or as one bit each.
	for i, mask := range [...]byte{0b1010, 0b1100} {
		if first < end {
			seqcode.Overlap.Mark(streams[i][0][first:end], mask, seq.Padded()[seqcode.Pad+from+64*first:])
		}
		shiftCopies(&streams[i], words, flip)
	}
}

// shiftCopiesGo flips so many words of the first copy, and fills the others from it. The kernel may do up to seven more.
func shiftCopiesGo(s *stream, words int, flip uint64) {
	for w := range words {
		bits, next := s[0][w]^flip, s[0][w+1]^flip
		for shift := range s {
			s[shift][w] = bits>>shift | next<<1<<(63-shift)
		}
	}
}
