package block

import "github.com/dnacmp/dnacmp/internal/anchor"

// leftAlign moves each gap as far left as it goes at no cost, across anchors too, and reuses the memory of segments.
// Gaps that meet become one, and a gap that reaches the start is cut off. Afterwards every plain indel
// is normalised as VCF asks (Tan et al. 2015), and follows a match or an unknown letter.
func (p *pair) leftAlign(segments []segment) []segment {
	done := segments[:0]
	for _, next := range segments {
		for len(done) > 0 {
			last := &done[len(done)-1]
			p.shrinkReplacement(last, &next)
			steps := p.stepsLeft(*last, next)
			last.len -= steps
			next = segment{next.ref - steps, next.query - steps, next.len + steps}
			if last.len > 0 {
				break
			}
			done = done[:len(done)-1]
		}
		done = appendSegment(done, next)
	}
	return done
}

// shrinkReplacement turns into matches what an insertion and a deletion at one place both end or begin with.
func (p *pair) shrinkReplacement(last, next *segment) {
	shared := anchor.CommonSuffix(p.ref[last.refEnd():next.ref], p.query[last.queryEnd():next.query])
	*next = segment{next.ref - shared, next.query - shared, next.len + shared}
	last.len += anchor.CommonPrefix(p.ref[last.refEnd():next.ref], p.query[last.queryEnd():next.query])
}

// stepsLeft returns how many columns of last can change sides with the indel between last and next.
func (p *pair) stepsLeft(last, next segment) (steps int) {
	if deleted, inserted := next.ref > last.refEnd(), next.query > last.queryEnd(); deleted == inserted {
		return 0
	}
	for ; steps < last.len; steps++ {
		ref, query := last.refEnd()-steps-1, last.queryEnd()-steps-1
		newRef, newQuery := next.ref-steps-1, next.query-steps-1
		if p.unknown(ref, query) || p.unknown(newRef, newQuery) || p.ref[ref] == p.query[query] && p.ref[newRef] != p.query[newQuery] {
			break
		}
	}
	return steps
}
