package parallel

import (
	"context"
	"errors"
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/pipeline"
	"github.com/dnacmp/dnacmp/parallel/internal/onetomany"
)

// results are one query's comparisons with the slots of a columnMap.
type results struct {
	distances  []int32              // by slot; empty under Nearest
	nearest    []onetomany.Neighbor // of slots
	identities []float64            // beside the one of these two that is in use
}

// panelTeam lends out a fixed number of aligners, which bounds threads and memory however rows are shared out.
type panelTeam struct {
	run     *matrixRun
	size    int
	options align.Options
	panel   *onetomany.Panel
	idle    chan *panelWorker
	// slotWork is a slot's part of a row's work, for each unit of the query's weight.
	slotWork float64
}

type panelWorker struct {
	distances  *onetomany.Aligner
	alignments *align.Aligner // nil unless identities are wanted
}

func newPanelTeam(r *matrixRun) (*panelTeam, error) {
	threads := pipeline.Threads(r.Threads)
	budget := newScratchBudget(r.MaxMemory, threads)
	t := &panelTeam{run: r, size: budget.workers, options: r.layout.Options}
	if r.MaxMemory > 0 {
		t.size = max(min(t.size, r.MaxMemory*3/4/(budget.checkpoints+r.workerMemory())), 1)
	}
	t.options.MaxMemory = budget.checkpoints
	t.options.Threads = threads / int(max(min(r.share.end-r.share.first, int64(threads)), 1))
	if r.share.end-r.share.first == 1 && r.Progress != nil {
		t.options.Progress = func(done float64) { r.report(0, done) }
	}
	targets := make([][]byte, len(r.columns.firsts))
	for slot, first := range r.columns.firsts {
		targets[slot] = r.targets[first].Seq
		t.slotWork += float64(weight(r.layout.Targets[first])) / float64(len(targets))
	}
	var err error
	if t.panel, err = onetomany.New(targets, t.options, r.layout.MinSimilarity); err != nil {
		return nil, t.locate(nil, err)
	}
	t.idle = make(chan *panelWorker, t.size)
	for range t.size {
		t.idle <- new(panelWorker)
	}
	return t, nil
}

// workerMemory is a generous figure for a worker's scratch, checkpoints aside, and the rows that it may have in hand.
func (r *matrixRun) workerMemory() int {
	const laneBytesPerLetter, mostLaneBytes = 64, 4 << 20
	longest := 0
	for _, label := range slices.Concat(r.layout.Queries, r.layout.Targets) {
		longest = max(longest, label.Length)
	}
	tile := len(r.indexes) * r.tileRows
	pairs := r.batchPairs + tile
	if r.layout.Nearest > 0 {
		pairs = min(pairs, (r.batchPairs/(len(r.indexes)+1)+r.tileRows)*min(r.layout.Nearest, len(r.indexes)))
	}
	return 2*longest*scratchPerLetter + min(longest*laneBytesPerLetter, mostLaneBytes) + tile*cellBytes + r.layout.batchesMemory(pairs)
}

// locate turns the panel's scans and slots into queries and targets.
func (t *panelTeam) locate(tasks []task, err error) error {
	fault, ok := errors.AsType[*onetomany.Error](err)
	if !ok {
		return err
	}
	located := &MatrixError{-1, -1, fault.Err}
	if fault.Scan >= 0 {
		located.Query = tasks[fault.Scan].row
	}
	if fault.Target >= 0 {
		located.Target = int(t.run.columns.firsts[fault.Target])
	}
	return located
}

// task is a row's query, a span of slots, and the place for their results.
type task struct {
	span
	found *results
	work  float64 // of the row, for the progress
}

// compare does the tasks together, or a single one in pieces on several workers if it is a large part of the run.
func (t *panelTeam) compare(ctx context.Context, tasks ...task) error {
	for _, task := range tasks {
		t.prepare(task.found)
	}
	var err error
	if pieces := t.pieces(tasks); pieces > 1 {
		err = t.shareOut(ctx, tasks[0], pieces)
	} else {
		err = t.borrow(func(w *panelWorker) error { return t.scan(ctx, w, tasks) })
		for _, task := range tasks {
			t.run.report(task.work, 0)
		}
	}
	for i := 0; err == nil && t.run.layout.Nearest > 0 && t.run.layout.Value == Identity && i < len(tasks); i++ {
		err = t.borrow(func(w *panelWorker) error { return t.identifyNearest(ctx, w, tasks[i]) })
	}
	return err
}

