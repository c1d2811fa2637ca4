package rotation

import (
	"slices"
	"sort"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// cell is a place in the table of the query against the unrolled circle, whose columns count on past its length.
type cell struct{ row, column int }

// corner is where a run of a path begins, with the cost up to there.
type corner struct {
	cell
	cost int
	op   dp.Op
}

// path is a textbook alignment, as the corners of its runs and then its last cell.
//
// Of all optimal paths between two of its cells, a textbook path is the first in one fixed order. Two of them therefore
// share at most one stretch, and a path that starts and ends between two others stays between them.
type path []corner

func newPath(start int, runs dp.Path) path {
	p, at := make(path, 0, len(runs)+1), corner{cell: cell{0, start}}
	for _, run := range slices.Backward(runs) {
		at.op = run.Op
		p = append(p, at)
		if run.Op != dp.Delete {
			at.row += int(run.Len)
		}
		if run.Op != dp.Insert {
			at.column += int(run.Len)
		}
		if run.Op != dp.Equal {
			at.cost += int(run.Len)
		}
	}
	return append(p, at)
}

func (p path) start() int { return p[0].column }
func (p path) cost() int  { return p[len(p)-1].cost }

// prependTo puts the path's runs before those of runs.
func (p path) prependTo(runs *dp.Path) {
	for i := len(p) - 1; i > 0; i-- {
		runs.Prepend(p[i-1].op, max(p[i].row-p[i-1].row, p[i].column-p[i-1].column))
	}
}

// shifted returns a copy that lies so many columns to the right.
func (p path) shifted(columns int) path {
	moved := slices.Clone(p)
	for i := range moved {
		moved[i].column += columns
	}
	return moved
}

// enter returns the path's first cell in a row, and its cost.
func (p path) enter(row int) corner {
	return p.enterBefore(sort.Search(len(p), func(i int) bool { return p[i].row >= row }), row)
}

// enterBefore is enter, given the first corner that is not above the row.
func (p path) enterBefore(i, row int) corner {
	if p[i].row == row {
		return p[i]
	}
	at := p[i-1]
	rows := row - at.row
	if at.row = row; at.op != dp.Insert {
		at.column += rows
	}
	if at.op != dp.Equal {
		at.cost += rows
	}
	return at
}

// leave returns the column of the path's last cell in a row.
func (p path) leave(row int) int {
	return p.leaveBefore(sort.Search(len(p), func(i int) bool { return p[i].row > row }), row)
}

// leaveBefore is leave, given the first corner below the row, or the number of corners.
func (p path) leaveBefore(i, row int) int {
	if p[i-1].row == row {
		return p[i-1].column
	}
	return p.enterBefore(i, row).column
}

// costAt returns the cost up to a cell of the path. Within a row, a path moves only by deletions.
func (p path) costAt(c cell) int {
	first := p.enter(c.row)
	return first.cost + c.column - first.column
}

// stretch is a part of a path, from one cell to another.
type stretch struct {
	first, last cell
	cost        int
}

// shared returns a stretch that two paths have in common, if they touch. Paths meet and part only at a corner of either.
func shared(left, right path) (s stretch, touch bool) {
	for l, r, row := 0, 0, 0; ; {
		for l < len(left) && left[l].row <= row {
			l++
		}
		if from, to := right.enterBefore(r, row).column, left.leaveBefore(l, row); from <= to {
			if !touch {
				s.first = cell{row, from}
			}
			s.last, touch = cell{row, to}, true
		}
		if l == len(left) {
			break
		}
		for right[r].row <= row {
			r++
		}
		row = min(left[l].row, right[r].row)
	}
	if touch {
		s.cost = left.costAt(s.last) - left.costAt(s.first)
	}
	return s, touch
}

func touch(left, right path) bool {
	_, touches := shared(left, right)
	return touches
}
