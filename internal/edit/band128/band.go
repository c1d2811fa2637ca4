// Package band128 solves the Levenshtein table on a fixed band of 121 diagonals. It is the fastest
// method for pairs with too many edits for diagonal transition, but fewer than about 115.
package band128

import (
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/traceback"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

const (
	// The band holds 128 rows, and moves down by block rows after as many columns.
	block     = 8
	diagonals = 128 - block + 1
	// longest keeps a record, at 512 kB, in the second-level cache. A longer pair with so few edits suits diagonal transition.
	longest     = 1 << 14
	columnBytes = 32
)

// column is two values of 128 bits, low word first: Pv and Mv as a state, D0 and Pv in a record.
type column = [2][2]uint64

// Band keeps its scratch memory between pairs. Its zero value is ready.
type Band struct {
	seqs seqcode.Pair
	// above is the number of the band's rows that start above the table; it is also its last diagonal.
	above int
	// marks has a bit for each row, from row -above on, for each letter of the target.
	marks   []uint64
	offsets [256]uint32 // by code, where its marks start, in bytes
	record  []column
}

// rowsAbove centres the band between the diagonals of the two corners.
func rowsAbove(p *dp.Problem) int {
	return (p.Target.Len() - p.Query.Len() + diagonals + block) / 2 &^ (block - 1)
}

// Certain returns the score up to which Solve is exact, or a negative number if it cannot take the problem.
func Certain(p *dp.Problem) int {
	end, above := p.Target.Len()-p.Query.Len(), rowsAbove(p)
	if above < max(end, 0) || above-diagonals >= min(end, 0) || p.Target.Len() > min(longest, p.Memory/columnBytes) {
		return -1
	}
	// A path that leaves the band pays for the way out and the way back.
	return min(2*(above+1)-end, 2*(diagonals-above)+end) - 1
}

// Solve returns the cost of the best path in the band.
func (b *Band) Solve(p *dp.Problem) int {
	b.seqs, b.above = seqcode.NewPair(&p.Target, &p.Query, p.Relation), rowsAbove(p)
	b.markLetters(p)
	text, recorded := p.Target.Codes(), block
	if p.Trace {
		recorded += len(text)
	}
	b.record = slices.Grow(b.record[:0], recorded)[:recorded]
	// Above the table, scores fall by one a row towards its corner. No letter changes that.
	falling := lowBits(b.above)
	state := column{{^falling[0], ^falling[1]}, falling}
	whole := len(text) &^ (block - 1)
	rise := b.slide(&state, text[:whole], p.Trace) + b.slideGo(&state, text, whole, p.Trace)

	down := lowBits(p.Query.Len() + b.above - whole)
	for w, rows := range down {
		rise += bits.OnesCount64(state[0][w]&rows) - bits.OnesCount64(state[1][w]&rows)
	}
	return b.above + len(text) + rise
}

func lowBits(count int) [2]uint64 {
	return [2]uint64{^(^uint64(0) << count), ^(^uint64(0) << max(count-64, 0))}
}

func (b *Band) markLetters(p *dp.Problem) {
	words := p.Target.Len()/64 + 4
	b.marks = b.marks[:0]
	for code := range p.Target.Letters.All() {
		start := len(b.marks)
		b.offsets[code], b.marks = uint32(8*start), slices.Grow(b.marks, words)[:start+words]
		p.Relation.Mark(b.marks[start:], code, p.Query.Padded()[seqcode.Pad-b.above:])
	}
}

// slideGo takes the columns of text from the given one on, and returns how much the rows that the
// band dropped rise. The recurrence is written in internal/kernelgen/steps.
func (b *Band) slideGo(state *column, text []byte, from int, recording bool) (rise int) {
	pv0, pv1, mv0, mv1 := state[0][0], state[0][1], state[1][0], state[1][1]
	for j := from; j < len(text); j++ {
		marks, shift := b.marks[int(b.offsets[text[j]])/8+j/64:][:3], j&(64-block)
		eq0, eq1 := marks[0]>>shift|marks[1]<<1<<(63-shift), marks[1]>>shift|marks[2]<<1<<(63-shift)
		sum0, carry := bits.Add64(eq0&pv0, pv0, 0)
		sum1, _ := bits.Add64(eq1&pv1, pv1, carry)
		d0, d1 := sum0^pv0|eq0|mv0, sum1^pv1|eq1|mv1
		notPh0, notPh1, mh0, mh1 := (d0|pv0)&^mv0, (d1|pv1)&^mv1, d0&pv0, d1&pv1
		notPh0, notPh1, mh0, mh1 = notPh0<<1, notPh1<<1|notPh0>>63, mh0<<1, mh1<<1|mh0>>63
		pv0, pv1, mv0, mv1 = mh0|notPh0&^d0, mh1|notPh1&^d1, d0&^notPh0, d1&^notPh1
		if recording {
			b.record[j] = column{{d0, d1}, {pv0, pv1}}
		}
		if j%block == block-1 {
			rise += bits.OnesCount8(uint8(pv0)) - bits.OnesCount8(uint8(mv0))
			pv0, pv1 = pv0>>block|pv1<<(64-block), pv1>>block|0xff<<(64-block)
			mv0, mv1 = mv0>>block|mv1<<(64-block), mv1>>block
		}
	}
	*state = column{{pv0, pv1}, {mv0, mv1}}
	return rise
}

// Trace moves a cursor from the last cell along the textbook path, to the first row or column.
// It follows an exact Solve of a problem that asks for a trace.
func (b *Band) Trace(c *dp.Cursor) {
	for c.Match(b.seqs.MatchesBefore(c.Column, c.Row, min(c.Row, c.Column))); c.Row > 0 && c.Column > 0; {
		cell, bit := &b.record[c.Column-1], c.Row-1-(c.Column-1)&^(block-1)+b.above
		gap, rises := int(cell[0][bit>>6&1]>>(bit&63)&1), int(cell[1][bit>>6&1]>>(bit&63)&1)
		traceback.Step(c, b.seqs, gap, gap&rises)
		b.walk(c)
	}
}
