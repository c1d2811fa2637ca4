// Package pieces finds where any of many queries may match a text, at a cost that follows
// the number of near matches and not the number of queries.
//
// It rests on the pigeonhole rule. Cut a query into pieces, and allow piece i e(i) edits, so that
// the e(i)+1 add up to the limit plus one. Then every match within the limit has a piece within its
// allowance. The index lists the keys of each piece: all words of one fixed length that such a match
// of the piece can begin with (its neighbourhood; Myers 1994). A scan looks up each word of the text.
//
// Letters are reduced to four classes of two bits. That can add candidates, and never loses one.
package pieces

import (
	"context"
	"math/bits"
)

// Index is the keys of some queries. It does not change once built, so threads may share it.
type Index struct {
	*Plan
	indexed []bool // by query
	pieces  []piece
	present []uint64     // a bit for each key
	groups  *groupFilter // nil unless the keys are few
	// The entries of bucket b are entries[starts[b]:starts[b+1]]. The high bits of a key's hash choose its bucket.
	// An entry is the index of a piece, followed by the hash's lowBits.
	starts     []uint32
	entries    []uint32
	lowBits    uint
	multiplier uint32 // odd; see hash
	// shifts is the most of any piece. A loop over the same number for all is quicker than one that often ends unexpectedly.
	shifts int
}

// Has reports whether the index holds the query with this number.
func (x *Index) Has(query int) bool { return x.indexed[query] }

// hash maps the keys onto themselves, one to one.
func (x *Index) hash(key uint32) uint32 { return key * x.multiplier & (1<<(2*x.keyLength&31) - 1) }

// Build makes the index. It leaves out the queries that are cheaper to scan for, and those beyond its memory.
func (p *Plan) Build(ctx context.Context) (*Index, error) {
	keyBits := 2 * p.keyLength
	bucketBits := min(keyBits, bits.Len(uint(min(int(p.keys), p.Memory/bytesPerKey)/2)))
	x := &Index{
		Plan: p, indexed: make([]bool, p.Count), lowBits: uint(keyBits - bucketBits),
		present: make([]uint64, 1<<keyBits/64), starts: make([]uint32, 1<<bucketBits+2),
	}
	// With few buckets, the many keys of a piece that differ only near their ends would share one, so they
	// are scattered. With many, leaving them close together spares the cache while the index is built.
	if x.multiplier = 1; x.lowBits > 4 {
		x.multiplier = 0x9e3779b1
	}
	// The keys are listed twice, to count and to place them, which saves holding them twice.
	if err := x.countKeys(ctx); err != nil {
		return nil, err
	}
	if err := x.placeKeys(ctx); err != nil {
		return nil, err
	}
	if groupsPay(x.keyLength, float64(len(x.entries))) {
		x.groups = newGroupFilter(x.present, x.keyLength)
	}
	return x, nil
}

// countKeys chooses the queries, and leaves in starts[b+1] where bucket b will begin.
func (x *Index) countKeys(ctx context.Context) error {
	var cuts []cut
	lister := keyLister{length: x.keyLength, gaps: !x.Hamming}
	room, mostPieces, pieces := x.Memory-x.fixedBytes()-4*len(x.starts), 1<<min(30, 32-x.lowBits), 0
	for query := range x.Count {
		if err := ctx.Err(); err != nil {
			return err
		}
		var pays bool
		probe := x.Query(query)
		if cuts, _, pays = x.bestCuts(cuts, probe); !pays {
			continue
		}
		lister.keys = lister.keys[:0]
		for _, c := range cuts {
			lister.start(x.classSets, probe.Query[c.from:c.to])
			for used := range c.edits + 1 {
				lister.list(used)
			}
		}
		more := probe.Limit + 1 // a piece for each cut and number of edits
		if room -= 4*len(lister.keys) + bytesPerPiece*more; room < 0 || pieces+more > mostPieces {
			break
		}
		x.indexed[query], pieces = true, pieces+more
		for _, key := range lister.keys {
			x.starts[x.hash(key)>>x.lowBits+2]++
		}
	}
	for b := 1; b < len(x.starts); b++ {
		x.starts[b] += x.starts[b-1]
	}
	x.pieces, x.entries = make([]piece, 0, pieces), make([]uint32, x.starts[len(x.starts)-1])
	return nil
}

func (x *Index) placeKeys(ctx context.Context) error {
	var cuts []cut
	lister := keyLister{length: x.keyLength, gaps: !x.Hamming}
	for query, indexed := range x.indexed {
		if !indexed {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		probe := x.Query(query)
		cuts, _, _ = x.bestCuts(cuts, probe)
		for _, c := range cuts {
			lister.start(x.classSets, probe.Query[c.from:c.to])
			for used := range c.edits + 1 {
				lister.keys = lister.keys[:0]
				lister.list(used)
				x.add(x.newPiece(query, probe, c, used), lister.keys)
			}
		}
	}
	return nil
}

func (x *Index) add(p piece, keys []uint32) {
	for _, key := range keys {
		hash := x.hash(key)
		next := &x.starts[hash>>x.lowBits+1]
		x.entries[*next] = uint32(len(x.pieces))<<x.lowBits | hash&(1<<x.lowBits-1)
		*next++
		x.present[key/64] |= 1 << (key % 64)
	}
	x.pieces, x.shifts = append(x.pieces, p), max(x.shifts, int(p.shifts))
}
