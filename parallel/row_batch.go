package parallel

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/pipeline"
)

// rowBatchPairs is enough pairs to hide the cost of handing a batch on, and few enough to stay in cache.
const rowBatchPairs = 32 << 10

// cellBytes is the most that a pair takes in a Row.
const cellBytes = 16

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
	b.cells = Row{Targets: b.cells.Targets[:0], Distances: b.cells.Distances[:0], Identities: b.cells.Identities[:0]}
}

// endRow makes a row of the cells added since the last one.
func (b *rowBatch) endRow(query int) {
	cells := &b.cells
	row := Row{Query: query, Targets: cells.Targets[b.begun:], Distances: cells.Distances[b.begun:]}
	if len(cells.Identities) > 0 {
		row.Identities = cells.Identities[b.begun:]
	}
	b.rows, b.begun = append(b.rows, row), len(cells.Distances)
}

func (b *rowBatch) format(format FormatRow) {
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
