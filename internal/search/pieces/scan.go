package pieces

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// margin is the letters packed on either side of a text, so that a key or a flank may reach past its ends.
const margin = 128

// Outcome says how a scan ended.
type Outcome uint8

const (
	// Complete is a scan whose candidates can be used.
	Complete Outcome = iota
	// Crowded is a scan that found more candidates than it may hold.
	Crowded
	// Slow is a scan that was given up, since the text holds so many keys that the prefilter is cheaper.
	Slow
)

// hit is a position whose key is present, and the entries of that key's bucket.
type hit struct {
	position, hash, from, to uint32
	firstEntry               uint32 // loaded only to bring the bucket into the cache
}

// pair is a position, and a piece that has its key.
type pair struct {
	position, piece uint32
	window          uint32 // where the piece's flank is first laid against the text
}

// Scanner is the scratch memory of one thread. The zero value is ready.
type Scanner struct {
	packed packedText
	groups [batchLetters / 4]uint32
	hits   [batchLetters]hit
	pairs  []pair
	// A candidate is the number of a query in the high half, and in the low half the end that a piece
	// points to, plus margin. The true end is within the query's limit of that.
	candidates []uint64
	taken      int
}

// Scan looks in the whole text, which x serves, for the indexed ones of queries from to to-1. It holds at most so many candidates.
func (s *Scanner) Scan(x *Index, text *seqcode.Seq, from, to, most int) Outcome {
	s.packed.pack(text.Padded()[seqcode.Pad-margin:][:(text.Len()+2*margin+31)&^31], &x.classTable)
	s.candidates, s.taken = s.candidates[:0], 0
	// affordable is the number of pairs that can be checked in the time that the prefilter would take.
	affordable := int(float64(text.Len())*float64(to-from)*x.scanCost/hammingCost) + batchLetters
	// lookUp lags by three positions, and a piece that is all gaps may begin at the very end of the text.
	for first, end := margin, margin+text.Len()+4; first < end; first += batchLetters {
		hits := s.lookUp(x, first, min(first+batchLetters, end))
		for s.locate(x, hits); len(hits) > 0; affordable -= len(s.pairs) {
			hits = s.pairUp(x, hits)
			if s.checkFlanks(x, from, to); len(s.candidates) > most {
				return Crowded
			}
		}
		if affordable < 0 {
			return Slow
		}
	}
	slices.Sort(s.candidates)
	return Complete
}

// locate finds the buckets of hits. A large index does not fit the cache, so each kind of load has a short
// loop to itself, in which the processor can wait for many at once.
func (s *Scanner) locate(x *Index, hits []hit) {
	shift, lowBits := uint(64-2*x.keyLength)&63, x.lowBits&31
	for i := range hits {
		h := &hits[i]
		h.hash = x.hash(uint32(s.packed.word(int(h.position)) >> shift))
		h.from, h.to = x.starts[h.hash>>lowBits], x.starts[h.hash>>lowBits+1]
	}
	for i := range hits {
		hits[i].firstEntry = x.entries[hits[i].from]
	}
}

// pairUp makes pairs those of the first hits, and returns the others.
func (s *Scanner) pairUp(x *Index, hits []hit) []hit {
	pairs, count, lowBits := s.pairs[:cap(s.pairs)], 0, x.lowBits&31
	for ; len(hits) > 0 && count < batchLetters; hits = hits[1:] {
		h := &hits[0]
		if needed := count + int(h.to-h.from); needed > len(pairs) {
			pairs = append(pairs, make([]pair, needed)...)
		}
		for _, entry := range x.entries[h.from:h.to] {
			pairs[count] = pair{position: h.position, piece: entry >> lowBits}
			count += oneIf((entry^h.hash)&(1<<lowBits-1) == 0)
		}
	}
	s.pairs = pairs[:count]
	return hits
}

// checkFlanks adds a candidate for each pair whose flank fits, and whose query is one of from to to-1.
func (s *Scanner) checkFlanks(x *Index, from, to int) {
	pairs, pieces, packed, kept := s.pairs, x.pieces, s.packed, 0
	for i := range pairs { // a loop of its own, so that the loads of many pieces overlap
		pairs[i].window = pairs[i].position + uint32(pieces[pairs[i].piece].offset)
	}
	for _, pair := range pairs {
		p := &pieces[pair.piece]
		pairs[kept] = pair
		if window := packed.word(int(pair.window)); x.Hamming {
			kept += oneIf(p.hasFewMismatches(window))
		} else {
			kept += oneIf(p.hasUnchangedPart(window, x.shifts))
		}
	}
	for _, pair := range pairs[:kept] {
		p := &pieces[pair.piece]
		if from <= int(p.query) && int(p.query) < to && (x.Hamming || p.hasFewEdits(packed.word(int(pair.window)))) {
			s.candidates = append(s.candidates, uint64(p.query)<<32|uint64(pair.position+uint32(p.toEnd)))
		}
	}
}

// oneIf compiles to no branch, which suits a condition that is too random to predict.
func oneIf(condition bool) (one int) {
	if condition {
		one = 1
	}
	return one
}

// Next takes the next query that has candidates after a Complete scan. It returns, in order and in the memory
// of spans, spans that hold every one of the given ends at which the query matches. ok is false after the last.
func (s *Scanner) Next(x *Index, spans []prefilter.Span, ends prefilter.Span) (query int, _ []prefilter.Span, ok bool) {
	if spans = spans[:0]; s.taken == len(s.candidates) {
		return 0, spans, false
	}
	query, drift := int(s.candidates[s.taken]>>32), 0
	if !x.Hamming {
		drift = x.Query(query).Limit
	}
	for ; s.taken < len(s.candidates) && int(s.candidates[s.taken]>>32) == query; s.taken++ {
		end := int(uint32(s.candidates[s.taken])) - margin
		span := prefilter.Span{From: max(ends.From, end-drift), To: min(ends.To, end+drift+1)}
		switch last := len(spans) - 1; {
		case span.From >= span.To:
		case last >= 0 && span.From <= spans[last].To:
			spans[last].To = span.To
		default:
			spans = append(spans, span)
		}
	}
	return query, spans, true
}
