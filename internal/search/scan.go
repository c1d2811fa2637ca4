package search

import (
	"cmp"
	"context"
	"fmt"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/search/pieces"
)

// scan adds the sites of a part to those held. If they need more than room bytes, it adds none and returns
// errFull. With toTheEnd it first goes through the rest of the part, to learn the least distances.
func (f *Finder) scan(ctx context.Context, p part, room int, toTheEnd bool) error {
	h := &f.held
	records, paths, done := len(h.records), len(h.paths), f.meter.done
	h.room, h.gained = room, 0
	h.full.Store(false)
	for i := range f.workers {
		f.workers[i].reset(toTheEnd)
	}
	tasks := f.divide(p)
	err := f.share(ctx, tasks.count(), tasks.run)
	if err == nil && h.full.Load() {
		err = errFull
	}
	if err != nil {
		h.truncate(records, paths)
		f.meter.done = done
	}
	return err
}

// tasks cuts a part into blocks of ends, and its strands into groups. A task is one block for one group.
type tasks struct {
	ends              prefilter.Span
	blocks, blockSize int
	from, to          int           // the strands
	index             *pieces.Index // if not nil, the strands that it has are the last group
	indexed           int
	// The other groups take the prefilter. Each is those of groupSize neighbouring strands that the index lacks.
	filtered, groupSize int
}

func (f *Finder) divide(p part) tasks {
	const (
		// The strands of a group share a transposition of the text. This many rows of their tables stay in the cache.
		groupRows = 4096
		// The index gains nothing from long blocks, and short ones leave the cache to its tables.
		indexBlock = 1 << 16
	)
	limit, length := f.limitFor(f.longest), p.ends.To-p.ends.From
	t := tasks{ends: p.ends, from: p.from * f.sides, to: p.to * f.sides, groupSize: max(1, groupRows/(2*limit+16))}
	for strand := t.from; strand < t.to && f.index != nil; strand++ {
		if f.index.Has(strand) {
			t.indexed++
		}
	}
	if t.indexed > 0 && f.index.PaysFor(t.indexed) {
		t.index = f.index
	}
	t.blockSize = indexBlock
	if t.index == nil || t.indexed < t.to-t.from {
		t.filtered, t.blockSize = (t.to-t.from+t.groupSize-1)/t.groupSize, prefilter.BlockSize(limit)
	}
	t.blockSize = min(t.blockSize, f.budget.blockSize, length/len(f.workers)+1)
	t.blockSize = cmp.Or(f.blockSize, max(t.blockSize, smallestBlock, 4*f.longest))
	t.blocks = (length + t.blockSize - 1) / t.blockSize
	return t
}

func (t *tasks) groups() int {
	if t.index != nil {
		return t.filtered + 1
	}
	return t.filtered
}

func (t *tasks) count() int { return t.blocks * t.groups() }

func (t *tasks) run(ctx context.Context, w *worker, task int) (err error) {
	group, first := task%t.groups(), t.ends.From+task/t.groups()*t.blockSize
	block := prefilter.Span{From: first, To: min(first+t.blockSize, t.ends.To)}
	strands := t.indexed
	if group == t.filtered {
		err = t.lookUp(ctx, w, block)
	} else {
		strands, err = t.filter(ctx, w, block, group, false)
	}
	if err != nil {
		return err
	}
	w.finder.meter.add(block.To-block.From, strands)
	return w.handOver()
}

// filter searches a block by the prefilter, for the strands of a group that the index has or lacks. It returns their number.
func (t *tasks) filter(ctx context.Context, w *worker, block prefilter.Span, group int, indexed bool) (int, error) {
	f, first := w.finder, t.from+group*t.groupSize
	w.strands, w.probes = w.strands[:0], w.probes[:0]
	for strand := first; strand < min(first+t.groupSize, t.to); strand++ {
		if (t.index != nil && t.index.Has(strand)) == indexed {
			probe := f.probe(strand)
			if f.Best {
				probe.Limit = min(probe.Limit, f.best(0, f.patternOf(strand)))
			}
			w.strands, w.probes = append(w.strands, strand), append(w.probes, probe)
		}
	}
	if len(w.probes) == 0 {
		return 0, nil
	}
	if err := w.load(block); err != nil {
		return 0, err
	}
	// The prefilter serves Hamming too: a place within k mismatches is within k edits.
	if err := w.filter.Scan(ctx, &w.block.Seq, w.block.relation, w.block.relative(block), w.probes...); err != nil {
		return 0, err
	}
	for i, strand := range w.strands {
		join := len(w.probes[i].Query) // a table costs about that many columns to start
		if f.Hamming {
			join = 0
		}
		if w.filter.Scanned(i) {
			w.work.filtered += block.To - block.From
		}
		w.spans = w.filter.Candidates(w.spans, i, join)
		if err := w.examine(ctx, strand, w.spans); err != nil {
			return 0, err
		}
	}
	return len(w.strands), nil
}

// lookUp searches a block for the strands that the index has. Where the index does not suit the block, the prefilter does that.
func (t *tasks) lookUp(ctx context.Context, w *worker, block prefilter.Span) error {
	const mostCandidates = smallestBlock // 256 KiB
	if err := w.load(block); err != nil {
		return err
	}
	outcome := pieces.Slow
	if t.index.Serves(&w.block.Letters) {
		outcome = w.scanner.Scan(t.index, &w.block.Seq, t.from, t.to, mostCandidates)
	}
	switch length := block.To - block.From; {
	case outcome == pieces.Complete:
		w.work.lookedUp += length
		return t.examineHits(ctx, w, block)
	case outcome == pieces.Crowded && length > 64*w.finder.longest:
		middle := block.From + length/2
		if err := t.lookUp(ctx, w, prefilter.Span{From: block.From, To: middle}); err != nil {
			return err
		}
		return t.lookUp(ctx, w, prefilter.Span{From: middle, To: block.To})
	}
	for group := 0; t.from+group*t.groupSize < t.to; group++ {
		if _, err := t.filter(ctx, w, block, group, true); err != nil {
			return err
		}
	}
	return nil
}

func (t *tasks) examineHits(ctx context.Context, w *worker, block prefilter.Span) error {
	for {
		strand, spans, ok := w.scanner.Next(t.index, w.spans, w.block.relative(block))
		if w.spans = spans; !ok {
			return nil
		}
		if err := w.examine(ctx, strand, spans); err != nil {
			return err
		}
	}
}

// share runs tasks 0 to count-1 on the workers. A panic becomes an error.
func (f *Finder) share(ctx context.Context, count int, task func(ctx context.Context, w *worker, index int) error) error {
	var next atomic.Int64
	serve := func(ctx context.Context, w *worker) (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("internal error: %v", cause)
			}
		}()
		for index := int(next.Add(1)) - 1; index < count; index = int(next.Add(1)) - 1 {
			if err := cmp.Or(task(ctx, w, index), ctx.Err()); err != nil {
				return err
			}
		}
		return nil
	}
	if count == 1 || len(f.workers) == 1 {
		return serve(ctx, &f.workers[0])
	}
	group, shared := errgroup.WithContext(ctx)
	for i := range min(count, len(f.workers)) {
		group.Go(func() error { return serve(shared, &f.workers[i]) })
	}
	return group.Wait()
}
