package antidiag

import (
	"context"
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// mostRecorded is how many rounds a pass records, at the end of a long pair. Their megabyte stays near the
// processor. Earlier rounds are computed again, which adds about half to their time.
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
	c.Match(seqs.MatchesBefore(c.Column, c.Row, min(c.Row, c.Column)))
	for s.window.record != nil && walkShortRuns(b.problem, s, c) {
		c.Match(seqs.MatchesBefore(c.Column, c.Row, min(c.Row, c.Column)))
	}
}

// walkShortRuns takes an edit and up to 16 matches in turn, without calls and with few branches, which
// would be too random to predict. It reports whether it stopped within a longer run.
func walkShortRuns(p *dp.Problem, s *segment, c *dp.Cursor) (inRun bool) {
	const reach = 16
	target, query := p.Target.Padded()[seqcode.Pad-reach:], p.Query.Padded()[seqcode.Pad-reach:]
	record, first, firstSum := s.window.record[recordDelay:], s.window.first, s.top.firstSum()
	row, column := c.Row, c.Column
	for !inRun && row > 0 && column > 0 {
		step, cell := row+column-firstSum, uint(column-row-first)/2
		if step < 0 || cell >= 64 {
			break
		}
		g := &record[step>>1][step&1]
		insertion, gap := int(g.insertion>>cell&1), int((g.insertion|g.deletion)>>cell&1)
		row, column = row-1+gap-insertion, column-1+insertion
		c.Path.Prepend([4]dp.Op{dp.Substitute, dp.Delete, dp.Insert}[(gap+insertion)&3], 1)
		c.Score--

		t, q := (*[reach]byte)(target[column:]), (*[reach]byte)(query[row:])
		near := binary.LittleEndian.Uint64(t[8:]) ^ binary.LittleEndian.Uint64(q[8:])
		far := binary.LittleEndian.Uint64(t[:]) ^ binary.LittleEndian.Uint64(q[:])
		most := 7
		if near == 0 {
			near, most = far, 15
		}
		// Setting a bit spares the test for zero, and makes a longer run count as 15.
		matches := min(most-(bits.Len64(near|1)-1)>>3, row, column)
		if matches > 0 {
			c.Path = append(c.Path, dp.Run{Len: int32(matches), Op: dp.Equal})
		}
		row, column, inRun = row-matches, column-matches, near == 0
	}
	c.Row, c.Column = row, column
	return inRun
}
