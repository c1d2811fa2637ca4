package main

import (
	"github.com/dnacmp/dnacmp/cmd/internal/plot"
	"github.com/dnacmp/dnacmp/cmd/internal/table"
	"github.com/dnacmp/dnacmp/parallel"
)

// heldBytes returns the memory for what does not stream, and what that is called.
func (o *matrixOutput) heldBytes(layout *parallel.Layout) (bytes float64, what string) {
	rows, columns := len(layout.Queries), len(layout.Targets)
	switch {
	case o.style.Format == "newick":
		bytes, what = 4*float64(rows)*float64(rows-1)/2, "table for a tree"
	case o.style.NeedsSquare(layout):
		bytes, what = table.Bytes(layout), "table"
	}
	if o.plot == nil {
		return bytes, what
	}
	if !o.style.NeedsSquare(layout) {
		bytes += table.Bytes(layout)
	}
	return bytes + plot.HeatmapBytes(rows, columns), "plot"
}

// scratchMemory returns what that leaves of --max-memory, or 0 without the flag.
func (o *matrixOutput) scratchMemory(layout *parallel.Layout) int {
	if o.resources.maxMemory == 0 {
		return 0
	}
	held, _ := o.heldBytes(layout)
	return int(max(float64(o.resources.maxMemory)-held, 1))
}

// threadsWithin returns how many threads may run that take so much scratch memory each.
func (o *matrixOutput) threadsWithin(layout *parallel.Layout, bytes int) int {
	if memory := o.scratchMemory(layout); memory > 0 {
		return max(min(o.resources.threads(), memory/max(bytes, 1)), 1)
	}
	return o.resources.threads()
}

// checkMemory refuses, before any work, to hold more than would fit.
func (o *matrixOutput) checkMemory(layout *parallel.Layout) error {
	need, what := o.heldBytes(layout)
	if need == 0 {
		return nil
	}
	if err := o.resources.checkMemory(need); err != nil {
		return usagef("a %d by %d %s %v: these stream instead, without --plot: "+
			"--format lower, --format pairs or clusters (with a cutoff such as -k) and --nearest N",
			len(layout.Queries), len(layout.Targets), what, err)
	}
	return nil
}
