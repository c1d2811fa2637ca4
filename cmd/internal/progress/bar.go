package progress

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dnacmp/dnacmp/cmd/internal/interrupt"
)

const (
	delay    = time.Second
	interval = 200 * time.Millisecond
)

// Bar shows how much of some work is done, in any unit. Its methods are safe for concurrent use.
type Bar struct {
	done, total atomic.Int64
	stop        func() // nil when nothing will be drawn
}

// Start returns a bar that appears on a terminal once the work has lasted a second.
// If no total is known by then and estimate is not nil, estimate is asked for one, on a
// goroutine of its own; it returns 0 if it cannot tell. The caller must call Stop.
func (c *Console) Start(ctx context.Context, estimate func(context.Context) int64) *Bar {
	b := new(Bar)
	if c.Quiet || c.width == nil {
		return b
	}
	ctx, cancel := context.WithCancel(ctx)
	var drawing sync.WaitGroup
	drawing.Go(func() { b.show(ctx, c, estimate) })
	b.stop = func() {
		cancel()
		drawing.Wait()
	}
	return b
}

// Add counts more work as done.
func (b *Bar) Add(work int64) { b.done.Add(work) }

// Set says how much is done and how much there is in all.
func (b *Bar) Set(done, total int64) {
	b.done.Store(done)
	b.total.Store(total)
}

// SetTotal says how much work there is in all.
func (b *Bar) SetTotal(total int64) { b.total.Store(total) }

// Stop erases the bar.
func (b *Bar) Stop() {
	if b.Shown() {
		b.stop()
	}
}

// Shown reports whether the bar can appear at all.
func (b *Bar) Shown() bool { return b.stop != nil }

func (b *Bar) show(ctx context.Context, c *Console, estimate func(context.Context) int64) {
	start := time.Now()
	if !sleep(ctx, delay) {
		return
	}
	interrupt.Catch(ctx) // to erase the bar
	if estimate != nil && b.total.Load() == 0 {
		go func() { b.total.CompareAndSwap(0, estimate(ctx)) }()
	}
	for running := true; running; running = sleep(ctx, interval) {
		c.draw(render(b.done.Load(), b.total.Load(), time.Since(start), c.width()))
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
}

// sleep reports whether the whole duration passed before ctx ended.
func sleep(ctx context.Context, duration time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(duration):
		return true
	}
}

// render returns a line that is narrower than the terminal, so that it never wraps.
func render(done, total int64, elapsed time.Duration, width int) string {
	const cells = 30
	line := fmt.Sprintf("%v elapsed", elapsed.Round(time.Second))
	if total > 0 {
		// A total may be an estimate, and work that goes on is not complete.
		share := min(float64(done)/float64(total), 0.99)
		if left := elapsed.Seconds() * (1 - share) / share; left < 1e9 {
			line += fmt.Sprintf(", about %v left", time.Duration(left+1)*time.Second)
		}
		line = fmt.Sprintf("%2d%% [%-*s] %s", int(share*100), cells, strings.Repeat("=", int(share*cells))+">", line)
	} else {
		line = "working, " + line
	}
	return line[:min(len(line), max(width-1, 0))]
}
