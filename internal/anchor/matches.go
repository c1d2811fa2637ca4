package anchor

import (
	"cmp"
	"context"
	"slices"
	"sort"
)

const (
	// mostEntries is the size of a bucket above which its k-mers count as a repeat. With a stride of 4,
	// every copy of an insertion sequence is still tried in all but the most crowded bacteria.
	mostEntries = 32
	// mostCopies is how many of the longest matches at one place of the query are kept. Only the best can win the place.
	mostCopies = 3
	// nearDiagonals is how far from the current diagonal a repeat's k-mer is looked for letter by letter.
	nearDiagonals = 64
	// After uniqueLetters with no match elsewhere, the index is asked only once in lookUpEvery letters, or at an indel.
	// A lookup misses the cache, and at 4% divergence this saves a fifth of the time.
	uniqueLetters, lookUpEvery = 512, 256
	// reportEvery is the number of query letters between looks at the context.
	reportEvery = 1 << 16
)

// Match is a stretch that is equal in the target and the query.
type Match struct{ Target, Query, Len int32 }

// TargetEnd returns the target position after the match.
func (m Match) TargetEnd() int { return int(m.Target + m.Len) }

// QueryEnd returns the query position after the match.
func (m Match) QueryEnd() int { return int(m.Query + m.Len) }

// Diagonal returns how far the target position is ahead of the query position.
func (m Match) Diagonal() int { return int(m.Target) - int(m.Query) }

// hit is a match with one strand of the index, in that strand's coordinates.
type hit struct {
	Match
	strand, record int32
}

// scanner finds maximal exact matches. After each it goes on from the match's end, so that
// nearly equal sequences need few lookups, and a repeat array costs no more than its length.
type scanner struct {
	*Index
	query []byte
	hits  []hit
	// current is the last match on the diagonal that the query seems to follow. Its Len is 0 at first.
	current hit
	lookUps int // for tests
}

// scan appends the matches of the query to hits, and tells progress of the letters that it has passed.
func (s *scanner) scan(ctx context.Context, progress func(letters int)) error {
	reported, lastRival := 0, 0
	for at := 0; at < len(s.query); {
		first := len(s.hits)
		at = s.lookUp(at)
		if len(s.hits) > first {
			s.keepLikeliest(first)
			at = s.passMatches(first)
			if slices.ContainsFunc(s.hits[first:], s.isElsewhere) {
				lastRival = at
			} else if at-lastRival >= uniqueLetters {
				at = s.passSubstitutions(at)
			}
		}
		if at-reported >= reportEvery || at == len(s.query) {
			if err := ctx.Err(); err != nil {
				return err
			}
			progress(at - reported)
			reported = at
		}
	}
	return nil
}

// lookUp tries the k-mers from a position on, until one has a match. It then tries as many more as it takes
// to meet an indexed k-mer of every other copy. Without a match it returns where to go on.
func (s *scanner) lookUp(from int) int {
	s.lookUps++
	var window kmer
	first, stop, triedRepeat := len(s.hits), min(from+reportEvery, len(s.query)), false
	for end := from; end < stop; end++ {
		if window = window.push(s.query[end], s.k); window.bases < s.k {
			continue
		}
		at, key, found := end+1-s.k, window.key(s.k), len(s.hits) > first
		if bucket := s.bucket(key); len(bucket) <= mostEntries {
			for _, entry := range bucket {
				if strand, start, possible := s.place(entry, key); possible {
					s.keep(s.grow(strand, start, at, 0))
				}
			}
		} else if !triedRepeat {
			triedRepeat = s.keep(s.placeRepeat(bucket, key, at, from))
		}
		if !found && len(s.hits) > first {
			stop = min(end+s.stride, len(s.query))
		}
	}
	if stop == len(s.query) {
		return stop
	}
	return stop - s.k + 1
}

// grow returns the match that has the k-mer at these positions and no query letter before floor,
// or an empty one if the k-mers differ.
func (s *scanner) grow(strand, start, at, floor int) hit {
	text := s.strands[strand]
	if start < 0 || start >= len(text) {
		return hit{}
	}
	after := CommonPrefix(text[start:], s.query[at:])
	if after < s.k {
		return hit{}
	}
	before := CommonSuffix(text[:start], s.query[floor:at])
	return hit{Match: Match{int32(start - before), int32(at - before), int32(before + after)}, strand: int32(strand)}
}

func (s *scanner) keep(h hit) bool {
	if h.Len > 0 {
		s.hits = append(s.hits, h)
	}
	return h.Len > 0
}

