package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/cmd/internal/output"
	"github.com/dnacmp/dnacmp/cmd/internal/plot"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/cmd/internal/table"
	"github.com/dnacmp/dnacmp/internal/catalog"
	"github.com/dnacmp/dnacmp/parallel"
)

// matrixOutput is the flags and the files that matrix and merge share.
type matrixOutput struct {
	console   *progress.Console
	given     func(flag string) bool
	resources resourceFlags
	output    outputFlags
	value     parallel.Value
	nearest   int
	plotPath  string

	style    table.Style
	binary   bool
	file     *output.File
	terminal bool
	plot     *plot.File // nil without --plot
}

func (o *matrixOutput) register(command *cobra.Command, console *progress.Console) {
	flags := command.Flags()
	o.console, o.given = console, flags.Changed
	o.resources.register(command)
	o.output.register(command, table.Formats...)
	addChoice(command, "value", "what a cell shows", &o.value, []catalog.Entry{
		{Name: "distance", Summary: "edits, or the penalty"},
		{Name: "similarity", Summary: "1 - distance / the worst distance at these lengths"},
		{Name: "normalized", Summary: "1 - similarity"},
		{Name: "identity", Summary: "the share of the alignment's columns that match"},
	})
	flags.Var((*wholeNumber)(&o.nearest), "nearest", "list only the `N` closest targets of each record, as pairs")
	flags.StringVar(&o.plotPath, "plot", "", "also draw a clustered heatmap in `FILE`, a .png, .svg or .pdf")
}

func (o *matrixOutput) checkNearest() error {
	if o.given("nearest") && o.nearest < 1 {
		return usagef("--nearest is %d, and must be at least 1", o.nearest)
	}
	return nil
}

// checkFor chooses the style, or says why the flags cannot show such a matrix.
func (o *matrixOutput) checkFor(layout parallel.Layout) (err error) {
	if o.style.Format, err = o.output.chosenFormat("tsv"); err != nil {
		return err
	}
	o.style.NoHeader, o.binary = o.output.noHeader, o.style.Format == "npy"
	switch err := o.style.Check(&layout); {
	case err != nil:
		return usageError{err}
	case o.plotPath != "" && layout.Nearest > 0:
		return usagef("--plot needs the whole matrix, and --nearest keeps only a few pairs of it")
	}
	return cmp.Or(o.output.refuseAsPlot(o.plotPath), o.checkNearest())
}

// create opens the destinations before the work, so that a bad path fails early. Defer discard first.
func (o *matrixOutput) create(ctx context.Context, inputs []string) (err error) {
	if o.file, err = o.output.create(ctx, inputs); err != nil {
		return err
	}
	if _, o.terminal = o.file.Terminal(); o.terminal && o.binary {
		return usagef("this output is binary, and not for a terminal: name a file with -o")
	}
	if o.plotPath != "" {
		o.plot, err = plot.Create(ctx, o.plotPath, inputs)
	}
	return err
}

func (o *matrixOutput) discard() {
	if o.file != nil {
		o.file.Discard()
	}
	if o.plot != nil {
		o.plot.Discard()
	}
}

// write streams the rows of source, or holds them for a square or a plot, and puts the files in place.
func (o *matrixOutput) write(ctx context.Context, source table.Source, layout parallel.Layout) error {
	encoding, err := o.style.Encoding(&layout, o.console.Warn)
	if err != nil {
		return err
	}
	square := o.style.NeedsSquare(&layout)
	held, err := o.newTable(&layout, square)
	if err != nil {
		return err
	}
	// The header waits for the first rows, so that an early failure writes nothing.
	header := encoding.Header
	writeRows := func(text []byte) error {
		defer func() { header = nil }()
		if err := o.writeText(header, text); o.plot == nil || !output.IsClosedPipe(err) {
			return err
		}
		return nil // the reader has had enough, but the plot is still wanted
	}
	streamed := encoding.Row
	if square {
		streamed = nil
	}
	err = source.Rows(ctx, streamed, func(rows []parallel.Row, text []byte) error {
		if held != nil {
			held.Add(rows)
		}
		if square {
			return nil
		}
		return writeRows(text)
	})
	if err == nil && square {
		err = held.WriteSquare(ctx, o.threadsWithin(&layout, table.WriterBytes(&layout)), encoding.Row, writeRows)
	}
	if err == nil {
		err = writeRows(nil)
	}
	if err == nil && o.plot != nil {
		err = o.plot.SaveHeatmap(ctx, heatmap(&layout, held))
	}
	if err != nil {
		return err
	}
	return o.file.Commit()
}

// writeText passes on whole rows at once, so that a later failure cuts none of them.
func (o *matrixOutput) writeText(texts ...[]byte) error {
	write := func() error {
		for _, text := range texts {
			if _, err := o.file.Write(text); err != nil {
				return err
			}
		}
		return o.file.Flush()
	}
	if o.terminal {
		return o.console.Pause(write)
	}
	return write()
}

func heatmap(layout *parallel.Layout, held *table.Table) *plot.Heatmap {
	names := func(labels []parallel.Label) (all []string) {
		for _, label := range labels {
			all = append(all, label.Name)
		}
		return all
	}
	title := layout.Value.String()
	if layout.Value == parallel.Normalized {
		title += " distance"
	}
	return &plot.Heatmap{
		Rows: names(layout.Queries), Columns: names(layout.Targets), Symmetric: !layout.Against, Values: held.Values(),
		Title:       fmt.Sprintf("%s (%v)", title, layout.Options.Metric),
		HighIsClose: layout.Value == parallel.Similarity || layout.Value == parallel.Identity,
	}
}

// showShare makes a bar follow a share from 0 to 1. It returns nil for a bar that cannot appear.
func showShare(bar *progress.Bar) func(done float64) {
	if !bar.Shown() {
		return nil
	}
	const steps = 1 << 40
	return func(done float64) { bar.Set(int64(done*steps), steps) }
}
