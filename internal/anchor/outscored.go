package anchor

import "iter"

const (
	binLetters = 32
	// So many chains of similar score are aligned for one part of the query. One that is longer than
	// most genes is rarely the third best and yet right, and in a repeat array it doubles the time.
	mostShortChains, mostLongChains = 4, 2
	longChain                       = 4096
	// denseLetters is the most query letters between two matches that are taken to align without a look.
	// More would hide a short inversion.
	denseLetters = 48
	// solidRun is the matched letters from which a dense run is worth aligning, whatever the rest of its chain.
	solidRun = 200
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
		first, last, at := len(matches), -1, 0
		for run, letters := range denseRuns(matches) {
			for i, m := range run {
				if !c.outscored(m, chain.score, span, letters >= solidRun || chain.score >= span/4) {
					first, last = min(first, at+i), at+i
				}
			}
			at += len(run)
		}
		if first <= last {
			chain.Matches = matches[first : last+1]
			kept = append(kept, chain)
			c.occupy(chain.Matches)
		}
	}
	return kept
}

// touched returns the bins that have any of the query's letters from one match to another.
func (c *Chainer) touched(first, last Match) []bin {
	return c.bins[first.Query/binLetters : (last.QueryEnd()-1)/binLetters+1]
}

// outscored judges a match of a chain with this score and span in the query. A solid match has many others near it.
func (c *Chainer) outscored(m Match, score, span int, solid bool) bool {
	most := int32(mostShortChains)
	if span > longChain {
		most = mostLongChains
	}
	for _, b := range c.touched(m, m) {
		// A chain that hops from repeat to repeat must not crowd out what lies between them,
		// and yet only a few such chains can be afforded.
		rivals := b.matching
		if !solid {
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
	for run, letters := range denseRuns(matches) {
		bins := c.touched(run[0], run[len(run)-1])
		for i := range bins {
			if bins[i].matching++; i > 0 && i < len(bins)-1 {
				bins[i].score = max(bins[i].score, letters)
			}
		}
	}
}

// denseRuns cuts a chain where its matches are not dense, and yields each run with the letters that it matches.
func denseRuns(matches []Match) iter.Seq2[[]Match, int32] {
	return func(yield func([]Match, int32) bool) {
		for len(matches) > 0 {
			count, letters := 1, matches[0].Len
			for ; count < len(matches) && dense(matches[count-1], matches[count]); count++ {
				letters += matches[count].Len
			}
			if !yield(matches[:count], letters) {
				return
			}
			matches = matches[count:]
		}
	}
}

// dense reports whether the query letters between two matches are few, and hardly any of them inserted.
func dense(m, next Match) bool {
	return int(next.Query)-m.QueryEnd() <= denseLetters && m.Diagonal()-next.Diagonal() <= binLetters
}
