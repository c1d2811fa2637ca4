package pieces

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// isSets reports whether the rule's codes are sets of bases.
func isSets(rule seqcode.Rule) bool { return rule == seqcode.IUPAC || rule == seqcode.QueryIUPAC }

// classTable gives the class of a code of the text by its low four bits. A code from 128 up has class 0.
type classTable [16]byte

func (t *classTable) classOf(code byte) byte {
	if code >= 128 {
		return 0
	}
	return t[code&15]
}

// classSets holds, for each code of a query, a bit for each class of the text that may match it.
type classSets [256]byte

// newClasses gives a set of bases the class of its highest base, since every set that contains it, and so
// matches it, has that base. A letter gets the class of its bits 1 and 2, which tell A, C, G and T apart.
func newClasses(rule seqcode.Rule) (table classTable, sets *classSets) {
	for code := range table {
		if table[code] = byte(code >> 1 & 3); isSets(rule) {
			table[code] = byte(bits.Len(uint(code >> 1)))
		}
	}
	sets = new(classSets)
	for code := range sets {
		if sets[code] = 1 << table.classOf(byte(code)); isSets(rule) {
			sets[code] = byte(code & 15)
		}
	}
	return table, sets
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
	return binary.BigEndian.Uint64(p[position>>2:position>>2+8]) << (position & 3 * 2)
}

// pack makes p the classes of codes, whose length is a multiple of 32.
func (p *packedText) pack(codes []byte, table *classTable) {
	const overrun = 12 // the bytes that the kernel may write after the last
	packed := slices.Grow((*p)[:0], len(codes)/4+overrun)[:len(codes)/4]
	if *p = packed; simd.Vectorized() {
		packVector(&packed[0], &codes[0], table, len(codes)/32)
		return
	}
	for i := range packed {
		four := codes[4*i : 4*i+4]
		packed[i] = table.classOf(four[0])<<6 | table.classOf(four[1])<<4 | table.classOf(four[2])<<2 | table.classOf(four[3])
	}
}
