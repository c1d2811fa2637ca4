package main

import (
	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/cmd/internal/progress"
)

func newAlignCommand(console *progress.Console) *cobra.Command {
	command := &cobra.Command{
		Use:   "align TARGET QUERY",
		Short: "Align every query with every target",
		Long: `Print the optimal alignment of every query with every target, in query order.
The edits turn the target into the query.

TARGET and QUERY are FASTA, FASTQ, GenBank or EMBL files, lists or tables, plain or
compressed; - is standard input.
The format is pretty on a terminal, and tsv elsewhere.`,
		Example: `  dnacmp align -s GATTACA GATCA
  dnacmp align --format edits reference.fa sample.fa
  dnacmp align --circular --strand both plasmid.fa assembly.fa
  dnacmp align --mode infix --strand both genome.fa reads.fq.gz -o reads.sam
  dnacmp align --mode local --format paf gene.fa contigs.fa
  dnacmp align reference.fa sample.fa --plot pair.png -o pair.tsv`,
	}
	pairs := &pairsCommand{console: console, traces: true}
	pairs.register(command, "tsv", "pretty", "paf", "sam", "jsonl", "fasta", "edits")
	command.Flags().StringVar(&pairs.plotPath, "plot", "", "draw the one pair's path and identity to `FILE` (.png, .svg or .pdf)")
	command.Flags().BoolVar(&pairs.noFold, "no-fold", false, "pretty format: show long equal stretches too")
	return command
}
