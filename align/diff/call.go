package diff

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/block"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/interval"
)

// change is a variant that one block has, in the coordinates of the reference's text.
type change struct {
	ref interval.Interval
	alt []byte
	// slide is how far to the right an indel in a repeat could stand as well.
	slide int
}

// needs returns the bases that must be known for a change to be written, which for an indel begin with the one before it.
func (c *change) needs() interval.Interval {
	if isSNP(c.ref.Len(), len(c.alt)) {
		return c.ref
	}
	return interval.Interval{Start: c.ref.Start - 1, End: c.ref.End}
}

// footprint returns the bases that are missing if a change is in doubt. An insertion has only the one before it.
func (c *change) footprint() interval.Interval {
	if c.ref.Len() == 0 {
		return c.needs()
	}
	return c.ref
}

// evidence is what a block says, or what several say each for itself.
type evidence struct {
	changes []change
	// known are the stretches of each block between its missing bases.
	known []interval.Interval
}

// call returns the changes that the blocks agree on, in order, and where the sample is known.
// The changes are in the memory of buffer if they fit.
func call(buffer []change, ref []byte, blocks []block.Block) ([]change, interval.Set) {
	steps := 0
	for i := range blocks {
		steps += len(blocks[i].Path)
	}
	// About every other step is a change. The blocks' lists lie end to end in e.changes, and are closed up after muting.
	e := evidence{changes: slices.Grow(buffer[:0], steps*3/5)}
	each, free := make([]evidence, len(blocks)), e.changes
	for i := range blocks {
		each[i].changes = free
		each[i].read(ref, &blocks[i])
		free = each[i].changes[len(each[i].changes):]
	}
	muteParalogs(each)
	for i := range each {
		e.changes, e.known = append(e.changes, each[i].changes...), append(e.known, each[i].known...)
	}
	var disputed interval.Set
	if len(interval.AtLeast(2, e.known)) > 0 {
		disputed = e.settle()
	} else {
		e.sortChanges() // a block may lie within another's run of N
	}
	return e.changes, interval.Union(e.known).Without(disputed)
}

// read appends what a block says.
func (e *evidence) read(ref []byte, b *block.Block) {
	start := b.Path.Ref().Start
	skip := func(missing interval.Interval) {
		if missing.Start > start {
			e.known = append(e.known, interval.Interval{Start: start, End: missing.Start})
		}
		start = missing.End
	}
	for path := b.Path; len(path) > 0; {
		step, count := path[0], 1
		switch {
		case step.Op == block.Unknown:
			skip(path[:1].Ref())
		case step.Op == dp.Substitute:
			for i := range int(step.Len) {
				at, query := int(step.Ref)+i, int(step.Query)+i
				e.changes = append(e.changes, change{ref: interval.Interval{Start: at, End: at + 1}, alt: b.Query[query : query+1]})
			}
		case step.IsGap():
			for path[count].IsGap() {
				count++
			}
			if c, ok := indel(ref, b.Query, path[:count], path[count:]); ok {
				e.changes = append(e.changes, c)
			} else {
				skip(c.ref)
			}
		}
		path = path[count:]
	}
	end := b.Path.Ref().End
	skip(interval.Interval{Start: end, End: end})
}

// indel returns the change that some gaps make, given the steps after them. It is not ok if it can stand
// beside an unknown letter, or if a fifth of its letters are unknown: the length of a run of N is a guess.
func indel(text, query []byte, gaps, after block.Path) (c change, ok bool) {
	ref, inserted := gaps.Ref(), gaps.Query()
	c = change{ref: ref, alt: query[inserted.Start:inserted.End]}
	if len(gaps) == 1 && after[0].Op == dp.Equal {
		c.slide = anchor.CommonPrefix(text[ref.Start:][:after[0].Len], query[inserted.Start:])
	}
	// These are the letters on both sides of the change's left end at its leftmost, and of its right end at its rightmost.
	for _, edge := range [...][2]int{
		{ref.Start - 1, inserted.Start - 1}, {ref.Start, inserted.Start},
		{ref.End - 1, inserted.End - 1}, {ref.End + c.slide, inserted.End + c.slide},
		{ref.Start + c.slide, inserted.Start + c.slide},
	} {
		if edge[1] < len(query) && (anchor.Unknown(text[edge[0]]) || anchor.Unknown(query[edge[1]])) {
			return c, false
		}
	}
	unknown := bytes.Count(text[ref.Start:ref.End], []byte{anchor.UnknownInTarget}) + bytes.Count(c.alt, []byte{anchor.UnknownInQuery})
	return c, 5*unknown < ref.Len()+len(c.alt)
}

func compareChanges(a, b change) int {
	if a.ref != b.ref {
		return cmp.Or(a.ref.Start-b.ref.Start, a.ref.End-b.ref.End)
	}
	return bytes.Compare(a.alt, b.alt)
}

func (e *evidence) sortChanges() { slices.SortStableFunc(e.changes, compareChanges) }

// settle keeps one of each change that all blocks at its place have, and returns where they disagree.
func (e *evidence) settle() interval.Set {
	e.sortChanges()
	slices.SortFunc(e.known, func(a, b interval.Interval) int { return a.Start - b.Start })
	var disputed, near []interval.Interval
	agreed, waiting := e.changes[:0], e.known
	for rest := e.changes; len(rest) > 0; {
		c, votes := rest[0], 1
		for ; votes < len(rest) && compareChanges(rest[votes], c) == 0; votes++ {
			c.slide = max(c.slide, rest[votes].slide)
		}
		rest = rest[votes:]
		for ; len(waiting) > 0 && waiting[0].Start < c.ref.End; waiting = waiting[1:] {
			near = append(near, waiting[0])
		}
		near = slices.DeleteFunc(near, func(known interval.Interval) bool { return known.End <= c.ref.Start })
		// A block that ends inside a repeat cannot tell how long the repeat is.
		witnesses := 0
		for _, known := range near {
			if known.Start < c.ref.End && known.End > c.ref.Start+c.slide {
				witnesses++
			}
		}
		if witnesses > votes {
			disputed = append(disputed, c.footprint())
		} else {
			agreed = append(agreed, c)
		}
	}
	return e.dropClashes(agreed, interval.Union(disputed))
}

// dropClashes makes the agreed changes that touch a disputed base, or each other, disputed too. The others become e.changes.
func (e *evidence) dropClashes(agreed []change, disputed interval.Set) interval.Set {
	e.changes = agreed[:0]
	for _, c := range agreed {
		switch last := len(e.changes) - 1; {
		case last >= 0 && c.needs().Start < e.changes[last].ref.End:
			disputed.Add(e.changes[last].footprint())
			disputed.Add(c.footprint())
			e.changes = e.changes[:last]
		case disputed.Count(c.needs()) > 0:
			disputed.Add(c.footprint())
		default:
			e.changes = append(e.changes, c)
		}
	}
	return disputed
}
