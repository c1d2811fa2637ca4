package interseq

// Band is the diagonals from Low to High, where a cell's diagonal is its column minus its row.
// It always holds diagonal 0, so the zero value is the narrowest band.
type Band struct{ Low, High int }

// Cover widens b to hold every path of a cost up to distance that ends on the given diagonal,
// which is the query's length minus the target's.
func (b Band) Cover(diagonal, distance int) Band {
	if max(diagonal, -diagonal) > distance {
		return b
	}
	return Band{min(b.Low, (diagonal-distance)/2), max(b.High, (diagonal+distance)/2)}
}

// Escape returns a least cost for the paths that leave the band and end on the given diagonal.
// The distance is at least the smaller of this and the lane's score.
func (b Band) Escape(diagonal int) int {
	return min(2*(b.High+1)-diagonal, diagonal-2*(b.Low-1))
}

// Cells returns about how many cells of a table a sweep of the band computes.
func (b Band) Cells(rows, columns int) int {
	corner := func(side int) int { return max(side, 0) * max(side, 0) / 2 }
	above := corner(columns-b.High) - corner(columns-b.High-rows)
	below := corner(rows+b.Low) - corner(rows+b.Low-columns)
	return rows*columns - above - below + rows*passRows
}
