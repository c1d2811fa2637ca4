package pipeline_test

import (
	"context"
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/dnacmp/dnacmp/internal/pipeline"
)

// counting is a pipeline over the numbers below count, which records what it writes.
func counting(workers, count int, written *[]int) pipeline.Pool[int] {
	next := 0
	return pipeline.Pool[int]{
		Workers: workers,
		Read: func(batch *int) error {
			if next == count {
				return io.EOF
			}
			*batch = next
			next++
			return nil
		},
		Work: func(_ context.Context, _ int, batch *int) error {
			for range *batch * 7 % 5 {
				runtime.Gosched()
			}
			return nil
		},
		Write: func(batch *int) error {
			*written = append(*written, *batch)
			return nil
		},
	}
}

func checkCounted(t *testing.T, written []int, count int) {
	t.Helper()
	want := make([]int, count)
	for i := range want {
		want[i] = i
	}
	if !slices.Equal(written, want) {
		t.Errorf("wrote %v, want the numbers below %d", written, count)
	}
}

func TestPipelineKeepsOrder(t *testing.T) {
	for _, workers := range []int{0, 1, 2, 7} {
		for _, count := range []int{0, 1, 3, 2000} {
			var written []int
			if err := counting(workers, count, &written).Run(t.Context()); err != nil {
				t.Fatal(err)
			}
			checkCounted(t, written, count)
		}
	}
}

func TestPipelineStopsAtFirstErrorInOrder(t *testing.T) {
	first, later := errors.New("first"), errors.New("later")
	failing := func(batch int) error {
		switch {
		case batch == 50:
			return first
		case batch > 50:
			return later
		}
		return nil
	}
	for _, stage := range []string{"read", "work", "write"} {
		for _, workers := range []int{1, 5} {
			var written []int
			p := counting(workers, -1, &written)
			read, write := p.Read, p.Write
			switch stage {
			case "read":
				p.Read = func(batch *int) error { return errors.Join(read(batch), failing(*batch)) }
			case "work":
				p.Work = func(_ context.Context, _ int, batch *int) error { return failing(*batch) }
			case "write":
				p.Write = func(batch *int) error {
					if err := failing(*batch); err != nil {
						return err
					}
					return write(batch)
				}
			}
			if err := p.Run(t.Context()); !errors.Is(err, first) {
				t.Errorf("%s, %d workers: error %v", stage, workers, err)
			}
			checkCounted(t, written, 50)
		}
	}
}

func TestPipelineErrorCancelsLaterWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var written []int
		p := counting(4, -1, &written)
		p.Work = func(ctx context.Context, _ int, batch *int) error {
			if *batch == 0 {
				time.Sleep(time.Second)
				return io.ErrUnexpectedEOF
			}
			<-ctx.Done()
			return ctx.Err()
		}
		if err := p.Run(t.Context()); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("error %v", err)
		}
	})
}

func TestPipelineRunsBoundedlyAheadOfASlowBatch(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var written []int
		var worked atomic.Int32
		p := counting(3, 1000, &written)
		p.Work = func(_ context.Context, _ int, batch *int) error {
			if worked.Add(1); *batch == 0 {
				time.Sleep(time.Hour)
				if got := worked.Load(); got != 12 {
					t.Errorf("%d batches were under way, want 12", got)
				}
			}
			return nil
		}
		if err := p.Run(t.Context()); err != nil {
			t.Fatal(err)
		}
		checkCounted(t, written, 1000)
	})
}

func TestPipelineEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p := counting(3, -1, new([]int))
	p.Write = func(*int) error {
		cancel()
		return nil
	}
	if err := p.Run(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}

func TestPipelineTurnsPanicsIntoErrors(t *testing.T) {
	for stage := range 3 {
		p := counting(3, -1, new([]int))
		switch stage {
		case 0:
			p.Read = func(*int) error { panic("boom") }
		case 1:
			p.Work = func(context.Context, int, *int) error { panic("boom") }
		case 2:
			p.Write = func(*int) error { panic("boom") }
		}
		if err := p.Run(t.Context()); err == nil || !strings.Contains(err.Error(), "boom") {
			t.Errorf("stage %d: error %v", stage, err)
		}
	}
}
