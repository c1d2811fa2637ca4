package parallel

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/edit/interpair"
)

// pairWorker is the state of one of a Comparer's threads.
type pairWorker struct {
	Comparer
	budget  *scratchBudget
	aligner *align.Aligner
	lanes   *interpair.Solver // nil where it has no use
	offered []interpair.Pair
	solved  [batchPairs]bool // by lanes

	pairWork  int64        // of the pair in hand
	batchWork int64        // of the pairs before it in the batch
	reported  atomic.Int64 // of the batch; the threads of a long pair may all report
}

func newPairWorker(c Comparer, budget *scratchBudget) *pairWorker {
	w := &pairWorker{Comparer: c, budget: budget, lanes: newLaneSolver(&c, budget.lanes)}
	w.Options.Progress = nil
	if c.Progress != nil {
		w.Options.Progress = func(done float64) {
			w.report(w.batchWork + int64(done*float64(w.pairWork)))
		}
	}
	return w
}

// report passes on the growth of the work done on this batch.
func (w *pairWorker) report(done int64) { w.Progress(done - w.reported.Swap(done)) }

// process compares and formats the pairs. On a failure it cuts the batch short and sets its err.
func (w *pairWorker) process(ctx context.Context, batch *pairBatch) {
	w.batchWork = 0
	w.reported.Store(0)
	w.solveInLanes(batch)
	for i := range batch.pairs {
		pair := &batch.pairs[i]
		w.pairWork = int64(len(pair.Query.Seq)) + 1
		text, err := batch.text, error(nil)
		if !w.solved[i] {
			err = w.compare(ctx, batch, pair)
		}
		if err == nil && w.Format != nil {
			text, err = w.Format(text, pair)
		}
		if err != nil {
			batch.pairs = batch.pairs[:i]
			batch.err = &PairError{Target: pair.Target.Clone(), Query: pair.Query.Clone(), Err: err}
			return
		}
		batch.text = text
		w.batchWork += w.pairWork
	}
	w.teachLanes(batch)
	if w.Progress != nil {
		w.report(w.batchWork)
	}
}

func (w *pairWorker) compare(ctx context.Context, batch *pairBatch, pair *Comparison) (err error) {
	if letters := len(pair.Target.Seq) + len(pair.Query.Seq); letters > w.budget.residentLetters {
		return w.budget.borrow(ctx, letters, func() error {
			aligner, err := align.New(w.Options)
			if err != nil {
				return err
			}
			return w.solve(ctx, aligner, batch, pair)
		})
	}
	if w.aligner == nil {
		if w.aligner, err = align.New(w.Options); err != nil {
			return err
		}
	}
	return w.solve(ctx, w.aligner, batch, pair)
}

func (w *pairWorker) solve(ctx context.Context, aligner *align.Aligner, batch *pairBatch, pair *Comparison) (err error) {
	if !w.Align {
		pair.Result, err = aligner.Distance(ctx, pair.Target.Seq, pair.Query.Seq)
		return err
	}
	used := len(batch.runs)
	pair.CIGAR = batch.runs[used:]
	err = aligner.AlignInto(ctx, &pair.Alignment, pair.Target.Seq, pair.Query.Seq)
	if used += len(pair.CIGAR); used <= cap(batch.runs) {
		batch.runs, pair.CIGAR = batch.runs[:used], slices.Clip(pair.CIGAR)
	} else {
		batch.runs = make([]align.Run, 0, 2*used) // the earlier CIGARs keep the old memory
	}
	return err
}
