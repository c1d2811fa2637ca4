package myers

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/dnacmp/dnacmp/internal/simd"
)

// PipelineFrom returns the width of band that gives a second thread enough to do. A thread trails the one
// above by the height of a stripe and the lag of the wide kernel, which is four columns for each bit of a register.
func PipelineFrom() int { return 10 * max(simd.Active.Bits(), 256) }

// Pass says which cells a Pipeline computes. Its methods are called from several goroutines, Finish for one row after another.
type Pass interface {
	// Height returns that of the stripe below a row of about this width, a multiple of Height, or 0 to stop at that row.
	Height(index, width int) int
	// TrimLeft drops the dead cells with which a row begins, and reports whether it has reached a live one.
	TrimLeft(r *Row) bool
	// Furthest returns the last column of a row that can be live, whatever the rows above it hold.
	Furthest(index int) int
	// Finish trims a complete row that has a live cell, and returns the last column that can be live height rows below.
	Finish(r *Row, height int) (reach int)
}

// Pipeline shares a wide band between threads. They take its stripes in turn, and each follows a
// little behind the one above it, so the cells in progress lie along an anti-diagonal. Its zero value is ready.
type Pipeline struct {
	table    *Table
	pass     Pass
	sweepers []*Sweeper
	// Stripe n writes to sharedRows[n % len]. With two for each thread, its last reader has finished by the next use.
	sharedRows []*sharedRow
	width      atomic.Int64 // of the last row that was finished
}

// sharedRow is the row below a stripe, while it is computed.
type sharedRow struct {
	row Row
	// start is row before its first step. It may be read once opened is the stripe's number.
	start Row
	// ready is the last column that is final. It ends the row once closed is the stripe's number.
	opened, ready, closed atomic.Int64
}

// errPipelineDone stops the other threads when one has made the last row.
var errPipelineDone = errors.New("the pipeline has made its last row")

// PipelinePays reports whether to start a Pipeline at a row, with so many rows to go.
func PipelinePays(row *Row, rows, threads int) bool {
	return threads > 1 && row.Hi-row.Lo >= PipelineFrom()*9/8 && rows > 2*Height
}

// Run moves top down until the band is narrow or dead, or the pass stops, and makes bottom that row, which it does not finish.
// If the stripes are to be taller than Height, the table's AllowWide must have run.
func (l *Pipeline) Run(ctx context.Context, table *Table, pass Pass, threads int, top Row, bottom *Row) error {
	width := top.Hi - top.Lo
	threads = min(threads, 2+width/(pass.Height(top.Index, width)+PipelineFrom()*4/5))
	for len(l.sweepers) < threads {
		l.sweepers, l.sharedRows = append(l.sweepers, new(Sweeper)), append(l.sharedRows, new(sharedRow), new(sharedRow))
	}
	l.table, l.pass = table, pass
	l.width.Store(int64(width))
	sharedRows := l.sharedRows[:2*threads]
	for _, h := range sharedRows {
		h.opened.Store(0)
		h.closed.Store(0)
	}
	// Stripe 0 stands for the row that is given.
	sharedRows[0].start = top
	sharedRows[0].ready.Store(int64(top.Hi))

	group, ctx := errgroup.WithContext(ctx)
	for thread, sweeper := range l.sweepers[:threads] {
		group.Go(func() error {
			for n := thread + 1; ; n += threads {
				s := stage{Pipeline: l, sweeper: sweeper, number: int64(n), in: sharedRows[(n-1)%len(sharedRows)], out: sharedRows[n%len(sharedRows)]}
				if err := s.run(ctx, bottom); err != nil {
					return err
				}
			}
		})
	}
	if err := group.Wait(); !errors.Is(err, errPipelineDone) {
		return err
	}
	return nil
}

// stage is one stripe of a pipeline.
type stage struct {
	*Pipeline
	sweeper *Sweeper
	number  int64
	in, out *sharedRow
	top     Row  // as much of the row above as is known
	whole   bool // top is complete
	idle    int
}

func (s *stage) run(ctx context.Context, last *Row) error {
	for s.in.opened.Load() != s.number-1 {
		if err := s.wait(ctx); err != nil {
			return err
		}
	}
	s.top = s.in.start
	height := 0
	if width := int(s.width.Load()); width >= PipelineFrom() {
		height = s.pass.Height(s.top.Index, width)
	}
	if height > 0 {
		height = s.sweeper.Begin(s.table, s.top.Index, height)
	}
	for s.catchUp(); height == 0 || !s.pass.TrimLeft(&s.top); s.catchUp() {
		if s.whole {
			last.CopyFrom(&s.top)
			return errPipelineDone
		}
		if err := s.wait(ctx); err != nil {
			return err
		}
	}
	return s.sweep(ctx, height)
}

// sweep computes the stripe, whose left edge is known, as the row above comes in.
func (s *stage) sweep(ctx context.Context, height int) error {
	out, furthest := s.out, s.pass.Furthest(s.top.Index+height)
	s.sweeper.Open(&s.top, furthest, &out.row)
	out.start = out.row
	out.ready.Store(int64(out.row.Lo))
	out.opened.Store(s.number)
	for ; !s.whole; s.catchUp() {
		if !s.feed(s.top.Hi) {
			if err := s.wait(ctx); err != nil {
				return err
			}
		}
	}
	live := s.top
	hi := min(s.pass.Finish(&live, height), furthest)
	s.width.Store(int64(live.Hi - live.Lo))
	for s.feed(hi) {
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	hi = max(hi, int(out.ready.Load()))
	if err := s.sweeper.Close(ctx, &s.top, hi, &out.row); err != nil {
		return err
	}
	out.ready.Store(int64(hi))
	out.closed.Store(s.number)
	return nil
}

func (s *stage) catchUp() {
	s.whole = s.in.closed.Load() == s.number-1
	s.top.RaiseHi(int(s.in.ready.Load()))
}

func (s *stage) feed(known int) bool {
	ready, moved := s.sweeper.Feed(&s.top, known, &s.out.row)
	if moved {
		s.idle = 0
		s.out.ready.Store(int64(ready))
	}
	return moved
}

// wait spins, because the thread above delivers every few microseconds, unless it has lost its CPU.
func (s *stage) wait(ctx context.Context) error {
	const spins = 5000
	if s.idle++; s.idle < spins {
		runtime.Gosched()
	} else {
		time.Sleep(50 * time.Microsecond)
	}
	return ctx.Err()
}
