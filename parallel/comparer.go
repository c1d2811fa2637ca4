// Package parallel compares many sequences on a pool of threads. Results come in input
// order and are the same for any number of threads.
package parallel

import (
	"context"
	"fmt"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/pipeline"
)

// Source is a stream of records, such as a *fasta.Reader. Next returns io.EOF after
// the last one. A record has to stay valid only until the next call.
type Source interface {
	Next() (fasta.Record, error)
}

// Comparison is a pair of records and its result.
type Comparison struct {
	Target, Query *fasta.Record
	// TargetIndex counts the targets from 0.
	TargetIndex int
	// Alignment holds only a Result unless Comparer.Align is set. A pair beyond the cutoff is emitted too, with Found false.
	align.Alignment
}

// Comparer compares streams of records, with an Aligner for each thread.
// The zero value finds global Levenshtein distances on all CPUs.
type Comparer struct {
	// Options configure the aligners. The Comparer sets their Threads, MaxMemory and Progress.
	Options align.Options
	// Align asks for alignments instead of distances alone.
	Align bool
	// Threads is 0 for all CPUs. With fewer long pairs than threads, the pairs get the spare ones.
	Threads int
	// MaxMemory, unless 0, bounds the scratch memory of all threads together, in bytes.
	// A pair that needs more by itself runs alone. Results do not change.
	MaxMemory int
	// Format, if not nil, appends the text for a comparison to dst. It runs on all threads at once.
	Format func(dst []byte, comparison *Comparison) ([]byte, error)
	// Progress, if not nil, is told of work as it gets done, from any thread.
	// A whole pair counts as its query's length plus one.
	Progress func(work int64)
}

// Emit receives the next comparisons in order, and the text that Comparer.Format made of them.
// Calls never overlap. Both slices, the records and the CIGARs are reused after it returns.
type Emit func(comparisons []Comparison, text []byte) error

// Paired compares record i of targets with record i of queries. It emits
// every comparison before the first error, whatever the number of threads.
func (c Comparer) Paired(ctx context.Context, targets, queries Source, emit Emit) error {
	pairs := pairedSource{targets: targets, queries: queries}
	return c.run(ctx, pairs.add, emit)
}

// Cross compares every query with every target, in query order and then target
// order. It emits every comparison before the first error, whatever the number of threads.
func (c Comparer) Cross(ctx context.Context, targets []fasta.Record, queries Source, emit Emit) error {
	if len(targets) == 0 {
		return drain(ctx, queries)
	}
	pairs := crossSource{targets: targets, queries: queries}
	return c.run(ctx, pairs.add, emit)
}

func (c Comparer) run(ctx context.Context, add func(*pairBatch) error, emit Emit) error {
	threads := pipeline.Threads(c.Threads)
	budget := newScratchBudget(c.MaxMemory, threads)
	batches := batchReader{add: add}
	c.Options.MaxMemory, c.Options.Threads = budget.checkpoints, 1
	if _, err := align.New(c.Options); err != nil {
		return err
	}
	if threads > 1 {
		c.Options.Threads = threads / batches.countLong(threads)
	}
	if batches.err != nil { // all batches are known, and a thread without one only delays the start
		budget.workers = max(min(budget.workers, len(batches.ahead)), 1)
	}
	workers := make([]*pairWorker, budget.workers)
	return pipeline.Pool[pairBatch]{
		Workers: len(workers),
		Read:    batches.read,
		Work: func(ctx context.Context, worker int, batch *pairBatch) error {
			if workers[worker] == nil {
				workers[worker] = newPairWorker(c, budget)
			}
			workers[worker].process(ctx, batch)
			return ctx.Err()
		},
		Write: func(batch *pairBatch) error {
			if len(batch.pairs) > 0 {
				if err := emit(batch.pairs, batch.text); err != nil {
					return err
				}
			}
			return batch.err
		},
	}.Run(ctx)
}

// PairError says which pair could not be compared or formatted.
type PairError struct {
	Target, Query fasta.Record
	Err           error
}

func (e *PairError) Error() string {
	return fmt.Sprintf("target %q, query %q: %v", e.Target.Name(), e.Query.Name(), e.Err)
}

func (e *PairError) Unwrap() error { return e.Err }

// UnpairedError is returned by Paired when one source has more records than the other.
type UnpairedError struct {
	// Pairs is the number of records in the shorter source.
	Pairs int
	// Extra is the first record without a partner.
	Extra fasta.Record
	// InQueries is false when Extra is a target.
	InQueries bool
}

func (e *UnpairedError) Error() string {
	return fmt.Sprintf("record %d, %q, has no partner", e.Pairs+1, e.Extra.Name())
}
