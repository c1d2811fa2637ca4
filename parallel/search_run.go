package parallel

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/pipeline"
	"github.com/dnacmp/dnacmp/internal/search"
)

// manyPatterns is the number from which one batch may take seconds, so that all threads had better share it.
const manyPatterns = 1024

// searchBudget divides a bound on memory: a half for the searcher that all threads share, a quarter
// for those of single threads, an eighth for the batches, and an eighth for the sites that are held back.
type searchBudget struct {
	workers        int // that take batches of their own; with 1, the shared searcher takes all, and has their memory
	shared, single int // the searchers' MaxMemory
	batch, text    int // the bytes of a batch's records, and of its text
	held           int
}

// newSearchBudget takes a bound of 0 for none.
func newSearchBudget(bound, threads, patterns int) searchBudget {
	const (
		// The usual batch fills the prefilter's vectors, and stays in a core's cache.
		usualBatch, smallestBatch = 1 << 19, 1 << 14
		textPerByte               = 4 // enough for several rows from each short read
		usualHeld, leastSingle    = 64 << 20, 1 << 20
	)
	b := searchBudget{workers: threads, batch: usualBatch, held: usualHeld}
	if patterns >= manyPatterns {
		b.workers = 1
	}
	if bound > 0 {
		b.workers = max(1, min(b.workers, bound/4/leastSingle))
		b.shared, b.held = bound-bound/4, min(bound/8, usualHeld)
		batches := 1
		if b.workers > 1 {
			b.shared, b.single, batches = bound/2, bound/4/b.workers, 1+b.workers*pipeline.BatchesPerWorker
		}
		b.batch = max(smallestBatch, min(usualBatch, bound/8/batches/(1+textPerByte)))
	}
	b.text = textPerByte * b.batch
	return b
}

// searchRun is one call of Each or Write.
type searchRun struct {
	Searcher
	budget  searchBudget
	targets targetStream
	shared  *align.Searcher   // uses all threads
	singles []*align.Searcher // one for each worker

	work, reported int64 // of the batch that shared has
}

func (s Searcher) newRun(targets []Source) (_ *searchRun, err error) {
	if s.MaxMemory < 0 || s.Threads < 0 {
		return nil, errors.New("memory and threads cannot be negative")
	}
	threads := pipeline.Threads(s.Threads)
	r := &searchRun{Searcher: s, budget: newSearchBudget(s.MaxMemory, threads, len(s.Patterns))}
	r.targets = targetStream{sources: targets, batchBytes: r.budget.batch}
	options := s.Options
	options.Threads, options.MaxMemory, options.Progress, options.ReuseCIGAR = threads, r.budget.shared, r.advance, true
	if s.Rank && !options.Best {
		options.BestPerTarget = false // a pattern's rank counts those of its sites too that lose to another pattern's
	}
	if r.shared, err = align.NewSearcher(options); err != nil {
		return nil, err
	}
	for i, pattern := range s.Patterns {
		if err := r.shared.AddPattern(pattern); err != nil {
			if letter, ok := errors.AsType[*align.LetterError](err); ok {
				err = patternLetterError{letter}
			}
			return nil, &PatternError{Pattern: i, Err: err}
		}
	}
	return r, nil
}

// advance is told which share of its batch the shared searcher has done.
func (r *searchRun) advance(done float64) {
	reported := int64(done * float64(r.work))
	r.report(reported - r.reported)
	r.reported = reported
}

func (r *searchRun) report(work int64) {
	if r.Progress != nil && work > 0 {
		r.Progress(work)
	}
}

// siteText turns sites into bytes, and writes those before they pile up.
type siteText struct {
	format func(dst []byte, site *Site) ([]byte, error)
	write  func(text []byte) error
	most   int
	text   []byte
}

func (t *siteText) add(site *Site) error {
	text, err := t.format(t.text, site)
	if err != nil {
		return err
	}
	if t.text = text; len(text) < t.most {
		return nil
	}
	return t.flush()
}

