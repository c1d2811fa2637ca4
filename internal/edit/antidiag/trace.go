package antidiag

import (
	"context"
	"slices"
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/traceback"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// mostRecorded is how many rounds a pass records, at the end of a long pair. More would spare Trace from
// computing earlier rounds again, but this many already take a megabyte, about the second-level cache.
const mostRecorded = 1 << 15

// segment is the rounds of one step. The pass records the 128 diagonals around its best cells, where
// the path nearly always stays. Where it does not, Trace takes the rounds again from top.
type segment struct {
	top    front
	window window
}

// window is the record of the diagonals from first on. It may be empty.
type window struct {
	first  int
	record []recordedRound
}

// touch reads the record into the first cache, many lines at a time. A walk would wait for each in turn.
func (w window) touch() (sum uint64) {
	const roundsPerLine = 2
	for i := len(w.record) - 1; i >= 0; i -= roundsPerLine {
		sum += w.record[i][0].insertion
	}
	return sum
}

// traceBytes returns the most memory that the segments and the record can take.
func (b *Band) traceBytes() int {
	rounds := (b.problem.Query.Len() + b.problem.Target.Len()) / 2
	return (rounds/fewestRounds+1)*int(unsafe.Sizeof(segment{})) + recordEntries(rounds)*int(unsafe.Sizeof(recordedRound{}))
}

// recordEntries returns the room for the records of a pass, which also serves a segment that is taken again.
func recordEntries(rounds int) int {
	rounds = min(rounds, mostRecorded)
	return rounds + (rounds/fewestRounds+1)*recordDelay
}

// addSegment keeps the front, and returns a window around a diagonal for the rounds after it.
func (b *Band) addSegment(rounds, diagonal int) window {
	f := &b.front
	b.segments = slices.Grow(b.segments, 1)[:len(b.segments)+1]
	s := &b.segments[len(b.segments)-1]
	s.top, s.window = *f, window{}
	if b.rounds-f.round <= mostRecorded {
		used := len(b.record)
		b.record = slices.Grow(b.record, recordEntries(b.rounds)-used)[:used+recordDelay+rounds]
		s.window = window{f.border(f.groupAround(diagonal)) + 1, b.record[used:]}
	}
	return s.window
}

// firstSum returns the anti-diagonal after the front, as the sum of row and column.
func (f *front) firstSum() int { return 2 * (f.round + 1) }

// Trace moves a cursor from the last cell along the textbook path, to the first row or column.
// It follows an exact Solve of a problem that asks for a trace.
func (b *Band) Trace(ctx context.Context, c *dp.Cursor) error {
	for i := len(b.segments) - 1; i >= 0; i-- {
		s := &b.segments[i]
		b.touched += s.window.touch()
		for b.walk(s, c); min(c.Row, c.Column) > 0 && c.Row+c.Column >= s.top.firstSum(); b.walk(s, c) {
			if err := ctx.Err(); err != nil {
				return err
			}
			b.recompute(s, c)
		}
	}
	return nil
}

// recompute gives a segment a window around the cursor. The cursor's score bounds the paths that
// lead to it, so a narrow band usually holds them all.
func (b *Band) recompute(s *segment, c *dp.Cursor) {
	f, diagonal := &b.front, c.Column-c.Row
	*f = s.top
	for _, words := range widths()[:slices.Index(widths(), f.words)] {
		if first, exit := f.bestPart(words, diagonal); exit > c.Score {
			f.narrow(first, words)
			break
		}
	}
	// The segment's own record is spent, as are the later ones. It has room for the rounds, if it exists.
	rounds, record := (c.Row+c.Column)/2-f.round, s.window.record
	if record == nil {
		record = b.record
	}
	s.window = window{f.border(f.groupAround(diagonal)) + 1, record}
	b.advance(f, rounds, s.window)
	b.recomputed += rounds
}

// walk goes back through a segment, to the first edit that its window lacks.
func (b *Band) walk(s *segment, c *dp.Cursor) {
	seqs := seqcode.NewPair(&b.problem.Target, &b.problem.Query, seqcode.Equal)
	for c.Match(seqs.MatchesBefore(c.Column, c.Row, min(c.Row, c.Column))); c.Row > 0 && c.Column > 0; {
		step, cell := c.Row+c.Column-s.top.firstSum(), uint(c.Column-c.Row-s.window.first)/2
		if step < 0 || cell >= 64 || s.window.record == nil {
			return
		}
		g := &s.window.record[recordDelay+step>>1][step&1]
		traceback.Step(c, seqs, int((g.insertion|g.deletion)>>cell&1), int(g.insertion>>cell&1))
		s.walkFast(seqs, c)
	}
}
