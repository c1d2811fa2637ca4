package myers

import (
	"encoding/binary"
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

const (
	wideLanes   = 256
	tileColumns = 4
	// wideLag is how many columns the last lane runs behind the first.
	wideLag = (wideLanes - 1) * tileColumns
	// notBase is the class of every code but A, C, G and T, whose classes are 0 to 3.
	notBase = 4
)

// vector has one bit for each lane. The top lane is its last bit.
type vector = [wideLanes / 64]uint64

// wide is the bit-sliced kernel on one stripe: about twice as fast a cell as the narrow one, but
// slow to get going, and only for a stripe of plain bases. Lane l has len(rows) rows of the stripe.
type wide struct {
	// rows are Pv, Mv, and the low and high bit of the letter's class, complemented.
	rows [][4]vector
	// edge is nPh and Mh for each column of a tile.
	edge [tileColumns][2]vector
}

// begin prepares a stripe, whose height is a multiple of 512. It fails if a letter is not a base.
func (w *wide) begin(query []byte, classes *[256]byte) bool {
	count := len(query) / wideLanes
	w.rows = slices.Grow(w.rows[:0], count)[:count]
	all := vector{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}
	var seen uint64
	for r := range w.rows {
		row := &w.rows[r]
		row[0], row[1] = all, vector{}
		at := r
		for word := len(all) - 1; word >= 0; word-- {
			var low, high uint64
			for range 64 {
				class := uint64(classes[query[at]])
				low, high, seen, at = 2*low+class&1, 2*high+class>>1, seen|class, at+count
			}
			row[2][word], row[3][word] = ^low, ^high
		}
	}
	// A row that falls by one a column stays so whatever the letters are, which holds the
	// lower lanes still until they reach their first column.
	for column := range w.edge {
		w.edge[column] = [2]vector{all, all}
	}
	return seen < notBase
}

// textPlanes is the target as the wide kernel reads it: for each bit of a class and each
// column of a tile, a stream with one bit a tile, after 255 bits of padding.
type textPlanes struct {
	words  []uint64
	stride int
	// masked says that the third plane, which marks the bases, is needed.
	masked bool
}

func (p *textPlanes) build(target *seqcode.Seq, classes *[256]byte) {
	const (
		bytesPerWord = 8
		tilesPerByte = 8
		// Two loads of a vector reach past the last step, which itself is a lag past the target.
		spareWords = 3*wideLanes/64 + 2
	)
	p.stride = target.Len()/(64*tileColumns) + spareWords
	p.words = slices.Grow(p.words[:0], 3*tileColumns*p.stride)[:3*tileColumns*p.stride]
	// The padding makes tile 1 the first of word 4, and tile 0 the last of word 3.
	text := target.Padded()[seqcode.Pad-63*tileColumns:]
	for word := wideLanes/64 - 1; len(text) > seqcode.Pad; word, text = word+1, text[64*tileColumns:] {
		for column := range tileColumns {
			var low, high, other uint64
			for group := range bytesPerWord {
				var eight [tilesPerByte]byte
				tiles := text[group*tilesPerByte*tileColumns+column:][:tilesPerByte*tileColumns]
				for i := range eight {
					eight[i] = classes[tiles[i*tileColumns]]
				}
				packed := binary.LittleEndian.Uint64(eight[:])
				low |= gatherLowBits(packed) << (8 * group)
				high |= gatherLowBits(packed>>1) << (8 * group)
				other |= gatherLowBits(packed>>2) << (8 * group)
			}
			for plane, bits := range [...]uint64{low, high, ^other} {
				p.words[(plane*tileColumns+column)*p.stride+word] = bits
			}
		}
	}
}

// gatherLowBits packs the lowest bit of each byte into one byte.
func gatherLowBits(x uint64) uint64 { return x & 0x0101010101010101 * 0x0102040810204080 >> 56 }

// bits returns 64 bits of one stream.
func (p *textPlanes) bits(plane, column, at int) uint64 {
	stream := p.words[(plane*tileColumns+column)*p.stride+at>>6:]
	return stream[0]>>(at&63) | stream[1]<<1<<(63-at&63)
}

// advanceGo takes 16 steps for each word of in, the first at the given tile.
// The recurrence is written above the kernel's generator.
func (w *wide) advanceGo(text *textPlanes, tile int, in, out differences) {
	for word := range in.plus {
		notPlus, minus := ^in.plus[word], in.minus[word]
		for bit := range 64 {
			column := bit % tileColumns
			edge := &w.edge[column]
			shiftIn(&edge[0], notPlus)
			shiftIn(&edge[1], minus)
			w.sweepColumn(text, tile+word*64/tileColumns+bit/tileColumns, column)
			notPlus, minus = notPlus>>1|edge[0][0]<<63, minus>>1|edge[1][0]<<63
		}
		out.plus[word], out.minus[word] = ^notPlus, minus
	}
}

func shiftIn(v *vector, bit uint64) {
	*v = vector{v[0]>>1 | v[1]<<63, v[1]>>1 | v[2]<<63, v[2]>>1 | v[3]<<63, v[3]>>1 | bit<<63}
}

func (w *wide) sweepColumn(text *textPlanes, tile, column int) {
	edge := &w.edge[column]
	for i := range edge[0] {
		low, high, base := text.bits(0, column, tile+64*i), text.bits(1, column, tile+64*i), ^uint64(0)
		if text.masked {
			base = text.bits(2, column, tile+64*i)
		}
		notPh, mh := edge[0][i], edge[1][i]
		for r := range w.rows {
			row := &w.rows[r]
			pv, mv := row[0][i], row[1][i]
			d0 := (low^row[2][i])&(high^row[3][i])&base | mv | mh
			row[0][i], row[1][i] = mh|notPh&^d0, d0&^notPh
			notPh, mh = (d0|pv)&^mv, d0&pv
		}
		edge[0][i], edge[1][i] = notPh, mh
	}
}
