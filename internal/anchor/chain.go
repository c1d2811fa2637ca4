package anchor

import (
	"context"
	"slices"
)

// segment is a run of anchors on about one diagonal.
type segment struct {
	first, last Cell
	anchors     int
	cost        float64 // of the best chain from the corner to first
	previous    int
}

// Find returns cells, increasing in row and column, that a good alignment probably passes through.
// They start at the corner and finish at the end of both sequences.
// They are valid until the next call.
func (f *Finder) Find(ctx context.Context, target, query []byte) ([]Cell, error) {
	if err := f.placeSamples(ctx, target, query); err != nil {
		return nil, err
	}
	end := Cell{len(query), len(target)}
	f.joinAnchors(end)
	if err := f.linkSegments(ctx); err != nil {
		return nil, err
	}
	f.cells = append(f.cells[:0], end)
	for i := f.segments[len(f.segments)-1].previous; i > 0; i = f.segments[i].previous {
		for _, cell := range [...]Cell{f.segments[i].last, f.segments[i].first} {
			if after := f.cells[len(f.cells)-1]; cell.Row < after.Row && cell.Column < after.Column && cell != (Cell{}) {
				f.cells = append(f.cells, cell)
			}
		}
	}
	f.cells = append(f.cells, Cell{})
	slices.Reverse(f.cells)
	return f.cells, nil
}

// joinAnchors makes the segments, between one for the corner and one for the end.
func (f *Finder) joinAnchors(end Cell) {
	const lookBack, furthestRow, furthestDiagonal = 8, 2048, 32
	const longest = 1 << 15 // so that threads get pieces to share
	f.segments = f.segments[:0]
anchors:
	for sample, column := range f.columns {
		if column < 0 {
			continue
		}
		cell := Cell{sample * anchorStride, int(column)}
		for i := len(f.segments) - 1; i >= max(len(f.segments)-lookBack, 0); i-- {
			s := &f.segments[i]
			rows := cell.Row - s.last.Row
			if shift := cell.Column - s.last.Column - rows; rows <= furthestRow && cell.Row-s.first.Row < longest && max(shift, -shift) <= furthestDiagonal {
				s.last, s.anchors = cell, s.anchors+1
				continue anchors
			}
		}
		f.segments = append(f.segments, segment{first: cell, last: cell, anchors: 1})
	}
	// An anchor on its own is usually chance.
	f.segments = slices.DeleteFunc(f.segments, func(s segment) bool { return s.anchors == 1 })
	f.segments = append(slices.Insert(f.segments, 0, segment{}), segment{first: end, last: end})
}

// linkSegments finds each segment's cheapest predecessor among the recent ones and the corner.
func (f *Finder) linkSegments(ctx context.Context) error {
	const lookBack = 1000
	for i := 1; i < len(f.segments); i++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		s := &f.segments[i]
		s.cost = bridgeCost(s.first.Row, s.first.Column)
		for j := max(i-lookBack, 1); j < i; j++ {
			before := &f.segments[j]
			if before.last.Row > s.last.Row || before.last.Column > s.last.Column {
				continue
			}
			if cost := before.cost + bridgeCost(s.first.Row-before.last.Row, s.first.Column-before.last.Column); cost < s.cost {
				s.cost, s.previous = cost, j
			}
		}
	}
	return nil
}

// bridgeCost estimates the distance of unrelated DNA of these lengths; one is negative where two
// segments overlap. Equal lengths cost about half. The more they differ, the more of the shorter
// one is matched for free inside the gap.
func bridgeCost(rows, columns int) float64 {
	shorter, longer := float64(min(rows, columns)), float64(max(rows, columns))
	if shorter <= 0 {
		return longer - shorter
	}
	return longer - shorter + 0.52*shorter*(shorter*shorter/(longer*longer))
}
