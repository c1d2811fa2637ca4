// Package explain works out an edit distance cell by cell, for people to read.
package explain

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/catalog"
)

// MaxLength is the most code points that either string may have.
const MaxLength = 100

// move is the way into a cell.
type move uint8

const (
	start move = iota
	diagonal
	swap
	insert
	remove
)

// place is the cell for the first row characters of from and the first column characters of to.
type place struct{ row, column int }

type cell struct {
	distance int
	move     move
	source   place
}

// Table holds the distance between every start of one string and every start of another.
type Table struct {
	metric   align.Metric
	from, to []rune
	cells    [][]cell
}

// New fills the table, or says why it cannot.
func New(from, to string, metric align.Metric) (*Table, error) {
	if why := catalog.Metrics[metric].NoExplain; why != "" {
		return nil, fmt.Errorf("explain covers levenshtein, indel, osa and damerau: %v %s (align -s shows its alignment)", metric, why)
	}
	for _, text := range []struct{ name, value string }{{"FROM", from}, {"TO", to}} {
		if !utf8.ValidString(text.value) {
			return nil, fmt.Errorf("%s is not UTF-8 (dist -s --match exact compares bytes)", text.name)
		}
		if length := utf8.RuneCountInString(text.value); length > MaxLength {
			return nil, fmt.Errorf("%s has %d characters, and explain takes at most %d (dist -s and align -s take more)", text.name, length, MaxLength)
		}
	}
	t := &Table{metric: metric, from: []rune(from), to: []rune(to)}
	for row := range len(t.from) + 1 {
		t.cells = append(t.cells, make([]cell, len(t.to)+1))
		for column := range t.cells[row] {
			t.cells[row][column] = t.cheapest(row, column)
		}
	}
	return t, nil
}

// cheapest tries the ways into a cell in the order of preference, which is that of package align.
func (t *Table) cheapest(row, column int) (best cell) {
	try := func(m move, source place, cost int) {
		if distance := t.at(source).distance + cost; best.move == start || distance < best.distance {
			best = cell{distance, m, source}
		}
	}
	if row > 0 && column > 0 {
		if upLeft := (place{row - 1, column - 1}); t.from[row-1] == t.to[column-1] {
			try(diagonal, upLeft, 0)
		} else if t.metric != align.Indel {
			try(diagonal, upLeft, 1)
		}
		source := place{lastIndex(t.from[:row-1], t.to[column-1]), lastIndex(t.to[:column-1], t.from[row-1])}
		between := row - source.row - 2 + column - source.column - 2
		if min(source.row, source.column) >= 0 && (t.metric == align.Damerau || t.metric == align.OSA && between == 0) {
			try(swap, source, 1+between)
		}
	}
	if column > 0 {
		try(insert, place{row, column - 1}, 1)
	}
	if row > 0 {
		try(remove, place{row - 1, column}, 1)
	}
	return best
}

func lastIndex(text []rune, r rune) int {
	at := len(text) - 1
	for at >= 0 && text[at] != r {
		at--
	}
	return at
}

func (t *Table) at(p place) cell { return t.cells[p.row][p.column] }

func (t *Table) distance() int { return t.at(place{len(t.from), len(t.to)}).distance }

// path returns the cells of the optimal path, first to last.
func (t *Table) path() []place {
	path := []place{{len(t.from), len(t.to)}}
	for c := t.at(path[0]); c.move != start; c = t.at(c.source) {
		path = append(path, c.source)
	}
	slices.Reverse(path)
	return path
}
