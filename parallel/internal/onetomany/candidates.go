package onetomany

import (
	"context"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/edit/pigeonhole"
)

type candidateScratch struct {
	finder  pigeonhole.Finder
	found   []int32
	fetched byte // keeps the compiler from dropping the reads that fill the cache
}

// makeIndex builds the index of pieces, if the cutoff is small enough and the pairs are many enough.
func (t *Targets) makeIndex() {
	o, job := &t.options, pigeonhole.Job{Targets: len(t.sequences), Queries: len(t.queries), Memory: t.options.IndexMemory}
	switch metric := o.Align.Metric; {
	case metric == align.Levenshtein || metric == align.Indel:
		job.Gaps = true
	case metric != align.Hamming || !t.sideBySide:
		return // under the others, one edit can change two pieces or cost nothing
	}
	lengths, letters, longest := map[int]bool{}, 0, 0
	for _, target := range t.sequences {
		lengths[len(target)], letters, longest = true, letters+len(target), max(longest, len(target))
	}
	for _, query := range t.queries {
		longest = max(longest, len(query))
	}
	job.Edits, job.Length, job.Lengths = o.mostDistance(longest, longest), letters/job.Targets, len(lengths)
	job.CandidateCost = candidateCost(job.Length)
	// A query of a triangle meets half of the targets.
	if scheme, cost := pigeonhole.Choose(job); cost < float64(job.Targets/2)*t.targetCost(job.Length) {
		t.index = pigeonhole.New(scheme, t.rule, t.sequences)
	}
}

// findCandidates reports whether the index leaves the scan in hand so few targets that they are cheaper one by one.
// It does not where many share their pieces, as with relatives, or barcodes that have a constant part.
func (s *Scanner) findCandidates() (ok bool) {
	// A close target is found under several keys.
	const repeats, spare = 2, 32
	c, scan, length := &s.candidates, s.scan, len(s.scan.letters)
	most := spare + int(repeats*float64(scan.To-scan.From)*s.targets.targetCost(length)/float64(candidateCost(length)))
	c.found = c.found[:0]
	for i := range s.strands {
		if c.found, ok = c.finder.Candidates(c.found, s.targets.index, &s.strands[i], scan.From, scan.To, most); !ok {
			break
		}
	}
	return ok
}

func (s *Scanner) compareCandidates(ctx context.Context) error {
	s.tally.indexed += s.scan.To - s.scan.From
	// In a loop of their own, the reads of scattered targets wait for memory together.
	for _, index := range s.candidates.found {
		if target := s.targets.sequences[index]; len(target) > 0 {
			s.candidates.fetched += target[0]
		}
	}
	for _, index := range s.candidates.found {
		if _, err := s.comparePair(ctx, int(index), noLimit); err != nil {
			return err
		}
	}
	return nil
}
