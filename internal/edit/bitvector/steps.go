package bitvector

import "math/bits"

// word is 64 rows of a column. The names are those of Myers (1999) and Hyyrö (2003).
type word struct {
	pv, mv uint64 // rows that score one more, and one less, than the row above
	// swappable marks the rows that score more than their upper left neighbour.
	swappable uint64
}

// rising is a word that is reached from above only.
var rising = word{pv: ^uint64(0)}

// change returns the score of the word's last marked row minus that of the row above the word.
func (w word) change(rows uint64) int {
	return bits.OnesCount64(w.pv&rows) - bits.OnesCount64(w.mv&rows)
}

// stepIndel moves words on by one column, in which eq marks the matches. The row above the words
// rises by rise, 0 or 1. With v and h the differences that enter a cell from the left and from above:
//
//	match:    h' = -v              v' = -h
//	mismatch: h' = min(1, h+1-v)   v' = min(1, v+1-h)
//
// A mismatch with v = 1 passes h down, so "h' < 0" and "h' ≤ 0" are each the carry of an addition.
// The usual one-bit LCS step will not do: below a free start, neighbours can be equal.
func stepIndel(words []word, eq []uint64, rise uint64) {
	eq = eq[:len(words)]
	var falls, stays uint64 = 0, rise ^ 1
	for i := range words {
		w, match := &words[i], eq[i]
		pv, mv := w.pv, w.mv
		passes := pv &^ match
		var sum uint64
		sum, falls = bits.Add64(pv, pv&match, falls)
		mh := sum ^ passes
		starts := match&^mv | mh&^(pv|mv)
		sum, stays = bits.Add64(starts|passes, starts, stays)
		notPh, xv := sum^passes, match|mv
		w.pv, w.mv = mh|(notPh|pv)&^xv, xv&^notPh
	}
}

// stepOSA is Myers' step with Hyyrö's term for a swap. before marks the matches of the column before.
// A cell equals its upper left neighbour also where that one is swappable and the letters match crosswise.
func stepOSA(words []word, eq, before []uint64, rise uint64) {
	eq, before = eq[:len(words)], before[:len(words)]
	var phIn, mhIn, swapIn uint64 = rise, 0, 0
	for i := range words {
		w, x := &words[i], eq[i]
		pv, mv, half := w.pv, w.mv, w.swappable&x
		swap := (half<<1 | swapIn) & before[i]
		x |= mhIn
		d0 := ((x&pv + pv) ^ pv) | x | mv | swap
		ph, mh := mv|^(d0|pv), d0&pv
		ph, phIn = ph<<1|phIn, ph>>63
		mh, mhIn = mh<<1|mhIn, mh>>63
		w.pv, w.mv, w.swappable, swapIn = mh|^(d0|ph), ph&d0, ^d0, half>>63
	}
}
