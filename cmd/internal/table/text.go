package table

import (
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/parallel"
)

// text writes the formats that are lines of cells.
type text struct {
	layout           *parallel.Layout
	separator        byte
	queries, targets []string // as they are written
	// smallCells holds the separator and the digits of a distance, and in the top byte their number.
	smallCells [1000]uint64
	// cellPairs does the same for two distances below pairBase.
	cellPairs [pairBase * pairBase]uint64
}

func (t *text) delimited() Encoding {
	var header []byte
	for _, name := range t.targets {
		header = append(append(header, t.separator), name...)
	}
	t.fillSmallCells()
	return Encoding{append(header, '\n'), func(dst []byte, row *parallel.Row) []byte {
		return t.appendCells(append(dst, t.queries[row.Query]...), row, len(t.targets))
	}}
}

func (t *text) phylip(lower, strict bool) Encoding {
	const padding = "          "
	t.fillSmallCells()
	return Encoding{fmt.Appendln(nil, len(t.queries)), func(dst []byte, row *parallel.Row) []byte {
		name, width := t.queries[row.Query], len(t.targets)
		if lower {
			width = row.Query
		}
		taken := utf8.RuneCountInString(name)
		if strict {
			taken = len(name)
		}
		dst = append(append(dst, name...), padding[min(taken, len(padding)):]...)
		if width == 0 {
			return append(dst, " \n"...)
		}
		return t.appendCells(dst, row, width)
	}}
}

// fractions are the values that a list of pairs has after the distance: the similarity, and another only if it is asked for.
func (t *text) fractions() []parallel.Value {
	if value := t.layout.Value; value != parallel.Distance && value != parallel.Similarity {
		return []parallel.Value{parallel.Similarity, value}
	}
	return []parallel.Value{parallel.Similarity}
}

// appendFraction writes missing for NaN.
func appendFraction(dst []byte, value float64, missing string) []byte {
	if math.IsNaN(value) {
		return append(dst, missing...)
	}
	return format.AppendFraction(dst, value)
}

// jsonl is pairs, with an object on each line.
func (t *text) jsonl() Encoding {
	fractions := t.fractions()
	return Encoding{nil, func(dst []byte, row *parallel.Row) []byte {
		for i, target := range row.Targets {
			dst = append(append(dst, `{"query":`...), t.queries[row.Query]...)
			dst = append(append(dst, `,"target":`...), t.targets[target]...)
			dst = format.AppendInt(append(dst, `,"distance":`...), int(row.Distances[i]))
			for _, value := range fractions {
				dst = append(append(append(dst, `,"`...), value.String()...), `":`...)
				dst = appendFraction(dst, t.layout.At(value, row, i), "null")
			}
			dst = append(dst, "}\n"...)
		}
		return dst
	}}
}

func (t *text) pairs() Encoding {
	header, fractions := []byte("query"), t.fractions()
	header = fmt.Appendf(header, "%ctarget%[1]cdistance", t.separator)
	for _, value := range fractions {
		header = fmt.Appendf(header, "%c%v", t.separator, value)
	}
	return Encoding{append(header, '\n'), func(dst []byte, row *parallel.Row) []byte {
		for i, target := range row.Targets {
			dst = append(append(dst, t.queries[row.Query]...), t.separator)
			dst = append(append(dst, t.targets[target]...), t.separator)
			dst = format.AppendInt(dst, int(row.Distances[i]))
			for _, value := range fractions {
				dst = appendFraction(append(dst, t.separator), t.layout.At(value, row, i), "NA")
			}
			dst = append(dst, '\n')
		}
		return dst
	}}
}

// appendCells appends the first width columns of a row, and the line's end.
func (t *text) appendCells(dst []byte, row *parallel.Row, width int) []byte {
	value := t.layout.Value
	if value == parallel.Distance && len(row.Distances) == width {
		return append(t.appendDistances(dst, row.Distances), '\n')
	}
	next := 0
	for column := range int32(width) {
		dst = append(dst, t.separator)
		switch {
		case next == len(row.Targets) || row.Targets[next] != column:
			dst = append(dst, "NA"...)
			continue
		case value == parallel.Distance:
			dst = format.AppendInt(dst, int(row.Distances[next]))
		default:
			dst = appendFraction(dst, t.layout.At(value, row, next), "NA")
		}
		next++
	}
	return append(dst, '\n')
}
