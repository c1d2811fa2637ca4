package lowerbound

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/edit/myers"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// ambiguousStride is the number of columns between the counts of ambiguous letters.
const ambiguousStride = 64

// countHits fills hits and hot, and returns the number of seeds that it counted. The others are
// taken to be whole everywhere.
func (s *scanner) countHits(row int) (seeds int) {
	p, x := s.problem, &s.index
	x.extend(min(row+myers.Height+s.firstDiagonal+s.diagonals, p.Target.Len()))
	strips := s.diagonals>>s.bucketShift + 2
	s.hits = slices.Grow(s.hits[:0], strips)[:strips]
	clear(s.hits)
	s.hot = s.hot[:0]
	bases, length := p.Rule.BaseSet(), x.hasher.length
	// A seed that is far more frequent than chance says nothing, and would take long to follow.
	tooMany := 64 + 16*s.diagonals>>(2*length)
	for at := row; at+length <= row+myers.Height; at += max(length, s.seedStride) {
		seed := p.Query.Codes()[at:][:length]
		if p.Relation != seqcode.Equal && slices.ContainsFunc(seed, func(code byte) bool { return !bases.Has(code) }) {
			continue
		}
		if s.addHits(x.hasher.seed(seed), at+s.firstDiagonal, tooMany) {
			seeds++
		}
	}
	// In one alignment, an ambiguous target letter can make at most one more seed whole.
	if len(s.ambiguous) > 0 {
		for i := range s.hits {
			lo, hi := s.columns(row, i, i)
			if extra := s.ambiguous[hi/ambiguousStride+1] - s.ambiguous[lo/ambiguousStride]; extra > 0 {
				s.hits[i] += uint8(min(extra, int32(seeds)))
				s.hot = append(s.hot, i)
			}
		}
	}
	return seeds
}

// addHits counts a seed once in each strip that has it, where origin is its column on the first
// diagonal. It gives up after tooMany places.
func (s *scanner) addHits(hash, origin, tooMany int) bool {
	before, hits := s.index.before, s.hits
	counted := len(hits) // the lowest strip that has this seed so far
	for column := int(s.index.latest[hash]); column >= max(origin, 0); column = int(before[column&(len(before)-1)]) {
		if tooMany--; tooMany < 0 {
			return false
		}
		bucket := (column - origin) >> (s.bucketShift & 63)
		for i := min(bucket+1, counted-1); i >= bucket; i-- {
			if hits[i]++; int(hits[i]) == s.chanceHits+1 {
				s.hot = append(s.hot, i)
			}
			counted = i
		}
	}
	return true
}

func (s *scanner) countAmbiguous() {
	p, bases := s.problem, s.problem.Rule.BaseSet()
	s.ambiguous = s.ambiguous[:0]
	if p.Relation != seqcode.Overlap || p.Target.Letters.Within(bases) {
		return
	}
	var count int32
	for column, code := range p.Target.Codes() {
		if column%ambiguousStride == 0 {
			s.ambiguous = append(s.ambiguous, count)
		}
		if !bases.Has(code) {
			count++
		}
	}
	s.ambiguous = append(s.ambiguous, count, count)
}
