package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/internal/catalog"
	"github.com/dnacmp/dnacmp/parallel"
)

type matrixCommand struct {
	matrixOutput
	comparison comparisonFlags
	inputs     matrixInputs
	against    []string
	minOverlap float64
	shard      shardNumber
}

func newMatrixCommand(console *progress.Console) *cobra.Command {
	c := &matrixCommand{minOverlap: 0.8}
	command := &cobra.Command{
		Use:   "matrix FILE...",
		Short: "Compare all records with each other: tables, close pairs, clusters and trees",
		Long: `Compare all records of the files with each other, each pair once, or with those of --against.
The later record of a pair is its query.

Formats:
  tsv, csv, npy   a table; a square one is held in memory
  phylip, lower   PHYLIP's square, and its lower triangle; with -strict, labels are cut to 10 bytes
  pairs, jsonl    a line for each pair within the cutoffs
  clusters        each record's cluster, under -k, --min-similarity or --min-identity
  newick          the neighbour-joining tree`,
		Example: `  dnacmp matrix genes.fa -o distances.tsv --plot heatmap.png
  dnacmp matrix umis.fa -k 2 --format pairs
  dnacmp matrix genes.fa --mode overlap --min-identity 0.97 --format clusters --linkage centroid
  dnacmp matrix aligned.fa --metric snp -k 5 --format clusters
  dnacmp matrix aligned.fa --metric snp --value divergence -o tree.nwk
  dnacmp matrix plasmid1.fa plasmid2.fa plasmid3.fa --label file --circular --strand both
  dnacmp matrix unknown.fa --against database.fa --nearest 3
  dnacmp matrix genes.fa --shard 1/2 -o 1.shard`,
		Args: someArguments("FILE"),
		RunE: func(command *cobra.Command, paths []string) error { return c.run(command.Context(), paths) },
	}
	c.register(command, console)
	c.comparison.register(command, nil, func(m catalog.Mode) bool { return m.Name != align.Local.String() })
	c.inputs.register(command)
	flags := command.Flags()
	flags.StringArrayVar(&c.against, "against", nil, "compare the records, as queries, with the targets in `FILE` instead; may be repeated")
	flags.Var((*fraction)(&c.minOverlap), "min-overlap", "overlap mode: leave out pairs whose alignment spans less than this `SHARE` of the shorter record")
	flags.Var(&c.shard, "shard", "compute only share I of N, counted from 1, and write it for dnacmp merge")
	return command
}

// someArguments accepts one or more.
func someArguments(name string) cobra.PositionalArgs {
	return func(command *cobra.Command, arguments []string) error {
		if len(arguments) == 0 {
			return fmt.Errorf("%s takes at least one %s", command.Name(), name)
		}
		return nil
	}
}

func (c *matrixCommand) run(ctx context.Context, paths []string) error {
	allPaths := slices.Concat(paths, c.against)
	measure, err := c.check(allPaths)
	if err != nil {
		return err
	}
	defer c.discard()
	if err := c.create(ctx, allPaths); err != nil {
		return err
	}
	queries, err := c.inputs.read(ctx, paths, measure.Options.Metric, c.console)
	if err != nil {
		return err
	}
	targets := queries
	if c.against != nil {
		if targets, err = c.inputs.read(ctx, c.against, measure.Options.Metric, c.console); err != nil {
			return err
		}
	}
	matrix, err := c.newMatrix(queries.sequences, targets.sequences, measure)
	if err != nil {
		return err
	}
	c.warnIfSwapped(&measure, queries, targets)
	source := c.withHints(ctx, matrix, queries, targets)
	bar := c.console.Start(ctx, nil)
	defer bar.Stop()
	layout := matrix.Layout()
	matrix.Threads, matrix.MaxMemory, matrix.Progress = c.resources.threads(), c.scratchMemory(&layout), showShare(bar)
	if c.shard.count == 0 {
		err = c.write(ctx, source)
	} else if err = matrix.WriteShard(ctx, c.file, c.shard.number, c.shard.count); err == nil {
		err = c.file.Commit()
	}
	return locateInMatrix(err, queries, targets)
}

