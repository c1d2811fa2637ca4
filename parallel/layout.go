package parallel

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/parallel/internal/onetomany"
)

// Value is what a matrix shows for a pair.
type Value uint8

const (
	// Distance is the number of edits, or the total penalty under the affine metric.
	Distance Value = iota
	// Similarity is that of align.Result.
	Similarity
	// Normalized is 1 − Similarity.
	Normalized
	// Identity is the share of matching columns in the alignment. It costs an alignment for each pair kept.
	Identity
	// Divergence is 1 − Identity. Under the SNP metric it is the SNPs' share of the
	// columns where both sequences have A, C, G or T, and NaN where there are none.
	Divergence
)

var valueNames = []string{"distance", "similarity", "normalized", "identity", "divergence"}

func (v Value) String() string {
	if v > Divergence {
		return fmt.Sprintf("Value(%d)", uint8(v))
	}
	return valueNames[v]
}

// IsDistance reports whether the value is 0 for equal sequences, and grows with their difference.
func (v Value) IsDistance() bool { return v != Similarity && v != Identity }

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
//
// Where several alignments are equally good, the identity is that of the one which an align.Aligner picks. That can
// depend on which sequence is the query, and in overlap mode so can the distance.
type Measure struct {
	// Options configure the aligners. A Matrix sets their Threads, MaxMemory and Progress.
	Options align.Options
	Value   Value
	// MinSimilarity leaves out the pairs that are less similar, as Options.MaxDistance does those further apart.
	MinSimilarity float64
	// Nearest, unless 0, keeps only so many targets for each query: the closest, ties in input order.
	// They are the closest by distance, or in overlap mode by identity.
	Nearest int
	// MinIdentity leaves out the pairs whose identity is lower.
	MinIdentity float64
	// MinOverlap, in overlap mode, leaves out the pairs whose alignment spans a smaller share of the shorter
	// sequence. At 0, a few letters that match by chance give unrelated sequences an identity of 1; 0.8 suits genes.
	MinOverlap float64
}

// HasCutoff reports whether pairs may be left out for being too far apart, or for overlapping too little.
func (m *Measure) HasCutoff() bool { return m.limitsDifference() || m.MinOverlap > 0 }

func (m *Measure) limitsDifference() bool {
	_, limited := m.Options.MaxDistance.Get()
	return limited || m.MinSimilarity > 0 || m.MinIdentity > 0
}

// rowFields says which of a Row's optional slices are in use.
type rowFields struct{ identities, similarities, sites bool }

func (m *Measure) fields() rowFields {
	overlap, sites := m.Options.Mode == align.Overlap, m.Value == Divergence && m.Options.Metric == align.SNP
	return rowFields{overlap || m.MinIdentity > 0 || m.Value == Identity || m.Value == Divergence && !sites, overlap, sites}
}

// isDense reports whether every pair has a distance, and nothing else.
func (m *Measure) isDense() bool {
	return !m.HasCutoff() && m.Nearest == 0 && m.fields() == rowFields{}
}

func (m *Measure) scanOptions() onetomany.Options {
	fields := m.fields()
	return onetomany.Options{
		Align: m.Options, MinSimilarity: m.MinSimilarity, MinIdentity: m.MinIdentity, MinOverlap: m.MinOverlap,
		Identities: fields.identities, Sites: fields.sites,
	}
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
	// Called counts each query's letters that are A, C, G or T, where rows have Sites. A record's
	// divergence from itself is NaN if it has none.
	Called []int
}

func (l *Layout) isTriangle() bool { return !l.Against && l.Nearest == 0 }

// Row holds the pairs of one query that were not left out.
type Row struct {
	// Query and Targets are indexes into the Layout's labels. Targets increase, but under
	// Nearest the closest comes first. The other slices have an element for each target.
	Query     int
	Targets   []int32
	Distances []int32
	// Identities is empty unless the Value, MinIdentity or overlap mode needs them.
	Identities []float64
	// Similarities is empty outside overlap mode, where they follow from the distances.
	Similarities []float64
	// Sites counts the columns where both have A, C, G or T. It is empty but for Divergence under the SNP metric.
	Sites []int32
}

// At returns a value of the row's pair number i. It can be Identity or Divergence only if the row has what that needs.
func (l *Layout) At(value Value, row *Row, i int) float64 {
	switch {
	case value == Distance:
		return float64(row.Distances[i])
	case value == Identity:
		return row.Identities[i]
	case value == Normalized:
		return 1 - l.At(Similarity, row, i)
	case value == Divergence && l.Options.Metric != align.SNP:
		return 1 - row.Identities[i]
	case value == Divergence && row.Sites[i] == 0:
		return math.NaN()
	case value == Divergence:
		return float64(row.Distances[i]) / float64(row.Sites[i])
	case len(row.Similarities) > 0:
		return row.Similarities[i]
	}
	return l.Options.Similarity(int(row.Distances[i]), l.Targets[row.Targets[i]].Length, l.Queries[row.Query].Length)
}

// ErrMissingValue is the refusal of a pair without a value where all are needed, as for a tree.
var ErrMissingValue = errors.New("every pair needs a value")

// CheckComplete names the first pair that has no Value in a row of a triangle, in an error that wraps ErrMissingValue.
func (l *Layout) CheckComplete(row *Row) error {
	if len(row.Targets) >= row.Query && len(row.Sites) == 0 {
		return nil
	}
	for target := range row.Query {
		var why string
		switch {
		case target < len(row.Targets) && int(row.Targets[target]) == target:
			if !math.IsNaN(l.At(l.Value, row, target)) {
				continue
			}
			why = "have no column where both are called"
		case l.MinOverlap == 0:
			why = "are beyond the cutoff"
		case l.limitsDifference():
			why = "are beyond the cutoff, or overlap too little"
		default:
			why = "overlap too little"
		}
		return fmt.Errorf("%w, but %.100q and %.100q %s", ErrMissingValue, l.Targets[target].Name, l.Queries[row.Query].Name, why)
	}
	return nil
}

// RowSource is the rows of a matrix: a Matrix computes them, and Shards reads them.
type RowSource interface {
	Layout() Layout
	Rows(ctx context.Context, format FormatRow, emit EmitRows) error
}

// FormatRow appends the text for a row to dst. It runs on all threads at once.
type FormatRow func(dst []byte, row *Row) []byte

// EmitRows receives the next rows in order, and the text that a FormatRow made of them. Calls never
// overlap. It must not change either slice or what the rows hold, all of which is reused after it returns.
type EmitRows func(rows []Row, text []byte) error
