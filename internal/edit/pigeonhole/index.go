// Package pigeonhole lists the targets that may lie within a few edits of a query, end to end, without
// looking at the others. It loses none: k edits leave s of a target's k + s pieces unchanged, so a target
// is filed under every choice of s pieces, and the query is looked up under every place where they can lie.
package pigeonhole

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// bytesPerKey is an entry and its share of the buckets.
const bytesPerKey = 8

// Index is a hash table of targets by their pieces. Finders only read it.
type Index struct {
	scheme  Scheme
	rule    seqcode.Rule
	lengths map[int]bool
	probes  [][]placement // by the query's surplus in length, plus Edits
	// ambiguous are the targets with a code that matches several others. They are candidates for every query.
	ambiguous []int32

	starts []uint32 // by bucket: its first entry
	// An entry has a target's number in the bits of targetMask, and bits of its key in the others.
	// Within a bucket the targets increase.
	entries    []uint32
	targetMask uint32
}

// New files the targets, whose letters the rule accepts.
func New(scheme Scheme, rule seqcode.Rule, targets [][]byte) *Index {
	x := &Index{scheme: scheme, rule: rule, lengths: map[int]bool{}, targetMask: 1<<bits.Len(uint(len(targets))) - 1}
	for surplus := -scheme.Edits; surplus <= scheme.Edits; surplus++ {
		x.probes = append(x.probes, scheme.probes(surplus))
	}
	choices := scheme.keys()
	// Counting in the bucket after next leaves each bucket's start in place once the entries are in.
	x.starts = make([]uint32, len(targets)*len(choices)/scheme.Kept+3)
	var seq seqcode.Seq
	var hasher hasher
	keysOf := func(target []byte) []uint64 {
		hasher.keys = hasher.keys[:0]
		if seq.EncodeFor(rule, target, !scheme.Gaps, false); x.isPlain(&seq) {
			hasher.add(scheme, &seq, len(target), 0, choices)
		}
		return hasher.keys
	}
	for i, target := range targets {
		keys := keysOf(target)
		if x.lengths[len(target)] = true; len(keys) == 0 {
			x.ambiguous = append(x.ambiguous, int32(i))
		}
		for _, key := range keys {
			x.starts[x.bucket(key)+2]++
		}
	}
	for i := 1; i < len(x.starts); i++ {
		x.starts[i] += x.starts[i-1]
	}
	x.entries = make([]uint32, x.starts[len(x.starts)-1]+1) // the last empty bucket has a start too
	for i, target := range targets {
		for _, key := range keysOf(target) {
			next := &x.starts[x.bucket(key)+1]
			x.entries[*next] = uint32(key)&^x.targetMask | uint32(i)
			*next++
		}
	}
	return x
}

// isPlain reports whether each code of seq matches only itself.
func (x *Index) isPlain(seq *seqcode.Seq) bool {
	return x.rule.Relation(seq.Letters, seq.Letters) == seqcode.Equal
}

func (x *Index) bucket(key uint64) int { return int(key >> 32 * uint64(len(x.starts)-2) >> 32) }

// hasher makes keys. A key is the sum of its pieces' hashes.
type hasher struct {
	keys   []uint64
	hashes [mostPieces][2*mostShift + 1]uint64
}

// add appends a key for each Kept placements in seq of the pieces of a target of the given length.
// A piece that reaches beyond seq takes in its padding, which at worst gives a false candidate.
func (h *hasher) add(s Scheme, seq *seqcode.Seq, length, mostShifted int, placements []placement) {
	const odd = 0x9e3779b97f4a7c15
	padded := seq.Padded()
	for piece := range s.pieces() {
		start, letters := s.piece(piece, length)
		mask, salt := uint64(1)<<(8*letters)-1, uint64(length*mostPieces+piece+1)*odd
		for shift := -mostShifted; shift <= mostShifted; shift++ {
			high, low := bits.Mul64(binary.LittleEndian.Uint64(padded[seqcode.Pad+start+shift:])&mask^salt, odd)
			h.hashes[piece][mostShift+shift] = (high ^ low) * odd
		}
	}
	for ; len(placements) > 0; placements = placements[s.Kept:] {
		var key uint64
		for _, p := range placements[:s.Kept] {
			key += h.hashes[p.piece][mostShift+p.shift]
		}
		h.keys = append(h.keys, key)
	}
}

// Finder is the scratch memory of one goroutine's look-ups. Its zero value is ready.
type Finder struct {
	hasher  hasher
	buckets [][2]uint32
	fetched uint32 // keeps the compiler from dropping the reads that fill the cache
}

// Candidates adds to dst the targets from from to to-1 that may be within the edits of query, and returns it
// sorted and without repeats. It gives up, with false, on a query with ambiguous codes or more than most finds.
func (f *Finder) Candidates(dst []int32, x *Index, query *seqcode.Seq, from, to, most int) (_ []int32, ok bool) {
	if !x.isPlain(query) {
		return dst, false
	}
	s, reach := x.scheme, 0
	if s.Gaps {
		reach = s.Edits
	}
	f.hasher.keys, f.buckets = f.hasher.keys[:0], f.buckets[:0]
	for surplus := -reach; surplus <= reach; surplus++ {
		if length := query.Len() - surplus; x.lengths[length] {
			f.hasher.add(s, query, length, reach, x.probes[surplus+s.Edits])
		}
	}
	// In loops of their own, these reads wait for memory together.
	for _, key := range f.hasher.keys {
		f.buckets = append(f.buckets, [2]uint32(x.starts[x.bucket(key):]))
	}
	for _, bucket := range f.buckets {
		f.fetched += x.entries[bucket[0]]
	}
	first, _ := slices.BinarySearch(x.ambiguous, int32(from))
	end, _ := slices.BinarySearch(x.ambiguous, int32(to))
	dst = append(dst, x.ambiguous[first:end]...)
	for i, key := range f.hasher.keys {
		for _, entry := range x.entries[f.buckets[i][0]:f.buckets[i][1]] {
			// Other bits of the key make a number beyond all targets.
			if target := entry ^ uint32(key)&^x.targetMask; target-uint32(from) < uint32(to-from) {
				dst = append(dst, int32(target))
			}
		}
		if len(dst) > most {
			return dst, false
		}
	}
	slices.Sort(dst)
	return slices.Compact(dst), len(dst) <= most
}
