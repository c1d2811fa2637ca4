package main

import (
	"fmt"
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/parallel"
)

const (
	// mostStrandChecks keeps a run of many unrelated pairs from paying for a hint that never comes.
	mostStrandChecks = 20_000
	// A long pair counts as one more check for every lettersPerCheck letters.
	lettersPerCheck = 4000
)

// strandHint looks for a query that was given on the wrong strand.
type strandHint struct {
	checks                   int
	poll                     anchor.Poll
	target, forward, reverse []byte
}

// hintAtStrand prints one hint for the first poor result whose query fits better reversed.
func (j *pairsJob) hintAtStrand(pairs []parallel.Comparison) {
	if j.options.Mode != align.Global || j.options.BothStrands || j.console.Quiet {
		return
	}
	for i := 0; i < len(pairs) && j.hint.checks < mostStrandChecks; i++ {
		if pair := &pairs[i]; looksUnrelated(&j.options, pair) && j.hint.favoursReverse(pair.Target.Seq, pair.Query.Seq) {
			j.hint = strandHint{checks: mostStrandChecks}
			j.console.Warn(fmt.Sprintf("%s matches %s poorly, but its reverse complement looks related: try --strand both",
				j.queries.place(pair.Query), j.targets.place(pair.Target)))
		}
	}
}

// looksUnrelated reports whether a pair is no closer than random DNA may be. One beyond -k may be.
func looksUnrelated(options *align.Options, pair *parallel.Comparison) bool {
	if !pair.Found {
		return true
	}
	// Random DNA of equal lengths has a similarity of about 0.48, or 0.65 under indel,
	// and a skewed composition adds to that.
	if options.Metric == align.Indel {
		return pair.Similarity < 0.72
	}
	return pair.Similarity < 0.58
}

func (h *strandHint) favoursReverse(target, query []byte) bool {
	h.checks += 1 + (len(target)+len(query))/lettersPerCheck
	h.target, h.forward = foldForPoll(h.target, target), foldForPoll(h.forward, query)
	h.reverse = slices.Grow(align.AppendReverseComplement(h.reverse[:0], h.forward), anchor.Slack)
	return h.poll.Count(h.target, h.forward, h.reverse, anchor.Thorough).ClearlyReverse()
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
