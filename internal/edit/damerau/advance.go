package damerau

import "context"

// advance raises the diagonals low to high to the given cost, and returns the furthest row.
func (e *Engine) advance(ctx context.Context, low, high, cost int) (furthest int, err error) {
	e.cover(low-1, high+1)
	left := e.fronts[low-1-e.origin]
	for k := low; k <= high; k++ {
		if (k-low)%diagonalsPerCheck == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		near := e.fronts[k-e.origin:][:2]
		var next front
		if cost > 0 {
			next = e.edit(k, left, near[0], near[1])
		}
		row := int(next.row)
		if run := e.seqs.MatchesFrom(row+k, row, min(len(e.query)-row, len(e.target)-row-k)); run > 0 {
			next = front{row: int32(row + run)}
		}
		left, near[0], furthest = near[0], next, max(furthest, int(next.row))
	}
	return furthest, nil
}

// edit returns how far one more edit gets on diagonal k, from the fronts of k-1, k and k+1.
func (e *Engine) edit(k int, left, same, right front) front {
	deleted, substituted, inserted := int(left.row), int(same.row)+1, int(right.row)+1
	row, last := max(deleted, substituted, inserted), min(len(e.query), len(e.target)-k)
	if row >= last {
		return front{row: int32(last)}
	}
	// A swap that is a row behind would gain nothing by closing.
	deleting, inserting := left.deleting && deleted == row, right.inserting && inserted == row
	if !deleting && !inserting && substituted != row {
		return front{row: int32(row)}
	}
	column := row + k
	queryAhead := e.relation.Matches(e.target[column-1], e.query[row])
	targetAhead := e.relation.Matches(e.target[column], e.query[row-1])
	if substituted == row {
		deleting, inserting = deleting || queryAhead, inserting || targetAhead
	}
	if deleting && targetAhead || inserting && queryAhead {
		return front{row: int32(row + 1)}
	}
	return front{int32(row), deleting, inserting}
}
