package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/internal/catalog"
)

// searchCommand is the command line of search.
type searchCommand struct {
	console *progress.Console

	comparison      comparisonFlags
	resources       resourceFlags
	inputs          inputFlags
	output          outputFlags
	literalPatterns []string
	patternPaths    []string
	pams            []string
	pamSide         pamSide
	best            bool
	bestPerTarget   bool
	circular        bool
	literal         bool
}

func newSearchCommand(console *progress.Console) *cobra.Command {
	c := &searchCommand{console: console, comparison: comparisonFlags{mode: align.Infix, match: align.MatchQueryIUPAC, bothStrands: true}}
	command := &cobra.Command{
		Use:   "search (-p PATTERN | -f FILE) -k K TARGET...",
		Short: "Find every site of a pattern within K edits",
		Long: `Find every site of primers, probes, guides, barcodes or adapters in genomes or reads.
A site is an exact occurrence, or a local minimum of the distance that is at most K.
With --pam, it is each place of the motif beside which the pattern fits within K.
Rows come by target, then pattern, then start.

TARGET is a sequence file such as FASTA or FASTQ, plain or compressed; - is standard input.
FILE may also be a list or a table of patterns. The format is pretty on a terminal, and tsv elsewhere.`,
		Example: `  # Where does a degenerate primer bind in these genomes?
  dnacmp search -p GTGYCAGCMGCCGCGGTAA -k 2 genomes/*.fna.gz

  # Off-targets of a Cas9 guide, with up to 4 mismatches
  dnacmp search -p GAGTCCGAGCAGAAGAAGAA --pam NGG -k 4 --metric hamming genome.fa.gz

  # Which barcode is in each read?
  dnacmp search -f barcodes.fa -k 3 --best-per-target reads.fq.gz

  # Primer sites on a plasmid, for a genome browser
  dnacmp search -f primers.fa -k 2 --circular plasmid.fa -o sites.bed`,
		RunE: func(command *cobra.Command, targets []string) error { return c.run(command.Context(), targets) },
	}
	c.comparison.registerMetric(command, func(m catalog.Metric) bool { return m.NoSearch == "" })
	c.comparison.registerLetters(command)
	c.comparison.registerCutoff(command, "the most edits that a site may have, `K` (required)")
	c.comparison.registerMode(command, func(m catalog.Mode) bool { return m == catalog.Modes[align.Infix] })
	c.resources.register(command)
	c.inputs.register(command)
	c.output.register(command, "tsv", "pretty", "bed", "paf", "sam", "jsonl")
	flags := command.Flags()
	flags.StringArrayVarP(&c.literalPatterns, "pattern", "p", nil, "look for `PATTERN`; may be repeated")
	flags.StringArrayVarP(&c.patternPaths, "pattern-file", "f", nil, "look for each record of `FILE`; may be repeated")
	flags.BoolVar(&c.best, "best", false, "keep only the sites with each pattern's least distance in all targets")
	flags.BoolVar(&c.bestPerTarget, "best-per-target", false, "keep only the sites with each target record's least distance over all patterns")
	flags.StringArrayVar(&c.pams, "pam", nil, "require `MOTIF`, such as NGG, beside each pattern and without edits; may be repeated")
	addChoice(command, "pam-side", "the end of the pattern that has the PAM", &c.pamSide, []catalog.Entry{
		{Name: "3", Summary: "after it, as for Cas9"},
		{Name: "5", Summary: "before it, as for Cas12a"},
	})
	flags.BoolVar(&c.circular, "circular", false, "also find sites across the origin of each target")
	flags.BoolVarP(&c.literal, "strings", "s", false, "take each TARGET as a sequence, not as a file")
	return command
}

// pamSide is true for the 5' side.
type pamSide bool

func (s *pamSide) String() string {
	if *s {
		return "5"
	}
	return "3"
}

func (s *pamSide) UnmarshalText(text []byte) error {
	side := strings.TrimRight(string(text), "'′")
	if side != "3" && side != "5" {
		return errors.New("the side is 3 or 5")
	}
	*s = side == "5"
	return nil
}

func (c *searchCommand) run(ctx context.Context, targets []string) (err error) {
	paths := c.patternPaths
	if !c.literal {
		paths = slices.Concat(paths, targets)
	}
	if err := c.check(targets, paths); err != nil {
		return err
	}
	job := searchJob{searchCommand: c, arguments: targets}
	if job.rows, err = c.output.openRows(ctx, paths, c.console, format.Options{Alignments: true, Sites: true, Circular: c.circular}); err != nil {
		return err
	}
	defer job.rows.discard()
	if err := job.loadPatterns(ctx); err != nil {
		return err
	}
	return job.run(ctx)
}

func (c *searchCommand) options() align.SearchOptions {
	flags := &c.comparison
	return align.SearchOptions{
		MaxDistance: flags.maxDistance, Metric: flags.metric, Match: flags.match, BothStrands: flags.bothStrands,
		Best: c.best, BestPerTarget: c.bestPerTarget, Circular: c.circular, PAMs: c.pams, PAMFirst: bool(c.pamSide),
	}
}

// check says why the command line has no meaning, if it has none.
func (c *searchCommand) check(targets, paths []string) error {
	switch mode := c.comparison.mode; {
	case len(c.literalPatterns)+len(c.patternPaths) == 0:
		return usagef("search needs a pattern: give -p PATTERN or -f FILE")
	case len(c.literalPatterns) > 0 && len(c.patternPaths) > 0:
		return usagef("give the patterns with -p or with -f, not both")
	case !c.comparison.command.Flags().Changed("max-distance"):
		return usagef("search needs -k, the most edits that a site may have; -k 0 finds exact occurrences")
	case len(targets) == 0:
		return usagef("search needs a TARGET to look in; - is standard input")
	case mode != align.Infix:
		return usagef("search looks for the whole pattern anywhere in a target, which is infix mode: for the one %v alignment of a pair, use align --mode %[1]v", mode)
	case c.best && c.bestPerTarget:
		return usagef("give --best for each pattern's best sites, or --best-per-target for each target's, not both")
	case len(c.pams) == 0 && c.comparison.command.Flags().Changed("pam-side"):
		return usagef("--pam-side needs a motif: add --pam, as in --pam TTTV")
	case strings.ContainsAny(strings.Join(c.pams, ""), ",/| "):
		return usagef("--pam takes one motif: repeat it for several, as in --pam NGG --pam NAG")
	}
	if _, err := align.NewSearcher(c.options()); err != nil {
		return usageError{err}
	}
	return refuseRepeatedStdin(paths)
}

// open opens a file of patterns or of targets. Gaps are dropped under Hamming too: a search has no columns.
func (c *searchCommand) open(path string) (*input, error) {
	return c.inputs.open(path, align.Levenshtein, c.console)
}

// openLiteral makes an argument a record with the given name.
func (c *searchCommand) openLiteral(name, text string) (*input, error) {
	return literalInput(name, text, align.Options{Match: c.comparison.match}, c.console)
}

// numbered tells apart several arguments of one role.
func numbered(role string, index, count int) string {
	if count == 1 {
		return role
	}
	return fmt.Sprintf("%s%d", role, index+1)
}
