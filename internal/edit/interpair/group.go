package interpair

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// The kernels in internal/kernelgen/interpair rely on the layout of these types.
const (
	vectorBits = 512
	mostLanes  = vectorBits / 16
	// blockLetters are transposed at a time.
	blockLetters = 128
	planeBytes   = (longest + blockLetters) / 8
	// shortestText is the number of letters that are packed at a time.
	shortestText = 32
)

type (
	vector = [vectorBits / 8]byte
	// step is D0 and Pv of one anti-diagonal.
	step = [2]vector
	// word has the next letters of every pair: two planes of the queries, and two of the targets.
	word = [4]vector
	text = []byte
	// alphabet has the letter for each value of the low four bits, and then a mask that folds case.
	alphabet = [32]byte

	cursor  struct{ row, column, score, _ uint16 }
	cursors = [mostLanes]cursor
	// editLists has room for as many edits as the widest band can prove, since the kernel checks no bounds.
	editLists = [mostLanes][128]Edit
)

func (c *cursor) diagonal() int { return int(c.column) - int(c.row) }

// group is the pairs that share a vector.
//
// A sequence is packed as two planes, with a bit for each letter. Before and after it they are zero, so both sequences
// of a pair seem to have the same flanks. That changes neither the distance nor the path, and lets all lanes run equally far.
type group struct {
	width width
	// corners has the last cell of each pair, and texts its query and target.
	corners cursors
	texts   [2 * mostLanes]text
	padded  [2 * mostLanes][shortestText]byte
	// The walk reads a word before the first plane.
	planes [8 + mostLanes*4*planeBytes]byte
	words  []word
	record []step
	// mostSteps is the length of the longest record.
	mostSteps int
	edits     editLists
}

func newAlphabet(rule seqcode.Rule) (a alphabet) {
	letters, fold := "ACGTU", ^byte('a'-'A') // U has the two bits of T
	if rule == seqcode.Exact {
		letters, fold = "ACGT", 0xff
	}
	for i := range 16 {
		a[i], a[16+i] = 0xff, fold
	}
	for _, letter := range []byte(letters) {
		a[letter&15] = letter
	}
	return a
}

// set puts a pair in a lane.
func (g *group) set(lane int, p *Pair) {
	g.corners[lane].row, g.corners[lane].column = uint16(len(p.Query)), uint16(len(p.Target))
	g.texts[2*lane], g.texts[2*lane+1] = p.Query, p.Target
	for i := 2 * lane; min(len(p.Query), len(p.Target)) < shortestText && i < 2*lane+2; i++ {
		if len(g.texts[i]) < shortestText {
			copy(g.padded[i][:], "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA") // A packs to zero
			copy(g.padded[i][:], g.texts[i])
			g.texts[i] = g.padded[i][:]
		}
	}
}

// pack fills so many blocks of the first count lanes' planes at least, and returns a bit for each lane that has only plain bases.
func (g *group) pack(count int, letters *alphabet, blocks int) (plain uint32) {
	refused := packVector(&g.planes[8], g.texts[:2*count], letters, blocks)
	for plain = 1<<count - 1; refused != 0; refused &= refused - 1 {
		plain &^= 1 << (bits.TrailingZeros64(refused) / 2)
	}
	return plain
}

// sweep sets the scores of the first count lanes. It returns a bit for each lane that has
// a score, which leaves out those with other letters, and all if too few remain.
func (g *group) sweep(count int, letters *alphabet, recording bool) (scored uint32) {
	w, mostLetters := int(g.width), 0
	var ends step
	for lane := range g.corners[:count] {
		c := &g.corners[lane]
		mostLetters = max(mostLetters, int(c.row+c.column))
		place := w - 1 - c.diagonal() // the end's diagonal, counted from the highest
		bit := lane*w + place>>1
		// The move down, which comes first, reaches the diagonals at odd places.
		ends[place&1^1][bit>>3] |= 1 << (bit & 7)
	}
	// The band reads half a lane ahead of the main diagonal.
	words := ((mostLetters+w)/2 + w - 1) / w
	blocks := (words*w + blockLetters - 1) / blockLetters

	if scored = g.pack(count, letters, blocks); !g.width.pays(bits.OnesCount32(scored)) {
		return 0
	}
	g.words = slices.Grow(g.words[:0], blocks*blockLetters/w)[:blocks*blockLetters/w]
	steps, stride := 2, 0
	if recording {
		steps, stride = 2*words*w, columnBytes
	}
	if len(g.record) < steps {
		// Room that is never touched costs nothing, unlike growing in steps.
		g.record = make([]step, max(steps, g.mostSteps))
	}

	var level vector
	switch g.width {
	case 16:
		transpose16Vector(&g.words[0], &g.planes[8], blocks)
		sweep16Vector(&level, &ends, &g.words[0], words, &g.record[0], stride)
	case 32:
		transpose32Vector(&g.words[0], &g.planes[8], blocks)
		sweep32Vector(&level, &ends, &g.words[0], words, &g.record[0], stride)
	default:
		transpose64Vector(&g.words[0], &g.planes[8], blocks)
		sweep64Vector(&level, &ends, &g.words[0], words, &g.record[0], stride)
	}
	for lane := range g.corners[:count] {
		c := &g.corners[lane]
		c.score = uint16(max(c.diagonal(), -c.diagonal())+words*w) - binary.LittleEndian.Uint16(level[lane*w>>3:])
	}
	return scored
}

// trace fills the edits of the marked lanes, whose scores must be exact and above 0.
func (g *group) trace(lanes uint32) {
	if lanes != 0 {
		cursors := g.corners
		walkVector(&cursors, lanes, &g.planes[8], &g.record[0], &g.edits, int(g.width))
	}
}
