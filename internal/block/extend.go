package block

import (
	"math"
	"slices"
)

const (
	// xDrop is how far below the best score so far a cell may fall. It lets an extension cross an indel of 50 bases,
	// and its time grows in proportion.
	xDrop = 110
	// widest is how far from a row's best cell the others may lie. In a tandem repeat, no diagonal would ever drop out.
	widest       = (xDrop - gapOpenCost) / gapExtendCost
	gapFirstCost = gapOpenCost + gapExtendCost
	unreached    = math.MinInt32 / 2
)

// rowBest is the best cell in a row of an extension.
type rowBest struct{ score, column int32 }

// extension is how well the beginnings of two sequences align. Rows are letters of the first.
type extension struct {
	rows []rowBest // from row 0 to the last that was reached
	best int       // the first row with the highest score
	// corner is the score of both sequences whole, or unreached.
	corner int
}

// cell has the best score of a place in the table, and that of a path which ends there with a gap down its column.
type cell struct{ best, gap int32 }

// extender keeps its scratch memory between extensions.
type extender struct {
	cells        []cell
	rows, others []byte
}

// backward is forward from the ends of the sequences.
func (e *extender) backward(result *extension, rows, columns []byte) {
	e.rows, e.others = append(e.rows[:0], rows...), append(e.others[:0], columns...)
	slices.Reverse(e.rows)
	slices.Reverse(e.others)
	e.forward(result, e.rows, e.others)
}

// forward fills Gotoh's table from its corner, leaving out cells more than xDrop below the best (Altschul et al. 1997).
func (e *extender) forward(result *extension, rows, columns []byte) {
	e.cells = slices.Grow(e.cells[:0], len(columns)+1)[:len(columns)+1]
	cells := e.cells
	*result = extension{rows: append(result.rows[:0], rowBest{}), corner: unreached}
	cells[0] = cell{0, unreached}
	// The live cells of the last row are those from first to last.
	first, last := 0, appendGap(cells, 0, -gapFirstCost, -xDrop)
	for _, letter := range rows {
		floor := result.rows[result.best].score - xDrop
		if last < len(columns) {
			last++
			cells[last] = cell{unreached, unreached}
		}
		best, gap := nextRow(cells[first:last+1], columns[first:last], &letterScores[letterIndex(letter)])
		if best.score < floor {
			return
		}
		best.column += int32(first)
		for last = min(appendGap(cells, last, gap, floor), int(best.column)+widest); cells[last].best < floor; {
			last--
		}
		for first = max(first, int(best.column)-widest); cells[first].best < floor; {
			first++
		}
		if result.rows = append(result.rows, best); best.score > result.rows[result.best].score {
			result.best = len(result.rows) - 1
		}
	}
	if last == len(columns) {
		result.corner = int(cells[last].best)
	}
}

// nextRow replaces some cells by those below them. letters has one between each two cells.
// It returns the first best cell, and the score of a gap along the row in the cell after the last.
func nextRow(cells []cell, letters []byte, scores *[8]int32) (best rowBest, gap int32) {
	diagonal := cells[0].best
	down := max(diagonal-gapFirstCost, cells[0].gap-gapExtendCost)
	cells[0], best, gap = cell{down, down}, rowBest{down, 0}, down-gapFirstCost
	cells = cells[1:][:len(letters)]
	for j, letter := range letters {
		above := cells[j]
		down := max(above.best-gapFirstCost, above.gap-gapExtendCost)
		score := max(diagonal+scores[letterIndex(letter)], down)
		cells[j], diagonal = cell{max(score, gap), down}, above.best
		gap = max(score-gapFirstCost, gap-gapExtendCost)
		if score > best.score {
			best = rowBest{score, int32(j + 1)}
		}
	}
	return best, gap
}

// appendGap continues a row after its last cell with a gap of this score, down to floor, and returns the new last.
func appendGap(cells []cell, last int, gap, floor int32) int {
	for ; last+1 < len(cells) && gap >= floor; gap -= gapExtendCost {
		last++
		cells[last] = cell{gap, unreached}
	}
	return last
}

// letterIndex is 0 to 3 for the bases, and 7 for an unknown letter.
func letterIndex(letter byte) byte { return letter >> 1 & 7 }

var letterScores = [8][8]int32{
	{matchScore, mismatchScore, mismatchScore, mismatchScore},
	{mismatchScore, matchScore, mismatchScore, mismatchScore},
	{mismatchScore, mismatchScore, matchScore, mismatchScore},
	{mismatchScore, mismatchScore, mismatchScore, matchScore},
}

// end returns how many letters of each sequence the best extension has.
func (x *extension) end() (rows, columns int) { return x.best, int(x.rows[x.best].column) }
