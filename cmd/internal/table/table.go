package table

import (
	"context"
	"io"
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/pipeline"
	"github.com/dnacmp/dnacmp/parallel"
)

// missing is the distance of a pair that has none.
const missing = -1

// Table is a matrix in memory: the rectangle, or the lower triangle of a square.
type Table struct {
	layout    *parallel.Layout
	targets   []int32 // every column's index
	distances []int32
	// At most one of these is in use: that which the layout's value needs.
	identities, similarities []float64
	sites                    []int32
}

// needs says what the layout's value needs besides the distance.
func needs(layout *parallel.Layout) (identities, similarities, sites bool) {
	switch layout.Value {
	case parallel.Similarity, parallel.Normalized:
		return false, layout.Options.Mode.Scored(), false
	case parallel.Divergence:
		sites = layout.Options.Metric == align.SNP
		return !sites, false, sites
	}
	return layout.Value == parallel.Identity, false, false
}

// Bytes returns the size of the layout's Table.
func Bytes(layout *parallel.Layout) float64 {
	pairs := float64(rowStart(layout, len(layout.Queries)))
	switch identities, similarities, sites := needs(layout); {
	case identities || similarities:
		return 12 * pairs
	case sites:
		return 8 * pairs
	}
	return 4 * pairs
}

func rowStart(layout *parallel.Layout, query int) int64 {
	if layout.Against {
		return int64(query) * int64(len(layout.Targets))
	}
	return int64(query) * int64(query-1) / 2
}

// New returns a table in which every pair is missing.
func New(layout *parallel.Layout) *Table {
	t := &Table{layout: layout, distances: slices.Repeat([]int32{missing}, int(rowStart(layout, len(layout.Queries))))}
	switch identities, similarities, sites := needs(layout); {
	case identities:
		t.identities = make([]float64, len(t.distances))
	case similarities:
		t.similarities = make([]float64, len(t.distances))
	case sites:
		t.sites = make([]int32, len(t.distances))
	}
	for target := range layout.Targets {
		t.targets = append(t.targets, int32(target))
	}
	return t
}

// Add keeps the pairs of rows.
func (t *Table) Add(rows []parallel.Row) {
	for _, row := range rows {
		start := rowStart(t.layout, row.Query)
		scatter(t.distances, start, row.Targets, row.Distances)
		scatter(t.identities, start, row.Targets, row.Identities)
		scatter(t.similarities, start, row.Targets, row.Similarities)
		scatter(t.sites, start, row.Targets, row.Sites)
	}
}

// scatter does nothing for cells that are not in use.
func scatter[T int32 | float64](cells []T, start int64, targets []int32, values []T) {
	for i := 0; cells != nil && i < len(targets); i++ {
		cells[start+int64(targets[i])] = values[i]
	}
}

// fill makes row all that a query has: in a square, both halves and the diagonal.
func (t *Table) fill(row *parallel.Row, query int) {
	row.Query, row.Targets = query, append(row.Targets[:0], t.targets...)
	row.Distances = appendRow(row.Distances[:0], t.layout, t.distances, query, 0)
	switch {
	case t.identities != nil:
		row.Identities = appendRow(row.Identities[:0], t.layout, t.identities, query, 1)
	case t.similarities != nil:
		row.Similarities = appendRow(row.Similarities[:0], t.layout, t.similarities, query, 1)
	case t.sites != nil:
		row.Sites = appendRow(row.Sites[:0], t.layout, t.sites, query, int32(t.layout.Called[query]))
	}
	if t.layout.HasCutoff() {
		distances := row.Distances
		row.Targets, row.Sites = dropMissing(row.Targets, distances), dropMissing(row.Sites, distances)
		row.Identities, row.Similarities = dropMissing(row.Identities, distances), dropMissing(row.Similarities, distances)
		row.Distances = dropMissing(distances, distances)
	}
}

func appendRow[T int32 | float64](dst []T, layout *parallel.Layout, cells []T, query int, diagonal T) []T {
	dst = append(dst, cells[rowStart(layout, query):rowStart(layout, query+1)]...)
	if layout.Against {
		return dst
	}
	dst = append(dst, diagonal)
	for later, at := query+1, rowStart(layout, query+1)+int64(query); later < len(layout.Queries); later++ {
		dst, at = append(dst, cells[at]), at+int64(later)
	}
	return dst
}

func dropMissing[T int32 | float64](values []T, distances []int32) []T {
	kept := values[:0]
	for i, value := range values {
		if distances[i] != missing {
			kept = append(kept, value)
		}
	}
	return kept
}

// Values returns a function that gives a query's values, with NaN for a missing pair, until its next call.
func (t *Table) Values() func(query int) []float64 {
	var row parallel.Row
	values := make([]float64, len(t.layout.Targets))
	return func(query int) []float64 {
		t.fill(&row, query)
		for i := range values {
			values[i] = math.NaN()
		}
		for i, target := range row.Targets {
			values[target] = t.layout.At(t.layout.Value, &row, i)
		}
		return values
	}
}

// batchRows are written together, since neighbouring rows share the cache lines of their upper halves.
const batchRows = 16

// WriterBytes is a generous figure for the text that one thread of WriteSquare may have in hand.
func WriterBytes(layout *parallel.Layout) int {
	const cellBytes = 24
	return pipeline.BatchesPerWorker * batchRows * cellBytes * len(layout.Targets)
}

// WriteSquare passes the text of every row, with both halves and the diagonal, to write.
func (t *Table) WriteSquare(ctx context.Context, threads int, format parallel.FormatRow, write func([]byte) error) error {
	type batch struct {
		first int
		row   parallel.Row
		text  []byte
	}
	next, count := 0, len(t.layout.Queries)
	return pipeline.Pool[batch]{
		Workers: threads,
		Read: func(b *batch) error {
			if b.first, next = next, next+batchRows; b.first >= count {
				return io.EOF
			}
			return nil
		},
		Work: func(_ context.Context, _ int, b *batch) error {
			b.text = b.text[:0]
			for query := b.first; query < min(b.first+batchRows, count); query++ {
				t.fill(&b.row, query)
				b.text = format(b.text, &b.row)
			}
			return nil
		},
		Write: func(b *batch) error { return write(b.text) },
	}.Run(ctx)
}
