package antidiag

const (
	mostWords = 24
	// A word has 64 cells of an anti-diagonal. With the next anti-diagonal's, they lie on twice as many diagonals.
	wordDiagonals = 128
	// A group is half a word: the unit in which scores are kept and a band is cut.
	groupCells     = 32
	groupDiagonals = 2 * groupCells
	// segmentRounds is the most rounds in one call of a kernel.
	segmentRounds = 1024
	// recordDelay is the number of entries at the start of a record that a kernel fills with junk.
	recordDelay = 8
)

// plane has a bit for each cell of an anti-diagonal.
type plane [mostWords]uint64

// word returns the cells of a group and of the one after it.
func (p *plane) word(group int) uint64 {
	if group%2 == 0 {
		return p[group/2]
	}
	return p[group/2]>>groupCells | p[group/2+1]<<groupCells
}

func (p *plane) group(group int) uint32 { return uint32(p[group>>1] >> (group & 1 * groupCells)) }

// edges is the state after a round. Even cell c lies on the band's diagonal 2c, between odd cells
// c-1 and c. The planes mark where those score one more (plus) or one less (minus) than it does.
type edges = [4]plane

const (
	leftPlus = iota
	leftMinus
	rightPlus
	rightMinus
)

// gaps marks, among 64 cells of an anti-diagonal, those whose neighbour above (insertion) or to the
// left (deletion) scores less than their upper-left one. Where neither does, a substitution is optimal.
type gaps struct{ insertion, deletion uint64 }

// recordedRound is the gaps of a round's two anti-diagonals.
type recordedRound = [2]gaps

// advanceGo takes rounds of an even and an odd anti-diagonal, and returns in how many of them the diagonal
// before the band kept its score. If record is not nil, it receives, after recordDelay entries, the gaps of the
// 64 cells from a group on. The recurrence is written in the kernel's generator.
func advanceGo(e *edges, text *letters, words, rounds int, record []recordedRound, group int) (kept int) {
	lp, lm, rp, rm := e[leftPlus][:words], e[leftMinus][:words], e[rightPlus][:words], e[rightMinus][:words]
	var matches, insertions, deletions plane
	match := func(target, query int) {
		tl, th, ql, qh := text[0][0][target/64:], text[1][0][target/64:], text[2][0][query/64:], text[3][0][query/64:]
		for w := range lp {
			matches[w] = (bitsFrom(tl, w, target) ^ bitsFrom(ql, w, query)) & (bitsFrom(th, w, target) ^ bitsFrom(qh, w, query))
		}
	}
	for round := range rounds {
		if record != nil {
			record[recordDelay+round][0] = gaps{e[rightMinus].word(group), e[leftMinus].word(group)}
		}
		match(round, rounds-1-round)
		for w, eq := range matches[:words] {
			left, right := eq|rm[w], eq|lm[w]
			lp[w], lm[w] = lp[w]|left&^lm[w], left&lp[w]
			rp[w], rm[w] = rp[w]|right&^rm[w], right&rp[w]
		}
		kept += int(lm[0] & 1)
		match(round+1, rounds-1-round)
		var previous uint64
		for w, eq := range matches[:words] {
			insertions[w], deletions[w] = lm[w]>>1, rm[w]
			if w+1 < words {
				insertions[w] |= lm[w+1] << 63
			}
			right, passed := eq|insertions[w], eq|rm[w]
			left := passed<<1 | previous>>63
			rp[w], rm[w] = rp[w]&^(right&^rm[w]), right&^rp[w]
			lp[w], lm[w], previous = lp[w]&^(left&^lm[w]), left&^lp[w], passed
		}
		if record != nil {
			record[recordDelay+round][1] = gaps{insertions.word(group), deletions.word(group)}
		}
	}
	return kept
}

func bitsFrom(words []uint64, w, shift int) uint64 {
	return words[w]>>(shift&63) | words[w+1]<<1<<(^shift&63)
}
