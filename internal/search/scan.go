package search

import (
	"cmp"
	"context"
	"sync"

	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
)

// worker is the scratch memory of one thread.
type worker struct {
	sieve  prefilter.Sieve
	table  semiglobal.Table
	probes []prefilter.Probe
	spans  []prefilter.Span
	runs   []semiglobal.Run
	row    []plateau // of one strand in one block
	found  []plateau
}

// meter counts finished tasks.
type meter struct {
	mutex       sync.Mutex
	report      func(done float64)
	done, total int
}

func (m *meter) step() {
	if m.report != nil {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.done++
		m.report(float64(m.done) / float64(m.total))
	}
}

// scan returns the plateaus of every block, in no order.
func (f *Finder) scan(ctx context.Context) ([]plateau, error) {
	// The strands of a group share a transposition of the text, and their tables stay in the cache.
	const groupRows, smallestBlock = 4096, 1 << 15
	limit, length := min(f.Limit, f.longest), f.text.Len()
	groupSize := max(1, groupRows/(2*limit+16))
	blockSize := cmp.Or(f.blockSize, min(prefilter.BlockSize(limit), max(smallestBlock, 4*f.longest, length/len(f.workers)+1)))
	groups, blocks := (len(f.strands)+groupSize-1)/groupSize, (length+blockSize-1)/blockSize
	for i := range f.workers {
		f.workers[i].found = f.workers[i].found[:0]
	}
	meter := meter{report: f.Progress, total: groups * blocks}
	err := f.share(ctx, groups*blocks, func(ctx context.Context, w *worker, task int) error {
		defer meter.step()
		first, from := task%groups*groupSize, task/groups*blockSize
		return f.scanBlock(ctx, w, first, min(first+groupSize, len(f.strands)), prefilter.Span{From: from + 1, To: min(from+blockSize, length) + 1})
	})
	all := &f.workers[0].found
	for i := range f.workers[1:] {
		*all = append(*all, f.workers[1+i].found...)
	}
	return *all, err
}

// scanBlock finds the plateaus of strands from to to-1.
func (f *Finder) scanBlock(ctx context.Context, w *worker, from, to int, block prefilter.Span) error {
	w.probes = w.probes[:0]
	for strand := from; strand < to; strand++ {
		w.probes = append(w.probes, prefilter.Probe{Query: f.strands[strand].Codes(), Limit: f.limit(strand)})
	}
	// The sieve serves Hamming too: a place within k mismatches is within k edits.
	if err := w.sieve.Scan(ctx, &f.text.Seq, f.relation, block, w.probes...); err != nil {
		return err
	}
	for strand := from; strand < to; strand++ {
		join := f.strands[strand].Len() // a table costs about that many columns to start
		if f.Hamming {
			join = 0
		}
		w.spans, w.row = w.sieve.Candidates(w.spans, strand-from, join), w.row[:0]
		for _, span := range w.spans {
			if err := f.examine(ctx, w, strand, span); err != nil {
				return err
			}
		}
		w.found = append(w.found, w.row...)
	}
	return nil
}

// examine finds the plateaus among some ends of the text, in each of the targets that they touch.
func (f *Finder) examine(ctx context.Context, w *worker, strand int, span prefilter.Span) (err error) {
	offsets := f.text.offsets
	for target := f.text.targetAt(span.From - 1); target < len(offsets)-1 && offsets[target]+1 < span.To; target++ {
		ends := f.text.ends(target, f.strands[strand].Len())
		ends = prefilter.Span{From: max(ends.From, span.From-offsets[target]), To: min(ends.To, span.To-offsets[target])}
		if ends.From >= ends.To {
			continue
		}
		table := f.tableOf(w, target, strand)
		if f.Hamming {
			w.runs, err = hammingRuns(ctx, w.runs[:0], table, ends, f.limit(strand))
		} else {
			w.runs, err = table.Runs(ctx, w.runs[:0], ends, f.limit(strand))
		}
		if err != nil {
			return err
		}
		f.keepRuns(w, target, strand)
	}
	return nil
}

func (f *Finder) keepRuns(w *worker, target, strand int) {
	for _, run := range w.runs {
		if f.Best {
			if f.lowerLimit(strand, run.Distance); run.Distance > f.limit(strand) {
				continue
			}
		}
		next := plateau{Run: run, target: int32(target), strand: int32(strand)}
		if f.Hamming {
			w.row = append(w.row, next)
		} else {
			w.row = appendPlateau(w.row, next)
		}
	}
}

func (f *Finder) tableOf(w *worker, target, strand int) *semiglobal.Table {
	t := &w.table
	t.Target, t.Query = f.text.target(target), f.strands[strand].Seq
	t.Rule, t.Relation, t.Memory = f.Rule, f.relation, f.Memory/len(f.workers)
	return t
}
