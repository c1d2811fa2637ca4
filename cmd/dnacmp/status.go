package main

import (
	"errors"
	"fmt"

	"github.com/dnacmp/dnacmp/cmd/internal/output"
	"github.com/dnacmp/dnacmp/cmd/internal/plot"
)

const (
	statusDone   = 0
	statusFailed = 1 // bad input or I/O
	statusUsage  = 2
)

// usageError marks a fault in the command line, as against one in the data.
type usageError struct{ error }

func usagef(message string, arguments ...any) error {
	return usageError{fmt.Errorf(message, arguments...)}
}

func exitStatus(err error) int {
	_, usage := errors.AsType[usageError](err)
	switch {
	case err == nil || output.IsClosedPipe(err):
		return statusDone
	case usage || errors.Is(err, output.ErrIsInput) || errors.Is(err, plot.ErrExtension):
		return statusUsage
	default:
		return statusFailed
	}
}
