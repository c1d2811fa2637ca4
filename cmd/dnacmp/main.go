// Dnacmp compares DNA sequences exactly. Run dnacmp --help for its commands.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
)

// grace is how long an interrupted command gets to return. One that is blocked on
// a pipe never does; its temporary files go when its context ends.
const grace = 300 * time.Millisecond

func main() { os.Exit(run()) }

func run() (status int) {
	// With the signal ignored, a closed pipe is a write error and temporary files get removed.
	signal.Ignore(syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(context.Background(), stopSignals()...)
	defer stop()

	console := progress.NewConsole(os.Stderr)
	done := make(chan error, 1)
	go func() { done <- execute(ctx, console, os.Args[1:]) }()
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(grace):
			err = ctx.Err()
		}
	}
	console.Close()
	if err != nil && ctx.Err() != nil {
		return statusInterrupted
	}
	if status = exitStatus(err); status != statusDone {
		fmt.Fprintln(os.Stderr, "dnacmp:", format.Escape(err.Error()))
	}
	return status
}

// stopSignals leaves a hang-up alone under nohup.
func stopSignals() []os.Signal {
	if signal.Ignored(syscall.SIGHUP) {
		return []os.Signal{os.Interrupt, syscall.SIGTERM}
	}
	return []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
}
