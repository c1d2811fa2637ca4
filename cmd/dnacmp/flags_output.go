package main

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/cmd/internal/output"
)

// extensionFormats gives the format that an extension promises, whether or not a command has it.
var extensionFormats = map[string]string{
	"tsv": "tsv", "csv": "csv", "jsonl": "jsonl", "ndjson": "jsonl", "paf": "paf", "sam": "sam", "bed": "bed",
	"fa": "fasta", "fasta": "fasta", "fna": "fasta", "afa": "fasta", "edits": "edits",
	"phy": "phylip", "phylip": "phylip", "npy": "npy", "bam": "bam", "cram": "cram",
}

// outputFlags say where results go, and in which form.
type outputFlags struct {
	path     string
	format   string
	noHeader bool
	formats  []string
}

// register adds -o, --format with the given names, and --no-header.
func (f *outputFlags) register(command *cobra.Command, formats ...string) {
	f.formats = formats
	flags := command.Flags()
	flags.StringVarP(&f.path, "output", "o", "", "write to `FILE` instead of standard output; .gz and .zst compress")
	flags.StringVar(&f.format, "format", "", "output format, by `NAME`: "+strings.Join(formats, ", ")+" (default: from the extension of -o)")
	flags.BoolVar(&f.noHeader, "no-header", false, "leave out the header")
	completeWith(command, "format", formats)
}

// chosenFormat returns the format that --format or the extension of -o asks for, or else fallback.
func (f *outputFlags) chosenFormat(fallback string) (string, error) {
	name := cmp.Or(f.format, extensionFormats[output.Extension(f.path)])
	switch {
	case name == "":
		return fallback, nil
	case slices.Contains(f.formats, name):
		return name, nil
	case f.format == "":
		return "", usagef("%s: this command does not write %s; choose a --format of %s", f.path, name, strings.Join(f.formats, ", "))
	default:
		return "", usagef("--format %q is not one of %s", name, strings.Join(f.formats, ", "))
	}
}

// refuseAsPlot keeps a plot and the rows from replacing each other.
func (f *outputFlags) refuseAsPlot(plotPath string) error {
	if plotPath != "" && output.SameDestination(plotPath, f.path) {
		return usagef("--plot and --output both name %s", plotPath)
	}
	return nil
}

// create opens the destination, which must not be one of the inputs.
func (f *outputFlags) create(ctx context.Context, inputs []string) (*output.File, error) {
	if extension := output.Extension(f.path); slices.Contains([]string{"xz", "bz2", "bgz", "zip"}, extension) {
		return nil, usagef("%s: output can be compressed as .gz or .zst, not as .%s", f.path, extension)
	}
	return output.Create(ctx, f.path, inputs)
}
