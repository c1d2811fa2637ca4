// The number of threads is chosen once, so the runtime need not start a goroutine that follows the CPU limit.
//go:debug updatemaxprocs=0

// Dnacmp compares DNA sequences exactly. Run dnacmp --help for its commands.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
	_ "github.com/dnacmp/dnacmp/cmd/internal/growstack" // shortens the start
	"github.com/dnacmp/dnacmp/cmd/internal/interrupt"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
)

func main() {
	// With the signal ignored, a closed pipe is a write error, and the command ends in good order.
	signal.Ignore(syscall.SIGPIPE)
	console := progress.NewConsole(os.Stderr)
	err := interrupt.Run(func(ctx context.Context) error {
		defer console.Close()
		return execute(ctx, console, os.Args[1:])
	})
	status := exitStatus(err)
	if status != statusDone {
		fmt.Fprintln(os.Stderr, "dnacmp:", format.Escape(err.Error()))
	}
	os.Exit(status)
}
