package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dnacmp/dnacmp/align"
)

var arrows = [...]string{start: "", diagonal: "↖", swap: "↔", insert: "←", remove: "↑"}

// Report returns the table with its legend, then the edits, then the distance and the similarity.
func (t *Table) Report() string {
	var out strings.Builder
	fmt.Fprintf(&out, "%v, from \"%s\" (down) to \"%s\" (across)\n\n", t.metric, showText(t.from), showText(t.to))
	writeGrid(&out, t.grid())
	fmt.Fprintf(&out, "\n%s\n\n", t.legend())
	t.writeSteps(&out)
	options := align.Options{Metric: t.metric}
	fmt.Fprintf(&out, "distance   %d\nsimilarity %.3f\n", t.distance(), options.Similarity(t.distance(), len(t.from), len(t.to)))
	return out.String()
}

// grid returns the text of the cells, below a row and beside a column of characters.
func (t *Table) grid() [][]string {
	heading, path := []string{"", ""}, t.path()
	for _, r := range t.to {
		heading = append(heading, showRune(r)+" ")
	}
	grid := [][]string{heading}
	for row, cells := range t.cells {
		line := []string{""}
		if row > 0 {
			line[0] = showRune(t.from[row-1])
		}
		for column, c := range cells {
			text := arrows[c.move] + strconv.Itoa(c.distance)
			if slices.Contains(path, place{row, column}) {
				line = append(line, "["+text+"]")
			} else {
				line = append(line, " "+text+" ")
			}
		}
		grid = append(grid, line)
	}
	return grid
}

func writeGrid(out *strings.Builder, grid [][]string) {
	widths := make([]int, len(grid[0]))
	for _, line := range grid {
		for column, text := range line {
			widths[column] = max(widths[column], columnsOf(text))
		}
	}
	for _, line := range grid {
		for column, text := range line {
			line[column] = alignRight(text, widths[column])
		}
		fmt.Fprintln(out, strings.TrimRight(strings.Join(line, " "), " "))
	}
}

func (t *Table) legend() string {
	upLeft, swaps := "keep or substitute", ""
	if t.metric == align.Indel {
		upLeft = "keep"
	}
	switch t.metric {
	case align.OSA:
		swaps = "\n↔ two up and two left: swap"
	case align.Damerau:
		swaps = "\n↔ further up and left: swap, with deletions or insertions between the two"
	}
	return "↖ up-left: " + upLeft + "   ← left: insert   ↑ up: delete   [ ] the optimal path" + swaps
}

func (t *Table) writeSteps(out *strings.Builder) {
	steps, count, digits := t.steps(), 0, len(strconv.Itoa(t.distance()))
	for _, s := range steps {
		if s.edits {
			count++
			fmt.Fprintf(out, "%*d. %s (%s)\n", digits, count, s.action, showText(s.after))
		} else {
			fmt.Fprintf(out, "%*s  %s\n", digits, "", s.action)
		}
	}
	if len(steps) > 0 {
		out.WriteByte('\n')
	}
}
