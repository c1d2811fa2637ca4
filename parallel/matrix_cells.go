package parallel

import (
	"slices"

	"github.com/dnacmp/dnacmp/parallel/internal/onetomany"
)

// addColumns gives each target of a span the result of its slot.
func (r *matrixRun) addColumns(cells *Row, s span, found *results) {
	identities := r.layout.Value == Identity
	if r.columns.isOneToOne() && !identities && !r.layout.HasCutoff() {
		cells.Targets = append(cells.Targets, r.indexes[s.from:s.to]...)
		cells.Distances = append(cells.Distances, found.distances[s.from:s.to]...)
		return
	}
	distances := found.distances
	for i, slot := range r.columns.slots[s.from:s.to] {
		if distances[slot] == onetomany.Beyond {
			continue
		}
		cells.Targets, cells.Distances = append(cells.Targets, int32(s.from+i)), append(cells.Distances, distances[slot])
		if identities {
			cells.Identities = append(cells.Identities, found.identities[slot])
		}
	}
}

// addNearest picks the nearest targets among the copies of the nearest slots.
func (r *matrixRun) addNearest(cells *Row, query int, found *results) {
	type candidate struct {
		onetomany.Neighbor
		rank int // of its slot
	}
	var candidates []candidate
	for rank, slot := range found.nearest {
		if len(candidates) >= r.layout.Nearest && slot.Distance > candidates[len(candidates)-1].Distance {
			break
		}
		target := int(r.columns.firsts[slot.Index])
		for taken := 0; taken < r.layout.Nearest; {
			if r.layout.Against || target != query {
				candidates, taken = append(candidates, candidate{onetomany.Neighbor{Index: target, Distance: slot.Distance}, rank}), taken+1
			}
			if target = int(r.columns.nextCopy[target]); target == 0 {
				break
			}
		}
	}
	slices.SortFunc(candidates, func(a, b candidate) int { return a.Compare(b.Neighbor) })
	for _, c := range candidates[:min(r.layout.Nearest, len(candidates))] {
		cells.Targets, cells.Distances = append(cells.Targets, int32(c.Index)), append(cells.Distances, int32(c.Distance))
		if r.layout.Value == Identity {
			cells.Identities = append(cells.Identities, found.identities[c.rank])
		}
	}
}
