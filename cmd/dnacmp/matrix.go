package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/internal/catalog"
	"github.com/dnacmp/dnacmp/parallel"
)

type matrixCommand struct {
	matrixOutput
	comparison    comparisonFlags
	inputs        matrixInputs
	against       []string
	minSimilarity float64
	shard         shardNumber
}

func newMatrixCommand(console *progress.Console) *cobra.Command {
	c := new(matrixCommand)
	command := &cobra.Command{
		Use:   "matrix FILE...",
		Short: "Compare all records with each other",
		Long: `Compare all records of the files with each other, each pair once, or with those of --against.

The formats lower and pairs, --nearest and --against stream. A square table is held in memory.`,
		Example: `  dnacmp matrix testdata/16s.fa -o distances.tsv --plot heatmap.png
  dnacmp matrix testdata/16s.fa --value normalized --format phylip
  dnacmp matrix testdata/16s.fa --format pairs --min-similarity 0.9
  dnacmp matrix testdata/mt-human.fa testdata/mt-orang.fa --label file
  dnacmp matrix unknown.fa --against database.fa --nearest 3
  dnacmp matrix testdata/16s.fa --shard 1/2 -o 1.shard`,
		Args: someArguments("FILE"),
		RunE: func(command *cobra.Command, paths []string) error { return c.run(command.Context(), paths) },
	}
	c.register(command, console)
	c.comparison.register(command, nil, func(m catalog.Mode) bool { return !m.Scored })
	c.inputs.register(command)
	flags := command.Flags()
	flags.StringArrayVar(&c.against, "against", nil, "compare the records, as queries, with the targets in `FILE` instead; may be repeated")
	flags.Var((*fraction)(&c.minSimilarity), "min-similarity", "leave out pairs whose similarity is below `S`, from 0 to 1")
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
	bar := c.console.Start(ctx, nil)
	defer bar.Stop()
	layout := matrix.Layout()
	matrix.Threads, matrix.MaxMemory, matrix.Progress = c.resources.threads(), c.scratchMemory(&layout), showShare(bar)
	if c.shard.count == 0 {
		err = c.write(ctx, matrix, layout)
	} else if err = matrix.WriteShard(ctx, c.file, c.shard.number, c.shard.count); err == nil {
		err = c.file.Commit()
	}
	return locateInMatrix(err, queries, targets)
}

func (c *matrixCommand) newMatrix(queries, targets []parallel.Sequence, measure parallel.Measure) (*parallel.Matrix, error) {
	if c.against != nil {
		return parallel.NewMatrixAgainst(queries, targets, measure)
	}
	return parallel.NewMatrix(queries, measure)
}

// check returns the measure, or says why the command line has no meaning, before any file is read.
func (c *matrixCommand) check(paths []string) (measure parallel.Measure, err error) {
	measure = parallel.Measure{Value: c.value, MinSimilarity: c.minSimilarity, Nearest: c.nearest}
	if measure.Options, err = c.comparison.options(); err != nil {
		return measure, err
	}
	empty, err := c.newMatrix(nil, nil, measure)
	switch {
	case errors.Is(err, parallel.ErrAsymmetric):
		return measure, usagef("%w: name the targets with --against, which may be the same file", err)
	case err != nil && measure.Options.Mode.Scored():
		return measure, usagef("%w: dnacmp dist lists the scores of all pairs", err)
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

func (c *matrixCommand) checkForShard() error {
	if c.plotPath != "" {
		return usagef("a shard is only a part of the matrix: give --plot to dnacmp merge")
	}
	if c.output.format != "" || c.output.noHeader {
		c.console.Warn("a shard has a format of its own: give --format and --no-header to dnacmp merge")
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
