package block

import (
	"cmp"
	"slices"
	"sort"

	"github.com/dnacmp/dnacmp/internal/interval"
)

// gap is a long insertion or deletion, with the claims that lie inside it.
type gap struct {
	after  *claim
	inside []*claim
}

// resolveMoves tells long indels from moved stretches, given the claims of each record in its order.
// A gap that other blocks mostly fill is a move, and ends its block. Otherwise it is an indel, and they are chance or repeats.
func resolveMoves(records [][]*claim) {
	var all []*claim
	var spans []interval.Interval
	for _, claims := range records {
		for _, c := range claims {
			if !c.dropped {
				all, spans = append(all, c), append(spans, c.ref)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *claim) int { return cmp.Compare(a.ref.Start, b.ref.Start) })
	twice := interval.AtLeast(2, spans)

	var gaps []gap
	for _, claims := range records {
		for i, c := range claims {
			if c.before != nil {
				gaps = append(gaps, gap{c, append(insideDeletion(c, all), insideInsertion(claims, i, twice)...)})
			}
		}
	}
	for _, g := range gaps {
		if slices.ContainsFunc(g.inside, func(c *claim) bool { return c.moved || c.score > g.after.score }) {
			g.after.before = nil
			continue
		}
		for _, c := range g.inside {
			// A whole record inside a deletion is a contig that disagrees.
			c.dropped = c.dropped || c.query.Len() < len(c.pair.query)-len(c.pair.query)/10
		}
	}
}

// insideDeletion returns those of all claims that lie mostly in the reference between c and the claim before it.
func insideDeletion(c *claim, all []*claim) (inside []*claim) {
	deleted := interval.Interval{Start: c.before.ref.End, End: c.ref.Start}
	var spans []interval.Interval
	first := sort.Search(len(all), func(i int) bool { return all[i].ref.Start >= deleted.Start-deleted.Len()/2 })
	for _, other := range all[first:] {
		if other.ref.Start >= deleted.End {
			break
		}
		if shared := other.ref.Intersect(deleted); 3*shared.Len() >= 2*other.ref.Len() {
			inside, spans = append(inside, other), append(spans, shared)
		}
	}
	if explains(interval.Union(spans).Len(), deleted.Len()) {
		markMoved(inside)
	}
	return inside
}

// insideInsertion returns the claims of a record between the one at an index and the claim before it.
// One whose reference is covered twice is a new copy, not a move.
func insideInsertion(claims []*claim, at int, twice interval.Set) (inside []*claim) {
	c, direction := claims[at], -1
	if c.Reverse {
		direction = 1
	}
	var single []*claim
	letters := 0
	for i := at + direction; claims[i] != c.before; i += direction {
		if other := claims[i]; !other.dropped {
			if inside = append(inside, other); 2*twice.Count(other.ref) < other.ref.Len() {
				single, letters = append(single, other), letters+other.query.Len()
			}
		}
	}
	if explains(letters, c.flip(c.query).Start-c.flip(c.before.query).End) {
		markMoved(single)
	}
	return inside
}

// explains reports whether so many moved letters account for a gap: half of it, or more than an insertion sequence has.
func explains(letters, gapLen int) bool { return letters >= min((gapLen+1)/2, 2000) }

func markMoved(claims []*claim) {
	for _, c := range claims {
		c.moved = true
	}
}

// appendBlocks appends what a candidate has won, joined across the long gaps that are indels.
func (c *candidate) appendBlocks(blocks []Block, leastScore int) []Block {
	var claims []*claim
	for _, p := range c.parts {
		claims = append(claims, p.claims...)
	}
	for len(claims) > 0 {
		count := 1
		if !claims[0].dropped {
			for count < len(claims) && claims[count].before != nil && !claims[count].dropped {
				count++
			}
			block := c.Block
			won := interval.Interval{Start: c.flip(claims[0].query).Start, End: c.flip(claims[count-1].query).End}
			if won != c.Path.Query() {
				block.Path = c.pair.trim(c.Path.within(won))
			}
			if block.Path.score() >= leastScore {
				blocks = append(blocks, block)
			}
		}
		claims = claims[count:]
	}
	return blocks
}
