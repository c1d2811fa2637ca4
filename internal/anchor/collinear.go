package anchor

import (
	"cmp"
	"context"
	"slices"
)

const (
	// LongestIndel is the longest insertion or deletion that a chain is sure to cross.
	LongestIndel = 20_000
	// longestShift leaves room for short indels between the same two matches as a long one.
	longestShift = LongestIndel + 100
	// longestLink is the most query letters between two matches of a chain.
	longestLink = LongestIndel + 5_000

	// A match tries fewLinks earlier ones, and up to mostLinks until one is on about its diagonal.
	fewLinks, mostLinks = 32, 2048
	// Beyond spareLinks in all, the average is held to linksPerHit. Only repeat arrays come near that.
	spareLinks, linksPerHit = 1 << 22, 128
	// nearShift is the most that two matches on about one diagonal are apart.
	nearShift = 16
)

// Chain is matches with one record of the target that increase, without overlap, in both sequences.
// Target positions are in the index's text. With Reverse, query positions are in the query's reverse complement.
type Chain struct {
	Record  int
	Reverse bool
	Matches []Match
	score   int
}

// ShiftCost returns, in matched letters, what a chain pays for an indel. A long one must be
// outweighed by more than a piece of a repeat that happens to lie within reach.
func ShiftCost(shift int) int {
	if shift == 0 {
		return 0
	}
	return 2 + min(shift, 48)/2 + shift/64
}

// Chainer keeps its scratch memory between queries. Its zero value is ready.
type Chainer struct {
	hits  []hit
	links []link
	order []int32
	bins  []bin
}

// link is the best chain that ends with a hit.
type link struct {
	score, previous int32
	used            bool
}

// Chains returns the chains of a query that score at least leastScore, best first. It leaves out those
// that only repeat what much better ones say of the same letters. progress is told of query letters as they are passed.
func (c *Chainer) Chains(ctx context.Context, x *Index, query []byte, leastScore int, progress func(letters int)) ([]Chain, error) {
	s := scanner{Index: x, query: query, hits: c.hits[:0]}
	err := s.scan(ctx, progress)
	if c.hits = s.hits; err != nil {
		return nil, err
	}
	for i := range c.hits {
		h := &c.hits[i]
		position := int(h.Target)
		if h.strand == 1 {
			position = len(x.strands[0]) - h.TargetEnd()
		}
		h.record = int32(x.Record(position))
	}
	slices.SortFunc(c.hits, func(a, b hit) int {
		return cmp.Or(int(a.record-b.record), int(a.strand-b.strand), a.QueryEnd()-b.QueryEnd(), int(a.Target-b.Target), int(a.Len-b.Len))
	})
	if err := c.linkHits(ctx); err != nil {
		return nil, err
	}
	chains := c.dropOutscored(c.traceChains(leastScore), len(query))
	for _, chain := range chains {
		if chain.Reverse {
			slices.Reverse(chain.Matches)
			for i, m := range chain.Matches {
				chain.Matches[i] = Match{int32(len(x.strands[0]) - m.TargetEnd()), int32(len(query) - m.QueryEnd()), m.Len}
			}
		}
	}
	return chains, nil
}

// overlap returns how many letters next must lose to come after m in both sequences.
func (m Match) overlap(next Match) int {
	return max(m.QueryEnd()-int(next.Query), m.TargetEnd()-int(next.Target), 0)
}

func (m Match) shift(next Match) int {
	shift := next.Diagonal() - m.Diagonal()
	return max(shift, -shift)
}

// linkHits finds each hit's best predecessor (Li 2018).
func (c *Chainer) linkHits(ctx context.Context) error {
	c.links = zeroed(c.links, len(c.hits))
	spare := spareLinks
	for i, h := range c.hits {
		if i&0xfff == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		spare += linksPerHit
		best, stop := link{score: h.Len, previous: -1}, max(i-min(mostLinks, spare), 0)
		for j := i - 1; j >= stop; j-- {
			spare--
			before := &c.hits[j]
			letters := int(h.Query) - before.QueryEnd()
			if before.record != h.record || before.strand != h.strand || letters > longestLink {
				break
			}
			shift := before.shift(h.Match)
			if shift > longestShift {
				continue
			}
			gain := int(h.Len) - before.overlap(h.Match)
			unmatched := max(min(letters, int(h.Target)-before.TargetEnd()), 0)
			if score := c.links[j].score + int32(gain-ShiftCost(shift)-unmatched/64); gain > 0 && score > best.score {
				if best.score, best.previous = score, int32(j); shift <= nearShift {
					stop = max(stop, i-fewLinks)
				}
			}
		}
		c.links[i] = best
	}
	return nil
}

// traceChains follows the links from the best ends, each as far as a hit that a better chain has.
func (c *Chainer) traceChains(leastScore int) (chains []Chain) {
	c.order = c.order[:0]
	for i, l := range c.links {
		if int(l.score) >= leastScore {
			c.order = append(c.order, int32(i))
		}
	}
	slices.SortFunc(c.order, func(a, b int32) int { return cmp.Or(int(c.links[b].score-c.links[a].score), int(a-b)) })
	for _, end := range c.order {
		// The chain starts where it scores most, which leaves out a costly link to a better chain.
		count, best, bestCount := 0, 0, 0
		for i := end; i >= 0 && !c.links[i].used; i = c.links[i].previous {
			c.links[i].used = true
			count++
			if score := int(c.links[end].score - c.links[i].score + c.hits[i].Len); score >= best {
				best, bestCount = score, count
			}
		}
		if best >= leastScore {
			chains = append(chains, Chain{int(c.hits[end].record), c.hits[end].strand == 1, c.matchesUpTo(end, bestCount), best})
		}
	}
	slices.SortStableFunc(chains, func(a, b Chain) int { return b.score - a.score })
	return chains
}

// matchesUpTo returns the last count matches of the chain that ends with a hit, without their overlaps.
func (c *Chainer) matchesUpTo(end int32, count int) []Match {
	matches := make([]Match, count)
	for i := count - 1; i >= 0; i, end = i-1, c.links[end].previous {
		matches[i] = c.hits[end].Match
	}
	for i := 1; i < count; i++ {
		m, cut := &matches[i], int32(matches[i-1].overlap(matches[i]))
		*m = Match{m.Target + cut, m.Query + cut, m.Len - cut}
	}
	return matches
}
