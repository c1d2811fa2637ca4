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

// word returns at least 29 letters from a position on, the first in the highest bits.
func (p packedText) word(position int) uint64 {
	return binary.BigEndian.Uint64(p[position>>2:]) << (position & 3 * 2)
}

// pack fills p from codes, which has four for each byte of p. The length of p is a multiple of 4.
func (p packedText) pack(codes []byte, sets bool) {
	const each = 0x0101010101010101
	// The product has the classes of four neighbouring bytes in the last of them.
	gather := func(classes uint64) uint32 {
		product := classes * 0x40100401
		return uint32(product>>24&0xff | product>>56<<8)
	}
	highestBase := func(x uint64) uint64 { return (x>>3|x>>1&^(x>>2))&each | (x>>2|x>>1)&(2*each) }
	for i := 0; i < len(p); i += 4 {
		next := (*[16]byte)(codes[4*i : 4*i+16])
		a, b := binary.LittleEndian.Uint64(next[:8]), binary.LittleEndian.Uint64(next[8:])
		if sets {
			a, b = highestBase(a), highestBase(b)
		} else {
			a, b = a>>1&(3*each), b>>1&(3*each)
		}
		binary.LittleEndian.PutUint32(p[i:i+4], gather(a)|gather(b)<<16)
	}
}
