package pieces

import (
	"encoding/binary"
	"math/bits"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// A code that is a set of bases has the class of its highest base: the sets that contain it, and so
// match it, all have that base. Any other code has the class of its bits 1 and 2, which tell A, C, G and T apart.

// isSets reports whether the rule's codes are sets of bases.
func isSets(rule seqcode.Rule) bool { return rule == seqcode.IUPAC || rule == seqcode.QueryIUPAC }

// classSets holds, for each code of a query, a bit for each class of the text that may match it.
type classSets [256]byte

func newClassSets(rule seqcode.Rule) *classSets {
	var sets classSets
	for code := range sets {
		if sets[code] = 1 << (code >> 1 & 3); isSets(rule) {
			sets[code] = byte(code & 15)
		}
	}
	return &sets
}

// Serves reports whether the index is lossless for a text with these codes. It is not where a
// code of the text matches several bases, as N does under IUPAC, since a letter has only one class.
func (x *Index) Serves(text *seqcode.Set) bool {
	if x.Rule == seqcode.IUPAC {
		for code := range text.All() {
			if bits.OnesCount8(code&15) > 1 {
				return false
			}
		}
	}
	return true
}

// packedText holds the classes of a text, four to a byte, the first in the highest bits.
type packedText []byte

// wordLetters is the number of letters that packedText.word is sure to return.
const wordLetters = 29

// word returns the letters from a position on, the first in the highest bits.
func (p packedText) word(position int) uint64 {
	return binary.BigEndian.Uint64(p[position>>2:]) << (position & 3 * 2)
}

// pack fills p from codes, which has four for each byte of p. The length of p is even.
func (p packedText) pack(codes []byte, sets bool) {
	const each = 0x0101010101010101
	for ; len(p) >= 2 && len(codes) >= 8; p, codes = p[2:], codes[8:] {
		x := binary.BigEndian.Uint64(codes)
		classes := x >> 1 & (3 * each)
		if sets {
			classes = (x>>3|x>>1&^(x>>2))&each | (x>>2|x>>1)&(2*each)
		}
		classes = (classes | classes>>6) & 0x000f000f000f000f
		classes = (classes | classes>>12) & 0x000000ff000000ff
		binary.BigEndian.PutUint16(p, uint16(classes|classes>>24))
	}
}
