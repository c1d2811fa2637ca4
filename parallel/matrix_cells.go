package parallel

import (
	"slices"

	"github.com/dnacmp/dnacmp/parallel/internal/onetomany"
)

// Results are by slot, and a row lists targets. The functions here give each copy of a sequence its slot's result.

// rowScratch is a worker's memory for building rows.
type rowScratch struct {
	results []results // for each row of a tile
	tasks   []task
	order   []uint64 // a target in the high half, and the place of its hit in the low half
	places  []int32  // by slot: the place of its hit plus one. All are 0 between rows.
}

// addDenseRow adds a row that has all targets of its span. Such rows share one list of targets.
func (r *matrixRun) addDenseRow(batch *rowBatch, s span, bySlot []int32) {
	cells := &batch.cells
	if cells.Distances == nil {
		cells.Distances = make([]int32, 0, min(int64(r.batchPairs+len(r.indexes)), r.share.end-r.share.first))
	}
	if r.columns.isOneToOne() {
		cells.Distances = append(cells.Distances, bySlot[s.from:s.to]...)
	} else {
		for _, slot := range r.columns.slots[s.from:s.to] {
			cells.Distances = append(cells.Distances, bySlot[slot])
		}
	}
	batch.endRow(s.row)
	batch.rows[len(batch.rows)-1].Targets = r.indexes[s.from:s.to:s.to]
}

// addHits adds the targets of a span that have a hit, in order. Where they are few, it does not look at the others.
func (r *matrixRun) addHits(cells *Row, s span, hits []onetomany.Hit, scratch *rowScratch) {
	// Sorting a hit takes about as long as passing this many targets.
	const sortCost = 16
	if len(hits)*sortCost > s.to-s.from {
		r.addManyHits(cells, s, hits, scratch)
		return
	}
	order := scratch.order[:0]
	for place, hit := range hits {
		for target := int(r.columns.firsts[hit.Index]); target < s.to; {
			if target >= s.from {
				order = append(order, uint64(target)<<32|uint64(place))
			}
			if target = int(r.columns.nextCopy[target]); target == 0 {
				break
			}
		}
	}
	slices.Sort(order)
	for _, both := range order {
		cells.add(int32(both>>32), &hits[uint32(both)], r.fields)
	}
	scratch.order = order
}

func (r *matrixRun) addManyHits(cells *Row, s span, hits []onetomany.Hit, scratch *rowScratch) {
	if scratch.places == nil {
		scratch.places = make([]int32, len(r.columns.firsts))
	}
	for place := range hits {
		scratch.places[hits[place].Index] = int32(place + 1)
	}
	for i, slot := range r.columns.slots[s.from:s.to] {
		if place := scratch.places[slot]; place > 0 {
			cells.add(int32(s.from+i), &hits[place-1], r.fields)
		}
	}
	for place := range hits {
		scratch.places[hits[place].Index] = 0
	}
}

// addNearest picks the nearest targets among the copies of the nearest slots.
func (r *matrixRun) addNearest(cells *Row, query int, slots []onetomany.Hit) {
	var candidates []onetomany.Hit
	count, closer := r.layout.Nearest, r.team.options.Closer
	for _, hit := range slots {
		// Below every index, it loses only if it is further away.
		slot := hit.Index
		if hit.Index = -1; len(candidates) >= count && closer(hit, candidates[len(candidates)-1]) > 0 {
			break
		}
		hit.Index = r.columns.firsts[slot]
		for taken := 0; taken < count; {
			if r.layout.Against || int(hit.Index) != query {
				candidates, taken = append(candidates, hit), taken+1
			}
			if hit.Index = r.columns.nextCopy[hit.Index]; hit.Index == 0 {
				break
			}
		}
	}
	slices.SortFunc(candidates, closer)
	for _, hit := range candidates[:min(count, len(candidates))] {
		cells.add(hit.Index, &hit, r.fields)
	}
}
