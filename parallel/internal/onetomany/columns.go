package onetomany

import (
	"context"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/hamming"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

type columnScratch struct {
	query, called []uint64
	distances     []int32
	seq           seqcode.Seq
	reverse       []byte
}

// pack prepares sequences that lie side by side, if there are enough pairs.
func (t *Targets) pack() {
	// Packing a sequence takes about as long as comparing it this many times, for 30 kbp genomes and for 24-mers.
	const packingPairs = 4
	targets, queries := float64(len(t.sequences)), float64(len(t.queries))
	if o := &t.options.Align; !o.BothStrands && targets*queries > packingPairs*(targets+queries) {
		t.packed = hamming.Pack(t.rule, o.Metric == align.SNP, t.sequences, t.queries)
	}
}

// scanColumns does the scan in hand on the packed columns.
func (s *Scanner) scanColumns(ctx context.Context) error {
	// A step is short enough for the limit of a search for the nearest to tighten, and for the context to be seen.
	const mostTargets, mostWords = 512, 1 << 20
	packed, scan, c := s.targets.packed, s.scan, &s.columns
	c.query = packed.Query(c.query, &s.strands[align.Forward])
	if c.distances == nil {
		c.distances = make([]int32, min(mostTargets, mostWords/(packed.Words()+1)+1))
	}
	for first := scan.From; first < scan.To && ctx.Err() == nil; first += len(c.distances) {
		count, limit := min(len(c.distances), scan.To-first), s.limitFor(len(scan.letters))
		if s.tally.packed += count; scan.Distances != nil {
			packed.Distances(scan.Distances[first-scan.From:][:count], c.query, first, limit)
			continue
		}
		packed.Distances(c.distances[:count], c.query, first, limit)
		for i, distance := range c.distances[:count] {
			if int(distance) <= limit {
				s.record(first+i, int(distance))
			}
		}
	}
	return ctx.Err()
}

// countSites fills in the Sites of the hits.
func (s *Scanner) countSites(ctx context.Context) error {
	c, hits := &s.columns, s.scan.Hits
	if called := s.targets.called; called != nil {
		c.seq.EncodeColumns(s.targets.rule, s.scan.letters, false)
		c.called = hamming.Called(c.called, s.targets.rule, &c.seq)
		for i, hit := range hits {
			hits[i].Sites = int32(hamming.CommonBits(c.called, called[hit.Index]))
		}
		return nil
	}
	// Only an alignment says on which strand, and where along the target, the query lies.
	for i, hit := range hits {
		a, err := s.solve(ctx, int(hit.Index), int(hit.Distance), true)
		if err != nil {
			return err
		}
		target, query := s.roles(int(hit.Index))
		if a.Strand == align.Reverse {
			c.reverse = align.AppendReverseComplement(c.reverse[:0], query)
			query = c.reverse
		}
		hits[i].Sites = int32(CommonSites(s.options.Align.Match, target, query, a.TargetStart))
	}
	return nil
}

// CommonSites counts the columns where both have A, C, G or T, with the query laid on the target
// from start on, and across the origin if need be.
func CommonSites(match align.Match, target, query []byte, start int) (sites int) {
	rule := seqcode.Rule(match)
	bases, at := rule.BaseSet(), start
	for _, letter := range query {
		if at == len(target) {
			at = 0
		}
		if bases.Has(rule.Code(letter)) && bases.Has(rule.Code(target[at])) {
			sites++
		}
		at++
	}
	return sites
}
