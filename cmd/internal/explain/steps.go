package explain

import "slices"

// step is one edit, or a character that is kept.
type step struct {
	action string
	edits  bool
	after  []rune // the whole string
}

// steps returns what turns from into to, left to right.
func (t *Table) steps() (steps []step) {
	for _, p := range t.path()[1:] {
		c, after := t.at(p), slices.Concat(t.to[:p.column], t.from[p.row:])
		switch {
		case c.move == swap:
			steps = append(steps, t.swapSteps(c.source, p)...)
		case c.move == insert:
			steps = append(steps, step{"insert " + showRune(t.to[p.column-1]), true, after})
		case c.move == remove:
			steps = append(steps, step{"delete " + showRune(t.from[p.row-1]), true, after})
		case t.from[p.row-1] == t.to[p.column-1]:
			steps = append(steps, step{"keep " + showRune(t.from[p.row-1]), false, after})
		default:
			steps = append(steps, step{"substitute " + showRune(t.from[p.row-1]) + "→" + showRune(t.to[p.column-1]), true, after})
		}
	}
	return steps
}

// swapSteps deletes what lies between two characters, swaps them, and inserts what belongs between them.
func (t *Table) swapSteps(source, end place) (steps []step) {
	done, first, second := t.to[:source.column], t.from[source.row:source.row+1], t.from[end.row-1]
	for row := source.row + 1; row < end.row-1; row++ {
		steps = append(steps, step{"delete " + showRune(t.from[row]), true, slices.Concat(done, first, t.from[row+1:])})
	}
	for column := source.column; column < end.column-1; column++ {
		action := "insert " + showRune(t.to[column])
		if column == source.column {
			action = "swap " + showRune(first[0]) + "↔" + showRune(second)
		}
		steps = append(steps, step{action, true, slices.Concat(t.to[:column+1], first, t.from[end.row:])})
	}
	return steps
}
