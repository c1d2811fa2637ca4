package myers

import (
	"slices"
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

const (
	mostLanes   = 512
	tileColumns = 4
	// notBase is the class of every code but A, C, G and T, whose classes are 0 to 3.
	notBase = 4
	// A row is a vector each of Pv, Mv, and the low and high bit of the letter's class, complemented.
	rowFields = 4
)

// wide is the bit-sliced kernel on one stripe: several times as fast a cell as the narrow one, but slow to
// get going, and only for a stripe of plain bases. Each bit of a register is a lane, which has an equal share
// of the stripe's rows and runs one tile of columns behind the lane above. The top lane is the last bit.
type wide struct {
	words int // in a vector
	rows  []uint64
	// edges is a vector each of NotPh and Mh, for each column of a tile.
	edges [tileColumns * 2 * mostLanes / 64]uint64
	// memory holds rows from the start of a cache line on.
	memory []uint64
}

// lag returns how many columns the last lane runs behind the first.
func (w *wide) lag() int { return (64*w.words - 1) * tileColumns }

// firstBit returns where the lowest lane reads a stream of the text, when the top lane is at a tile.
func (w *wide) firstBit(tile int) int { return tile + mostLanes - 64*w.words }

// classBits has the two bits of each class half a word apart, and a bit between them for notBase.
var classBits = [8]uint64{0, 1, 1 << 32, 1<<32 | 1, notBase: 1 << 31}

// begin prepares a stripe, whose height is a multiple of Height. It fails if a letter is not a base.
func (w *wide) begin(query []byte, classes *[256]byte) bool {
	const lineWords = 8
	w.words = simd.Active.Bits() / 64
	count, size := len(query)/(64*w.words), rowFields*len(query)/64
	w.memory = slices.Grow(w.memory[:0], size+lineWords)[:size+lineWords]
	w.rows = w.memory[-uintptr(unsafe.Pointer(&w.memory[0]))/8%lineWords:][:size]
	var seen uint64
	for r := range count {
		row, at := w.rows[r*rowFields*w.words:], r
		for word := w.words - 1; word >= 0; word-- {
			var halves [2]uint64
			for half := range halves {
				var both uint64
				for range 32 {
					bits := classBits[classes[query[at]]&7]
					both, seen, at = 2*both+bits, seen|bits, at+count
				}
				halves[half] = both
			}
			low, high := halves[0]<<32|halves[1]<<32>>32, halves[0]>>32<<32|halves[1]>>32
			row[word], row[w.words+word], row[2*w.words+word], row[3*w.words+word] = ^uint64(0), 0, ^low, ^high
		}
	}
	// A row that falls by one a column stays so whatever the letters are, which holds the
	// lower lanes still until they reach their first column.
	for i := range w.edges {
		w.edges[i] = ^uint64(0)
	}
	return seen&classBits[notBase] == 0
}

// textPlanes is the target as the wide kernel reads it: for each bit of a class and each
// column of a tile, a stream with one bit a tile, after mostLanes-1 bits of padding.
type textPlanes struct {
	words  []uint64
	stride int
	// masked says that the third plane, which marks the bases, is needed.
	masked bool
}

func (p *textPlanes) build(target *seqcode.Seq, bases [4]byte) {
	// The padding comes first, and the last step is a lag past the target.
	const spareWords = 2*mostLanes/64 + 4
	p.stride = target.Len()/(64*tileColumns) + spareWords
	p.words = slices.Grow(p.words[:0], 3*tileColumns*p.stride)[:3*tileColumns*p.stride]
	// The padding makes tile 0 the last bit of a word.
	text := target.Padded()[seqcode.Pad-63*tileColumns:]
	for word := mostLanes/64 - 1; len(text) > seqcode.Pad; word, text = word+1, text[64*tileColumns:] {
		var marks [len(bases)][tileColumns]uint64
		for class, code := range bases {
			seqcode.Equal.Mark(marks[class][:], code, text)
		}
		var planes [3][tileColumns]uint64
		for i := range tileColumns {
			low, high := marks[1][i]|marks[3][i], marks[2][i]|marks[3][i]
			planes[0][i], planes[1][i], planes[2][i] = low, high, low|high|marks[0][i]
		}
		for plane := range planes {
			for column := range tileColumns {
				var stream uint64
				for i, letters := range &planes[plane] {
					stream |= everyFourthBit(letters>>(column&63)) << (16 * i & 63)
				}
				p.words[(plane*tileColumns+column)*p.stride+word] = stream
			}
		}
	}
}

// everyFourthBit packs bits 0, 4, 8 and so on into 16 bits.
func everyFourthBit(x uint64) uint64 {
	// The first product gathers four bits in each 16, and the second gathers those groups. No two terms meet in one bit.
	return x & 0x1111111111111111 * 0x249 >> 9 & 0x000f000f000f000f * 0x001001001001000 >> 48
}

// bits returns 64 bits of one stream.
func (p *textPlanes) bits(plane, column, at int) uint64 {
	stream := p.words[(plane*tileColumns+column)*p.stride+at>>6:]
	return stream[0]>>(at&63) | stream[1]<<1<<(63-at&63)
}

// advanceGo takes 16 steps for each word of in, the first at the given tile.
// The recurrence is written in internal/kernelgen/steps.
func (w *wide) advanceGo(text *textPlanes, tile int, in, out differences) {
	for word := range in.plus {
		notPlus, minus := ^in.plus[word], in.minus[word]
		for bit := range 64 {
			column := bit % tileColumns
			notPh, mh := w.edges[2*column*w.words:][:w.words], w.edges[(2*column+1)*w.words:][:w.words]
			shiftIn(notPh, notPlus)
			shiftIn(mh, minus)
			w.sweepColumn(text, w.firstBit(tile+word*64/tileColumns+bit/tileColumns), column, notPh, mh)
			notPlus, minus = notPlus>>1|notPh[0]<<63, minus>>1|mh[0]<<63
		}
		out.plus[word], out.minus[word] = ^notPlus, minus
	}
}

// shiftIn moves a vector one bit down, and puts the lowest bit of in at its top.
func shiftIn(vector []uint64, in uint64) {
	for i := len(vector) - 1; i >= 0; i-- {
		vector[i], in = vector[i]>>1|in<<63, vector[i]
	}
}

func (w *wide) sweepColumn(text *textPlanes, firstBit, column int, notPhs, mhs []uint64) {
	rows, words := w.rows, w.words
	for i, notPh := range notPhs {
		bit, mh := firstBit+64*i, mhs[i]
		low, high, base := text.bits(0, column, bit), text.bits(1, column, bit), ^uint64(0)
		if text.masked {
			base = text.bits(2, column, bit)
		}
		for at := i; at < len(rows); at += rowFields * words {
			pv, mv := rows[at], rows[at+words]
			d0 := (low^rows[at+2*words])&(high^rows[at+3*words])&base | mv | mh
			rows[at], rows[at+words] = mh|notPh&^d0, d0&^notPh
			notPh, mh = (d0|pv)&^mv, d0&pv
		}
		notPhs[i], mhs[i] = notPh, mh
	}
}