// nearCurrent is grow on the nearest diagonal to the current one that has the k-mer.
func (s *scanner) nearCurrent(at, floor int) (h hit) {
	for i := 0; i <= 2*nearDiagonals && h.Len == 0; i++ {
		offset := (i + 1) / 2 * (1 - i&1*2) // 0, -1, 1, -2, 2 and so on
		h = s.grow(int(s.current.strand), at+s.current.Diagonal()+offset, at, floor)
	}
	return h
}

// placeRepeat returns one match for a k-mer with too many copies to try: the nearest to the current
// diagonal if that is close, or else the longest of a few near copies and the first.
func (s *scanner) placeRepeat(bucket []uint32, key uint32, at, floor int) (longest hit) {
	near := 0
	if s.current.Len > 0 {
		if h := s.nearCurrent(at, floor); h.Len > 0 {
			return h
		}
		expected := at + s.current.Diagonal()
		if s.current.strand == 1 {
			expected = len(s.strands[0]) - s.k - expected
		}
		near = sort.Search(len(bucket), func(i int) bool { return s.start(bucket[i]) >= expected })
	}
	for _, i := range [...]int{near, near - 1, near + 1, near - 2, 0, len(bucket) - 1} {
		if strand, start, possible := s.place(bucket[min(max(i, 0), len(bucket)-1)], key); possible {
			if h := s.grow(strand, start, at, floor); h.Len > longest.Len {
				longest = h
			}
		}
	}
	return longest
}

// keepLikeliest cuts the newest hits, which begin at first, down to the longest few and the nearest to the current diagonal.
func (s *scanner) keepLikeliest(first int) {
	hits := s.hits[first:]
	if len(hits) <= mostCopies+1 {
		return
	}
	slices.SortStableFunc(hits, func(a, b hit) int { return int(b.Len - a.Len) })
	hits[mostCopies] = slices.MinFunc(hits[mostCopies:], func(a, b hit) int {
		return cmp.Or(int((a.strand^s.current.strand)-(b.strand^s.current.strand)), s.current.shift(a.Match)-s.current.shift(b.Match))
	})
	s.hits = s.hits[:first+mostCopies+1]
}

// passMatches returns the query position after the newest hits, which begin at first. Another copy of a
// repeat may match for longer than the right one does, so it adds the current diagonal's matches up to there.
func (s *scanner) passMatches(first int) int {
	furthest := s.hits[first]
	for _, h := range s.hits[first:] {
		if h.QueryEnd() > furthest.QueryEnd() {
			furthest = h
		}
		if s.current.Len > 0 && h.strand == s.current.strand && h.Diagonal() == s.current.Diagonal() {
			s.current = h
		}
	}
	end := furthest.QueryEnd()
	if s.current.Len > 0 {
		s.followCurrent(max(s.current.QueryEnd(), int(furthest.Query)), end, s.isElsewhere(furthest))
	}
	// A match of under two k-mers may be chance.
	if s.current.Len == 0 || s.current.QueryEnd() < end-2*s.k && int(furthest.Len) >= 2*s.k {
		s.current = furthest
	}
	return max(end, s.current.QueryEnd())
}

func (s *scanner) isElsewhere(h hit) bool {
	return h.strand != s.current.strand || h.shift(s.current.Match) > nearDiagonals
}

// passSubstitutions follows the current diagonal from a position without the index, and returns where it ends.
func (s *scanner) passSubstitutions(from int) int {
	end := from
	for at := from + 1; at <= end+2*s.k && at < min(from+lookUpEvery, len(s.query)); at++ {
		if h := s.grow(int(s.current.strand), at+s.current.Diagonal(), at, end); s.keep(h) {
			s.current, at, end = h, h.QueryEnd(), h.QueryEnd()
		}
	}
	return end
}

// followCurrent adds the matches on the current diagonal that begin in a part of the query, until they stop coming.
// With acrossIndels it tries the near diagonals too, now and then.
func (s *scanner) followCurrent(from, to int, acrossIndels bool) {
	for at, last := from, from; at < to && at <= last+8*s.k; at++ {
		h := s.grow(int(s.current.strand), at+s.current.Diagonal(), at, s.current.QueryEnd())
		if h.Len == 0 && acrossIndels && at > last && (at-last)%(2*s.k) == 0 {
			h = s.nearCurrent(at, s.current.QueryEnd())
		}
		if s.keep(h) {
			s.current, at, last = h, h.QueryEnd(), h.QueryEnd()
		}
	}
}
