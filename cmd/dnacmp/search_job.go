package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/pipeline"
)

// manyPatterns is the number from which one batch is work enough for all threads.
const manyPatterns = 256

// searchJob is one run of search.
type searchJob struct {
	*searchCommand
	patterns    []fasta.Record
	warnedShort bool
	targets     targetStream
	rows        *rowOutput
	searcher    *align.Searcher   // uses all threads
	pooled      []*align.Searcher // one for each thread

	bar            *progress.Bar
	letters, shown int64 // of the batch that searcher has, and how many of them the bar counts
}

func (j *searchJob) run(ctx context.Context) error {
	j.bar = j.console.Start(ctx, j.estimate)
	defer j.bar.Stop()
	if j.circular {
		j.rows.MarkCircular()
	}
	writer := newSiteWriter(j)
	// Batches are independent unless a row depends on the rows before it.
	pool := j.resources.threads() > 1 && len(j.patterns) < manyPatterns && !j.best && !j.rows.IsSAM()
	var batch targetBatch
	for {
		if pool {
			if err := j.searchShortTargets(ctx); err != nil {
				return err
			}
		}
		err := j.targets.read(&batch)
		if errors.Is(err, io.EOF) {
			return writer.finish()
		}
		if err == nil {
			err = j.searchWithAllThreads(ctx, &batch, writer)
		}
		if err != nil {
			return err
		}
	}
}

// searchShortTargets gives each thread batches of its own, up to the next long target.
func (j *searchJob) searchShortTargets(ctx context.Context) error {
	if j.pooled == nil {
		j.pooled = make([]*align.Searcher, j.resources.threads())
	}
	return pipeline.Pool[targetBatch]{
		Workers: len(j.pooled),
		Read:    j.targets.readShort,
		Work: func(ctx context.Context, worker int, batch *targetBatch) (err error) {
			if j.pooled[worker] == nil {
				if j.pooled[worker], err = j.newSearcher(1, nil); err != nil {
					return err
				}
			}
			defer j.bar.Add(int64(batch.letters))
			return j.eachRow(ctx, j.pooled[worker], batch, func(_ int, row *format.Row) (err error) {
				batch.text, err = j.rows.Append(batch.text, row)
				return err
			})
		},
		Write: func(batch *targetBatch) error { return j.rows.write(batch.text) },
	}.Run(ctx)
}

func (j *searchJob) searchWithAllThreads(ctx context.Context, batch *targetBatch, writer *siteWriter) error {
	for i := range batch.records {
		// No row can refer to an empty target, so SAM need not list it.
		if target := &batch.records[i]; len(target.Seq) > 0 && j.rows.IsSAM() {
			if err := j.rows.AddTarget(j.inputs.name(target), len(target.Seq)); err != nil {
				return fmt.Errorf("%s: %w", batch.from.place(target), err)
			}
		}
	}
	j.letters, j.shown = int64(batch.letters), 0
	if err := j.eachRow(ctx, j.searcher, batch, writer.add); err != nil {
		return err
	}
	return writer.flush()
}

// eachRow searches a batch, and passes each site on as a row, with the index of its pattern.
func (j *searchJob) eachRow(ctx context.Context, searcher *align.Searcher, batch *targetBatch, use func(pattern int, row *format.Row) error) error {
	row := format.Row{Alignment: new(align.Alignment)}
	for site, err := range searcher.Search(ctx, batch.seqs...) {
		target := &batch.records[site.Target]
		if err != nil {
			return fmt.Errorf("%s: %w", batch.from.place(target), err)
		}
		j.inputs.describe(&row.Target, target)
		j.inputs.describe(&row.Query, &j.patterns[site.Pattern])
		*row.Alignment = site.Alignment
		if err := use(site.Pattern, &row); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// advance is told which share of its batch searcher has done.
func (j *searchJob) advance(done float64) {
	shown := int64(done * float64(j.letters))
	j.bar.Add(shown - j.shown)
	j.shown = shown
}

// estimate returns about how many letters the targets hold, or 0 if that is unknown.
func (j *searchJob) estimate(ctx context.Context) (total int64) {
	if j.literal {
		return 0
	}
	for _, path := range j.targets.arguments {
		letters := estimateLetters(ctx, path)
		if letters == 0 {
			return 0
		}
		total += letters
	}
	return total
}
