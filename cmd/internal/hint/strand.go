package hint

import (
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/anchor"
)

const (
	// mostStrandChecks keeps a run of many unrelated pairs from paying for a hint that never comes.
	mostStrandChecks = 20_000
	// A long pair counts as one more check for every lettersPerCheck letters.
	lettersPerCheck = 4000
	// These similarities are above that of random DNA of equal lengths, which is about 0.48,
	// or 0.65 under indel, and more with a skewed composition.
	related, relatedUnderIndel = 0.58, 0.72
)

// strandCheck looks for a query that was given on the wrong strand.
type strandCheck struct {
	checks                   int
	poll                     anchor.Poll
	target, forward, reverse []byte
}

// looksUnrelated reports whether a pair is no closer than random DNA may be. One beyond -k may be.
func looksUnrelated(metric align.Metric, result *align.Result) bool {
	if metric == align.Indel {
		return result.Similarity < relatedUnderIndel
	}
	return result.Similarity < related
}

func (c *strandCheck) favoursReverse(target, query []byte) bool {
	if c.checks >= mostStrandChecks {
		return false
	}
	c.checks += 1 + (len(target)+len(query))/lettersPerCheck
	c.target, c.forward = foldForPoll(c.target, target), foldForPoll(c.forward, query)
	c.reverse = slices.Grow(align.AppendReverseComplement(c.reverse[:0], c.forward), anchor.Slack)
	return c.poll.Count(c.target, c.forward, c.reverse, anchor.Thorough).ClearlyReverse()
}

// foldForPoll copies seq to buffer in upper case, with T for U.
func foldForPoll(buffer, seq []byte) []byte {
	buffer = slices.Grow(buffer[:0], len(seq)+anchor.Slack)[:len(seq)]
	for i, letter := range seq {
		if letter &^= 'a' - 'A'; letter == 'U' {
			letter = 'T'
		}
		buffer[i] = letter
	}
	return buffer
}
