// Package interrupt lets a command clean up after Ctrl-C, SIGTERM or SIGHUP, and then ends
// the process by that signal. A shell stops its loop only for a command that ended so.
//
// Catching signals takes three more threads, which would be a tenth of a short run. So until
// something that needs cleaning up calls Catch, a signal simply ends the process.
package interrupt

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"sync"
	"syscall"
	"time"
)

// status is the exit status where a process cannot end by a signal.
const status = 130

// grace is how long an interrupted command gets to return. One that is blocked on a pipe never does.
const grace = 300 * time.Millisecond

type catchKey struct{}

// Run returns the result of command, unless a signal ends the process.
func Run(command func(context.Context) error) error {
	ctx, cancel := context.WithCancelCause(context.Background())
	defer cancel(nil)
	catch := sync.OnceFunc(func() { cancelOnSignal(cancel) })
	if !canEndBySignal() {
		catch() // for the exit status, and since on Windows every open temporary file has a name to remove
	}
	err := command(context.WithValue(ctx, catchKey{}, catch))
	if cause, ok := context.Cause(ctx).(caught); ok { //nolint:errorlint // the cause is never wrapped
		endBy(cause.Signal)
	}
	return err
}

// Catch makes later signals cancel the context of Run, from which ctx derives, before they end the process.
// With any other context it does nothing.
func Catch(ctx context.Context) {
	if catch, ok := ctx.Value(catchKey{}).(func()); ok {
		catch()
	}
}

// caught is the cause of a context that a signal cancelled.
type caught struct{ os.Signal }

func (c caught) Error() string { return c.String() }

func cancelOnSignal(cancel context.CancelCauseFunc) {
	signals := make(chan os.Signal, 1)
	for _, stop := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(stop) { // as under nohup
			signal.Notify(signals, stop)
		}
	}
	go func() {
		received := <-signals
		cancel(caught{received})
		time.Sleep(grace)
		endBy(received)
	}()
}

// canEndBySignal is false on Windows, and for the first process of a container.
func canEndBySignal() bool { return runtime.GOOS != "windows" && os.Getpid() != 1 }

func endBy(received os.Signal) {
	if canEndBySignal() {
		signal.Reset(received)
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(received) == nil {
			time.Sleep(time.Second) // another thread may be the one to receive it
		}
	}
	os.Exit(status)
}
