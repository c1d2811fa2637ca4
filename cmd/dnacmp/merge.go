package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/cmd/internal/table"
	"github.com/dnacmp/dnacmp/parallel"
)

type mergeCommand struct{ matrixOutput }

func newMergeCommand(console *progress.Console) *cobra.Command {
	c := new(mergeCommand)
	command := &cobra.Command{
		Use:   "merge SHARD...",
		Short: "Put the shards of a matrix together",
		Long: `Put the shards from dnacmp matrix --shard together, in any order, and write what one run would have written.

--value and --nearest default to those that the shards were made with.`,
		Example: `  dnacmp matrix testdata/16s.fa --shard 1/2 -o 1.shard
  dnacmp matrix testdata/16s.fa --shard 2/2 -o 2.shard
  dnacmp merge 1.shard 2.shard --format phylip --plot heatmap.png`,
		Args: someArguments("SHARD"),
		RunE: func(command *cobra.Command, paths []string) error { return c.run(command.Context(), paths) },
	}
	c.register(command, console)
	return command
}

func (c *mergeCommand) run(ctx context.Context, paths []string) error {
	// What is wrong for any matrix is refused before the shards are read.
	if err := c.checkFor(parallel.Layout{}); err != nil {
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
	source, layout, err := c.view(shards)
	if err != nil {
		return err
	}
	if err := c.checkFor(layout); err != nil {
		return err
	}
	shards.MaxMemory = c.scratchMemory(&layout)
	return c.write(ctx, source, layout)
}

// view applies --value and --nearest, where the shards hold what those need.
func (c *mergeCommand) view(source table.Source) (table.Source, parallel.Layout, error) {
	layout := source.Layout()
	if c.given("value") {
		if c.value == parallel.Identity && layout.Value != parallel.Identity {
			return nil, layout, usagef("the shards hold no identities: make them with --value identity")
		}
		layout.Value = c.value
	}
	switch {
	case c.nearest == 0 || c.nearest == layout.Nearest:
		return source, layout, nil
	case layout.Value == parallel.Identity || layout.Nearest > 0 && layout.Nearest < c.nearest:
		return nil, layout, usagef("the shards do not hold what --nearest %d needs: make them with that flag", c.nearest)
	}
	layout.Nearest = c.nearest
	return table.Nearest(source, c.nearest), layout, nil
}
