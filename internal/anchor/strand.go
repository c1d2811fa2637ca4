package anchor

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// Votes are the numbers of sampled k-mers that the target shares with each strand of the query.
type Votes struct{ Forward, Reverse int }

// ClearlyReverse reports whether the reverse strand leads by more than chance explains.
func (v Votes) ClearlyReverse() bool {
	lead := v.Reverse - v.Forward
	return v.Reverse >= 2*v.Forward && lead > 0 && lead*lead >= 12*(v.Reverse+v.Forward)
}

// Poll keeps its table between counts. Its zero value is ready.
type Poll struct {
	slots     []uint32 // a k-mer's fingerprint, with a bit for each strand that has it
	shift     int
	low, high uint64 // the bytes of two words that belong to a k-mer
}

const (
	// Slack is the number of bytes that must follow each sequence within its capacity. Their values do not matter.
	Slack = 16
	// Thorough is a number of meetings that is enough at any length.
	Thorough = 256

	inForward, inReverse, inEither = 1, 2, 3
)

// Count compares k-mers byte for byte. It samples the query and the target at strides with no
// common factor, so that the samples meet on every diagonal, and most letters are never read.
// Two equal sequences get about as many votes as meetings, if they are that long.
func (p *Poll) Count(target, forward, reverse []byte, meetings int) (votes Votes) {
	if len(target) == 0 || len(forward) == 0 {
		return votes
	}
	queryStride, targetStride := strides(len(forward), len(target), meetings)
	samples := len(forward)/queryStride + 1
	// At this length at most about one k-mer is shared by chance.
	k := min(max((bits.Len(uint(samples))+bits.Len(uint(len(target)/targetStride))+1)/2, 4), Slack)
	p.reset(samples, k)
	for at := 0; at+k <= len(forward); at += queryStride {
		p.add(forward[at:at+Slack], inForward)
		p.add(reverse[at:at+Slack], inReverse)
	}
	for at := 0; at+k <= len(target); at += targetStride {
		if slot, fingerprint := p.find(target[at : at+Slack]); *slot&^inEither == fingerprint {
			votes.Forward += int(*slot & inForward)
			votes.Reverse += int(*slot & inReverse / inReverse)
			*slot = 0 // a repeat votes once
		}
	}
	return votes
}

// strides returns a power of two and an odd number that leave about as many samples of each sequence.
func strides(queryLen, targetLen, meetings int) (query, target int) {
	product := max(min(queryLen, targetLen)/meetings, 1)
	even := int(math.Sqrt(float64(product) * float64(queryLen) / float64(targetLen)))
	query = 1 << (bits.Len(uint(min(max(even, 1), product))) - 1)
	return query, product/query | 1
}

func (p *Poll) reset(samples, k int) {
	const mostBits = 20
	size := min(bits.Len(uint(samples))+2, mostBits)
	p.slots = slices.Grow(p.slots[:0], 1<<size)[:1<<size]
	clear(p.slots)
	p.shift, p.low, p.high = 64-size, 1<<(8*k)-1, 1<<(8*max(k-8, 0))-1
}

// add lets a k-mer push out another: the loss falls on both strands alike.
func (p *Poll) add(kmer []byte, side uint32) {
	slot, fingerprint := p.find(kmer)
	if *slot&^inEither == fingerprint {
		fingerprint = *slot
	}
	*slot = fingerprint | side
}

func (p *Poll) find(kmer []byte) (slot *uint32, fingerprint uint32) {
	const mixer = 0x9e3779b97f4a7c15
	low, high := binary.LittleEndian.Uint64(kmer)&p.low, binary.LittleEndian.Uint64(kmer[8:])&p.high
	upper, lower := bits.Mul64(low^mixer, high^(mixer>>1))
	hash := (upper ^ lower) * mixer
	return &p.slots[hash>>p.shift], uint32(hash>>12) &^ inEither
}
