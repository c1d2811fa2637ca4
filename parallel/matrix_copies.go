package parallel

import (
	"cmp"
	"slices"

	"github.com/dnacmp/dnacmp/internal/distinct"
)

// originals returns, for each sequence, the index of the first that has the same letters.
func originals(sequences []Sequence) []int32 {
	return distinct.Firsts(len(sequences), func(i int) []byte { return sequences[i].Seq })
}

// repeat is a sequence that is the query of several rows. Its results are found first, and kept.
type repeat struct {
	lastRow, rows int
	results
}

// findRepeats returns up to most repeats among the rows of a share, the most frequent first, and the
// repeat of each row, if it has one.
func findRepeats(queries []Sequence, s share, most int) (repeats, byRow []*repeat) {
	firsts := originals(queries[s.firstRow:s.endRow])
	byRow = make([]*repeat, len(firsts))
	for i, first := range firsts {
		if int(first) == i {
			continue
		}
		if byRow[first] == nil {
			byRow[first] = &repeat{rows: 1}
			repeats = append(repeats, byRow[first])
		}
		byRow[i] = byRow[first]
		byRow[i].lastRow = s.firstRow + i
		byRow[i].rows++
	}
	slices.SortStableFunc(repeats, func(a, b *repeat) int { return cmp.Compare(b.rows, a.rows) })
	if len(repeats) > most {
		for _, dropped := range repeats[most:] {
			dropped.rows = 0
		}
		for i, repeat := range byRow {
			if repeat != nil && repeat.rows == 0 {
				byRow[i] = nil
			}
		}
	}
	return repeats[:min(most, len(repeats))], byRow
}

// columnMap gives each distinct target one slot, which is its index in onetomany.Targets.
//
// Slots follow input order, so that a row of a triangle needs only the first few. Mirrored targets are the
// exception. They are repeats, whose own rows already have their distances to all others, and they come last.
type columnMap struct {
	slots    []int32 // by target
	firsts   []int32 // by slot: its first target
	nextCopy []int32 // by target: the next with the same slot, or 0
	reach    []int32 // by column: how many slots, mirrored ones aside, the targets before it use
	plain    int     // the number of slots that are not mirrored
}

func newColumnMap(targets []Sequence, mirrored []*repeat) columnMap {
	const unset = -1
	firsts := originals(targets)
	c := columnMap{
		slots:    slices.Repeat([]int32{unset}, len(targets)),
		nextCopy: make([]int32, len(targets)),
		reach:    make([]int32, len(targets)+1),
	}
	for i, first := range firsts {
		if int(first) == i {
			c.plain++
		}
	}
	c.firsts, c.plain = make([]int32, c.plain), c.plain-len(mirrored)
	for i, repeat := range mirrored {
		first := firsts[repeat.lastRow]
		c.slots[first], c.firsts[c.plain+i] = int32(c.plain+i), first
	}
	for i, first := range firsts {
		used := c.reach[i]
		if c.slots[first] == unset {
			c.slots[first], c.firsts[used] = used, first
			used++
		}
		c.slots[i], c.reach[i+1] = c.slots[first], used
	}
	for i, first := range slices.Backward(firsts) {
		if int(first) != i {
			c.nextCopy[i], c.nextCopy[first] = c.nextCopy[first], int32(i)
		}
	}
	return c
}

// isOneToOne reports whether each target's slot is its index.
func (c *columnMap) isOneToOne() bool { return c.plain == len(c.slots) }

// slotsFor returns a range that holds the slots of a span's targets, mirrored ones aside.
func (c *columnMap) slotsFor(s span) (from, to int) {
	if s.from < s.to && s.from > 0 {
		from = int(slices.Min(c.slots[s.from:s.to]))
	}
	to = int(c.reach[s.to])
	return min(from, to), to
}
