package search

import (
	"sync/atomic"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// strand is a pattern or its reverse complement.
type strand struct {
	seqcode.Seq
	pattern int
	reverse bool
}

// patterns are kept end to end, so that they share the padding of one Seq.
type patterns struct {
	joined           []byte
	lengths          []int
	longest          int
	forward, reverse seqcode.Seq
	// The rest is made from the above when a search starts.
	strands []strand
	letters seqcode.Set
	limits  []atomic.Int64 // for each pattern; they fall during a search for the best
}

// Add adds the next pattern, which is not empty. It returns the index of a letter that it refuses, or -1.
func (f *Finder) Add(pattern []byte) (refused int) {
	f.strands = f.strands[:0]
	if refused = f.encode(&f.forward, pattern); refused < 0 {
		f.joined, f.lengths = append(f.joined, pattern...), append(f.lengths, len(pattern))
		f.longest = max(f.longest, len(pattern))
	}
	return refused
}

// PatternLen returns the length of the pattern with this index.
func (f *Finder) PatternLen(pattern int) int { return f.lengths[pattern] }

func (f *Finder) prepareStrands() {
	if len(f.strands) > 0 {
		return
	}
	f.encode(&f.forward, f.joined)
	f.letters = f.forward.Letters
	if f.BothStrands {
		f.reverse.ReverseComplement(f.Rule, &f.forward)
		for code := range f.reverse.Letters.All() {
			f.letters.Add(code)
		}
	}
	at, total := 0, len(f.joined)
	for pattern, length := range f.lengths {
		f.strands = append(f.strands, strand{f.forward.Slice(at, at+length), pattern, false})
		if f.BothStrands {
			f.strands = append(f.strands, strand{f.reverse.Slice(total-at-length, total-at), pattern, true})
		}
		at += length
	}
	f.limits = make([]atomic.Int64, len(f.lengths))
}
