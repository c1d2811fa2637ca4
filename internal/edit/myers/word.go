package myers

import "github.com/dnacmp/dnacmp/internal/seqcode"

// WordHeight is the most rows that a Word covers.
const WordHeight = 64

// Word computes stripes that fit one machine word. Unlike a Sweeper it takes any height below
// any row, and costs next to nothing to start, which suits short patterns. Its zero value is ready.
type Word struct {
	// profile has, for each target code, the rows that match it. It is zero between sweeps.
	profile [256]uint64
	pv, mv  uint64
	bottom  uint // the bit of the last row
	columns [64]Column
}

// Column is what a walk back needs to know of one column of a Word: which cells equal their
// upper-left neighbour (D0), and which are one more than the cell above (Pv).
type Column struct{ D0, Pv uint64 }

// Sweep makes bottom the row that lies 1 to WordHeight rows below top, from column top.Lo to hi.
// If record is not nil, it receives the columns after top.Lo.
func (w *Word) Sweep(t *Table, top *Row, height, hi int, bottom *Row, record []Column) {
	query, text := t.query.Codes()[top.Index:][:height], t.target.Codes()[top.Lo:hi]
	w.setProfile(query, t.relation)
	w.pv, w.mv, w.bottom = ^uint64(0), 0, uint(height-1)
	bottom.Index, bottom.origin, bottom.Lo, bottom.LoScore = top.Index+height, top.Lo, top.Lo, top.LoScore+height
	bottom.resize((len(text) + 63) / 64)
	for i := range bottom.plus {
		part := text[64*i : min(len(text), 64*i+64)]
		plus, minus := top.word(top.Lo + 64*i)
		bottom.plus[i], bottom.minus[i] = w.cross(part, plus, minus)
		if record != nil {
			copy(record[64*i:], w.columns[:len(part)])
		}
	}
	bottom.Hi, bottom.HiScore = hi, bottom.LoScore+bottom.Rise(bottom.Lo, hi)
	for _, code := range query {
		w.profile[code] = 0
	}
	clear(w.profile[:16])
}

func (w *Word) setProfile(query []byte, relation seqcode.Relation) {
	p := &w.profile
	if relation == seqcode.Equal {
		for i, code := range query {
			p[code] |= 1 << (i & 63)
		}
		return
	}
	var a, c, g, t uint64
	for i := len(query) - 1; i >= 0; i-- {
		set := uint64(query[i])
		a, c, g, t = a<<1|set&1, c<<1|set>>1&1, g<<1|set>>2&1, t<<1|set>>3&1
	}
	p[1], p[2], p[4], p[8] = a, c, g, t
	for set := 3; set < 16; set++ {
		switch base := set & -set; {
		case base == set:
		case relation == seqcode.Overlap:
			p[set] = p[base] | p[set-base]
		default:
			p[set] = p[base] & p[set-base]
		}
	}
}

// cross takes Myers' step over up to 64 letters. It turns the differences along
// the row above into those along the bottom row.
func (w *Word) cross(text []byte, plus, minus uint64) (plusBelow, minusBelow uint64) {
	pv, mv, bottom := w.pv, w.mv, w.bottom&63
	for c, code := range text {
		x := w.profile[code] | minus&1
		d0 := ((x&pv + pv) ^ pv) | (x | mv)
		ph, mh := mv|^(d0|pv), d0&pv
		phIn, mhIn := ph<<1|plus&1, mh<<1|minus&1
		// The output enters at the top of the words as the input leaves at the bottom.
		plus, minus = plus>>1|ph>>bottom<<63, minus>>1|mh>>bottom<<63
		pv, mv = mhIn|^(d0|phIn), d0&phIn
		w.columns[c&63] = Column{d0, pv}
	}
	w.pv, w.mv = pv, mv
	return plus >> (64 - len(text)), minus >> (64 - len(text))
}
