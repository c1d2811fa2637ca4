package parallel

import (
	"iter"
	"sort"
)

// grid numbers the pairs of a matrix from 0, row by row. The numbers pass 2^32 at 92,683 sequences.
type grid struct {
	rows, columns int
	triangle      bool // row i has columns 0 to i-1
	wholeRows     bool // a row cannot be shared out, since its nearest targets depend on all of it
}

func newGrid(queries, targets int, against bool, nearest int) grid {
	return grid{rows: queries, columns: targets, triangle: !against && nearest == 0, wholeRows: nearest > 0}
}

func (l *Layout) grid() grid { return newGrid(len(l.Queries), len(l.Targets), l.Against, l.Nearest) }

func (g grid) width(row int) int {
	if g.triangle {
		return row
	}
	return g.columns
}

// start returns the number of pairs before a row.
func (g grid) start(row int) int64 {
	if g.triangle {
		return int64(row) * int64(row-1) / 2
	}
	return int64(row) * int64(g.columns)
}

func (g grid) pairs() int64 { return g.start(g.rows) }

// rowOf returns the row that holds a pair.
func (g grid) rowOf(pair int64) int {
	return sort.Search(g.rows, func(row int) bool { return g.start(row+1) > pair })
}

// share is the pairs from first to end-1, which lie in the rows from firstRow to endRow-1.
type share struct {
	grid
	first, end       int64
	firstRow, endRow int
}

// whole also has the rows that hold no pair.
func (g grid) whole() share { return share{g, 0, g.pairs(), 0, g.rows} }

func (g grid) share(first, end int64) share {
	if first == end {
		return share{grid: g, first: first, end: end}
	}
	return share{g, first, end, g.rowOf(first), g.rowOf(end-1) + 1}
}

// span is the columns from from to to-1 of a row.
type span struct{ row, from, to int }

func (s share) span(row int) span {
	start := s.start(row)
	return span{row, int(max(s.first-start, 0)), int(min(s.end-start, int64(s.width(row))))}
}

func (s share) spans() iter.Seq[span] {
	return func(yield func(span) bool) {
		for row := s.firstRow; row < s.endRow; row++ {
			if !yield(s.span(row)) {
				return
			}
		}
	}
}

// workModel takes a pair's cost to be the area of its table, with some letters added for its overhead.
type workModel struct {
	queries []Label
	before  []int64 // the sum of the targets' weights before each column
}

func weight(label Label) int64 { return int64(label.Length) + 16 }

func newWorkModel(l *Layout) workModel {
	before := make([]int64, len(l.Targets)+1)
	for i, target := range l.Targets {
		before[i+1] = before[i] + weight(target)
	}
	return workModel{l.Queries, before}
}

// of is the same on every CPU, as shards need: the outer conversion forbids a fused multiply-add.
func (w workModel) of(s span) float64 {
	return float64(float64(weight(w.queries[s.row])) * float64(w.before[s.to]-w.before[s.from]))
}

func (w workModel) total(s share) (sum float64) {
	for span := range s.spans() {
		sum += w.of(span)
	}
	return sum
}

// cut returns the number of pairs in the first done of count shares of about equal work.
func (w workModel) cut(g grid, done, count int) int64 {
	if done == count {
		return g.pairs()
	}
	left := w.total(g.whole()) * float64(done) / float64(count)
	for row := range g.whole().spans() {
		work := w.of(row)
		switch {
		case work < left:
			left -= work
		case !g.wholeRows:
			columns := sort.Search(row.to, func(to int) bool { return w.of(span{row.row, 0, to}) >= left })
			return g.start(row.row) + int64(columns)
		case left < work/2:
			return g.start(row.row)
		default:
			return g.start(row.row + 1)
		}
	}
	return g.pairs()
}
