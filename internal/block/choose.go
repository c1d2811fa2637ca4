package block

import (
	"slices"
	"sort"

	"github.com/dnacmp/dnacmp/internal/interval"
)

// candidate is an alignment that competes with others for the letters of a record of the sample.
type candidate struct {
	Block
	pair  pair
	score int
	parts []*part
}

// part is the steps of a candidate between two long gaps. Parts choose in the order of their ranks.
type part struct {
	*candidate
	path Path
	rank int
	// claims are what it has won, along its path.
	claims []*claim
}

// claim is a stretch of a record that has been given to a part.
type claim struct {
	*part
	// query is on the record's forward strand, and ref is what it aligns with.
	query, ref interval.Interval
	// before is the claim on the other side of the long gap that this one follows on its path, or nil.
	before *claim
	// dropped is a claim that keeps worse candidates away, and is not reported.
	dropped bool
	// moved is a claim that explains a long gap elsewhere.
	moved bool
}

func (c *candidate) forwardScores(query interval.Interval) []int32 {
	scores := c.Path.letterScores(c.flip(query))
	if c.Reverse {
		slices.Reverse(scores)
	}
	return scores
}

// chooser gives each stretch of one record of the sample to its best candidate.
type chooser struct {
	leastScore int
	claims     []*claim     // by query
	taken      interval.Set // of the reference
}

// choose returns the claims in the record's order.
func choose(candidates []*candidate, leastScore int) []*claim {
	var parts []*part
	for _, c := range candidates {
		c.cutIntoParts()
		parts = append(parts, c.parts...)
	}
	slices.SortStableFunc(parts, func(a, b *part) int { return b.rank - a.rank })
	ch := chooser{leastScore: leastScore}
	for _, p := range parts {
		ch.offer(p)
	}
	for _, c := range candidates {
		c.linkClaims()
	}
	return ch.claims
}

// cutIntoParts leaves the long gaps open, since a moved stretch may lie in them.
func (c *candidate) cutIntoParts() {
	before := 0
	for rest := c.Path; len(rest) > 0; {
		p := &part{candidate: c}
		p.path, rest = cutAtLongGap(rest)
		// A part is as credible as its weaker side makes it. With nothing on one side,
		// it still wins against a copy that is only slightly better.
		own := p.path.score()
		after := max(c.score-before-own, 0)
		p.rank = own + max(min(before, after), min(max(before, after), own/10))
		c.parts, before = append(c.parts, p), before+own
	}
}

// cutAtLongGap returns the steps before and after the first run of gaps that has a long one.
func cutAtLongGap(path Path) (before, after Path) {
	start := slices.IndexFunc(path, func(s Step) bool { return s.IsGap() && s.Len >= longGap })
	if start < 0 {
		return path, nil
	}
	end := start
	for path[start-1].IsGap() {
		start--
	}
	for path[end].IsGap() {
		end++
	}
	return path[:start], path[end:]
}

// offer claims what is free of a part.
func (ch *chooser) offer(p *part) {
	whole := p.flip(p.path.Query())
	for _, query := range ch.free(whole) {
		path := p.path
		if query != whole {
			if path = path.within(p.flip(query)); path.score() < ch.leastScore {
				continue
			}
		}
		won := &claim{part: p, query: query, ref: path.Ref()}
		won.dropped = ch.isExtraCopy(won)
		at := sort.Search(len(ch.claims), func(i int) bool { return ch.claims[i].query.Start >= query.End })
		if !won.dropped {
			ch.taken.Add(won.ref)
			p.claims = append(p.claims, won)
			if query.Start > whole.Start {
				won.moveStart(ch.claims[at-1], whole.Start)
			}
			if query.End < whole.End {
				won.moveEnd(ch.claims[at], whole.End)
			}
		}
		ch.claims = slices.Insert(ch.claims, at, won)
	}
	if p.Reverse {
		slices.Reverse(p.claims)
	}
}

// linkClaims links the claims that meet at a long gap.
func (c *candidate) linkClaims() {
	var last *claim
	for _, p := range c.parts {
		before := last
		last = nil
		for _, won := range p.claims {
			query, whole := c.flip(won.query), p.path.Query()
			if query.Start == whole.Start {
				won.before = before
			}
			if query.End == whole.End {
				last = won
			}
		}
	}
}

// free returns the parts of a stretch of the record that nothing has claimed.
func (ch *chooser) free(query interval.Interval) (free []interval.Interval) {
	first := sort.Search(len(ch.claims), func(i int) bool { return ch.claims[i].query.End > query.Start })
	for _, other := range ch.claims[first:] {
		if other.query.Start >= query.End {
			break
		}
		if other.query.Start > query.Start {
			free = append(free, interval.Interval{Start: query.Start, End: other.query.Start})
		}
		query.Start = other.query.End
	}
	if query.Len() > 0 {
		free = append(free, query)
	}
	return free
}

// isExtraCopy reports whether a better block of the same record has most of a claim's reference.
// At the record's ends that is expected of a circle whose ends overlap, and both count.
func (ch *chooser) isExtraCopy(c *claim) bool {
	atEnd := c.query.Start < longGap || c.query.End > len(c.pair.query)-longGap
	return !atEnd && ch.taken.Count(c.ref) >= c.ref.Len()/2
}

// moveStart takes from the claim on the left the letters, from limit on, that c aligns better.
// At a rearrangement between two copies of a repeat, both blocks run through the repeat.
func (c *claim) moveStart(left *claim, limit int) {
	if !left.mayYield(true) {
		return
	}
	shared := interval.Interval{Start: max(limit, left.query.Start+left.query.Len()/2+1), End: c.query.Start}
	if shared.Len() == 0 {
		return
	}
	ours, theirs := c.forwardScores(shared), left.forwardScores(shared)
	slices.Reverse(ours)
	slices.Reverse(theirs)
	c.query.Start -= betterPrefix(ours, theirs)
	left.query.End = c.query.Start
}

// moveEnd is moveStart for the claim on the right.
func (c *claim) moveEnd(right *claim, limit int) {
	shared := interval.Interval{Start: c.query.End, End: min(limit, right.query.Start+right.query.Len()/2)}
	if right.mayYield(false) && shared.Len() > 0 {
		c.query.End += betterPrefix(c.forwardScores(shared), right.forwardScores(shared))
		right.query.Start = c.query.End
	}
}

// mayYield reports whether a claim's right or left end on the forward strand can move: one at a long gap cannot.
func (c *claim) mayYield(right bool) bool {
	outer := c.parts[0]
	if right != c.Reverse {
		outer = c.parts[len(c.parts)-1]
	}
	return !c.dropped && c.part == outer
}

// betterPrefix returns the shortest length over which ours gains most on theirs.
func betterPrefix(ours, theirs []int32) (length int) {
	gain, best := 0, 0
	for i := range ours {
		if gain += int(ours[i] - theirs[i]); gain > best {
			best, length = gain, i+1
		}
	}
	return length
}
