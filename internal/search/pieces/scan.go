package pieces

import (
	"encoding/binary"
	"slices"

	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

const (
	// margin is the letters packed on either side of a text, so that a key or a flank may reach past its ends.
	margin = 64
	// batchLetters are looked up before their hits are followed, which keeps the loop of look-ups short.
	batchLetters = 1024
)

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

// Scanner is the scratch memory of one thread. The zero value is ready.
type Scanner struct {
	packed packedText
	hits   [batchLetters]int32
	// A candidate is the number of a query in the high half, and in the low half the end that a piece
	// points to, plus margin. The true end is within the query's limit of that.
	candidates []uint64
	taken      int
}

// Scan looks in the whole text, which x serves, for the indexed ones of queries from to to-1. It holds at most so many candidates.
func (s *Scanner) Scan(x *Index, text *seqcode.Seq, from, to, most int) Outcome {
	size := (text.Len() + 2*margin + 7) / 8 * 2
	s.packed = slices.Grow(s.packed[:0], size)[:size]
	s.packed.pack(text.Padded()[seqcode.Pad-margin:], isSets(x.Rule))
	s.candidates, s.taken = s.candidates[:0], 0
	affordable := int(float64(text.Len())*float64(to-from)*x.scanCost/hammingCost) + batchLetters
	// A piece that is all gaps may begin at the text's end, so that position is looked up too.
	for first, end := margin, margin+text.Len()+1; first < end; first += batchLetters {
		count := lookUp(&s.hits, s.packed[first/4:], min(batchLetters, end-first), x.present, x.keyLength)
		for _, hit := range s.hits[:count] {
			affordable -= s.follow(x, first+int(hit), from, to)
			if len(s.candidates) > most {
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

// lookUp lists the positions below letters, rounded up to a multiple of 8, at which text has a key that is present.
func lookUp(hits *[batchLetters]int32, text packedText, letters int, present []uint64, keyLength int) (count int) {
	mask := uint64(len(present) - 1)
	_ = present[mask]
	note := func(key uint64, position int) {
		if present[key>>6&mask]&(1<<(key&63)) != 0 {
			hits[count%batchLetters] = int32(position)
			count++
		}
	}
	for at := 0; at < letters; at += 8 {
		keys := binary.BigEndian.Uint64(text[at>>2:]) >> (uint(64-14-2*keyLength) & 63)
		note(keys>>14, at)
		note(keys>>12, at+1)
		note(keys>>10, at+2)
		note(keys>>8, at+3)
		note(keys>>6, at+4)
		note(keys>>4, at+5)
		note(keys>>2, at+6)
		note(keys, at+7)
	}
	return count
}

// follow adds a candidate for each piece that has the key at position and whose flank fits. It returns the number of pieces tried.
func (s *Scanner) follow(x *Index, position, from, to int) (tried int) {
	key := uint32(s.packed.word(position) >> (uint(64-2*x.keyLength) & 63))
	lowBits := x.lowBits & 31
	for _, entry := range x.entries[x.starts[key>>lowBits]:x.starts[key>>lowBits+1]] {
		if (entry^key)&(1<<lowBits-1) != 0 {
			continue
		}
		tried++
		p := &x.pieces[entry>>lowBits]
		if int(p.query) < from || int(p.query) >= to {
			continue
		}
		window := s.packed.word(position + int(p.windowOffset))
		if x.Hamming && p.flankHasFewMismatches(window) || !x.Hamming && p.flankHasFewEdits(window) {
			s.candidates = append(s.candidates, uint64(p.query)<<32|uint64(position+int(p.toEnd)))
		}
	}
	return tried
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
