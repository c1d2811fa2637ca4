package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/cmd/internal/output"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
)

// requiredFormat gives the format that an extension asks for, or "". A command that lacks the format refuses the name.
func requiredFormat(extension string) string {
	switch extension {
	case "tsv", "csv", "jsonl", "paf", "sam", "bed", "fasta", "edits", "phylip", "npy":
		return extension
	case "ndjson":
		return "jsonl"
	case "fa", "fna", "afa":
		return "fasta"
	case "phy":
		return "phylip"
	default:
		return ""
	}
}

// otherFormat gives the format of further well-known extensions, or "". A command that lacks the format
// takes such a name, since scripts may rely on that, and says what it writes there.
func otherFormat(extension string) string {
	switch extension {
	case "nwk", "newick", "nw", "tre", "tree", "treefile":
		return "newick"
	case "bam", "cram", "vcf", "bcf", "gvcf", "gff", "gff3", "gtf", "bedpe", "bedgraph", "wig", "bw", "bigwig", "bb", "bigbed",
		"fq", "fastq", "gb", "gbk", "genbank", "embl", "gfa", "gaf", "maf", "psl", "axt", "chain", "delta",
		"aln", "clustal", "clw", "sto", "stockholm", "msf", "meg", "xmfa", "nex", "nexus", "nhx", "phyloxml", "biom",
		"xlsx", "xls", "ods", "docx", "doc", "rtf", "html", "htm", "xml", "json", "yaml", "yml",
		"parquet", "feather", "arrow", "h5", "hdf5", "npz", "pkl", "rds", "rdata", "sqlite",
		"png", "svg", "pdf", "jpg", "jpeg", "tif", "tiff", "eps", "tar", "tgz", "7z", "lz4":
		return extension
	default:
		return ""
	}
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
	flags.StringVarP(&f.path, "output", "o", "", "write to `FILE` instead of standard output; .gz (BGZF) and .zst compress")
	flags.StringVar(&f.format, "format", "", "output format, by `NAME`: "+strings.Join(formats, ", ")+" (default: from the extension of -o)")
	flags.BoolVar(&f.noHeader, "no-header", false, "leave out the header")
	completeWith(command, "format", formats)
}

// chosenFormat returns the format that --format or the extension of -o asks for, or else fallback.
func (f *outputFlags) chosenFormat(fallback string) (string, error) {
	extension := output.Extension(f.path)
	name := cmp.Or(f.format, requiredFormat(extension))
	switch {
	case name == "" && slices.Contains(f.formats, otherFormat(extension)):
		return otherFormat(extension), nil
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

// hintAtExtension names the format that is written, where the extension of -o promises one that the command lacks.
func (f *outputFlags) hintAtExtension(written string, console *progress.Console) {
	extension := output.Extension(f.path)
	promised := cmp.Or(requiredFormat(extension), otherFormat(extension))
	if promised == "" || slices.Contains(f.formats, promised) {
		return
	}
	advice := "--format offers " + strings.Join(f.formats, ", ")
	switch promised {
	case "vcf":
		advice = "dnacmp diff writes VCF"
	case "bam", "cram":
		advice = "samtools view makes it from the SAM of dnacmp align or search"
	case "newick":
		advice = "dnacmp matrix writes trees"
	}
	console.Warn(fmt.Sprintf("%s is written as %s, since this command does not write %s: %s", f.path, written, promised, advice))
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
