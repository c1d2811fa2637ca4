package parallel

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/pipeline"
	"github.com/dnacmp/dnacmp/parallel/internal/onetomany"
)

// rowBatchPairs is enough pairs to hide the cost of handing a batch on, and few enough to stay in cache.
const rowBatchPairs = 32 << 10

// cellBytes is the most that a pair takes in a Row.
const cellBytes = 24

// batchesMemory is a generous figure for the batches that one worker may have in hand, with so many pairs each.
func (l *Layout) batchesMemory(pairs int) int {
	const numberBytes = 32
	longestName := 0
	for _, label := range slices.Concat(l.Queries, l.Targets) {
		longestName = max(longestName, len(label.Name))
	}
	// A pair's text may name both sequences, and a buffer that grows takes up to twice what it holds.
	return pipeline.BatchesPerWorker * 2 * pairs * (cellBytes + numberBytes + 2*longestName)
}

// rowBatch is consecutive rows, the memory behind them, and their text.
type rowBatch struct {
	spans []span
	rows  []Row
	text  []byte
	// cells holds the pairs of all rows. Those from begun on belong to the row being built.
	cells Row
	begun int
}

func (b *rowBatch) reset() {
	b.spans, b.rows, b.text, b.begun = b.spans[:0], b.rows[:0], b.text[:0], 0
	b.cells = b.cells.slice(0, 0)
}

// endRow makes a row of the cells added since the last one.
func (b *rowBatch) endRow(query int) {
	row := b.cells.slice(b.begun, len(b.cells.Distances))
	row.Query = query
	b.rows, b.begun = append(b.rows, row), len(b.cells.Distances)
}

// slice returns the pairs from from to to-1, in the row's own memory.
func (r *Row) slice(from, to int) Row {
	return Row{r.Query, partOf(r.Targets, from, to), r.Distances[from:to], partOf(r.Identities, from, to), partOf(r.Similarities, from, to), partOf(r.Sites, from, to)}
}

// partOf leaves a slice that is not in use empty.
func partOf[T int32 | float64](values []T, from, to int) []T {
	return values[min(from, len(values)):min(to, len(values))]
}

// add appends a pair, with so much of the hit as is in use.
func (r *Row) add(target int32, hit *onetomany.Hit, fields rowFields) {
	r.Targets, r.Distances = append(r.Targets, target), append(r.Distances, hit.Distance)
	if fields.identities {
		r.Identities = append(r.Identities, hit.Identity)
	}
	if fields.similarities {
		r.Similarities = append(r.Similarities, hit.Similarity)
	}
	if fields.sites {
		r.Sites = append(r.Sites, hit.Sites)
	}
}

// hit returns pair number i.
func (r *Row) hit(i int) onetomany.Hit {
	hit := onetomany.Hit{Index: r.Targets[i], Distance: r.Distances[i]}
	if len(r.Identities) > 0 {
		hit.Identity = r.Identities[i]
	}
	if len(r.Similarities) > 0 {
		hit.Similarity = r.Similarities[i]
	}
	if len(r.Sites) > 0 {
		hit.Sites = r.Sites[i]
	}
	return hit
}

func (b *rowBatch) format(format FormatRow) {
	if b.text == nil && format != nil {
		// Memory costs nothing until it is touched, and growing step by step would touch several times as much.
		b.text = make([]byte, 0, 16*len(b.cells.Distances))
	}
	for i := 0; format != nil && i < len(b.rows); i++ {
		b.text = format(b.text, &b.rows[i])
	}
}

// counting returns the numbers from 0 to count-1.
func counting(count int) []int32 {
	numbers := make([]int32, count)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}
