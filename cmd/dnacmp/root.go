package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/cmd/internal/progress"
)

func newRootCommand(console *progress.Console, arguments []string) *cobra.Command {
	root := &cobra.Command{
		Use:   "dnacmp",
		Short: "Compare DNA sequences exactly",
		Long: `Compare DNA sequences exactly. Which command answers which question:

  How does a genome or an assembly differ from a reference?   diff
  How far apart are two sequences, and by which edits?        dist, align
  Which of many sequences are close to which?                 matrix
  Where does a primer, probe or barcode occur?                search

Input is FASTA, FASTQ, GenBank, EMBL, GFF3, a list or a table, plain or compressed; - is standard input.
Exit status: 0 done, 1 bad input or I/O, 2 bad usage. Ctrl-C ends it by the signal (130 in a shell).`,
		Example: `  dnacmp diff reference.fa assembly.fa -o variants.vcf
  dnacmp align -s GATTACA GATCA
  dnacmp matrix genes.fa -o distances.tsv
  dnacmp search -p GTGYCAGCMGCCGCGGTAA -k 2 genome.fa`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.PersistentFlags().BoolVarP(&console.Quiet, "quiet", "q", false, "print no warnings and no progress bar")
	addCommands(root, console, arguments)
	return root
}

// addCommands adds only the command that the arguments begin with, if they do: the flags of the others would
// be a twentieth of a short run. Help, completion and man pages get all.
func addCommands(root *cobra.Command, console *progress.Console, arguments []string) {
	commands := []struct {
		name  string
		build func(*progress.Console) *cobra.Command
	}{
		{"diff", newDiffCommand},
		{"dist", newDistCommand},
		{"align", newAlignCommand},
		{"matrix", newMatrixCommand},
		{"merge", newMergeCommand},
		{"search", newSearchCommand},
		{"explain", func(*progress.Console) *cobra.Command { return newExplainCommand() }},
	}
	for _, command := range commands {
		if len(arguments) > 0 && arguments[0] == command.name {
			root.AddCommand(command.build(console))
			root.CompletionOptions.DisableDefaultCmd = true
			return
		}
	}
	if slices.Equal(arguments, []string{"--version"}) {
		return
	}
	for _, command := range commands {
		root.AddCommand(command.build(console))
	}
	root.AddCommand(newManCommand())
}

// execute runs a command line. Whatever cobra refuses before a command starts is a usage error.
func execute(ctx context.Context, console *progress.Console, arguments []string) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	root := newRootCommand(console, arguments)
	root.SetArgs(arguments)
	started := false
	for _, command := range root.Commands() {
		run := command.RunE
		command.RunE = func(command *cobra.Command, arguments []string) error {
			started = true
			return run(command, arguments)
		}
	}
	command, err := root.ExecuteContextC(ctx)
	if _, failedWrite := errors.AsType[*fs.PathError](err); err != nil && !started && !failedWrite {
		oneLine := strings.Join(strings.Fields(err.Error()), " ")
		return usagef("%s (see %s --help)", oneLine, command.CommandPath())
	}
	return err
}

// version is the module's version, which the go command derives from the tag or the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// namedArguments accepts exactly the arguments named, and names them when it refuses.
func namedArguments(names ...string) cobra.PositionalArgs {
	return func(command *cobra.Command, arguments []string) error {
		if len(arguments) == len(names) {
			return nil
		}
		return fmt.Errorf("%s takes %s, and got %s", command.Name(), strings.Join(names, " and "), counted(len(arguments), "argument"))
	}
}

// counted returns "1 record", "2 records" and so on.
func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
