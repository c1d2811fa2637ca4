package main

import (
	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/catalog"
)

// comparisonFlags are the flags that decide a result. A field that is set
// before a register method is called is the default of its flag.
type comparisonFlags struct {
	command     *cobra.Command
	metric      align.Metric
	mode        align.Mode
	match       align.Match
	bothStrands bool
	circular    bool
	maxDistance int
	penalties   align.Penalties
}

// register adds all the flags of the group. Help offers the metrics and modes that the functions accept, or all for nil.
func (f *comparisonFlags) register(command *cobra.Command, metrics func(catalog.Metric) bool, modes func(catalog.Mode) bool) {
	f.registerMetric(command, metrics)
	f.registerLetters(command)
	f.registerCutoff(command, "leave out pairs whose distance is above `K`")
	f.registerMode(command, modes)
	f.registerPenalties(command)
	command.Flags().BoolVar(&f.circular, "circular", false, "take each target as a circle, and use its best rotation")
}

// registerMode adds --mode.
func (f *comparisonFlags) registerMode(command *cobra.Command, offered func(catalog.Mode) bool) {
	addChoice(command, "mode", "which parts are aligned", &f.mode, catalog.Entries(catalog.Modes[:], offered))
}

// registerPenalties adds the costs of the affine metric.
func (f *comparisonFlags) registerPenalties(command *cobra.Command) {
	flags := command.Flags()
	f.penalties = align.DefaultPenalties()
	flags.Var(cost{(*wholeNumber)(&f.penalties.Mismatch)}, "mismatch", "affine: the `COST` of a mismatch")
	flags.Var(cost{(*wholeNumber)(&f.penalties.GapOpen)}, "gap-open", "affine: the `COST` of starting a gap")
	flags.Var(cost{(*wholeNumber)(&f.penalties.GapExtend)}, "gap-extend", "affine: the `COST` of each base of a gap")
	flags.Var(cost{(*wholeNumber)(&f.penalties.MatchScore)}, "match-score", "local and overlap mode: the `SCORE` of a match")
}

// registerMetric adds --metric. Help lists those offered; the command itself says why another has no meaning.
func (f *comparisonFlags) registerMetric(command *cobra.Command, offered func(catalog.Metric) bool) {
	f.command = command
	addChoice(command, "metric", "what is counted", &f.metric, catalog.Entries(catalog.Metrics[:], offered))
}

// registerLetters adds --match and --strand.
func (f *comparisonFlags) registerLetters(command *cobra.Command) {
	f.command = command
	addChoice(command, "match", "which letters are equal", &f.match, catalog.Entries(catalog.Matches[:], nil))
	addChoice(command, "strand", "strands of the query to try", (*strands)(&f.bothStrands), []catalog.Entry{
		{Name: "forward", Summary: "as given"},
		{Name: "both", Summary: "also its reverse complement"},
	})
}

// registerCutoff adds -k.
func (f *comparisonFlags) registerCutoff(command *cobra.Command, usage string) {
	f.command = command
	command.Flags().VarP((*wholeNumber)(&f.maxDistance), "max-distance", "k", usage)
}

// options returns what the flags ask for, or a usage error that says why it has no meaning.
func (f *comparisonFlags) options() (align.Options, error) {
	given := f.command.Flags().Changed
	options := align.Options{Metric: f.metric, Mode: f.mode, Match: f.match, BothStrands: f.bothStrands, Circular: f.circular}
	if f.mode.Scored() && !given("metric") {
		options.Metric = align.Affine
	}
	if given("max-distance") {
		options.MaxDistance = align.AtMost(f.maxDistance)
	}
	penalized := catalog.Metrics[options.Metric].Penalties
	if penalized {
		options.Penalties = f.penalties
	}
	if _, err := align.New(options); err != nil {
		return options, usageError{err}
	}
	for _, name := range []string{"mismatch", "gap-open", "gap-extend"} {
		if given(name) && !penalized {
			return options, usagef("--%s needs --metric affine: under %v every edit costs 1", name, options.Metric)
		}
	}
	if given("match-score") && !f.mode.Scored() {
		return options, usagef("--match-score needs --mode local or overlap: in %v mode a match is free", f.mode)
	}
	if given("mismatch") && f.penalties == (align.Penalties{}) {
		// The library would take these for its defaults.
		return options, usagef("the penalties cannot all be 0")
	}
	return options, nil
}
