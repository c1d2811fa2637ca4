package banded

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// relayFrom is the width of band that gives a second thread enough to do.
const relayFrom = 2500

// relay shares a wide band between threads. They take its stripes in turn, and each follows a
// little behind the one above it, so the tiles in progress lie along an anti-diagonal.
type relay struct {
	band     *Band
	pass     pass
	sweepers []*myers.Sweeper
	// Stripe n writes to handoffs[n % len]. With two for each thread, its last reader has finished by the next use.
	handoffs []*handoff
	width    atomic.Int64 // of the last row that was finished
}

// handoff is the row below a stripe, while it is computed.
type handoff struct {
	row myers.Row
	// start is row before its first step. It may be read once opened is the stripe's number.
	start myers.Row
	// ready is the last column that is final. It ends the row once closed is the stripe's number.
	opened, ready, closed atomic.Int64
}

// errRelayOver stops the other threads when one has made the last row.
var errRelayOver = errors.New("the relay is over")

func (*relay) pays(row *myers.Row, p *pass, threads int) bool {
	return threads > 1 && row.Hi-row.Lo >= relayFrom+relayFrom/8 && p.stop-row.Index > 2*myers.Height
}

// run carries top down until the band is narrow, dead or at the end of the pass, and makes bottom that row.
func (r *relay) run(ctx context.Context, b *Band, top myers.Row, p pass, bottom *myers.Row) error {
	// A thread trails the one above it by a stripe's height and the kernel's lag.
	width := top.Hi - top.Lo
	threads := min(b.problem.Threads, 2+width/(b.height(width, p.row-top.Index)+2048))
	for len(r.sweepers) < threads {
		r.sweepers, r.handoffs = append(r.sweepers, new(myers.Sweeper)), append(r.handoffs, new(handoff), new(handoff))
	}
	r.band, r.pass = b, p
	r.width.Store(int64(width))
	handoffs := r.handoffs[:2*threads]
	for _, h := range handoffs {
		h.opened.Store(0)
		h.closed.Store(0)
	}
	// Stripe 0 stands for the row that is given.
	handoffs[0].start = top
	handoffs[0].ready.Store(int64(top.Hi))

	group, ctx := errgroup.WithContext(ctx)
	for thread, sweeper := range r.sweepers[:threads] {
		group.Go(func() error {
			for n := thread + 1; ; n += threads {
				l := leg{relay: r, sweeper: sweeper, number: int64(n), in: handoffs[(n-1)%len(handoffs)], out: handoffs[n%len(handoffs)]}
				if err := l.run(ctx, bottom); err != nil {
					return err
				}
			}
		})
	}
	if err := group.Wait(); !errors.Is(err, errRelayOver) {
		return err
	}
	return nil
}

// leg is one stripe of a relay.
type leg struct {
	*relay
	sweeper *myers.Sweeper
	number  int64
	in, out *handoff
	top     myers.Row // as much of the row above as is known
	whole   bool      // top is complete
	idle    int
}

func (l *leg) run(ctx context.Context, last *myers.Row) error {
	for l.in.opened.Load() != l.number-1 {
		if err := l.wait(ctx); err != nil {
			return err
		}
	}
	l.top = l.in.start
	p, width := &l.pass, int(l.width.Load())
	goesOn := l.top.Index < p.stop && width >= relayFrom
	var height int
	if goesOn {
		height = l.sweeper.Begin(&l.band.table, l.top.Index, l.band.height(width, p.row-l.top.Index))
	}
	for l.catchUp(); !goesOn || !p.trimLeft(&l.top); l.catchUp() {
		if l.whole {
			last.CopyFrom(&l.top)
			return errRelayOver
		}
		if err := l.wait(ctx); err != nil {
			return err
		}
	}
	return l.sweep(ctx, height)
}

// sweep computes the stripe, whose left edge is known, as the row above comes in.
func (l *leg) sweep(ctx context.Context, height int) error {
	p, out := &l.pass, l.out
	// No live cell is further right than a gap from the corner and back can take it.
	furthest := min(l.top.Index+height+(p.bound+p.column-p.row)/2, p.column)
	l.sweeper.Open(&l.top, furthest, &out.row)
	out.start = out.row
	out.ready.Store(int64(out.row.Lo))
	out.opened.Store(l.number)
	for ; !l.whole; l.catchUp() {
		if !l.feed(l.top.Hi) {
			if err := l.wait(ctx); err != nil {
				return err
			}
		}
	}
	live := l.top
	p.trim(&live)
	l.width.Store(int64(live.Hi - live.Lo))
	if p.report(&live); p.saved != nil {
		p.saved.offer(&live)
	}
	hi := min(p.reach(&live, height), furthest)
	for l.feed(hi) {
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	hi = max(hi, int(out.ready.Load()))
	if err := l.sweeper.Close(ctx, &l.top, hi, &out.row); err != nil {
		return err
	}
	out.ready.Store(int64(hi))
	out.closed.Store(l.number)
	return nil
}

func (l *leg) catchUp() {
	l.whole = l.in.closed.Load() == l.number-1
	l.top.RaiseHi(int(l.in.ready.Load()))
}

func (l *leg) feed(known int) bool {
	ready, moved := l.sweeper.Feed(&l.top, known, &l.out.row)
	if moved {
		l.idle = 0
		l.out.ready.Store(int64(ready))
	}
	return moved
}

// wait spins, because the thread above delivers every few microseconds, unless it has lost its CPU.
func (l *leg) wait(ctx context.Context) error {
	const spins = 5000
	if l.idle++; l.idle < spins {
		runtime.Gosched()
	} else {
		time.Sleep(50 * time.Microsecond)
	}
	return ctx.Err()
}
