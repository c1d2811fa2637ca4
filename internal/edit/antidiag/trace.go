package antidiag

import (
	"context"
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// traceBytes returns the memory that the checkpoints and the record can take.
func (b *Belt) traceBytes(stride int) int {
	return (b.rounds/segmentRounds+1)*int(unsafe.Sizeof(front{})) + min(b.rounds, segmentRounds)*4*stride
}

func (b *Belt) recordFor(stride, rounds int) []uint64 {
	round := 4 * planeWords(stride)
	if rounds*round > len(b.record) {
		b.record = make([]uint64, min(2*rounds, segmentRounds)*round)
	}
	return b.record[:rounds*round]
}

// firstSum returns the anti-diagonal after the front, as the sum of row and column.
func (f *front) firstSum() int { return 2 * (f.round + 1) }

// Trace moves a cursor from the last cell along the textbook path, to the first row or column.
// It follows an exact Solve of a problem that asks for a trace. The cursor gives each segment its end
// cell and that cell's score, so a narrow belt nearly always holds every optimal path through it.
func (b *Belt) Trace(ctx context.Context, c *dp.Cursor) error {
	seqs, last := seqcode.NewPair(&b.problem.Target, &b.problem.Query, seqcode.Equal), len(b.checkpoints)-1
	walk(seqs, &b.checkpoints[last], b.record, c)
	for i := last - 1; i >= 0; i-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		if top := &b.checkpoints[i]; top.before(c) && i > 0 {
			b.traceTwo(seqs, [2]*front{top, &b.checkpoints[i-1]}, c)
		}
		if top := &b.checkpoints[i]; top.before(c) {
			b.traceOne(seqs, top, c)
		}
	}
	return nil
}

// before reports whether the cursor may still have an edit to take after this front.
func (f *front) before(c *dp.Cursor) bool {
	return min(c.Row, c.Column) > 0 && c.Row+c.Column >= f.firstSum()
}

// traceTwo computes two segments in the halves of one vector, which takes less time than one alone in all of it.
// It guesses that the path stays near its diagonal, and walks through each segment for which that is proved.
func (b *Belt) traceTwo(seqs seqcode.Pair, tops [2]*front, c *dp.Cursor) {
	halves := &b.halves
	for i, top := range tops {
		first, exit := top.bestPart(halfBytes, c.Column-c.Row)
		if i == 0 && exit <= c.Score {
			return
		}
		halves[i].narrow(top, first, halfBytes)
		b.spell(&b.text[i], &halves[i], segmentRounds)
	}
	record := b.recordFor(halfBytes, segmentRounds)
	advanceHalves([2]*edges{&halves[0].edges, &halves[1].edges}, b.text, record)
	for i := range halves {
		if top := &halves[i]; top.exit(0, top.groups(), c.Column-c.Row) > c.Score {
			walk(seqs, top, record[i*halfBytes/8:], c)
		}
	}
}

// traceOne walks through the segment after top, which is spent afterwards.
func (b *Belt) traceOne(seqs seqcode.Pair, top *front, c *dp.Cursor) {
	for stride := vectorBytes; stride < top.stride; stride += vectorBytes {
		if first, exit := top.bestPart(stride, c.Column-c.Row); exit > c.Score {
			top.narrow(top, first, stride)
		}
	}
	rounds := (c.Row+c.Column)/2 - top.round
	record := b.recordFor(top.stride, rounds)
	b.spell(&b.text[0], top, rounds)
	advance(&top.edges, &b.text[0], top.stride, rounds, record)
	walk(seqs, top, record, c)
}

// walkGo goes back through the record of the segment after top, and stops at the first edit before that.
func walkGo(seqs seqcode.Pair, top *front, record []uint64, c *dp.Cursor) {
	pitch := planeWords(top.stride)
	for {
		room := min(c.Row, c.Column)
		matches := seqs.MatchesBefore(c.Column, c.Row, room)
		c.Match(matches)
		step := c.Row + c.Column - top.firstSum()
		if matches == room || step < 0 {
			return
		}
		cell := (c.Column - c.Row - top.first) / 2
		word, bit := 2*step*pitch+cell%top.stride/8, cell%8*8+cell/top.stride
		insertion, deletion := int(record[word]>>bit&1), int(record[word+pitch]>>bit&1)
		c.Step((insertion|deletion)^1, insertion)
	}
}
