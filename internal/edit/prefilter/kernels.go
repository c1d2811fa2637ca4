package prefilter

import (
	"encoding/binary"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

const (
	stripeRows   = 6  // the rows whose vertical deltas fit in registers
	tileColumns  = 96 // the columns whose masks and deltas fit in the first cache
	sliceColumns = 32 // the columns transposed at a time
	groupColumns = 16 // the columns that share a mark
	lowPlanes    = 4  // a counter has these planes, any number more, and its sign
)

// width is the number of words in a vector, which has one bit for each lane. The kernels take slices of vectors:
//
//	rows    for each row, where a cell is one more (Pv) and one less (Mv) than the cell above
//	deltas  for each column, where a cell is not one more (NotPh), and is one less (Mh), than the cell to its left
//	masks   for each class and each column of a tile, where the text is in the class
type width int

// The widths. Only AVX-512 has kernels for the second.
const (
	usual  width = 4
	double width = 8
)

func (w width) lanes() int { return 64 * int(w) }

// vectors returns the words of so many vectors.
func (w width) vectors(count int) int { return int(w) * count }

// appendVector appends a vector in which every word is the given one.
func (w width) appendVector(words []uint64, word uint64) []uint64 {
	for range w {
		words = append(words, word)
	}
	return words
}

const allLanes = ^uint64(0)

// class is the text codes that match one query code: those where code&care == want,
// or, when flip is all ones, the others.
type class struct{ care, want, flip byte }

func classOf(relation seqcode.Relation, code byte) class {
	switch relation {
	case seqcode.Overlap:
		return class{care: code, flip: 0xff}
	case seqcode.Subset:
		return class{care: ^code}
	default:
		return class{care: 0xff, want: code}
	}
}

// sweepGo moves a stripe of rows, whose letters have the given classes, across the columns.
// above and below may be the same.
func sweepGo(w width, rows []uint64, classes *[stripeRows]uint16, masks, above, below []uint64, columns int) {
	words := int(w)
	for row, class := range classes {
		eq, left := masks[w.vectors(int(class)*tileColumns):][:w.vectors(columns)], rows[w.vectors(2*row):]
		for i := range words {
			pv, mv := left[i], left[words+i]
			for at := i; at < len(eq); at += words {
				notPh, mh := above[2*at-i], above[2*at-i+words]
				d0 := eq[at] | mv | mh
				below[2*at-i], below[2*at-i+words] = (d0|pv)&^mv, pv&d0
				pv, mv = mh|notPh&^d0, d0&^notPh
			}
			left[i], left[words+i] = pv, mv
		}
		above = below
	}
}

// countGo adds the deltas to the counters, and marks for each group of columns the lanes that were negative in it.
func countGo(w width, planes, deltas, marks []uint64) {
	words := int(w)
	sign := planes[len(planes)-words:]
	clear(marks)
	for c := range len(marks) / words * groupColumns {
		notPh, marked := deltas[w.vectors(2*c):], marks[w.vectors(c/groupColumns):]
		for i, mh := range notPh[words:][:words] {
			carry := ^notPh[i] | mh
			for at := i; at < len(planes); at += words {
				plane := planes[at]
				planes[at], carry = plane^carry, carry&(plane^mh)
			}
			marked[i] |= sign[i]
		}
	}
}

// sliceGo sets bit lane of the mask of each of sliceColumns columns where text[lane*stride+column] is in the class.
func sliceGo(w width, masks []uint64, text []byte, stride int, c class) {
	const each = 0x0101010101010101
	care, want, flip := uint64(c.care)*each, uint64(c.want)*each, uint64(c.flip)*each
	clear(masks[:w.vectors(sliceColumns)])
	for lane := 0; lane < w.lanes(); lane += 8 {
		for column := 0; column < sliceColumns; column += 8 {
			var differs uint64 // a byte for each column, a bit for each lane
			for bit := range 8 {
				x := binary.LittleEndian.Uint64(text[(lane+bit)*stride+column:])&care ^ want
				differs |= (((x&(0x7f*each) + 0x7f*each) | x) >> 7 & each) << bit
			}
			matches := ^differs ^ flip
			for i := range 8 {
				masks[w.vectors(column+i)+lane/64] |= matches >> (8 * i) & 0xff << (lane % 64)
			}
		}
	}
}
