package anchor

import (
	"context"
	"encoding/binary"
	"math/bits"
	"sort"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// An Index and its queries hold A, C, G, T and one code for any other letter. The two sides have
// different codes, so that equal bytes are always equal bases.
const (
	UnknownInTarget = 'N'
	UnknownInQuery  = 'n'
)

// LongestText is the most letters that an Index or a query may have.
const LongestText = 1 << 30

// Unknown reports whether a letter of an Index or a query is not a base.
func Unknown(letter byte) bool { return letter|('a'-'A') == UnknownInQuery }

// Index finds the k-mers of a query on both strands of a target that has many records.
// It is safe for concurrent use.
type Index struct {
	// strands are the joined records and their reverse complement.
	strands [2][]byte
	starts  []int
	// A k-mer is indexed where its start is a multiple of stride. k is odd, so none is its own reverse complement.
	k, stride int
	// The high bits of a key choose a bucket, and keyBits low ones are kept in the entry, below the start over stride.
	keyBits uint
	buckets []uint32 // the first entry of each, and then the number of entries
	entries []uint32 // in each bucket by start
}

// NewIndex indexes text, in which record i begins at starts[i] and is followed by one UnknownInTarget.
// The last of the starts is the length of the text.
func NewIndex(ctx context.Context, text []byte, starts []int) (*Index, error) {
	x := &Index{strands: [2][]byte{text, ReverseComplement(text)}, starts: starts}
	// A stride of 4 quarters the time and memory of a bacterial index, and still leaves an anchor
	// every 40 bases at 5% divergence. A small target can afford every k-mer,
	// and a larger one than any bacterium is thinned further, since its index fits no cache.
	x.stride = min(1+len(text)>>17, 4) << min(bits.Len(uint(len(text))>>24), 2)
	count := len(text)/x.stride + 1
	// At this length about one query position in 500 has a hit by chance.
	x.k = max(bits.Len(uint(count))/2+5, 11) | 1
	x.keyBits = uint(32 - bits.Len(uint(count)))

	keys := make([]uint32, count) // 0 where there is no k-mer
	x.buckets = make([]uint32, 1<<(32-x.keyBits)+2)
	var window kmer
	next := 0
	for i := range keys {
		if i&0xffff == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		end := i*x.stride + x.k
		if end > len(text) {
			break
		}
		for ; next < end; next++ {
			window = window.push(text[next], x.k)
		}
		if window.bases >= x.k {
			keys[i] = window.key(x.k)
		}
	}
	return x, x.sortKeys(ctx, keys)
}

// sortKeys fills the buckets by a counting sort.
func (x *Index) sortKeys(ctx context.Context, keys []uint32) error {
	for _, key := range keys {
		if key != 0 {
			x.buckets[key>>x.keyBits+2]++
		}
	}
	for i := 1; i < len(x.buckets); i++ {
		x.buckets[i] += x.buckets[i-1]
	}
	x.entries = make([]uint32, x.buckets[len(x.buckets)-1])
	for i, key := range keys {
		if i&0xffff == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if key != 0 {
			free := &x.buckets[key>>x.keyBits+1]
			x.entries[*free] = uint32(i)<<x.keyBits | key&(1<<x.keyBits-1)
			*free++
		}
	}
	return nil
}

// bucket returns the entries that may have a key.
func (x *Index) bucket(key uint32) []uint32 {
	i := key >> x.keyBits
	return x.entries[x.buckets[i]:x.buckets[i+1]]
}

// start returns where an entry's k-mer begins on the forward strand.
func (x *Index) start(entry uint32) int { return int(entry>>x.keyBits) * x.stride }

// place returns where the k-mer of a key may begin according to an entry of its bucket.
func (x *Index) place(entry, key uint32) (strand, start int, possible bool) {
	differ := (entry ^ key) & (1<<x.keyBits - 1)
	if strand, start = int(differ&1), x.start(entry); strand == 1 {
		start = len(x.strands[0]) - x.k - start
	}
	return strand, start, differ>>1 == 0
}

// Record returns the record that has a position of the text.
func (x *Index) Record(position int) int { return sort.SearchInts(x.starts, position+1) - 1 }

// kmer is the last letters read, two bits to a base, on both strands.
type kmer struct {
	forward, reverse uint64
	bases            int // since the last unknown letter
}

func (m kmer) push(letter byte, k int) kmer {
	if Unknown(letter) {
		return kmer{}
	}
	code := uint64(letter >> 1 & 3) // A, C, T, G: flipping the high bit gives the complement
	return kmer{m.forward<<2 | code, m.reverse>>2 | (code^2)<<(uint(2*k-2)&63), m.bases + 1}
}

// key is a hash that is the same for both strands, but for its lowest bit.
func (m kmer) key(k int) uint32 {
	forward := m.forward & (1<<(uint(2*k)&63) - 1)
	flipped := uint32((m.reverse - forward) >> 63)
	return uint32((min(forward, m.reverse)+1)*0x9e3779b97f4a7c15>>32)&^1 | flipped
}

// ReverseComplement returns the other strand.
func ReverseComplement(seq []byte) []byte {
	other := make([]byte, len(seq))
	for i, letter := range seq {
		other[len(seq)-1-i] = seqcode.Complement(letter)
	}
	return other
}

// CommonPrefix returns the number of equal letters that a and b begin with.
func CommonPrefix(a, b []byte) int {
	most, count := min(len(a), len(b)), 0
	for ; count+8 <= most; count += 8 {
		if differ := binary.LittleEndian.Uint64(a[count:]) ^ binary.LittleEndian.Uint64(b[count:]); differ != 0 {
			return count + bits.TrailingZeros64(differ)>>3
		}
	}
	for count < most && a[count] == b[count] {
		count++
	}
	return count
}

// CommonSuffix returns the number of equal letters that a and b end with.
func CommonSuffix(a, b []byte) int {
	most, count := min(len(a), len(b)), 0
	for ; count+8 <= most; count += 8 {
		if differ := binary.LittleEndian.Uint64(a[len(a)-count-8:]) ^ binary.LittleEndian.Uint64(b[len(b)-count-8:]); differ != 0 {
			return count + bits.LeadingZeros64(differ)>>3
		}
	}
	for count < most && a[len(a)-count-1] == b[len(b)-count-1] {
		count++
	}
	return count
}
