package table

import (
	"encoding/binary"
	"fmt"
	"slices"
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

func (t *text) phylip(lower bool) Encoding {
	const padding = "          "
	t.fillSmallCells()
	return Encoding{fmt.Appendln(nil, len(t.queries)), func(dst []byte, row *parallel.Row) []byte {
		name, width := t.queries[row.Query], len(t.targets)
		if lower {
			width = row.Query
		}
		dst = append(append(dst, name...), padding[min(utf8.RuneCountInString(name), len(padding)):]...)
		if width == 0 {
			return append(dst, " \n"...)
		}
		return t.appendCells(dst, row, width)
	}}
}

// pairs has the distance and the similarity, and another value only if it is asked for.
func (t *text) pairs() Encoding {
	header, fractions := []byte("query"), []parallel.Value{parallel.Similarity}
	if value := t.layout.Value; value != parallel.Distance && value != parallel.Similarity {
		fractions = append(fractions, value)
	}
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
				dst = format.AppendFraction(append(dst, t.separator), t.layout.At(value, row, i))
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
			dst = format.AppendFraction(dst, t.layout.At(value, row, next))
		}
		next++
	}
	return append(dst, '\n')
}

func (t *text) fillSmallCells() {
	for distance := range t.smallCells {
		var cell [8]byte
		cell[7] = byte(len(format.AppendInt(append(cell[:0], t.separator), distance)))
		t.smallCells[distance] = binary.LittleEndian.Uint64(cell[:])
	}
}

// appendDistances is where a matrix of short sequences spends much of its time.
func (t *text) appendDistances(dst []byte, distances []int32) []byte {
	const widestCell = len("\t2147483647")
	end, cells := len(dst), &t.smallCells
	dst = slices.Grow(dst, widestCell*len(distances))
	dst = dst[:cap(dst)]
	for _, distance := range distances {
		if uint(distance) >= uint(len(cells)) {
			end = len(format.AppendInt(append(dst[:end], t.separator), int(distance)))
			continue
		}
		binary.LittleEndian.PutUint64(dst[end:end+8], cells[distance])
		end += int(cells[distance] >> 56)
	}
	return dst[:end]
}
