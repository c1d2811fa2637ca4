package block

import (
	"cmp"
	"slices"
)

// widestOriginGap is the most letters between two blocks that joinAtOrigins fills. Trimming seldom takes more for a few SNPs.
const widestOriginGap = 40

// joinAtOrigins gives blocks back the ends that they lost at the origin of a circle.
//
// A block is trimmed at a SNP near its end, for want of matches beyond it. Where a circle starts elsewhere
// in the sample than in the reference, those matches are in the next block, on the other side of an origin.
func (f *Finder) joinAtOrigins(blocks []Block) {
	slices.SortFunc(blocks, func(a, b Block) int {
		return cmp.Or(a.SampleRecord-b.SampleRecord, a.Forward().Start-b.Forward().Start)
	})
	first := 0 // of the record's blocks
	for i := range blocks {
		next := i + 1
		if next == len(blocks) || blocks[next].SampleRecord != blocks[i].SampleRecord {
			next, first = first, next
		}
		a, b := &blocks[i], &blocks[next]
		if a.Reverse {
			a, b = b, a
		}
		if a != b && a.Reverse == b.Reverse && a.RefRecord == b.RefRecord {
			p := pair{f.text, a.Query, f.record(a.RefRecord)}
			a.Path, b.Path = p.joinAtOrigin(a.Path, b.Path)
		}
	}
}

// joinAtOrigin extends a and b until they meet, if b goes on from a across the origin of one
// sequence, and the letters between them align without a gap.
func (p *pair) joinAtOrigin(a, b Path) (Path, Path) {
	from, to := point{a.Ref().End, a.Query().End}, point{b.Ref().Start, b.Query().Start}
	var tail, head, between int
	if to.query >= from.query { // the reference's origin
		tail, head, between = p.record.End-from.ref, to.ref-p.record.Start, to.query-from.query
	} else {
		tail, head, between = len(p.query)-from.query, to.query, to.ref-from.ref
	}
	if between == 0 || between > widestOriginGap || between != tail+head {
		return a, b
	}
	after := p.spell(nil, []segment{{from.ref, from.query, tail}})
	before := p.spell(nil, []segment{{to.ref - head, to.query - head, head}})
	if after.score()+before.score() < leastAtBothEnds {
		return a, b
	}
	return concat(a, after), concat(before, b)
}

// concat returns a new path with the steps of a and then of b, which begins where a ends.
func concat(a, b Path) Path {
	path := append(make(Path, 0, len(a)+len(b)), a...)
	for _, step := range b {
		path = path.add(step)
	}
	return path
}
