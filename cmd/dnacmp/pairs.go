package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/internal/catalog"
)

// pairsCommand is the command line that dist and align share.
type pairsCommand struct {
	console *progress.Console
	traces  bool // align, as against dist

	comparison comparisonFlags
	resources  resourceFlags
	inputs     inputFlags
	output     outputFlags
	paired     bool
	literal    bool
	plotPath   string
	noFold     bool
}

func (c *pairsCommand) register(command *cobra.Command, formats ...string) {
	command.Args = namedArguments("TARGET", "QUERY")
	command.RunE = func(command *cobra.Command, arguments []string) error {
		return c.run(command.Context(), arguments)
	}
	c.comparison.register(command, func(m catalog.Metric) bool { return m.CIGAR || !c.traces }, nil)
	c.resources.streamed = &c.paired
	c.resources.register(command)
	c.inputs.register(command)
	c.output.register(command, formats...)
	flags := command.Flags()
	flags.BoolVar(&c.paired, "paired", false, "compare record i of TARGET with record i of QUERY only")
	flags.BoolVarP(&c.literal, "strings", "s", false, "take TARGET and QUERY as sequences, not as files")
}

func (c *pairsCommand) run(ctx context.Context, arguments []string) (err error) {
	job := pairsJob{pairsCommand: c}
	if !c.literal {
		job.paths = arguments
	}
	if job.options, err = c.check(job.paths); err != nil {
		return err
	}
	columns := format.Options{Alignments: c.traces, Scored: job.options.Mode.Scored(), Circular: job.options.Circular, Unfolded: c.noFold}
	if job.rows, err = c.output.openRows(ctx, job.paths, c.console, columns); err != nil {
		return err
	}
	defer job.rows.discard()
	picture, err := createPlot(ctx, c.plotPath, job.paths, c.console)
	if err != nil {
		return err
	}
	defer picture.discard()
	if job.targets, err = c.open("target", arguments[0], job.options); err != nil {
		return err
	}
	defer job.targets.close()
	if job.queries, err = c.open("query", arguments[1], job.options); err != nil {
		return err
	}
	defer job.queries.close()
	return picture.drawAfter(job.run(ctx), job.drawPlot)
}

// check returns the options, or says why the command line has no meaning.
func (c *pairsCommand) check(paths []string) (align.Options, error) {
	options, err := c.comparison.options()
	switch metric := c.comparison.metric; {
	case c.traces && !catalog.Metrics[metric].CIGAR:
		return options, usagef("a CIGAR has no swap, so align cannot show %v edits: use dist for the distance, or explain for the edits", metric)
	case err != nil:
		return options, err
	default:
		return options, cmp.Or(c.output.refuseAsPlot(c.plotPath), refuseRepeatedStdin(paths))
	}
}

func (c *pairsCommand) open(role, argument string, options align.Options) (*input, error) {
	if c.literal {
		return literalInput(role, argument, options, c.console)
	}
	return c.inputs.open(argument, options.Metric, c.console)
}
