package global

import (
	"context"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/banded"
)

const (
	// worthAChain is the least cost that a chain must be able to save: finding it takes about as long as a band this wide.
	worthAChain = 2000
	// rowsForAThread take about 100 µs to estimate, which repays starting a goroutine.
	rowsForAThread = 1 << 14
)

// estimator finds an upper bound by beam search. A long gap can make the beam lose the path. Then it
// chains k-mers that the sequences share, and adds up the pieces between the chain's cells.
type estimator struct {
	finder  anchor.Finder
	cells   []anchor.Cell // nil until the chain is needed
	chain   []anchor.Cell // the same cells, if they gave the better bound
	taken   atomic.Int64  // the number of pieces that workers have started
	workers []*pieceWorker
	problem *dp.Problem
}

// pieceWorker estimates pieces on one thread.
type pieceWorker struct {
	band  banded.Band
	piece dp.Problem
	total banded.Estimate
}

func (e *estimator) estimate(ctx context.Context, whole *banded.Band, p *dp.Problem, rate dp.EditRate, limit int) (best banded.Estimate, err error) {
	e.problem, e.cells = p, nil
	threads := max(min(p.Threads, p.Query.Len()/rowsForAThread), 1)
	if threads > 1 {
		best, err = e.estimateBesideChain(ctx, whole, rate, threads)
	} else {
		best, err = whole.Estimate(ctx, rate)
	}
	if err != nil || !lostThePath(best) || limit < worthAChain {
		return best, err
	}
	if e.cells == nil {
		if err := e.findChain(ctx); err != nil {
			return best, err
		}
	}
	chained, err := e.estimatePieces(ctx, threads)
	if chained.Bound < best.Bound {
		best, e.chain = chained, e.cells
	}
	return best, err
}

func lostThePath(e banded.Estimate) bool { return !e.Exact && e.Lost >= max(worthAChain, e.Bound/16) }

func (e *estimator) findChain(ctx context.Context) (err error) {
	e.cells, err = e.finder.Find(ctx, e.problem.Target.Codes(), e.problem.Query.Codes())
	return err
}

// estimateBesideChain has a spare thread look for the chain, in case it is needed. If it is, the other threads join in.
func (e *estimator) estimateBesideChain(ctx context.Context, whole *banded.Band, rate dp.EditRate, threads int) (banded.Estimate, error) {
	chainCtx, cancel := context.WithCancel(ctx)
	defer cancel()
	var group errgroup.Group
	group.Go(func() error { return e.findChain(chainCtx) })
	estimate, err := whole.Estimate(ctx, rate)
	if !lostThePath(estimate) {
		cancel()
	}
	e.finder.IdleThreads.Store(int32(threads - 1))
	defer e.finder.IdleThreads.Store(0)
	if chainErr := group.Wait(); err == nil && lostThePath(estimate) {
		err = chainErr
	}
	return estimate, err
}

func (e *estimator) estimatePieces(ctx context.Context, threads int) (total banded.Estimate, err error) {
	for len(e.workers) < threads {
		e.workers = append(e.workers, new(pieceWorker))
	}
	if e.taken.Store(0); threads == 1 {
		err = e.workers[0].run(ctx, e)
	} else {
		err = e.runWorkers(ctx, threads)
	}
	for _, w := range e.workers[:threads] {
		total.Bound, total.Sparse = total.Bound+w.total.Bound, total.Sparse+w.total.Sparse
	}
	return total, err
}

func (e *estimator) runWorkers(ctx context.Context, threads int) error {
	var group errgroup.Group
	for _, w := range e.workers[:threads] {
		group.Go(func() error { return w.run(ctx, e) })
	}
	return group.Wait()
}

// run estimates pieces until none is left.
func (w *pieceWorker) run(ctx context.Context, e *estimator) error {
	p := e.problem
	w.piece, w.total = dp.Problem{Rule: p.Rule, Relation: p.Relation, Memory: p.Memory, Threads: 1}, banded.Estimate{}
	for i := int(e.taken.Add(1)); i < len(e.cells); i = int(e.taken.Add(1)) {
		from, to := e.cells[i-1], e.cells[i]
		w.piece.Target, w.piece.Query = p.Target.Slice(from.Column, to.Column), p.Query.Slice(from.Row, to.Row)
		piece, err := w.estimatePiece(ctx, p.Query.Len())
		if err != nil {
			return err
		}
		w.total.Bound, w.total.Sparse = w.total.Bound+piece.Bound, w.total.Sparse+piece.Sparse
	}
	return nil
}

// estimatePiece solves a piece exactly where the beam lost its way, if it is a small part of all rows: each edit
// too many would widen the band in all of them. That takes a fifth off the time of two S. aureus genomes.
func (w *pieceWorker) estimatePiece(ctx context.Context, allRows int) (banded.Estimate, error) {
	rows, columns := w.piece.Query.Len(), w.piece.Target.Len()
	if rows == 0 || columns == 0 {
		return banded.Estimate{Bound: rows + columns}, nil
	}
	w.band.Reset(&w.piece)
	estimate, err := w.band.EstimateToEnd(ctx)
	const smallPart = 16
	if err == nil && estimate.Lost > 0 && rows < allRows/smallPart && estimate.Bound > max(rows-columns, columns-rows) {
		estimate.Bound, _, err = w.band.Solve(ctx, estimate.Bound, nil)
	}
	return estimate, err
}
