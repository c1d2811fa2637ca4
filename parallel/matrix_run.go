package parallel

import (
	"context"
	"io"
	"slices"
	"sync"

	"github.com/dnacmp/dnacmp/internal/pipeline"
)

const (
	// repeatMemory bounds the results that are kept for repeated queries. Rarer repeats are compared again.
	repeatMemory = 256 << 20
	// rowBatchWork takes some milliseconds, in the unit of workModel.
	rowBatchWork = 1e9
)

// matrixRun computes one share of a Matrix.
type matrixRun struct {
	*Matrix
	share      share
	work       workModel
	columns    columnMap
	indexes    []int32 // of all targets
	team       *scanTeam
	fields     rowFields
	tileRows   int // the rows that are compared together, each group of targets with all of them in turn
	batchPairs int

	repeats, repeatByRow []*repeat
	mirrors              bool // the repeats are the mirrored targets of columns

	reporting           sync.Mutex
	workDone, workTotal float64
}

func (m *Matrix) run(ctx context.Context, s share, format FormatRow, emit EmitRows) (err error) {
	targets := m.targets
	if s.triangle {
		targets = targets[:s.endRow]
	}
	r := &matrixRun{Matrix: m, share: s, work: newWorkModel(&m.layout), indexes: counting(len(targets)), fields: m.layout.fields()}
	r.repeats, r.repeatByRow = findRepeats(m.queries, s, r.mostRepeats(len(targets)))
	var mirrored []*repeat
	options := m.layout.scanOptions()
	if r.mirrors = s.triangle && m.layout.isDense() && options.DistanceIsSymmetric(); r.mirrors {
		mirrored = r.repeats
	}
	r.columns, r.workTotal = newColumnMap(targets, mirrored), r.work.total(s)
	if r.tileRows, r.batchPairs = r.chooseTileRows(), rowBatchPairs; m.MaxMemory > 0 {
		r.batchPairs /= 8
	}
	if r.team, err = newScanTeam(r); err != nil {
		return err
	}
	if err := r.compareRepeats(ctx); err != nil {
		return err
	}
	if err := r.streamRows(ctx, format, emit); err != nil {
		return err
	}
	if m.Progress != nil {
		m.Progress(1) // whatever the rounding of its parts
	}
	return nil
}

// chooseTileRows returns several where one row at a time would wait for memory: there are more targets than
// the cache holds, and little to do for each. A dense row is itself too large to keep several in hand.
func (r *matrixRun) chooseTileRows() int {
	const several, manyTargets, shortWeight = 8, 32 << 10, 256
	targets, rows := len(r.indexes), r.share.endRow-r.share.firstRow
	sparse := r.layout.HasCutoff() || r.layout.Nearest > 0
	if !sparse || targets < manyTargets || r.work.before[targets] > int64(targets)*shortWeight {
		return 1
	}
	return max(min(several, rows/(4*pipeline.Threads(r.Threads))), 1)
}

// mostRepeats gives repeats about a kilobyte for each sequence, so that memory grows with the input alone.
func (r *matrixRun) mostRepeats(targets int) int {
	if r.swapped != nil {
		return 0 // copies may then differ in their roles
	}
	memory, keptBytes := min(16<<20+(len(r.queries)+targets)<<10, repeatMemory), 4
	if r.MaxMemory > 0 {
		memory = min(memory, r.MaxMemory/4)
	}
	if !r.layout.isDense() {
		keptBytes = hitBytes
	}
	if r.layout.Nearest > 0 {
		targets = min(targets, r.layout.Nearest)
	}
	return memory / (keptBytes * (targets + 8))
}