func (t *siteText) flush() error {
	text := t.text
	t.text = text[:0]
	return t.write(text)
}

// stream formats the sites of every batch, and writes them in order. Under Best they are the best of their batch.
func (r *searchRun) stream(ctx context.Context, format func([]byte, *Site) ([]byte, error), write func([]byte) error) error {
	// Nothing is gained by holding the text of a batch whose turn it is.
	const writeBytes = 1 << 16
	var batch targetBatch
	text := siteText{format: format, write: write, most: writeBytes}
	for {
		// The first batch is shared in any case, since it may be the only one.
		if err := r.targets.read(&batch); errors.Is(err, io.EOF) {
			return ctx.Err()
		} else if err != nil {
			return err
		}
		r.work, r.reported = batch.work, 0
		err := batch.search(ctx, r.shared, text.add)
		if err := cmp.Or(err, text.flush()); err != nil {
			return err
		}
		r.advance(1)
		batch.empty() // or a long record would stay in memory while the next file's is read
		if r.budget.workers > 1 {
			if err := r.streamShort(ctx, format, write); err != nil {
				return err
			}
		}
	}
}

// pooledBatch is a batch that one thread searches and formats.
type pooledBatch struct {
	targetBatch
	text siteText
	err  error // comes after the text
	// The first is closed when the batch before has been written, and the second when this one has.
	turn, written chan struct{}
}

// streamShort gives each thread batches of its own, up to the next long target.
func (r *searchRun) streamShort(ctx context.Context, format func([]byte, *Site) ([]byte, error), write func([]byte) error) error {
	for len(r.singles) < r.budget.workers {
		r.singles = append(r.singles, r.shared.Clone(r.budget.single))
	}
	last := make(chan struct{})
	close(last)
	return pipeline.Pool[pooledBatch]{
		Workers: len(r.singles),
		Read: func(batch *pooledBatch) error {
			batch.turn, batch.written = last, make(chan struct{})
			last = batch.written
			return r.targets.readShort(&batch.targetBatch)
		},
		Work: func(ctx context.Context, worker int, batch *pooledBatch) error {
			// A batch with too much text to hold waits for its turn, and from then on writes as it goes.
			batch.text.format, batch.text.most, batch.text.write = format, r.budget.text, func(text []byte) error {
				select {
				case <-batch.turn:
					return write(text)
				case <-ctx.Done():
					return ctx.Err()
				}
			}
			batch.err = batch.search(ctx, r.singles[worker], batch.text.add)
			r.report(batch.work)
			return ctx.Err()
		},
		Write: func(batch *pooledBatch) error {
			if err := cmp.Or(batch.err, batch.text.flush()); err != nil {
				return err
			}
			close(batch.written)
			return nil
		},
	}.Run(ctx)
}

// search passes on the sites of a batch: all that come before the first error.
func (b *targetBatch) search(ctx context.Context, searcher *align.Searcher, use func(*Site) error) error {
	site := Site{Source: b.source}
	for found, err := range searcher.Search(ctx, b.seqs...) {
		seq, record := b.seqs[found.Target], &b.records[found.Target]
		if err != nil {
			// A refused letter is reported before any site, so the targets before it are searched again without it.
			b.seqs = b.seqs[:found.Target]
			refusal := &TargetError{Source: b.source, Target: fasta.Record{Header: bytes.Clone(record.header), Line: record.line}, Err: err}
			if ctx.Err() != nil || len(b.seqs) == 0 {
				return cmp.Or[error](ctx.Err(), refusal)
			}
			return cmp.Or[error](b.search(ctx, searcher, use), refusal)
		}
		site.Site, site.TargetHeader, site.TargetLen = found, record.header, len(seq)
		site.Target += b.first
		site.TargetBases = search.AppendAround(site.TargetBases[:0], seq, found.TargetStart, found.TargetEnd)
		if err := use(&site); err != nil {
			return err
		}
	}
	return nil
}
