package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/align/diff"
	"github.com/dnacmp/dnacmp/cmd/internal/diffformat"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
)

// diffCommand is the command line of diff.
type diffCommand struct {
	console *progress.Console

	penalties align.Penalties
	resources resourceFlags
	inputs    inputFlags
	output    outputFlags
	perRecord bool
	plotPath  string
}

func newDiffCommand(console *progress.Console) *cobra.Command {
	c := &diffCommand{console: console, penalties: align.DefaultPenalties()}
	command := &cobra.Command{
		Use:   "diff REFERENCE SAMPLE...",
		Short: "Find the SNPs and indels of genomes against a reference",
		Long: `Say how each sample differs from a reference: what is covered, and the SNPs and indels there.
Origin, strand, the order of contigs, inversions and moved stretches do not count as differences.
N, other ambiguity codes and what does not align are missing data.

A file is one sample, named after the file, however many contigs, plasmids or segments it has.
For a file of many genomes, use --per-record. - is standard input.

Finding the blocks that align is a heuristic, made for up to about 5% divergence. Between its anchors
the alignment is exact, under the costs below. The output is the same on every CPU and thread count.

Formats:
  tsv, jsonl, pretty  a row a sample; the default is pretty on a terminal, and tsv elsewhere
  vcf                 the variants, with a genotype column a sample
  fasta               each sample in the reference's coordinates: - is deleted, N is missing
  paf                 the blocks`,
		Example: `  dnacmp diff reference.fa assembly.fa --plot dots.png
  dnacmp diff reference.fa isolates/*.fa -o variants.vcf.gz
  dnacmp diff --per-record reference.fa outbreak.fa --format fasta | dnacmp matrix --metric snp -`,
		Args: func(_ *cobra.Command, paths []string) error {
			if len(paths) < 2 {
				return fmt.Errorf("diff takes REFERENCE and at least one SAMPLE, and got %s", counted(len(paths), "argument"))
			}
			return nil
		},
		RunE: func(command *cobra.Command, paths []string) error { return c.run(command.Context(), paths) },
	}
	c.resources.register(command)
	c.inputs.register(command)
	c.output.register(command, diffformat.Names...)
	flags := command.Flags()
	flags.BoolVar(&c.perRecord, "per-record", false, "take each record as a sample, named after the record")
	flags.StringVar(&c.plotPath, "plot", "", "draw a dot plot of the one sample to `FILE`: .png, .svg or .pdf")
	flags.Var(cost{(*wholeNumber)(&c.penalties.Mismatch)}, "mismatch", "the `COST` of a mismatch")
	flags.Var(cost{(*wholeNumber)(&c.penalties.GapOpen)}, "gap-open", "the `COST` of starting a gap")
	flags.Var(cost{(*wholeNumber)(&c.penalties.GapExtend)}, "gap-extend", "the `COST` of each base of a gap")
	return command
}

func (c *diffCommand) run(ctx context.Context, paths []string) error {
	formatName, err := c.output.chosenFormat("")
	if err == nil {
		err = c.check(paths)
	}
	if err != nil {
		return err
	}
	job := diffJob{diffCommand: c, referencePath: paths[0], samples: sampleStream{command: c, paths: paths[1:]}}
	defer job.samples.close()
	if job.file, err = c.output.create(ctx, paths); err != nil {
		return err
	}
	defer job.file.Discard()
	picture, err := createPlot(ctx, c.plotPath, paths, c.console)
	if err != nil {
		return err
	}
	defer picture.discard()
	if _, job.onTerminal = job.file.Terminal(); formatName == "" {
		if formatName = "tsv"; job.onTerminal {
			formatName = "pretty"
		}
	}
	c.output.hintAtExtension(formatName, c.console)
	return picture.drawAfter(job.run(ctx, formatName), job.drawDotPlot)
}

// check says why the command line has no meaning, if it has none.
func (c *diffCommand) check(paths []string) error {
	if c.penalties == (align.Penalties{}) {
		return usagef("the penalties cannot all be 0")
	}
	if _, err := align.New(align.Options{Metric: align.Affine, Penalties: c.penalties}); err != nil {
		return usageError{err}
	}
	if c.plotPath != "" && len(paths) > 2 {
		return usagef("--plot draws one sample, and there are %d files of them", len(paths)-1)
	}
	if err := c.output.refuseAsPlot(c.plotPath); err != nil {
		return err
	}
	if err := refuseRepeatedStdin(paths); err != nil || c.perRecord {
		return err
	}
	owners := map[string]string{}
	for _, path := range paths[1:] {
		name := sampleName(path)
		if owner, taken := owners[name]; taken {
			return fmt.Errorf("%s and %s are both called %q, and samples need distinct names: rename one, or use --per-record to name samples after their records", owner, path, name)
		}
		owners[name] = path
	}
	return nil
}

// options returns the library's options for so many files of samples. Threads that have no sample of their own help with the others'.
func (c *diffCommand) options(files int, progress func(letters int)) diff.Options {
	options := diff.Options{Penalties: c.penalties, Progress: progress}
	if !c.perRecord {
		options.Threads = (c.resources.threads() + files - 1) / files
	}
	return options
}
