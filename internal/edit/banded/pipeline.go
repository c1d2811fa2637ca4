package banded

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/dnacmp/dnacmp/internal/simd"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// pipelineFrom returns the width of band that gives a second thread enough to do. A thread trails the one
// above by the height of a stripe and the lag of the wide kernel, which is four columns for each bit of a register.
func pipelineFrom() int { return 10 * max(simd.Active.Bits(), 256) }

// pipeline shares a wide band between threads. They take its stripes in turn, and each follows a
// little behind the one above it, so the cells in progress lie along an anti-diagonal.
type pipeline struct {
	band     *Band
	pass     pass
	sweepers []*myers.Sweeper
	// Stripe n writes to sharedRows[n % len]. With two for each thread, its last reader has finished by the next use.
	sharedRows []*sharedRow
	width      atomic.Int64 // of the last row that was finished
}

// sharedRow is the row below a stripe, while it is computed.
type sharedRow struct {
	row myers.Row
	// start is row before its first step. It may be read once opened is the stripe's number.
	start myers.Row
	// ready is the last column that is final. It ends the row once closed is the stripe's number.
	opened, ready, closed atomic.Int64
}

// errPipelineDone stops the other threads when one has made the last row.
var errPipelineDone = errors.New("the pipeline has made its last row")

func (*pipeline) pays(row *myers.Row, p *pass, threads int) bool {
	return threads > 1 && row.Hi-row.Lo >= pipelineFrom()*9/8 && p.stop-row.Index > 2*myers.Height
}

// run moves top down until the band is narrow, dead or at the end of the pass, and makes bottom that row.
func (l *pipeline) run(ctx context.Context, b *Band, top myers.Row, p pass, bottom *myers.Row) error {
	width := top.Hi - top.Lo
	threads := min(b.problem.Threads, 2+width/(b.height(width, p.row-top.Index)+pipelineFrom()*4/5))
	for len(l.sweepers) < threads {
		l.sweepers, l.sharedRows = append(l.sweepers, new(myers.Sweeper)), append(l.sharedRows, new(sharedRow), new(sharedRow))
	}
	l.band, l.pass = b, p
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
				s := stage{pipeline: l, sweeper: sweeper, number: int64(n), in: sharedRows[(n-1)%len(sharedRows)], out: sharedRows[n%len(sharedRows)]}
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
	*pipeline
	sweeper *myers.Sweeper
	number  int64
	in, out *sharedRow
	top     myers.Row // as much of the row above as is known
	whole   bool      // top is complete
	idle    int
}

func (s *stage) run(ctx context.Context, last *myers.Row) error {
	for s.in.opened.Load() != s.number-1 {
		if err := s.wait(ctx); err != nil {
			return err
		}
	}
	s.top = s.in.start
	p, width := &s.pass, int(s.width.Load())
	goesOn := s.top.Index < p.stop && width >= pipelineFrom()
	var height int
	if goesOn {
		height = s.sweeper.Begin(&s.band.table, s.top.Index, s.band.height(width, p.row-s.top.Index))
	}
	for s.catchUp(); !goesOn || !p.trimLeft(&s.top); s.catchUp() {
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
	p, out := &s.pass, s.out
	// No live cell is further right than a gap from the corner and back can take it.
	furthest := min(s.top.Index+height+(p.bound+p.column-p.row)/2, p.column)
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
	p.trim(&live)
	s.width.Store(int64(live.Hi - live.Lo))
	if p.report(&live); p.saved != nil {
		p.saved.offer(&live)
	}
	hi := min(p.reach(&live, height), furthest)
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
