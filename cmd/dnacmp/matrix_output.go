package main

import (
	"cmp"
	"context"
	"errors"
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
	plotPath  string
	value     parallel.Value
	nearest   int
	linkage   linkageName
	// The cutoffs besides -k.
	minSimilarity, minIdentity float64

	style    table.Style
	binary   bool
	file     *output.File
	terminal bool
	plot     *plotOutput // nil without --plot
}

// linkageName is parallel.Linkage as a flag.
type linkageName parallel.Linkage

var linkages = []catalog.Entry{
	parallel.SingleLinkage:   {Name: "single", Summary: "whatever a chain of close pairs connects, as for outbreaks"},
	parallel.CentroidLinkage: {Name: "centroid", Summary: "longest first, each joins its closest representative, as for OTUs"},
}

func (l *linkageName) String() string { return linkages[*l].Name }

func (l *linkageName) UnmarshalText(text []byte) error {
	for i, linkage := range linkages {
		if linkage.Name == string(text) {
			*l = linkageName(i)
			return nil
		}
	}
	return fmt.Errorf("%q is not one of single, centroid", text)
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
		{Name: "identity", Summary: "the share of the alignment's columns that match; the default in overlap mode"},
		{Name: "divergence", Summary: "1 - identity; under snp, SNPs / the columns that both have called"},
	})
	addChoice(command, "linkage", "what --format clusters joins", &o.linkage, linkages)
	flags.Var((*fraction)(&o.minSimilarity), "min-similarity", "leave out pairs whose similarity is below `S`, from 0 to 1")
	flags.Var((*fraction)(&o.minIdentity), "min-identity", "leave out pairs whose identity is below `X`, from 0 to 1")
	flags.Var((*wholeNumber)(&o.nearest), "nearest", "list only the `N` closest targets of each record, as pairs")
	flags.StringVar(&o.plotPath, "plot", "", "also draw a clustered heatmap in `FILE`, a .png, .svg or .pdf")
}

func (o *matrixOutput) checkNearest() error {
	if o.given("nearest") && o.nearest < 1 {
		return usagef("--nearest is %d, and must be at least 1", o.nearest)
	}
	return nil
}

// chooseStyle reads --format, or the extension of -o.
func (o *matrixOutput) chooseStyle() (err error) {
	o.style.Format, err = o.output.chosenFormat("tsv")
	o.style.NoHeader, o.binary = o.output.noHeader, o.style.Format == "npy"
	if err == nil && o.given("linkage") && o.style.Format != "clusters" {
		return usagef("--linkage needs --format clusters")
	}
	return err
}

// chooseValue returns --value, or else usual. For a tree, it turns a usual value that is no distance into its complement.
func (o *matrixOutput) chooseValue(usual parallel.Value) parallel.Value {
	switch tree := o.style.Format == "newick"; {
	case o.given("value"):
		return o.value
	case tree && usual == parallel.Identity:
		return parallel.Divergence
	case tree && usual == parallel.Similarity:
		return parallel.Normalized
	}
	return usual
}

// checkFor says why the flags cannot show such a matrix.
func (o *matrixOutput) checkFor(layout parallel.Layout) error {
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
	if o.style.Format != "" {
		o.output.hintAtExtension(o.style.Format, o.console)
	}
	o.plot, err = createPlot(ctx, o.plotPath, inputs, o.console)
	return err
}

func (o *matrixOutput) discard() {
	if o.file != nil {
		o.file.Discard()
	}
	o.plot.discard()
}

// watchedSource shows each batch of rows to watch before it emits them.
type watchedSource struct {
	parallel.RowSource
	watch func([]parallel.Row) error
}

func (w watchedSource) Rows(ctx context.Context, format parallel.FormatRow, emit parallel.EmitRows) error {
	return w.RowSource.Rows(ctx, format, func(rows []parallel.Row, text []byte) error {
		if err := w.watch(rows); err != nil {
			return err
		}
		return emit(rows, text)
	})
}

// write writes source in the chosen style and puts the file in place, and then draws the plot.
func (o *matrixOutput) write(ctx context.Context, source parallel.RowSource) error {
	layout := source.Layout()
	if err := o.checkMemory(&layout); err != nil {
		return err
	}
	var held *table.Table
	if o.plot != nil || o.style.NeedsSquare(&layout) {
		held = table.New(&layout)
		source = watchedSource{source, func(rows []parallel.Row) error { held.Add(rows); return nil }}
	}
	var err error
	if o.style.HasRows() {
		err = o.writeRows(ctx, source, held)
	} else {
		err = o.writeSummary(ctx, source)
	}
	if errors.Is(err, parallel.ErrMissingValue) {
		err = fmt.Errorf("--format %s: %w; %s", o.style.Format, err, adviceForMissing(&layout))
	} else if err == nil {
		err = o.file.Commit()
	}
	return o.plot.drawAfter(err, func(file *plot.File) error {
		if len(layout.Queries) == 0 || len(layout.Targets) == 0 {
			return errors.New("there are no records to plot")
		}
		return file.SaveHeatmap(ctx, heatmap(&layout, held))
	})
}

func adviceForMissing(layout *parallel.Layout) string {
	advice, others := "leave one of them out", layout.Measure
	if others.MinOverlap = 0; others.HasCutoff() {
		advice += ", or drop the cutoff"
	}
	if layout.MinOverlap > 0 {
		// Without any least overlap, distant records would get the identity of a few bases that match by chance.
		advice += "; a higher --match-score aligns distant records in full, and a lower --min-overlap suits only those that cover different parts"
	}
	return advice
}

// writeSummary writes clusters or a tree.
func (o *matrixOutput) writeSummary(ctx context.Context, source parallel.RowSource) error {
	if o.style.Format == "newick" {
		tree, err := parallel.NeighborJoining(ctx, source)
		if err != nil {
			return err
		}
		return o.writeText(table.Newick(tree))
	}
	clusters, err := parallel.Clusters(ctx, source, parallel.Linkage(o.linkage))
	if err != nil {
		return err
	}
	text, err := o.style.Clusters(source.Layout().Queries, clusters, o.console.Warn)
	if err != nil {
		return err
	}
	return o.writeText(text)
}

// writeRows streams the rows of source, or writes the square once they are all in held.
func (o *matrixOutput) writeRows(ctx context.Context, source parallel.RowSource, held *table.Table) error {
	layout := source.Layout()
	encoding, err := o.style.Encoding(&layout, o.console.Warn)
	if err != nil {
		return err
	}
	if o.style.IsPHYLIP() {
		source = watchedSource{source, func(rows []parallel.Row) (err error) {
			for i := 0; err == nil && i < len(rows); i++ {
				err = layout.CheckComplete(&rows[i])
			}
			return err
		}}
	}
	// The header waits for the first rows, so that an early failure writes nothing.
	header := encoding.Header
	write := func(text []byte) error {
		defer func() { header = nil }()
		if err := o.writeText(header, text); o.plot == nil || !output.IsClosedPipe(err) {
			return err
		}
		return nil // the reader has had enough, but the plot is still wanted
	}
	if !o.style.NeedsSquare(&layout) {
		err = source.Rows(ctx, encoding.Row, func(_ []parallel.Row, text []byte) error { return write(text) })
	} else if err = source.Rows(ctx, nil, func([]parallel.Row, []byte) error { return nil }); err == nil {
		err = held.WriteSquare(ctx, o.threadsWithin(&layout, table.WriterBytes(&layout)), encoding.Row, write)
	}
	if err != nil {
		return err
	}
	return write(nil)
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
		HighIsClose: !layout.Value.IsDistance(),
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
