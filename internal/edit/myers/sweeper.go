package myers

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// differences is a stretch of a row: the columns that score one more, and one less, than the column before.
type differences struct{ plus, minus []uint64 }

// chunkWords sets how many columns go to a kernel at once. More would save calls, but a kernel cannot be
// interrupted, and with this many a call to the tallest stripe takes under a millisecond.
const chunkWords = 256

// Sweeper computes one stripe, a run of whole rows, at a time, from left to right.
type Sweeper struct {
	table  *Table
	narrow narrow
	wide   wide
	isWide bool
	// The stripe lies below row top and right of column lo. Step s takes in column lo+s+1.
	top, height, lo int
	steps           int
	in              [2][chunkWords]uint64
}

// Begin starts the stripe below row top and returns its height. That is the height asked for,
// a multiple of Height, where the wide kernel can serve, and that of a narrow stripe otherwise.
func (s *Sweeper) Begin(t *Table, top, height int) int {
	s.table, s.top = t, top
	s.isWide = height > Height && t.wideReady && t.NarrowHeight(top) == Height &&
		s.wide.begin(t.query.Codes()[top:top+height], &classes[t.rule])
	if s.height = height; !s.isWide {
		s.height = s.narrow.begin(t, top)
	}
	return s.height
}

// Sweep finishes the stripe that Begin started: it makes bottom the row below it, from column
// top.Lo or a little before it to hi. If record is not nil, the stripe must be narrow, and the
// steps that RecordSpan chose are recorded.
func (s *Sweeper) Sweep(ctx context.Context, top *Row, hi int, bottom *Row, record *Record) error {
	s.Open(top, hi, bottom)
	if record != nil {
		if err := s.runTo(ctx, top, bottom, record.First); err != nil {
			return err
		}
		s.advance(top, bottom, len(record.Steps), record.Steps)
	}
	return s.Close(ctx, top, hi, bottom)
}

// RecordSpan returns the first and the number of the steps that cover a path through a narrow stripe
// from column lo to hi, if it enters near the given column and keeps near its diagonal.
func RecordSpan(lo, hi, near int) (first, steps int) {
	// How far a path may drift from its diagonal within a stripe. More takes more memory for each record, and
	// less makes more stripes be computed again. Reads at 10% drift by about 6 columns.
	const stray = 40
	end := narrowSteps(lo, hi)
	first = min(max(near-stray-lo, 0), end-1) &^ 63
	return first, min((max(near-lo, 0)+Height+stray+63)&^63, end) - first
}

// Feed advances an open stripe while another thread is still computing the row above, which is final
// up to column known. It reports whether it moved, and returns the last column of bottom that is final.
func (s *Sweeper) Feed(top *Row, known int, bottom *Row) (ready int, moved bool) {
	// Longer runs share the cost of a call and a hand-over among more steps, but keep the next thread waiting.
	const fewestSteps, mostSteps = 256, 1024
	steps := min(known-s.lo-s.steps, mostSteps) &^ 63
	if moved = steps >= fewestSteps; moved {
		s.advance(top, bottom, steps, nil)
	}
	return max(bottom.origin+s.steps, s.lo), moved
}

// Close takes the steps that an open stripe still needs for bottom to end at column hi.
func (s *Sweeper) Close(ctx context.Context, top *Row, hi int, bottom *Row) error {
	if err := s.runTo(ctx, top, bottom, s.stepsTo(hi)); err != nil {
		return err
	}
	bottom.RaiseHi(hi)
	return nil
}

func (s *Sweeper) runTo(ctx context.Context, top, bottom *Row, end int) error {
	for s.steps < end {
		s.advance(top, bottom, min(end-s.steps, 64*chunkWords), nil)
		if s.steps < end && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// narrowSteps returns the number of steps that a narrow stripe takes from column lo to hi.
func narrowSteps(lo, hi int) int { return (hi - lo + narrowLag + 7) &^ 7 }

func (s *Sweeper) stepsTo(hi int) int {
	if s.isWide {
		return (hi - s.lo + s.wide.lag() + 63) &^ 63
	}
	return narrowSteps(s.lo, hi)
}

// Open fixes the stripe's left edge at top.Lo. It makes bottom that one column, with room to grow to hi.
func (s *Sweeper) Open(top *Row, hi int, bottom *Row) {
	lag := narrowLag
	if s.lo, s.steps = top.Lo, 0; s.isWide {
		s.lo, lag = top.Lo-top.Lo%tileColumns, s.wide.lag()
	}
	score := top.LoScore + top.Lo - s.lo + s.height
	bottom.Index, bottom.origin = s.top+s.height, s.lo-lag
	bottom.Lo, bottom.Hi, bottom.LoScore, bottom.HiScore = s.lo, s.lo, score, score
	bottom.resize((s.stepsTo(hi) + 63) / 64)
}

// advance takes up to a chunk of steps. All calls but a stripe's last must take whole words.
func (s *Sweeper) advance(top, bottom *Row, steps int, record []Step) {
	words, first := (steps+63)/64, s.steps/64
	in := differences{s.in[0][:words], s.in[1][:words]}
	top.read(s.lo+s.steps, in)
	out := differences{bottom.plus[first:][:words], bottom.minus[first:][:words]}
	if column := s.lo + s.steps; s.isWide {
		s.wide.advance(&s.table.text, column/tileColumns, in, out)
	} else {
		if record != nil {
			record = record[:steps]
		}
		s.narrow.advance(s.table.target.Padded()[seqcode.Pad+column:][:steps], in, out, record)
	}
	s.steps += steps
}
