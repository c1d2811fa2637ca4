package main

import (
	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/cmd/internal/progress"
)

func newDistCommand(console *progress.Console) *cobra.Command {
	command := &cobra.Command{
		Use:   "dist TARGET QUERY",
		Short: "Print the distance of every query from every target",
		Long: `Print the distance of every query from every target, in query order.

TARGET and QUERY are FASTA, FASTQ, GenBank or EMBL files, lists or tables, plain or
compressed; - is standard input.`,
		Example: `  dnacmp dist -s GATTACA GATCA
  dnacmp dist reference.fa samples.fa
  dnacmp dist --circular mitochondrion1.fa mitochondrion2.fa
  dnacmp dist --paired -k 5 expected.fa reads.fq.gz -o close.tsv
  dnacmp dist --strand both --format jsonl genes.fa contigs.fa`,
	}
	pairs := &pairsCommand{console: console}
	pairs.register(command, "tsv", "jsonl", "pretty")
	return command
}
