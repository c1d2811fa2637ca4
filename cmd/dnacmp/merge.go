package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/parallel"
)

type mergeCommand struct {
	matrixOutput
	maxDistance int
}

func newMergeCommand(console *progress.Console) *cobra.Command {
	c := new(mergeCommand)
	command := &cobra.Command{
		Use:   "merge SHARD...",
		Short: "Put the shards of a matrix together",
		Long: `Put the shards from dnacmp matrix --shard together, in any order, and write what one run would have written.

The formats are those of dnacmp matrix. --value, --nearest and the cutoffs default to those that
the shards were made with. A cutoff can be tightened here, but not loosened.`,
		Example: `  dnacmp matrix genes.fa --shard 1/2 -o 1.shard
  dnacmp matrix genes.fa --shard 2/2 -o 2.shard
  dnacmp merge 1.shard 2.shard --format phylip --plot heatmap.png
  dnacmp merge 1.shard 2.shard -k 30 --format clusters`,
		Args: someArguments("SHARD"),
		RunE: func(command *cobra.Command, paths []string) error { return c.run(command.Context(), paths) },
	}
	c.register(command, console)
	command.Flags().VarP((*wholeNumber)(&c.maxDistance), "max-distance", "k", "leave out pairs whose distance is above `K`")
	return command
}

func (c *mergeCommand) run(ctx context.Context, paths []string) error {
	// What is wrong for any matrix is refused before the shards are read.
	if err := cmp.Or(c.chooseStyle(), c.output.refuseAsPlot(c.plotPath), c.checkNearest()); err != nil {
		return err
	}
	if slices.Contains(paths, "-") {
		return usagef("a shard is read twice, so it must be a file and not standard input")
	}
	defer c.discard()
	if err := c.create(ctx, paths); err != nil {
		return err
	}
	bar := c.console.Start(ctx, nil)
	defer bar.Stop()
	shards, err := parallel.OpenShards(ctx, paths)
	if err != nil {
		return err
	}
	shards.Threads, shards.Progress = c.resources.threads(), showShare(bar)
	measure := c.measure(shards.Layout().Measure)
	if _, err := parallel.NewMatrixAgainst(nil, nil, measure); err != nil {
		return usageError{err}
	}
	if shards, err = shards.Select(measure); err != nil {
		return usagef("%w: give the same flags to dnacmp matrix --shard", err)
	}
	layout := shards.Layout()
	if err := c.checkFor(layout); err != nil {
		return err
	}
	shards.MaxMemory = c.scratchMemory(&layout)
	return c.write(ctx, shards)
}

// measure returns that of the shards, with what the flags change.
func (c *mergeCommand) measure(measure parallel.Measure) parallel.Measure {
	measure.Value, measure.Nearest = c.chooseValue(measure.Value), cmp.Or(c.nearest, measure.Nearest)
	if c.given("max-distance") {
		measure.Options.MaxDistance = align.AtMost(c.maxDistance)
	}
	if c.given("min-similarity") {
		measure.MinSimilarity = c.minSimilarity
	}
	if c.given("min-identity") {
		measure.MinIdentity = c.minIdentity
	}
	return measure
}
