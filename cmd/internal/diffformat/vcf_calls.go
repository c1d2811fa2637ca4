package diffformat

import "github.com/dnacmp/dnacmp/align/diff"

// locus is a position in a record, which orders as the reference does.
type locus int64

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

// isReference reports whether the sample has the reference's bases from a site to end-1, but for its allele
// at the site, and is called up to needed-1.
func (c *calls) isReference(site, end, needed locus) bool {
	for len(c.called) > 0 && c.called[0][1] <= site {
		c.called = c.called[1:]
	}
	if len(c.called) == 0 || c.called[0][0] > site || c.called[0][1] < needed {
		return false
	}
	later := c.alleles
	if _, ok := c.at(site); ok {
		later = later[1:]
	}
	// An indel leaves its first base alone.
	return len(later) == 0 || later[0].start >= end || later[0].padded && later[0].start == end-1
}
