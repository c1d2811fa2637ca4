// Package pipeline is the ordered worker pool behind package parallel and the commands.
package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync"
)

// BatchesPerWorker bounds how far the workers may run ahead of one slow batch.
const BatchesPerWorker = 4

// Pool is an ordered worker pool. It recycles a bounded number of batches of type B, each
// of which goes through Read, Work and Write. Workers take turns to read and to write, so a
// batch mostly stays in one CPU's cache, and one worker hands nothing over.
type Pool[B any] struct {
	// Workers is the number of goroutines; 0 means one for each CPU that the process may use.
	Workers int
	// Read fills a batch, which is new or was written before, and returns io.EOF when there is
	// nothing to put in it. Calls never overlap.
	Read func(batch *B) error
	// Work processes a batch. No two calls at a time have the same worker, which counts from 0.
	Work func(ctx context.Context, worker int, batch *B) error
	// Write receives the batches in the order in which they were read. Calls never overlap.
	Write func(batch *B) error
}

// Run returns when all batches are written, or with the first error in input order: the batches
// before that error are written, and those after it are cancelled. A panic becomes an error.
// Run waits for calls in progress, so it cannot interrupt a Read or Write that blocks.
func (p Pool[B]) Run(ctx context.Context) (err error) {
	workers := Threads(p.Workers)
	run := poolRun[B]{
		Pool:     p,
		room:     make(chan struct{}, workers*BatchesPerWorker),
		finished: make([]*slot[B], workers*BatchesPerWorker),
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var failure sync.Once
	serve := func(worker int) {
		if failed := run.serveSafely(ctx, worker); failed != nil {
			failure.Do(func() { err = failed })
			cancel()
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < workers; worker++ {
		others.Go(func() { serve(worker) })
	}
	serve(0) // a short run then needs no new stack and waits for no thread
	others.Wait()
	return err
}

func (r *poolRun[B]) serveSafely(ctx context.Context, worker int) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	return r.serve(ctx, worker)
}

// Threads returns the number asked for, or for 0 that of the CPUs which the process may use.
func Threads(asked int) int {
	if asked > 0 {
		return asked
	}
	return runtime.GOMAXPROCS(0)
}

// slot is a batch with its place in the order and its outcome.
type slot[B any] struct {
	batch  B
	number int
	err    error
}

type poolRun[B any] struct {
	Pool[B]
	room chan struct{} // holds a token for each batch between Read and Write

	reading sync.Mutex
	read    int
	ended   bool

	mu       sync.Mutex
	free     []*slot[B]
	finished []*slot[B] // a ring by number, of slots that wait for their turn
	written  int
	failed   bool
}

func (r *poolRun[B]) serve(ctx context.Context, worker int) error {
	for {
		select {
		case r.room <- struct{}{}:
		case <-ctx.Done():
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		s := r.next()
		if s == nil {
			<-r.room
			return nil
		}
		if s.err == nil {
			s.err = r.Work(ctx, worker, &s.batch)
		}
		if err := r.deliver(s); err != nil {
			return err
		}
	}
}

// next reads a batch, and returns nil when no more are wanted.
func (r *poolRun[B]) next() *slot[B] {
	r.reading.Lock()
	defer r.reading.Unlock()
	if r.ended {
		return nil
	}
	s := r.freeSlot()
	if s == nil {
		return nil
	}
	r.ended = true // stays so if Read panics
	s.number, s.err = r.read, r.Read(&s.batch)
	r.read++
	r.ended = s.err != nil
	if errors.Is(s.err, io.EOF) {
		return nil
	}
	return s
}

// freeSlot returns the slot used last, whose memory is warm, or nil after a failure.
func (r *poolRun[B]) freeSlot() *slot[B] {
	r.mu.Lock()
	defer r.mu.Unlock()
	last := len(r.free) - 1
	switch {
	case r.failed:
		return nil
	case last < 0:
		return new(slot[B])
	}
	s := r.free[last]
	r.free = r.free[:last]
	return s
}

// deliver queues s, and writes every batch whose turn has come.
func (r *poolRun[B]) deliver(s *slot[B]) error {
	r.mu.Lock()
	r.finished[s.number%len(r.finished)] = s
	r.failed = r.failed || s.err != nil
	for {
		// Taking the head without advancing keeps other workers from writing meanwhile.
		head := &r.finished[r.written%len(r.finished)]
		s, *head = *head, nil
		r.mu.Unlock()
		if s == nil {
			return nil
		}
		if s.err != nil {
			return s.err
		}
		if err := r.Write(&s.batch); err != nil {
			return err
		}
		r.mu.Lock()
		r.written++
		r.free = append(r.free, s)
		<-r.room
	}
}
