package diffformat

import (
	"math"

	"github.com/dnacmp/dnacmp/align/diff"
)

// locus is a position in a record, which orders as the reference does.
type locus int64

const nowhere locus = math.MaxInt64

func newLocus(record, position int) locus { return locus(record)<<32 | locus(position) }
func (l locus) record() int               { return int(l >> 32) }
func (l locus) position() int             { return int(l & (1<<32 - 1)) }

// allele is a variant as VCF has it, where an indel begins with the base before it.
type allele struct {
	start  locus
	refLen int32
	// altLen letters of calls.letters follow that base, or take the place of the whole of REF if there is none.
	altLen int32
	padded bool
}

func (a allele) end() locus { return a.start + locus(a.refLen) }

// calls is what is kept of a sample until all are known. Its lists lose their heads as the sites go by.
type calls struct {
	name    string
	alleles []allele
	letters []byte
	called  [][2]locus
	// changedUpTo is the end of the last allele that has been passed.
	changedUpTo locus
}

func newCalls(name string, result *diff.Result) *calls {
	c := &calls{name: name, alleles: make([]allele, len(result.Variants)), called: make([][2]locus, len(result.Called))}
	for i, v := range result.Variants {
		a := allele{start: newLocus(v.Record, v.Position), refLen: int32(len(v.Ref)), altLen: int32(len(v.Alt))}
		if a.padded = v.Ref == "" || v.Alt == ""; a.padded {
			a.start, a.refLen = a.start-1, a.refLen+1
		}
		c.alleles[i], c.letters = a, append(c.letters, v.Alt...)
	}
	for i, span := range result.Called {
		c.called[i] = [2]locus{newLocus(span.Record, span.Start), newLocus(span.Record, span.End)}
	}
	return c
}

// at returns the sample's allele if it has one that starts at a locus.
func (c *calls) at(start locus) (allele, bool) {
	if len(c.alleles) == 0 || c.alleles[0].start != start {
		return allele{}, false
	}
	return c.alleles[0], true
}

// pass moves on from a site.
func (c *calls) pass(start locus) {
	if a, ok := c.at(start); ok {
		c.alleles, c.letters, c.changedUpTo = c.alleles[1:], c.letters[a.altLen:], a.end()
	}
}

// isCalled reports whether the sample is known from a site to end-1. Sites must come in order.
func (c *calls) isCalled(site, end locus) bool {
	for len(c.called) > 0 && c.called[0][1] <= site {
		c.called = c.called[1:]
	}
	return len(c.called) > 0 && c.called[0][0] <= site && end <= c.called[0][1]
}

// firstChange returns the first base that the next allele changes, or before which it inserts.
func (c *calls) firstChange() locus {
	switch {
	case len(c.alleles) == 0:
		return nowhere
	case c.alleles[0].padded:
		return c.alleles[0].start + 1
	default:
		return c.alleles[0].start
	}
}
