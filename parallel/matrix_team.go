package parallel

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/dnacmp/dnacmp/align"
)

// results are one query's comparisons with the slots of a columnMap.
type results struct {
	distances  []int32          // by slot; empty under Nearest
	nearest    []align.Neighbor // of slots
	identities []float64        // beside the one of these two that is in use
}

// panelTeam lends out a fixed number of aligners, which bounds threads and memory however rows are shared out.
type panelTeam struct {
	run     *matrixRun
	size    int
	options align.Options
	panel   *align.Panel
	idle    chan *panelWorker
	// slotWork is a slot's part of a row's work, for each unit of the query's weight.
	slotWork float64
}

type panelWorker struct {
	distances  *align.PanelAligner
	alignments *align.Aligner // nil unless identities are wanted
}

func newPanelTeam(r *matrixRun) (*panelTeam, error) {
	threads := threadCount(r.Threads)
	budget := newScratchBudget(r.MaxMemory, threads)
	t := &panelTeam{run: r, size: budget.workers, options: r.layout.Options}
	if r.MaxMemory > 0 {
		t.size = max(min(t.size, r.MaxMemory*3/4/(budget.checkpoints+r.workerMemory())), 1)
	}
	t.options.MaxMemory = budget.checkpoints
	t.options.Threads = threads / int(max(min(r.share.end-r.share.first, int64(threads)), 1))
	targets := make([][]byte, len(r.columns.firsts))
	for slot, first := range r.columns.firsts {
		targets[slot] = r.targets[first].Seq
		t.slotWork += float64(weight(r.layout.Targets[first])) / float64(len(targets))
	}
	var err error
	if t.panel, err = align.NewPanel(targets, t.options, r.layout.MinSimilarity); err != nil {
		return nil, t.locate(-1, err)
	}
	t.idle = make(chan *panelWorker, t.size)
	for range t.size {
		t.idle <- new(panelWorker)
	}
	return t, nil
}

// workerMemory is a generous figure for a worker's scratch, checkpoints aside, and the rows that it may have in hand.
func (r *matrixRun) workerMemory() int {
	const laneBytesPerLetter, mostLaneBytes, bytesPerPair = 64, 4 << 20, 32
	longest := 0
	for _, label := range slices.Concat(r.layout.Queries, r.layout.Targets) {
		longest = max(longest, label.Length)
	}
	return 2*longest*scratchPerLetter + min(longest*laneBytesPerLetter, mostLaneBytes) + batchesPerWorker*bytesPerPair*len(r.indexes)
}

// locate turns the panel's slots into targets.
func (t *panelTeam) locate(query int, err error) error {
	if slot, ok := errors.AsType[*align.TargetError](err); ok && !errors.Is(err, context.Canceled) {
		return &MatrixError{query, int(t.run.columns.firsts[slot.Index]), slot.Err}
	}
	if _, ok := errors.AsType[*align.LetterError](err); ok || errors.Is(err, align.ErrTooLong) {
		return &MatrixError{query, -1, err}
	}
	return err
}

// compare finds the results of a row's query for a span of slots.
func (t *panelTeam) compare(ctx context.Context, slots span, found *results) error {
	if t.run.layout.Nearest > 0 {
		return t.locate(slots.row, t.findNearest(ctx, slots, found))
	}
	count, identities := len(t.run.columns.firsts), t.run.layout.Value == Identity
	if found.distances == nil {
		found.distances = make([]int32, count)
		if identities {
			found.identities = make([]float64, count)
		}
	}
	return t.locate(slots.row, t.shareOut(ctx, slots, func(ctx context.Context, w *panelWorker, p span) error {
		err := w.distances.Distances(ctx, t.run.queries[p.row].Seq, p.from, found.distances[p.from:p.to])
		for slot := p.from; identities && err == nil && slot < p.to; slot++ {
			if found.distances[slot] != align.Beyond {
				found.identities[slot], err = t.identity(ctx, w, p.row, slot)
			}
		}
		return err
	}))
}

func (t *panelTeam) findNearest(ctx context.Context, slots span, found *results) error {
	// One more than asked for, since one may be the query's own.
	count := min(t.run.layout.Nearest, slots.to)
	if !t.run.layout.Against {
		count++
	}
	found.nearest, found.identities = found.nearest[:0], found.identities[:0]
	var adding sync.Mutex
	err := t.shareOut(ctx, slots, func(ctx context.Context, w *panelWorker, p span) error {
		nearest, err := w.distances.Nearest(ctx, t.run.queries[p.row].Seq, p.from, p.to, count)
		adding.Lock()
		defer adding.Unlock()
		found.nearest = append(found.nearest, nearest...)
		return err
	})
	slices.SortFunc(found.nearest, align.Neighbor.Compare)
	found.nearest = found.nearest[:min(count, len(found.nearest))]
	if err != nil || t.run.layout.Value != Identity {
		return err
	}
	return t.borrow(func(w *panelWorker) error {
		for _, slot := range found.nearest {
			identity, err := t.identity(ctx, w, slots.row, slot.Index)
			if err != nil {
				return err
			}
			found.identities = append(found.identities, identity)
		}
		return nil
	})
}

func (t *panelTeam) identity(ctx context.Context, w *panelWorker, query, slot int) (_ float64, err error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	if w.alignments == nil {
		if w.alignments, err = align.New(t.options); err != nil {
			return 0, err
		}
	}
	alignment, err := w.alignments.Align(ctx, t.run.targets[t.run.columns.firsts[slot]].Seq, t.run.queries[query].Seq)
	if err != nil {
		return 0, &align.TargetError{Index: slot, Err: err}
	}
	return alignment.CIGAR.Identity(), nil
}

// shareOut calls work on the slots: in pieces and on several workers, if the row is a large part of the run.
func (t *panelTeam) shareOut(ctx context.Context, slots span, work func(context.Context, *panelWorker, span) error) error {
	width := slots.to - slots.from
	rowWork := float64(weight(t.run.layout.Queries[slots.row])) * float64(width) * t.slotWork
	pieces := min(1+int(float64(4*t.size)*rowWork/max(t.run.workTotal, rowWork, 1)), width)
	if t.size == 1 || pieces <= 1 || rowWork < rowBatchWork/16 {
		return t.borrow(func(w *panelWorker) error { return work(ctx, w, slots) })
	}
	return Pipeline[int]{
		Workers: min(t.size, pieces),
		Read:    countTo(pieces),
		Work: func(ctx context.Context, _ int, i *int) error {
			piece := span{slots.row, slots.from + *i*width/pieces, slots.from + (*i+1)*width/pieces}
			return t.borrow(func(w *panelWorker) error { return work(ctx, w, piece) })
		},
		Write: func(*int) error { return nil },
	}.Run(ctx)
}

// borrow waits for an idle worker. Those that hold one wait for nothing, so one always comes.
func (t *panelTeam) borrow(use func(*panelWorker) error) error {
	w := <-t.idle
	defer func() { t.idle <- w }()
	if w.distances == nil {
		w.distances = t.panel.NewAligner()
	}
	return use(w)
}
