package parallel

import (
	"context"
	"errors"
	"slices"

	"github.com/dnacmp/dnacmp/internal/pipeline"
	"github.com/dnacmp/dnacmp/parallel/internal/onetomany"
)

// results are one query's comparisons with the slots of a columnMap.
type results struct {
	distances []int32 // by slot, where the measure is dense
	hits      []onetomany.Hit
}

const (
	hitBytes = 32
	// indexMemory bounds the index of pieces without MaxMemory. It takes 8 bytes a key, and a record has 10 to 40 keys.
	indexMemory = 1 << 30
)

// scanTeam lends out a fixed number of scanners, which bounds threads and memory however rows are shared out.
type scanTeam struct {
	run     *matrixRun
	size    int
	options onetomany.Options
	targets *onetomany.Targets
	idle    chan *scanWorker
	// slotWork is a slot's part of a row's work, for each unit of the query's weight.
	slotWork float64
}

type scanWorker struct {
	scanner *onetomany.Scanner
	scans   []*onetomany.Scan
}

func newScanTeam(r *matrixRun) (*scanTeam, error) {
	threads := pipeline.Threads(r.Threads)
	budget := newScratchBudget(r.MaxMemory, threads)
	t := &scanTeam{run: r, size: budget.workers, options: r.layout.scanOptions()}
	if t.options.IndexMemory = indexMemory; r.MaxMemory > 0 {
		t.size = max(min(t.size, r.MaxMemory/2/(budget.checkpoints+r.workerMemory())), 1)
		t.options.IndexMemory = r.MaxMemory / 4
	}
	aligner := &t.options.Align
	aligner.MaxMemory = budget.checkpoints
	aligner.Threads = threads / int(max(min(r.share.end-r.share.first, int64(threads)), 1))
	if r.share.end-r.share.first == 1 && r.Progress != nil {
		aligner.Progress = func(done float64) { r.report(0, done) }
	}
	targets, queries := make([][]byte, len(r.columns.firsts)), make([][]byte, r.share.endRow-r.share.firstRow)
	for slot, first := range r.columns.firsts {
		targets[slot] = r.targets[first].Seq
		t.slotWork += float64(weight(r.layout.Targets[first])) / float64(len(targets))
	}
	for i := range queries {
		queries[i] = r.queries[r.share.firstRow+i].Seq
	}
	var err error
	if t.targets, err = onetomany.New(targets, queries, t.options); err != nil {
		return nil, t.locate(err)
	}
	t.idle = make(chan *scanWorker, t.size)
	for range t.size {
		t.idle <- new(scanWorker)
	}
	return t, nil
}

// workerMemory is a generous figure for a worker's scratch, checkpoints aside, and the rows that it may have in hand.
func (r *matrixRun) workerMemory() int {
	const laneBytesPerLetter, mostLaneBytes = 128, 8 << 20
	longest := 0
	for _, label := range slices.Concat(r.layout.Queries, r.layout.Targets) {
		longest = max(longest, label.Length)
	}
	tile := len(r.indexes) * r.tileRows
	pairs := r.batchPairs + tile
	if r.layout.Nearest > 0 {
		pairs = min(pairs, (r.batchPairs/(len(r.indexes)+1)+r.tileRows)*min(r.layout.Nearest, len(r.indexes)))
	}
	return 2*longest*scratchPerLetter + min(longest*laneBytesPerLetter, mostLaneBytes) + tile*hitBytes + r.layout.batchesMemory(pairs)
}

// locate turns an error's slot into a target, and counts its query from the matrix's first row.
func (t *scanTeam) locate(err error) error {
	fault, ok := errors.AsType[*onetomany.Error](err)
	if !ok {
		return err
	}
	located := &MatrixError{-1, -1, fault.Err}
	if fault.Query >= 0 {
		located.Query = t.run.share.firstRow + fault.Query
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
func (t *scanTeam) compare(ctx context.Context, tasks ...task) error {
	for _, task := range tasks {
		if task.found.distances == nil && t.run.layout.isDense() {
			task.found.distances = make([]int32, len(t.run.columns.firsts))
		}
	}
	if pieces := t.pieces(tasks); pieces > 1 {
		return t.shareOut(ctx, tasks[0], pieces)
	}
	err := t.scan(ctx, tasks)
	for _, task := range tasks {
		t.run.report(task.work, 0)
	}
	return err
}

func (t *scanTeam) pieces(tasks []task) int {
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

func (t *scanTeam) shareOut(ctx context.Context, whole task, pieces int) error {
	width, parts := whole.to-whole.from, make([]results, pieces)
	hits := whole.found.hits[:0]
	err := pipeline.Pool[int]{
		Workers: min(t.size, pieces),
		Read:    countTo(pieces),
		Work: func(ctx context.Context, _ int, i *int) error {
			parts[*i] = results{distances: whole.found.distances}
			piece := task{span{whole.row, whole.from + *i*width/pieces, whole.from + (*i+1)*width/pieces}, &parts[*i], 0}
			return t.scan(ctx, []task{piece})
		},
		Write: func(i *int) error {
			hits = append(hits, parts[*i].hits...)
			t.run.report(whole.work/float64(pieces), 0)
			return nil
		},
	}.Run(ctx)
	if count := t.nearestSlots(); count > 0 {
		slices.SortFunc(hits, t.options.Closer)
		hits = hits[:min(count, len(hits))]
	}
	whole.found.hits = hits
	return err
}

// nearestSlots is one more than asked for where one may be the query's own.
func (t *scanTeam) nearestSlots() int {
	count := min(t.run.layout.Nearest, len(t.run.columns.firsts))
	if count > 0 && !t.run.layout.Against {
		count++
	}
	return count
}

// scan waits for an idle worker, and does the tasks with it. Those that hold one wait for nothing, so one always comes.
func (t *scanTeam) scan(ctx context.Context, tasks []task) error {
	w, r := <-t.idle, t.run
	defer func() { t.idle <- w }()
	if w.scanner == nil {
		w.scanner = t.targets.NewScanner()
	}
	for i, task := range tasks {
		if i == len(w.scans) {
			w.scans = append(w.scans, new(onetomany.Scan))
		}
		scan := w.scans[i]
		*scan = onetomany.Scan{Query: task.row - r.share.firstRow, From: task.from, To: task.to, Count: t.nearestSlots(), Hits: task.found.hits}
		if task.found.distances != nil {
			scan.Distances = task.found.distances[task.from:task.to]
		}
		if row := task.row; r.swapped != nil {
			scan.Swapped = func(slot int) bool { return r.swapped(row, int(r.columns.firsts[slot])) }
		}
	}
	err := w.scanner.Run(ctx, w.scans[:len(tasks)]...)
	for i, task := range tasks {
		task.found.hits = w.scans[i].Hits
	}
	return t.locate(err)
}
