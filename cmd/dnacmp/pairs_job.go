package main

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/cmd/internal/plot"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/parallel"
)

// pairsJob is one run of dist or align, with its files open.
type pairsJob struct {
	*pairsCommand
	options          align.Options
	paths            []string // nil for literal sequences
	targets, queries *input
	rows             *rowOutput

	loaded    []fasta.Record // the targets, unless they stream
	primaries *primaryChooser
	hints     *pairsHints
	plotted   *plot.Pair // the one pair of --plot, once it is compared
}

func (j *pairsJob) run(ctx context.Context) error {
	if j.plotPath != "" {
		j.targets.Source, j.queries.Source = onlyOne(j.targets), onlyOne(j.queries)
	}
	j.options.FindTies, j.hints = j.rows.HasQuality(), newPairsHints(j)
	if err := j.compare(ctx); err != nil {
		return j.locate(err)
	}
	return j.rows.commit()
}

func (j *pairsJob) compare(ctx context.Context) error {
	meter := startPairsMeter(ctx, j)
	defer meter.bar.Stop()
	comparer := parallel.Comparer{
		Options: j.options, Align: j.traces,
		Threads: j.resources.threads(), MaxMemory: int(j.resources.maxMemory),
		Format: j.format, Progress: meter.bar.Add,
	}
	if j.paired {
		return comparer.Paired(ctx, j.targets.Source, meter.watch(j.queries.Source, 1), j.emit)
	}
	if err := j.loadTargets(ctx); err != nil {
		return err
	}
	if j.rows.IsSAM() && len(j.loaded) == 0 {
		return j.writeUnmapped()
	}
	if j.rows.HasQuality() && len(j.loaded) > 1 {
		j.primaries, comparer.Format = &primaryChooser{job: j}, nil
	}
	return comparer.Cross(ctx, j.loaded, meter.watch(j.queries.Source, len(j.loaded)), j.emit)
}

func (j *pairsJob) loadTargets(ctx context.Context) (err error) {
	if j.loaded, err = j.targets.readAll(ctx); err != nil {
		return err
	}
	for i := range j.loaded {
		if err := j.declare(&j.loaded[i]); err != nil {
			return err
		}
	}
	j.rows.EndTargets()
	return nil
}

func (j *pairsJob) declare(target *fasta.Record) error {
	if err := j.rows.AddTarget(j.inputs.name(target), len(target.Seq)); err != nil {
		return fmt.Errorf("%s: %w", j.targets.place(target), err)
	}
	return nil
}

// rowPool saves an allocation a row: a row escapes to the heap through the format's interface.
var rowPool = sync.Pool{New: func() any { return new(format.Row) }}

// format runs on the workers.
func (j *pairsJob) format(dst []byte, pair *parallel.Comparison) ([]byte, error) {
	row := rowPool.Get().(*format.Row)
	j.describe(row, pair)
	dst, err := j.rows.Append(dst, row)
	rowPool.Put(row)
	return dst, err
}

func (j *pairsJob) describe(row *format.Row, pair *parallel.Comparison) {
	j.inputs.describe(&row.Target, pair.Target)
	j.inputs.describe(&row.Query, pair.Query)
	row.Alignment = &pair.Alignment
	row.Unique = !pair.Tied && row.Mapped()
}

// emit receives the results in order.
func (j *pairsJob) emit(pairs []parallel.Comparison, text []byte) error {
	j.hints.add(pairs)
	if j.plotPath != "" {
		j.keepForPlot(&pairs[0])
	}
	if j.primaries != nil {
		return j.primaries.add(pairs)
	}
	if j.paired && j.rows.IsSAM() {
		for i := range pairs {
			if err := j.declare(pairs[i].Target); err != nil {
				return err
			}
		}
	}
	return j.rows.write(text)
}

// locate adds files and lines to an error about records.
func (j *pairsJob) locate(err error) error {
	if unpaired, ok := errors.AsType[*parallel.UnpairedError](err); ok {
		longer, shorter := j.targets, j.queries
		if unpaired.InQueries {
			longer, shorter = shorter, longer
		}
		return fmt.Errorf("%s has no partner: --paired needs equal numbers of records, and %s has only %s",
			longer.place(&unpaired.Extra), shorter.label, counted(unpaired.Pairs, "record"))
	}
	pair, ok := errors.AsType[*parallel.PairError](err)
	if !ok {
		return err
	}
	target, query := j.targets.place(&pair.Target), j.queries.place(&pair.Query)
	switch letter, ok := errors.AsType[*align.LetterError](err); {
	case !ok:
		return fmt.Errorf("%s against %s: %w", query, target, pair.Err)
	case letter.InQuery:
		return fmt.Errorf("%s: %w", query, letter)
	default:
		return fmt.Errorf("%s: %w", target, letter)
	}
}