// compareRepeats finds the results of each repeat for every target that one of its rows needs.
func (r *matrixRun) compareRepeats(ctx context.Context) error {
	if len(r.repeats) == 0 {
		return nil
	}
	widest := func(i int) span { return span{r.repeats[i].lastRow, 0, r.share.width(r.repeats[i].lastRow)} }
	for i := range r.repeats {
		r.workTotal += r.work.of(widest(i))
	}
	err := pipeline.Pool[int]{
		Workers: r.team.size,
		Read:    countTo(len(r.repeats)),
		Work: func(ctx context.Context, _ int, i *int) error {
			from, to := r.columns.slotsFor(widest(*i))
			if r.mirrors {
				to = r.columns.plain + *i + 1
			}
			return r.team.compare(ctx, task{span{r.repeats[*i].lastRow, from, to}, &r.repeats[*i].results, r.work.of(widest(*i))})
		},
		Write: func(*int) error { return nil },
	}.Run(ctx)
	for i := 0; err == nil && r.mirrors && i < len(r.repeats); i++ {
		for j, earlier := range r.repeats[:i] {
			earlier.distances[r.columns.plain+i] = r.repeats[i].distances[r.columns.plain+j]
		}
	}
	return err
}

// countTo returns a pool's Read for the numbers from 0 to count-1.
func countTo(count int) func(*int) error {
	next := 0
	return func(number *int) error {
		if next == count {
			return io.EOF
		}
		*number, next = next, next+1
		return nil
	}
}

// report adds finished work, and tells the progress with a share of what is left on top.
func (r *matrixRun) report(work, share float64) {
	if r.Progress == nil || r.workTotal == 0 {
		return
	}
	r.reporting.Lock()
	defer r.reporting.Unlock()
	r.workDone += work
	r.Progress(min((r.workDone+share*(r.workTotal-r.workDone))/r.workTotal, 1))
}

func (r *matrixRun) streamRows(ctx context.Context, format FormatRow, emit EmitRows) error {
	next, mostWork := r.share.firstRow, min(rowBatchWork, r.workTotal/float64(16*r.team.size))
	scratch := make([]rowScratch, r.team.size)
	for i := range scratch {
		scratch[i].results = make([]results, r.tileRows)
	}
	return pipeline.Pool[rowBatch]{
		Workers: r.team.size,
		Read: func(batch *rowBatch) error {
			batch.reset()
			if next == r.share.endRow {
				return io.EOF
			}
			for pairs, work := 0, 0.0; next < r.share.endRow; next++ {
				if (pairs >= r.batchPairs || work > mostWork) && len(batch.spans)%r.tileRows == 0 {
					break
				}
				s := r.share.span(next)
				batch.spans, pairs, work = append(batch.spans, s), pairs+s.to-s.from+1, work+r.work.of(s)
			}
			return nil
		},
		Work: func(ctx context.Context, worker int, batch *rowBatch) error {
			for tile := range slices.Chunk(batch.spans, r.tileRows) {
				if err := r.addRows(ctx, batch, tile, &scratch[worker]); err != nil {
					return err
				}
			}
			batch.format(format)
			return nil
		},
		Write: func(batch *rowBatch) error { return emit(batch.rows, batch.text) },
	}.Run(ctx)
}

// addRows compares the rows of a tile together.
func (r *matrixRun) addRows(ctx context.Context, batch *rowBatch, tile []span, scratch *rowScratch) error {
	tasks := scratch.tasks[:0]
	for i, s := range tile {
		if r.repeatByRow[s.row-r.share.firstRow] == nil {
			from, to := r.columns.slotsFor(s)
			tasks = append(tasks, task{span{s.row, from, to}, &scratch.results[i], r.work.of(s)})
		} else {
			r.report(r.work.of(s), 0)
		}
	}
	scratch.tasks = tasks
	if err := r.team.compare(ctx, tasks...); err != nil {
		return err
	}
	for i, s := range tile {
		switch found := r.resultsOf(s.row, &scratch.results[i]); {
		case found.distances != nil:
			r.addDenseRow(batch, s, found.distances)
			continue
		case r.layout.Nearest > 0:
			r.addNearest(&batch.cells, s.row, found.hits)
		default:
			r.addHits(&batch.cells, s, found.hits, scratch)
		}
		batch.endRow(s.row)
	}
	return nil
}

// resultsOf returns those of the row's repeat, or else its own, completed from the mirrored rows.
func (r *matrixRun) resultsOf(row int, own *results) *results {
	if repeat := r.repeatByRow[row-r.share.firstRow]; repeat != nil {
		return &repeat.results
	}
	for i := 0; r.mirrors && i < len(r.repeats); i++ {
		own.distances[r.columns.plain+i] = r.repeats[i].distances[r.columns.slots[row]]
	}
	return own
}
