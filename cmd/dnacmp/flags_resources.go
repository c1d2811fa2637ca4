package main

import (
	"cmp"
	"runtime"

	"github.com/spf13/cobra"
)

// resourceFlags are the flags that change time and memory, and never a result.
type resourceFlags struct {
	threadsAsked threadCount
	maxMemory    byteSize // 0 when there is no bound
	streamed     *bool    // if set, says whether the command holds only a few records of each file at a time
}

// register adds the flags, and has the command tune the heap to them and to its files before it runs.
func (f *resourceFlags) register(command *cobra.Command) {
	command.PreRun = func(_ *cobra.Command, paths []string) { tuneHeap(paths, f.streamed != nil && *f.streamed, f.maxMemory) }
	flags := command.Flags()
	flags.VarP(&f.threadsAsked, "threads", "t", "number of threads (default: the CPUs that the process may use)")
	flags.Var(&f.maxMemory, "max-memory", "bound on the scratch memory of all threads together, such as 512M or 4G")
}

// threads is at least 1.
func (f *resourceFlags) threads() int { return cmp.Or(int(f.threadsAsked), runtime.GOMAXPROCS(0)) }
