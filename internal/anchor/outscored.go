package anchor

const (
	binLetters = 32
	// So many chains of similar score are aligned for one part of the query. One that is longer than
	// most genes is rarely the third best and yet right, and in a repeat array it doubles the time.
	mostShortChains, mostLongChains = 4, 2
	longChain                       = 4096
	// denseLetters is the most query letters between two matches that are taken to align without a look.
	// More would hide a short inversion.
	denseLetters = 48
)

// bin is what the chains kept so far say of binLetters letters of the query.
type bin struct {
	spanning int32 // chains
	matching int32 // dense runs of matches that touch the bin
	score    int32 // the most letters matched by a dense run that goes on beyond the bin on both sides
}

// dropOutscored takes chains, best first, and cuts off the matches at their ends that could not win
// their part of the query. Otherwise every copy of a repeat would be aligned with every other.
func (c *Chainer) dropOutscored(chains []Chain, queryLen int) []Chain {
	if len(chains) < 2 {
		return chains
	}
	c.bins = zeroed(c.bins, queryLen/binLetters+1)
	kept := chains[:0]
	for _, chain := range chains {
		matches := chain.Matches
		span := matches[len(matches)-1].QueryEnd() - int(matches[0].Query)
		for len(matches) > 0 && c.outscored(matches[0], chain.score, span) {
			matches = matches[1:]
		}
		for len(matches) > 0 && c.outscored(matches[len(matches)-1], chain.score, span) {
			matches = matches[:len(matches)-1]
		}
		if chain.Matches = matches; len(matches) > 0 {
			kept = append(kept, chain)
			c.occupy(matches)
		}
	}
	return kept
}

// touched returns the bins that have any of the query's letters from one match to another.
func (c *Chainer) touched(first, last Match) []bin {
	return c.bins[first.Query/binLetters : (last.QueryEnd()-1)/binLetters+1]
}

// outscored judges a match of a chain with this score and span in the query.
func (c *Chainer) outscored(m Match, score, span int) bool {
	most := int32(mostShortChains)
	if span > longChain {
		most = mostLongChains
	}
	for _, b := range c.touched(m, m) {
		// A chain that hops from repeat to repeat must not crowd out what lies between them,
		// and yet only a few such chains can be afforded.
		rivals := b.matching
		if score < span/4 {
			rivals = b.spanning
		}
		if rivals < most && int(b.score)/2 < score {
			return false
		}
	}
	return true
}

// occupy enters a chain in the bins.
func (c *Chainer) occupy(matches []Match) {
	spanned := c.touched(matches[0], matches[len(matches)-1])
	for i := range spanned {
		spanned[i].spanning++
	}
	for len(matches) > 0 {
		count, score := 1, matches[0].Len
		for ; count < len(matches) && dense(matches[count-1], matches[count]); count++ {
			score += matches[count].Len
		}
		run := c.touched(matches[0], matches[count-1])
		for i := range run {
			if run[i].matching++; i > 0 && i < len(run)-1 {
				run[i].score = max(run[i].score, score)
			}
		}
		matches = matches[count:]
	}
}

// dense reports whether the query letters between two matches are few, and hardly any of them inserted.
func dense(m, next Match) bool {
	return int(next.Query)-m.QueryEnd() <= denseLetters && m.diagonal()-next.diagonal() <= binLetters
}
