package main

import (
	"errors"

	"github.com/dnacmp/dnacmp/cmd/internal/plot"
	"github.com/dnacmp/dnacmp/cmd/internal/table"
	"github.com/dnacmp/dnacmp/parallel"
)

// heldBytes returns the memory for what does not stream.
func (o *matrixOutput) heldBytes(layout *parallel.Layout) float64 {
	switch {
	case o.plot != nil:
		return table.Bytes(layout) + plot.HeatmapBytes(len(layout.Queries), len(layout.Targets))
	case o.style.NeedsSquare(layout):
		return table.Bytes(layout)
	default:
		return 0
	}
}

// scratchMemory returns what that leaves of --max-memory, or 0 without the flag.
func (o *matrixOutput) scratchMemory(layout *parallel.Layout) int {
	if o.resources.maxMemory == 0 {
		return 0
	}
	return int(max(float64(o.resources.maxMemory)-o.heldBytes(layout), 1))
}

// threadsWithin returns how many threads may run that take so much scratch memory each.
func (o *matrixOutput) threadsWithin(layout *parallel.Layout, bytes int) int {
	if memory := o.scratchMemory(layout); memory > 0 {
		return max(min(o.resources.threads(), memory/max(bytes, 1)), 1)
	}
	return o.resources.threads()
}

// newTable returns nil when the rows stream, and refuses a table that would not fit.
func (o *matrixOutput) newTable(layout *parallel.Layout, square bool) (*table.Table, error) {
	rows, columns := len(layout.Queries), len(layout.Targets)
	what, need := "table", o.heldBytes(layout)
	switch {
	case o.plot != nil && rows*columns == 0:
		return nil, errors.New("there are no records to plot")
	case o.plot != nil:
		what = "plot"
	case !square:
		return nil, nil
	}
	bound, whose := o.resources.maxMemory, "--max-memory is"
	if bound == 0 {
		bound, whose = machineMemory(), "this machine has"
	}
	if size := byteSize(min(need, 1<<62)); bound > 0 && size > bound {
		return nil, usagef("a %d by %d %s needs %v of memory, and %s %v: these stream instead, without --plot: "+
			"--format lower, --format pairs (with -k or --min-similarity) and --nearest N", rows, columns, what, &size, whose, &bound)
	}
	return table.New(layout), nil
}
