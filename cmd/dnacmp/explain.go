package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/cmd/internal/explain"
	"github.com/dnacmp/dnacmp/internal/catalog"
)

type explainCommand struct {
	comparison comparisonFlags
	output     outputFlags
}

// fixedInExplain are the shared flags that explain has at most one value of, with the reason.
var fixedInExplain = []struct{ name, shorthand, value, why string }{
	{"mode", "", "global", "it edits the whole of FROM into the whole of TO"},
	{"match", "", "exact", "it compares characters exactly"},
	{"strand", "", "forward", "it compares text, which has no other strand"},
	{"max-distance", "k", "", "it shows the whole table"},
	{"format", "", "pretty", "it writes for people to read"},
}

func newExplainCommand() *cobra.Command {
	c := new(explainCommand)
	command := &cobra.Command{
		Use:   "explain FROM TO",
		Short: "Show the table and the edits behind the distance of two short strings",
		Long: fmt.Sprintf(`Show the table of distances with each cell's source and the optimal path,
then the edits one by one, then the distance and the similarity.

FROM and TO are strings of at most %d characters, compared exactly, by Unicode code point.`, explain.MaxLength),
		Example: `  dnacmp explain kitten sitting
  dnacmp explain --metric damerau GA ACG`,
		Args: namedArguments("FROM", "TO"),
		RunE: func(command *cobra.Command, arguments []string) error {
			return c.run(command.Context(), arguments[0], arguments[1])
		},
	}
	c.comparison.registerMetric(command, func(m catalog.Metric) bool { return m.NoExplain == "" })
	flags := command.Flags()
	flags.StringVarP(&c.output.path, "output", "o", "", "write to `FILE` instead of standard output")
	for _, fixed := range fixedInExplain {
		flags.StringP(fixed.name, fixed.shorthand, fixed.value, "")
		flags.Lookup(fixed.name).Hidden = true
	}
	return command
}

func (c *explainCommand) run(ctx context.Context, from, to string) error {
	for _, fixed := range fixedInExplain {
		if value := c.comparison.command.Flag(fixed.name).Value.String(); value != fixed.value {
			return usagef("explain takes no --%s %s: %s", fixed.name, value, fixed.why)
		}
	}
	table, err := explain.New(from, to, c.comparison.metric)
	if err != nil {
		return usageError{err}
	}
	file, err := c.output.create(ctx, nil)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := io.WriteString(file, table.Report()); err != nil {
		return err
	}
	return file.Commit()
}
