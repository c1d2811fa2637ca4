// Package catalog says what each metric, mode and match rule is. Validation, help, completion and
// shard headers all read these tables, which are indexed by the constants of package align.
package catalog

import (
	"github.com/dnacmp/dnacmp/internal/affine"
	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/bitvector"
	"github.com/dnacmp/dnacmp/internal/edit/damerau"
	"github.com/dnacmp/dnacmp/internal/edit/global"
	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
	"github.com/dnacmp/dnacmp/internal/hamming"
)

// Entry is the name of a choice on the command line and in shards, and its line of help.
type Entry struct{ Name, Summary string }

// Described is a row of any of the tables.
type Described interface{ Describe() Entry }

func (e Entry) Describe() Entry { return e }

// Metric is a way to count differences. Every metric is symmetric.
type Metric struct {
	Entry
	// CIGAR is false where an edit, the swap, has no CIGAR operation.
	CIGAR bool
	// Columns is true where the sequences lie side by side, with their gap signs kept.
	Columns bool
	// Penalties is true where edits have costs, which a scored mode needs.
	Penalties bool
	// NoInfix, NoSearch and NoExplain say why the metric has no such use, and are empty where it has.
	NoInfix, NoSearch, NoExplain string
	NewEngine                    func(dp.Mode, scoring.Costs) dp.Engine
}

const (
	noSwapInSite = "a site has a CIGAR, which has no swap"
	noTable      = "compares column by column and has no table"
)

var Metrics = [...]Metric{
	{
		Entry: Entry{"levenshtein", "substitutions, insertions and deletions"},
		CIGAR: true,
		NewEngine: func(mode dp.Mode, _ scoring.Costs) dp.Engine {
			if mode == dp.Global {
				return new(global.Engine)
			}
			return new(semiglobal.Engine)
		},
	},
	{
		Entry:     Entry{"indel", "insertions and deletions only"},
		CIGAR:     true,
		NoSearch:  "a mismatch would count as two edits",
		NewEngine: func(dp.Mode, scoring.Costs) dp.Engine { return new(bitvector.Engine) },
	},
	{
		Entry:     Entry{"osa", "levenshtein, and swaps of two letters that are edited no further"},
		NoSearch:  noSwapInSite,
		NewEngine: func(dp.Mode, scoring.Costs) dp.Engine { return &bitvector.Engine{Swaps: true} },
	},
	{
		Entry:     Entry{"damerau", "levenshtein, and any swaps of adjacent letters"},
		NoSearch:  noSwapInSite,
		NewEngine: func(dp.Mode, scoring.Costs) dp.Engine { return new(damerau.Engine) },
	},
	{
		Entry:     Entry{"hamming", "columns that differ; opens no gaps"},
		CIGAR:     true,
		Columns:   true,
		NoExplain: noTable,
		NewEngine: func(dp.Mode, scoring.Costs) dp.Engine { return new(hamming.Engine) },
	},
	{
		Entry:     Entry{"snp", "columns of aligned records that hold two different bases"},
		CIGAR:     true,
		Columns:   true,
		NoInfix:   "it skips every column with an N or a gap, so any run of them would be a perfect place",
		NoSearch:  "any run of N would be a perfect site",
		NoExplain: noTable,
		NewEngine: func(dp.Mode, scoring.Costs) dp.Engine { return &hamming.Engine{BasesOnly: true} },
	},
	{
		Entry:     Entry{"affine", "penalties for mismatches, and for opening and extending gaps"},
		CIGAR:     true,
		Penalties: true,
		NoSearch:  "its distance is a penalty and not a number of edits",
		NoExplain: "needs three tables",
		NewEngine: func(_ dp.Mode, costs scoring.Costs) dp.Engine { return affine.New(costs) },
	},
}

// Mode says which parts of two sequences are aligned.
type Mode struct {
	Entry
	// Symmetric is true where the optimum is the same whichever sequence is the query.
	Symmetric bool
	// Scored is true where a score is maximised, instead of a distance minimised.
	Scored bool
}

var Modes = [...]Mode{
	dp.Global:  {Entry: Entry{"global", "both sequences, end to end"}, Symmetric: true},
	dp.Infix:   {Entry: Entry{"infix", "the whole query, anywhere in the target"}},
	dp.Prefix:  {Entry: Entry{"prefix", "the whole query, at the start of the target"}},
	dp.Suffix:  {Entry: Entry{"suffix", "the whole query, at the end of the target"}},
	dp.Local:   {Entry: Entry{"local", "the parts of both with the best score"}, Symmetric: true, Scored: true},
	dp.Overlap: {Entry: Entry{"overlap", "the best score, with overhanging ends free"}, Symmetric: true, Scored: true},
}

// Match says which letters are equal.
type Match struct {
	Entry
	// Symmetric is true where it does not matter which letter is the query's.
	Symmetric bool
}

var Matches = [...]Match{
	{Entry{"dna", "case is ignored and U is T; N equals only N"}, true},
	{Entry{"iupac", "codes that share a base are equal; N equals all"}, true},
	{Entry{"query-iupac", "a query code equals the target codes that it contains"}, false},
	{Entry{"exact", "bytes as they are"}, true},
}

// Names returns the names of the rows that accept takes, or of all rows if it is nil.
func Names[Row Described](rows []Row, accept func(Row) bool) (names []string) {
	for _, entry := range Entries(rows, accept) {
		names = append(names, entry.Name)
	}
	return names
}

// Entries is Names with the lines of help.
func Entries[Row Described](rows []Row, accept func(Row) bool) (entries []Entry) {
	for _, row := range rows {
		if accept == nil || accept(row) {
			entries = append(entries, row.Describe())
		}
	}
	return entries
}
