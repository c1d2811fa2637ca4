package lowerbound

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/edit/myers"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// ambiguousStride is the number of columns between the counts of ambiguous letters.
const ambiguousStride = 64

// lookup is a seed on its way through the places that the index has for it, from right to left.
type lookup struct {
	column int32
	origin int32 // the seed's column on the first diagonal
	bucket int32 // where it was counted last
}

// countHits fills hits and candidates, and returns the number of seeds that it counted. The others
// are taken to be whole everywhere. A count that is too high only weakens the bound.
func (s *scanner) countHits(row int) (seeds int) {
	p, x := s.problem, &s.index
	x.extend(min(row+myers.Height+s.firstDiagonal+s.diagonals, p.Target.Len()))
	bases, length := p.Rule.BaseSet(), x.hasher.length
	var lookups [myers.Height/shortestSeed + 1]lookup
	found := 0
	for at := row; at+length <= row+myers.Height; at += max(length, s.seedStride) {
		seed := p.Query.Codes()[at:][:length]
		if p.Relation != seqcode.Equal && slices.ContainsFunc(seed, func(code byte) bool { return !bases.Has(code) }) {
			continue
		}
		l := lookup{column: x.latest[x.hasher.seed(seed)], origin: int32(at + s.firstDiagonal)}
		if x.inTandemRepeat(l.column) {
			continue
		}
		lookups[found] = l
		seeds, found = seeds+1, found+oneIf(l.column >= l.origin)
	}
	// A seed that is far more frequent than chance says nothing, and would take long to follow.
	seeds -= s.fillBuckets(lookups[:found], 64+16*s.diagonals>>(2*length))
	s.sumStrips()
	// In one alignment, an ambiguous target letter can make at most one more seed whole.
	if len(s.ambiguous) > 0 {
		for i := range s.hits {
			lo, hi := s.columns(row, i, i)
			if extra := s.ambiguous[hi/ambiguousStride+1] - s.ambiguous[lo/ambiguousStride]; extra > 0 {
				s.hits[i] += uint8(min(extra, int32(seeds)))
				s.candidates = append(s.candidates, i)
			}
		}
	}
	return seeds
}

// fillBuckets counts each seed once in each bucket that has it, and returns how many seeds have more than
// mostPlaces. The seeds take turns, without a branch, so that their loads from the index overlap.
func (s *scanner) fillBuckets(lookups []lookup, mostPlaces int) (unfinished int) {
	count := (s.diagonals+myers.Height)>>s.bucketShift + 16 // sumStrips reads whole words
	s.buckets = slices.Grow(s.buckets[:0], count)[:count]
	clear(s.buckets)
	buckets, before, shift := s.buckets, s.index.before, s.bucketShift&31
	for ; len(lookups) > 0 && mostPlaces > 0; mostPlaces-- {
		kept := 0
		for _, l := range lookups {
			bucket := int32(uint32(l.column-l.origin)>>shift) + 1
			buckets[bucket] += uint8(oneIf(bucket != l.bucket))
			next := before[int(l.column)&(len(before)-1)]
			lookups[kept] = lookup{next, l.origin, bucket}
			kept += oneIf(next >= l.origin)
		}
		lookups = lookups[:kept]
	}
	return len(lookups)
}

// sumStrips fills hits and candidates from buckets, eight at a time.
func (s *scanner) sumStrips() {
	const ones, signs = 0x0101010101010101, 0x8080808080808080
	strips := s.diagonals>>s.bucketShift + 2
	hits, buckets := slices.Grow(s.hits[:0], strips+8)[:strips+8], s.buckets
	s.hits, s.candidates = hits[:strips], s.candidates[:0]
	toSign := uint64(127-s.chanceHits) * ones
	for i := 0; i < strips; i += 8 {
		sums := binary.LittleEndian.Uint64(buckets[i:]) + binary.LittleEndian.Uint64(buckets[i+1:])
		binary.LittleEndian.PutUint64(hits[i:], sums)
		for above := (sums&^signs + toSign | sums) & signs; above != 0; above &= above - 1 {
			if strip := i + bits.TrailingZeros64(above)/8; strip < strips {
				s.candidates = append(s.candidates, strip)
			}
		}
	}
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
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
