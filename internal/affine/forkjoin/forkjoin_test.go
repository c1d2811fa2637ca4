package forkjoin

import (
	"sync/atomic"
	"testing"
)

func TestEachTaskRunsOnceAndMayAwaitTheOneBefore(t *testing.T) {
	var p Pool
	for count := range 20 {
		var next atomic.Int64
		p.Run(1+count%4, count, func(i int) {
			Await(func() bool { return next.Load() >= int64(i) })
			next.Add(1)
		})
		if next.Load() != int64(count) {
			t.Fatalf("%d of %d tasks ran", next.Load(), count)
		}
	}
}

// Neither task ends until both have started.
func TestTasksRunSideBySide(t *testing.T) {
	var p Pool
	var started atomic.Int64
	p.Run(2, 2, func(int) {
		started.Add(1)
		Await(func() bool { return started.Load() == 2 })
	})
	if started.Load() != 2 {
		t.Errorf("%d tasks started", started.Load())
	}
}