func (t *panelTeam) prepare(found *results) {
	if slots := len(t.run.columns.firsts); t.run.layout.Nearest == 0 && found.distances == nil {
		found.distances = make([]int32, slots)
		if t.run.layout.Value == Identity {
			found.identities = make([]float64, slots)
		}
	}
}

func (t *panelTeam) pieces(tasks []task) int {
	if t.size == 1 && t.run.Progress == nil || len(tasks) != 1 {
		return 1
	}
	width := tasks[0].to - tasks[0].from
	work := float64(weight(t.run.layout.Queries[tasks[0].row])) * float64(width) * t.slotWork
	if work < rowBatchWork/16 {
		return 1
	}
	// Pieces keep all threads busy to the end, and the progress moving.
	return min(1+int(float64(max(4*t.size, 16))*work/max(t.run.workTotal, work)), width)
}

func (t *panelTeam) shareOut(ctx context.Context, whole task, pieces int) error {
	width, parts := whole.to-whole.from, make([]results, pieces)
	var nearest []onetomany.Neighbor
	err := pipeline.Pool[int]{
		Workers: min(t.size, pieces),
		Read:    countTo(pieces),
		Work: func(ctx context.Context, _ int, i *int) error {
			parts[*i] = results{distances: whole.found.distances, identities: whole.found.identities}
			piece := task{span{whole.row, whole.from + *i*width/pieces, whole.from + (*i+1)*width/pieces}, &parts[*i], 0}
			return t.borrow(func(w *panelWorker) error { return t.scan(ctx, w, []task{piece}) })
		},
		Write: func(i *int) error {
			nearest = append(nearest, parts[*i].nearest...)
			t.run.report(whole.work/float64(pieces), 0)
			return nil
		},
	}.Run(ctx)
	slices.SortFunc(nearest, onetomany.Neighbor.Compare)
	whole.found.nearest = nearest[:min(t.nearestSlots(), len(nearest))]
	return err
}

// nearestSlots is one more than asked for where one may be the query's own.
func (t *panelTeam) nearestSlots() int {
	count := min(t.run.layout.Nearest, len(t.run.columns.firsts))
	if count > 0 && !t.run.layout.Against {
		count++
	}
	return count
}

func (t *panelTeam) scan(ctx context.Context, w *panelWorker, tasks []task) (err error) {
	scans := make([]*onetomany.Scan, len(tasks))
	for i, task := range tasks {
		scans[i] = &onetomany.Scan{Query: t.run.queries[task.row].Seq, From: task.from, To: task.to, Count: t.nearestSlots()}
		if scans[i].Count == 0 {
			scans[i].Distances = task.found.distances[task.from:task.to]
		}
	}
	if err := w.distances.Run(ctx, scans...); err != nil {
		return t.locate(tasks, err)
	}
	for i, task := range tasks {
		task.found.nearest = scans[i].Nearest
		for k := 0; err == nil && t.run.layout.Value == Identity && k < len(scans[i].Distances); k++ {
			if slot := task.from + k; task.found.distances[slot] != onetomany.Beyond {
				task.found.identities[slot], err = t.identity(ctx, w, task.row, slot)
			}
		}
	}
	return err
}

func (t *panelTeam) identifyNearest(ctx context.Context, w *panelWorker, task task) (err error) {
	found := task.found
	found.identities = make([]float64, len(found.nearest))
	for i := 0; err == nil && i < len(found.nearest); i++ {
		found.identities[i], err = t.identity(ctx, w, task.row, found.nearest[i].Index)
	}
	return err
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
	target := int(t.run.columns.firsts[slot])
	alignment, err := w.alignments.Align(ctx, t.run.targets[target].Seq, t.run.queries[query].Seq)
	if err != nil {
		return 0, &MatrixError{query, target, err}
	}
	return alignment.Identity(), nil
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
