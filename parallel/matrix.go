package parallel

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/dnacmp/dnacmp/internal/catalog"
	"github.com/dnacmp/dnacmp/parallel/internal/onetomany"
)

// Sequence is a named row or column of a matrix.
type Sequence struct {
	Name string
	Seq  []byte
}

// Matrix compares all pairs of some sequences. Its rows stream, in memory that grows with the
// sequences and not with the pairs. The copies of a sequence are compared once.
type Matrix struct {
	// Threads is 0 for all CPUs.
	Threads int
	// MaxMemory, unless 0, bounds the scratch memory of all threads together, in bytes, by running
	// fewer of them. One always runs. Results do not change.
	MaxMemory int
	// Progress, if not nil, is told which share (0 to 1) of the work is done. Calls never overlap.
	Progress func(done float64)

	layout           Layout
	queries, targets []Sequence
	// swapped, if not nil, says in which pairs of a rectangle the target takes the role of the query.
	swapped func(query, target int) bool
}

// MatrixError says which sequences could not be compared.
type MatrixError struct {
	// Query and Target are indexes. One is -1 when the fault lies with the other alone.
	Query, Target int
	Err           error
}

func (e *MatrixError) Error() string {
	switch {
	case e.Query < 0:
		return fmt.Sprintf("target %d: %v", e.Target, e.Err)
	case e.Target < 0:
		return fmt.Sprintf("query %d: %v", e.Query, e.Err)
	default:
		return fmt.Sprintf("query %d, target %d: %v", e.Query, e.Target, e.Err)
	}
}

func (e *MatrixError) Unwrap() error { return e.Err }

// ErrAsymmetric is the refusal to compare each pair once when the order within a pair matters.
var ErrAsymmetric = errors.New("a pair has two distances, one for each choice of the query")

// NewMatrix returns the matrix of sequences with each other, or says why the measure has no meaning for it.
// Each pair comes once, with the later sequence as the query. The sequences must not change afterwards.
func NewMatrix(sequences []Sequence, measure Measure) (*Matrix, error) {
	m, err := NewMatrixAgainst(sequences, nil, measure)
	switch options := measure.Options; {
	case err != nil:
		return nil, err
	case measure.Nearest == 0 && !catalog.Modes[options.Mode].Symmetric:
		return nil, fmt.Errorf("in %v mode %w", options.Mode, ErrAsymmetric)
	case measure.Nearest == 0 && !catalog.Matches[options.Match].Symmetric:
		return nil, fmt.Errorf("under the %v rule %w", options.Match, ErrAsymmetric)
	}
	m.targets, m.layout.Targets, m.layout.Against = sequences, m.layout.Queries, false
	return m, nil
}

// NewMatrixAgainst returns the matrix of every query with every target, or says why the measure has no meaning.
// The sequences must not change afterwards.
func NewMatrixAgainst(queries, targets []Sequence, measure Measure) (*Matrix, error) {
	measure.Options.Threads, measure.Options.MaxMemory, measure.Options.Progress = 0, 0, nil
	if err := measure.validate(); err != nil {
		return nil, err
	}
	if max(len(queries), len(targets)) > math.MaxInt32 {
		return nil, errors.New("a matrix takes at most 2147483647 sequences on a side")
	}
	layout := Layout{Measure: measure, Queries: labels(queries), Targets: labels(targets), Against: true}
	for i := 0; measure.fields().sites && i < len(queries); i++ {
		layout.Called = append(layout.Called, onetomany.CommonSites(measure.Options.Match, queries[i].Seq, queries[i].Seq, 0))
	}
	return &Matrix{layout: layout, queries: queries, targets: targets}, nil
}

func (m *Measure) validate() error {
	options := m.scanOptions()
	if err := options.Validate(); err != nil {
		return err
	}
	switch metric := m.Options.Metric; {
	case m.Value > Divergence:
		return fmt.Errorf("unknown value: %v", m.Value)
	case m.Nearest < 0:
		return fmt.Errorf("the number of nearest targets is %d, and cannot be negative", m.Nearest)
	case options.Identities && !catalog.Metrics[metric].CIGAR:
		return fmt.Errorf("identity counts the columns of an alignment, and %v has swaps, which are no columns", metric)
	}
	return nil
}

func labels(sequences []Sequence) []Label {
	all := make([]Label, len(sequences))
	for i, sequence := range sequences {
		all[i] = Label{sequence.Name, len(sequence.Seq)}
	}
	return all
}

// Layout describes the rows that Rows emits. Its labels must not be changed.
func (m *Matrix) Layout() Layout { return m.layout }

// Rows emits a row for each query, in order. The format may be nil.
func (m *Matrix) Rows(ctx context.Context, format FormatRow, emit EmitRows) error {
	return m.run(ctx, m.layout.grid().whole(), format, emit)
}
