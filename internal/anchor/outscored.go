package anchor

const (
	binLetters = 32
	// mostChains is the number of chains of similar score that are aligned for one part of the query.
	mostChains = 4
	// denseLetters is the most query letters between two matches that are taken to align without a look.
	// More would hide a short inversion.
	denseLetters = 48
)

// bin is what the chains kept so far say of binLetters letters of the query.
type bin struct {
	chains int32
	score  int32 // the most letters matched by a dense run of matches that has the whole bin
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
		for len(matches) > 0 && c.outscored(matches[0], chain.score) {
			matches = matches[1:]
		}
		for len(matches) > 0 && c.outscored(matches[len(matches)-1], chain.score) {
			matches = matches[:len(matches)-1]
		}
		if chain.Matches = matches; len(matches) > 0 {
			kept = append(kept, chain)
			c.occupy(matches)
		}
	}
	return kept
}

func (c *Chainer) outscored(m Match, score int) bool {
	for _, b := range c.bins[m.Query/binLetters : (m.QueryEnd()-1)/binLetters+1] {
		if b.chains < mostChains && int(b.score)/2 < score {
			return false
		}
	}
	return true
}

// occupy enters a chain in the bins.
func (c *Chainer) occupy(matches []Match) {
	for i := int(matches[0].Query) / binLetters; i*binLetters < matches[len(matches)-1].QueryEnd(); i++ {
		c.bins[i].chains++
	}
	for len(matches) > 0 {
		count, score := 1, matches[0].Len
		for ; count < len(matches) && dense(matches[count-1], matches[count]); count++ {
			score += matches[count].Len
		}
		for i := (int(matches[0].Query) + binLetters - 1) / binLetters; i < matches[count-1].QueryEnd()/binLetters; i++ {
			c.bins[i].score = max(c.bins[i].score, score)
		}
		matches = matches[count:]
	}
}

// dense reports whether the query letters between two matches are few, and hardly any of them inserted.
func dense(m, next Match) bool {
	return int(next.Query)-m.QueryEnd() <= denseLetters && m.diagonal()-next.diagonal() <= binLetters
}
