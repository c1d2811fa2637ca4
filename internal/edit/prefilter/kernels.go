package prefilter

import (
	"encoding/binary"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

const (
	lanes        = 256
	stripeRows   = 6  // the rows whose vertical deltas fit in registers
	tileColumns  = 96 // the columns whose masks and deltas fit in the first cache
	sliceColumns = 32 // the columns transposed at a time
	groupColumns = 16 // the columns that share a mark
	lowPlanes    = 4  // a counter has these planes, any number more, and its sign
)

// vector holds one bit for each lane.
type vector [lanes / 64]uint64

var allLanes = vector{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}

// vertical says where a cell is one more (pv) or one less (mv) than the cell above.
type vertical struct{ pv, mv vector }

// horizontal says where a cell is not one more (notPh), or is one less (mh), than the cell to its left.
type horizontal struct{ notPh, mh vector }

type (
	maskTile  [tileColumns]vector
	deltaTile [tileColumns]horizontal
)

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
func sweepGo(rows *[stripeRows]vertical, classes *[stripeRows]uint16, masks []maskTile, above, below *deltaTile, columns int) {
	for row, class := range classes {
		eq := masks[class][:columns]
		for w := range len(vector{}) {
			pv, mv := rows[row].pv[w], rows[row].mv[w]
			for c := range eq {
				notPh, mh := above[c].notPh[w], above[c].mh[w]
				d0 := eq[c][w] | mv | mh
				below[c].notPh[w], below[c].mh[w] = (d0|pv)&^mv, pv&d0
				pv, mv = mh|notPh&^d0, d0&^notPh
			}
			rows[row].pv[w], rows[row].mv[w] = pv, mv
		}
		above = below
	}
}

// countGo adds the deltas to the counters, and marks for each group of columns the lanes that were negative in it.
func countGo(planes []vector, deltas *deltaTile, marks []vector) {
	sign := &planes[len(planes)-1]
	clear(marks)
	for c := range len(marks) * groupColumns {
		for w, mh := range deltas[c].mh {
			carry := ^deltas[c].notPh[w] | mh
			for i := range planes {
				plane := planes[i][w]
				planes[i][w], carry = plane^carry, carry&(plane^mh)
			}
			marks[c/groupColumns][w] |= sign[w]
		}
	}
}

// sliceGo sets bit lane of masks[column] where text[lane*stride+column] is in the class.
func sliceGo(masks *[sliceColumns]vector, text []byte, stride int, c class) {
	const each = 0x0101010101010101
	care, want, flip := uint64(c.care)*each, uint64(c.want)*each, uint64(c.flip)*each
	*masks = [sliceColumns]vector{}
	for lane := 0; lane < lanes; lane += 8 {
		for column := 0; column < sliceColumns; column += 8 {
			var differs uint64 // a byte for each column, a bit for each lane
			for bit := range 8 {
				x := binary.LittleEndian.Uint64(text[(lane+bit)*stride+column:])&care ^ want
				differs |= (((x&(0x7f*each) + 0x7f*each) | x) >> 7 & each) << bit
			}
			matches := ^differs ^ flip
			for i := range 8 {
				masks[column+i][lane/64] |= matches >> (8 * i) & 0xff << (lane % 64)
			}
		}
	}
}
