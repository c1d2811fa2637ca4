// Package forkjoin shares rounds of work among threads, where a round takes a fraction of a millisecond.
// Waking a thread can take as long as that, so between rounds the threads stay awake for a moment.
package forkjoin

import (
	"runtime"
	"sync/atomic"
	"time"
)

// patience is how long a thread waits awake. It covers the serial work between two rounds,
// and bounds the processor time that is wasted where there are more threads than cores.
const patience = 300 * time.Microsecond

// Pool runs one round at a time. Its zero value is ready, and its goroutines end by themselves.
type Pool struct {
	current atomic.Pointer[round]
	helpers atomic.Int32
}

type round struct {
	task        func(int)
	count       int64
	taken, done atomic.Int64
}

// Run calls task for 0 to count-1 and returns when all calls have. They start in order, so one may Await an earlier one.
func (p *Pool) Run(threads, count int, task func(int)) {
	r := &round{task: task, count: int64(count)}
	p.current.Store(r)
	for int(p.helpers.Load()) < threads-1 {
		p.helpers.Add(1)
		go p.help()
	}
	r.work()
	Await(func() bool { return r.done.Load() == r.count })
}

func (r *round) work() (found bool) {
	for r.taken.Load() < r.count {
		if i := r.taken.Add(1) - 1; i < r.count {
			r.task(int(i))
			r.done.Add(1)
			found = true
		}
	}
	return found
}

func (p *Pool) help() {
	defer p.helpers.Add(-1)
	for idle := time.Now(); ; runtime.Gosched() {
		if p.current.Load().work() {
			idle = time.Now()
		} else if time.Since(idle) > patience {
			return
		}
	}
}

// Await returns once ready does. It is for waits that are usually short.
func Await(ready func() bool) {
	for start := time.Now(); !ready(); runtime.Gosched() {
		if time.Since(start) > patience {
			time.Sleep(patience / 4)
		}
	}
}