// withHints gives the hints that are known before the work, and returns rows that give the others.
func (c *matrixCommand) withHints(ctx context.Context, matrix *parallel.Matrix, queries, targets *matrixSide) parallel.RowSource {
	if c.console.Quiet {
		return matrix
	}
	layout := matrix.Layout()
	hints := newMatrixHints(layout, queries, targets, c.console.Warn)
	if layout.HasCutoff() || c.shard.count > 0 {
		hints.sample(ctx)
	}
	if c.style.Format == "clusters" {
		return matrix // parallel.Clusters can skip pairs only if it is given the matrix itself
	}
	return watchedSource{matrix, hints.watch}
}

func (c *matrixCommand) newMatrix(queries, targets []parallel.Sequence, measure parallel.Measure) (*parallel.Matrix, error) {
	if c.against != nil {
		return parallel.NewMatrixAgainst(queries, targets, measure)
	}
	return parallel.NewMatrix(queries, measure)
}

// check returns the measure, or says why the command line has no meaning, before any file is read.
func (c *matrixCommand) check(paths []string) (measure parallel.Measure, err error) {
	if measure, err = c.measure(); err != nil {
		return measure, err
	}
	empty, err := c.newMatrix(nil, nil, measure)
	switch {
	case errors.Is(err, parallel.ErrAsymmetric):
		return measure, usagef("%w: name the targets with --against, which may be the same file", err)
	case err != nil && measure.Options.Mode == align.Local:
		return measure, usagef("%w: use --mode overlap here; dnacmp dist lists the scores of all pairs", err)
	case err != nil:
		return measure, usageError{err}
	case c.shard.count > 0:
		err = c.checkForShard()
	default:
		err = c.checkFor(empty.Layout())
	}
	if err != nil {
		return measure, err
	}
	return measure, refuseRepeatedStdin(paths)
}

// measure returns what the flags ask for, with the defaults that depend on the mode and the format.
func (c *matrixCommand) measure() (measure parallel.Measure, err error) {
	measure = parallel.Measure{MinSimilarity: c.minSimilarity, MinIdentity: c.minIdentity, Nearest: c.nearest}
	if measure.Options, err = c.comparison.options(); err == nil && c.shard.count == 0 {
		err = c.chooseStyle()
	}
	switch {
	case err != nil:
		return measure, err
	case measure.Options.Mode == align.Overlap:
		measure.Value, measure.MinOverlap = c.chooseValue(parallel.Identity), c.minOverlap
	case c.given("min-overlap"):
		return measure, usagef("--min-overlap needs --mode overlap")
	default:
		measure.Value = c.chooseValue(parallel.Distance)
	}
	return measure, nil
}

func (c *matrixCommand) checkForShard() error {
	if c.plotPath != "" {
		return usagef("a shard is only a part of the matrix: give --plot to dnacmp merge")
	}
	if c.output.format != "" || c.output.noHeader || c.given("linkage") {
		c.console.Warn("a shard has a format of its own: give --format, --linkage and --no-header to dnacmp merge")
	}
	c.binary = true
	return c.checkNearest()
}

// shardNumber is I/N. Its zero value is no shard.
type shardNumber struct{ number, count int }

func (*shardNumber) Type() string { return "I/N" }

func (s *shardNumber) String() string {
	if s.count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.number, s.count)
}

func (s *shardNumber) Set(text string) error {
	before, after, _ := strings.Cut(text, "/")
	number, numberErr := strconv.Atoi(before)
	count, countErr := strconv.Atoi(after)
	if numberErr != nil || countErr != nil || number < 1 || number > count {
		return errors.New("not I/N with I from 1 to N, such as 3/8")
	}
	*s = shardNumber{number, count}
	return nil
}
