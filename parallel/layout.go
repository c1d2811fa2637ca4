package parallel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dnacmp/dnacmp/align"
)

// Value is what a matrix shows for a pair.
type Value uint8

const (
	// Distance is the number of edits, or the total penalty under the affine metric.
	Distance Value = iota
	// Similarity is that of align.Options.Similarity.
	Similarity
	// Normalized is 1 − Similarity.
	Normalized
	// Identity is the share of matching columns in the alignment. It costs an alignment for each pair kept.
	Identity
)

var valueNames = []string{"distance", "similarity", "normalized", "identity"}

func (v Value) String() string {
	if v > Identity {
		return fmt.Sprintf("Value(%d)", uint8(v))
	}
	return valueNames[v]
}

// MarshalText returns the name that the command line uses.
func (v Value) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name that String returns.
func (v *Value) UnmarshalText(text []byte) error {
	index := slices.Index(valueNames, string(text))
	if index < 0 {
		return fmt.Errorf("%q is not one of %s", text, strings.Join(valueNames, ", "))
	}
	*v = Value(index)
	return nil
}

// Measure says what a matrix holds. The zero value is the global Levenshtein distance of every pair.
type Measure struct {
	// Options configure the aligners. A Matrix sets their Threads, MaxMemory and Progress.
	Options align.Options
	Value   Value
	// MinSimilarity leaves out the pairs that are less similar, as Options.MaxDistance does those further apart.
	MinSimilarity float64
	// Nearest, unless 0, keeps only so many targets for each query: the closest, ties in input order.
	Nearest int
}

// HasCutoff reports whether pairs may be left out for being too far apart.
func (m *Measure) HasCutoff() bool {
	_, limited := m.Options.MaxDistance.Get()
	return limited || m.MinSimilarity > 0
}

// Label is what a matrix's reader needs to know of a sequence.
type Label struct {
	Name   string
	Length int
}

// Layout describes a matrix: a row for each query and a column for each target.
type Layout struct {
	Measure
	Queries, Targets []Label
	// Against is false when the queries are also the targets. A query is then not compared with itself, and
	// unless Nearest is set each pair comes once, with the later sequence as the query: the lower triangle.
	Against bool
}

// Row holds the pairs of one query that were not left out.
type Row struct {
	// Query and Targets are indexes into the Layout's labels. Targets increase, but under
	// Nearest the closest comes first. The other slices have an element for each target.
	Query     int
	Targets   []int32
	Distances []int32
	// Identities is empty unless the Value is Identity.
	Identities []float64
}

// At returns a value of the row's pair number i. It can be Identity only if the layout's Value is.
func (l *Layout) At(value Value, row *Row, i int) float64 {
	switch value {
	case Distance:
		return float64(row.Distances[i])
	case Identity:
		return row.Identities[i]
	}
	similarity := l.Options.Similarity(int(row.Distances[i]), l.Targets[row.Targets[i]].Length, l.Queries[row.Query].Length)
	if value == Normalized {
		return 1 - similarity
	}
	return similarity
}

// FormatRow appends the text for a row to dst. It runs on all threads at once.
type FormatRow func(dst []byte, row *Row) []byte

// EmitRows receives the next rows in order, and the text that a FormatRow made of them. Calls never
// overlap. It must not change either slice or what the rows hold, all of which is reused after it returns.
type EmitRows func(rows []Row, text []byte) error
