package align

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dnacmp/dnacmp/internal/catalog"
)

// Metric is a way to count the difference between two sequences.
type Metric uint8

const (
	// Levenshtein counts substitutions, insertions and deletions.
	Levenshtein Metric = iota
	// Indel counts insertions and deletions only: the longest-common-subsequence distance.
	Indel
	// OSA adds swaps of adjacent letters to Levenshtein, and edits no letter twice.
	OSA
	// Damerau adds swaps of adjacent letters without that restriction.
	Damerau
	// Hamming counts the columns that differ.
	Hamming
	// SNP counts the columns that differ among those where both letters are A, C, G or T.
	SNP
	// Affine is the total of the Penalties for mismatches and gaps.
	Affine
)

// ComparesColumns reports whether the metric lays sequences side by side, so that their gap characters must be kept.
func (m Metric) ComparesColumns() bool {
	return int(m) < len(catalog.Metrics) && catalog.Metrics[m].Columns
}

// Mode says which parts of the two sequences are aligned.
type Mode uint8

const (
	// Global aligns the whole query with the whole target.
	Global Mode = iota
	// Infix aligns the whole query with any part of the target.
	Infix
	// Prefix aligns the whole query with a start of the target.
	Prefix
	// Suffix aligns the whole query with an end of the target.
	Suffix
	// Local aligns the parts of both with the highest score (Smith–Waterman).
	Local
	// Overlap finds the highest score with free end gaps on both sequences.
	Overlap
)

// Scored reports whether the mode maximises a score instead of minimising a distance.
func (m Mode) Scored() bool { return int(m) < len(catalog.Modes) && catalog.Modes[m].Scored }

// Match says which letters count as equal.
type Match uint8

const (
	// MatchDNA folds case and reads U as T. Every other letter, N too, equals only itself.
	MatchDNA Match = iota
	// MatchIUPAC matches nucleotide codes whose sets of bases overlap.
	MatchIUPAC
	// MatchQueryIUPAC matches a query code with the target codes whose sets it contains.
	MatchQueryIUPAC
	// MatchExact compares bytes as they are.
	MatchExact
)

var (
	metricNames = catalog.Names(catalog.Metrics[:], nil)
	modeNames   = catalog.Names(catalog.Modes[:], nil)
	matchNames  = catalog.Names(catalog.Matches[:], nil)
)

func (m Metric) String() string { return nameOf(m, metricNames) }
func (m Mode) String() string   { return nameOf(m, modeNames) }
func (m Match) String() string  { return nameOf(m, matchNames) }

// MarshalText returns the name that the command line uses.
func (m Metric) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// MarshalText returns the name that the command line uses.
func (m Mode) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// MarshalText returns the name that the command line uses.
func (m Match) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads a name that String returns.
func (m *Metric) UnmarshalText(text []byte) error { return parseName(m, text, metricNames) }

// UnmarshalText reads a name that String returns.
func (m *Mode) UnmarshalText(text []byte) error { return parseName(m, text, modeNames) }

// UnmarshalText reads a name that String returns.
func (m *Match) UnmarshalText(text []byte) error { return parseName(m, text, matchNames) }

func nameOf[T ~uint8](value T, names []string) string {
	if int(value) >= len(names) {
		return fmt.Sprintf("%T(%d)", value, uint8(value))
	}
	return names[value]
}

func parseName[T ~uint8](value *T, text []byte, names []string) error {
	index := slices.Index(names, string(text))
	if index < 0 {
		return fmt.Errorf("%q is not one of %s", text, strings.Join(names, ", "))
	}
	*value = T(index)
	return nil
}
