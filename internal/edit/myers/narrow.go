package myers

import "github.com/dnacmp/dnacmp/internal/seqcode"

// Height is the number of rows that the narrow kernel covers. Stripes end a multiple of Height
// before the end of the query, so only the first can be shorter.
const Height = 64 * narrowWords

const (
	narrowWords = 8
	// narrowLag is how many columns the last word runs behind the first.
	narrowLag = narrowWords - 1
	// noColumn is the profile entry for a word that has not reached its first column.
	noColumn = 256
)

// The fields of a narrowState.
const (
	fieldPv = iota
	fieldMv
	fieldNotPh
	fieldMh
	fieldRecent // byte offsets in the profile of the last eight columns, by step modulo 8
)

type (
	// narrowState is all that the narrow kernel keeps from one step to the next.
	narrowState = [5][narrowWords]uint64
	// profile has, for each target code, the rows of the stripe that match it.
	profile = [noColumn + 1][narrowWords]uint64
	// Step is the D0 and Pv words of one step of the narrow kernel.
	Step = [2][narrowWords]uint64
)

// slot is where a word lives in those arrays: the even words first, then the odd ones.
func slot(word int) int { return word&1<<2 | word>>1 }

// narrow is Myers' algorithm on one stripe. It takes any letters and any relation.
// Its eight words lie along an anti-diagonal, so that a vector can take their steps at once.
type narrow struct {
	profile *profile // on its own, where its entries line up with cache lines
	state   narrowState
}

// begin prepares the stripe below row top and returns its height. A short first stripe gets
// blank rows on top, which pass on a row that rises by one a column. Under FreeStart they
// match every letter, and so pass on a row of zeros.
func (n *narrow) begin(t *Table, top int) (height int) {
	if n.profile == nil {
		n.profile = new(profile)
	}
	height = t.NarrowHeight(top)
	query := t.query.Padded()[seqcode.Pad+top+height-Height:]
	var blank [narrowWords]uint64
	for word, rows := 0, Height-height; rows > 0; word, rows = word+1, rows-64 {
		blank[slot(word)] = ^(^uint64(0) << rows)
	}
	var blankMatches uint64
	if t.FreeStart {
		blankMatches = ^uint64(0)
	}
	for code := range t.target.Letters.All() {
		var matches [narrowWords]uint64
		t.relation.Mark(matches[:], code, query)
		for word, rows := range &matches {
			n.profile[code][slot(word)&7] = rows&^blank[slot(word)&7] | blank[slot(word)&7]&blankMatches
		}
	}
	// These values stay as they are until a word reaches its first column.
	n.profile[noColumn] = blank
	for i := range narrowWords {
		n.state[fieldPv][i], n.state[fieldMv][i] = ^blank[i], 0
		n.state[fieldNotPh][i], n.state[fieldMh][i] = ^uint64(0), 0
		n.state[fieldRecent][i] = noColumn * 8 * narrowWords
	}
	return height
}

// advanceGo takes one step for each letter of text, whose length is a multiple of 8.
// The recurrence is written in internal/kernelgen/steps.
func (n *narrow) advanceGo(text []byte, in, out differences, record []Step) {
	s := &n.state
	for step, code := range text {
		s[fieldRecent][step&7] = uint64(code) * 8 * narrowWords
		notPin, mIn := ^in.plus[step>>6]>>(step&63)&1, in.minus[step>>6]>>(step&63)&1
		for word := range narrowWords {
			w := slot(word) & 7
			pv, mv := s[fieldPv][w], s[fieldMv][w]
			x := n.profile[s[fieldRecent][(step-word)&7]/(8*narrowWords)][w] | mIn
			d0 := (x&pv + pv) ^ pv | x | mv
			notPh, mh := (d0|pv)&^mv, d0&pv
			shifted := notPh<<1 | notPin
			s[fieldPv][w], s[fieldMv][w] = mh<<1|mIn|shifted&^d0, d0&^shifted
			notPin, mIn = s[fieldNotPh][w]>>63, s[fieldMh][w]>>63
			s[fieldNotPh][w], s[fieldMh][w] = notPh, mh
			if record != nil {
				record[step][0][w], record[step][1][w] = d0, s[fieldPv][w]
			}
		}
		if step&63 == 0 {
			out.plus[step>>6], out.minus[step>>6] = 0, 0
		}
		out.plus[step>>6] |= ^s[fieldNotPh][narrowLag] >> 63 << (step & 63)
		out.minus[step>>6] |= s[fieldMh][narrowLag] >> 63 << (step & 63)
	}
}
