package diff

import (
	"slices"
	"sort"

	"github.com/dnacmp/dnacmp/internal/interval"
)

const (
	// Two blocks that disagree at so many places of their overlap, and at one base in paralogSpacing
	// or more, are different copies of a repeat. Two reads of one place never differ so much.
	leastParalogChanges = 15
	paralogSpacing      = 20
	// mostRivals bounds the time for a pile of contigs.
	mostRivals = 8
)

// muteParalogs takes the evidence of blocks in the reference's order. Where two copies of a repeat
// lie over one stretch, it removes what the less similar one says there, which would make the other's bases missing.
func muteParalogs(blocks []evidence) {
	muted := make([][]interval.Interval, len(blocks))
	var rivals []int
	for i := range blocks {
		if len(blocks[i].known) == 0 {
			continue
		}
		span := blocks[i].span()
		rivals = slices.DeleteFunc(rivals, func(r int) bool { return blocks[r].span().End <= span.Start })
		for _, r := range rivals {
			overlap := span.Intersect(blocks[r].span())
			ours, theirs := blocks[i].changesIn(overlap), blocks[r].changesIn(overlap)
			if disagreements(ours, theirs) < max(leastParalogChanges, overlap.Len()/paralogSpacing) {
				continue
			}
			if lead := blocks[i].likeness(overlap) - blocks[r].likeness(overlap); lead > 0 {
				muted[r] = append(muted[r], overlap)
			} else if lead < 0 {
				muted[i] = append(muted[i], overlap)
			}
		}
		if len(rivals) < mostRivals {
			rivals = append(rivals, i)
		}
	}
	for i, stretches := range muted {
		if len(stretches) > 0 {
			blocks[i].mute(interval.Union(stretches))
		}
	}
}

func (e *evidence) span() interval.Interval {
	return interval.Interval{Start: e.known[0].Start, End: e.known[len(e.known)-1].End}
}

// changesIn returns the changes that start in a stretch.
func (e *evidence) changesIn(stretch interval.Interval) []change {
	from := func(position int) int {
		return sort.Search(len(e.changes), func(i int) bool { return e.changes[i].ref.Start >= position })
	}
	return e.changes[from(stretch.Start):from(max(stretch.Start, stretch.End))]
}

// likeness is a rough score of a stretch.
func (e *evidence) likeness(stretch interval.Interval) int {
	likeness := interval.Set(e.known).Count(stretch)
	for _, c := range e.changesIn(stretch) {
		likeness -= 4 + c.ref.Intersect(stretch).Len()
	}
	return likeness
}

// disagreements counts the changes that only one of two sorted lists has.
func disagreements(a, b []change) int {
	count := len(a) + len(b)
	for len(a) > 0 && len(b) > 0 {
		switch order := compareChanges(a[0], b[0]); {
		case order < 0:
			a = a[1:]
		case order > 0:
			b = b[1:]
		default:
			a, b, count = a[1:], b[1:], count-2
		}
	}
	return count
}

// mute removes what a block says of some stretches, and all of each change that needs a base of them.
func (e *evidence) mute(stretches interval.Set) {
	e.changes = slices.DeleteFunc(e.changes, func(c change) bool {
		if stretches.Count(c.needs()) == 0 {
			return false
		}
		stretches.Add(c.footprint())
		return true
	})
	e.known = interval.Set(e.known).Without(stretches)
}
