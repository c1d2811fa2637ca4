package seqcode

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/simd"
)

// Pair is two encoded sequences, ready for comparing eight letters at a time.
// Its positions run from 0 to a sequence's length, and are not checked.
type Pair struct {
	target, query unsafe.Pointer
	relation      Relation
}

// NewPair returns the pair, which is valid until either sequence is encoded again.
func NewPair(target, query *Seq, relation Relation) Pair {
	return Pair{unsafe.Pointer(&target.padded[Pad]), unsafe.Pointer(&query.padded[Pad]), relation}
}

// Vectors returns the first code of each sequence, if a vector kernel may compare codes for equality.
func (p Pair) Vectors() (target, query *byte, ok bool) {
	return (*byte)(p.target), (*byte)(p.query), p.relation == Equal && simd.Vectorized()
}

func eight(codes unsafe.Pointer, at int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(codes, at))[:])
}

// Differ compares the eight letters from each position. Byte i of the result is zero where the i-th match.
func (p Pair) Differ(target, query int) uint64 {
	t, q := eight(p.target, target), eight(p.query, query)
	if p.relation == Equal {
		return t ^ q
	}
	if p.relation == Subset {
		return t &^ q
	}
	// Adding 15 carries into bit 4 exactly where two sets share a base.
	const sets, carries = 0x0f0f0f0f0f0f0f0f, 0x1010101010101010
	return carries &^ (t&q&sets + sets)
}

// MatchesFrom counts the matches in a row from the two positions on, up to most.
func (p Pair) MatchesFrom(target, query, most int) int {
	if p.relation == Equal {
		return equalFrom(unsafe.Add(p.target, target), unsafe.Add(p.query, query), most)
	}
	for count := 0; count < most; count += 8 {
		if differ := p.Differ(target+count, query+count); differ != 0 {
			return min(count+bits.TrailingZeros64(differ)>>3, most)
		}
	}
	return most
}

// MatchesBefore counts the matches in a row that end just before the two positions, up to most.
func (p Pair) MatchesBefore(target, query, most int) int {
	if p.relation == Equal {
		return equalBefore(unsafe.Add(p.target, target), unsafe.Add(p.query, query), most)
	}
	for count := 0; count < most; count += 8 {
		if differ := p.Differ(target-count-8, query-count-8); differ != 0 {
			return min(count+bits.LeadingZeros64(differ)>>3, most)
		}
	}
	return most
}

func equalFrom(target, query unsafe.Pointer, most int) int {
	for count := 0; count < most; count += 16 {
		near, far := eight(target, count)^eight(query, count), eight(target, count+8)^eight(query, count+8)
		if near|far != 0 {
			return min(count+zeroBytes(bits.TrailingZeros64(near), bits.TrailingZeros64(far)), most)
		}
	}
	return most
}

func equalBefore(target, query unsafe.Pointer, most int) int {
	for count := 0; count < most; count += 16 {
		near, far := eight(target, -count-8)^eight(query, -count-8), eight(target, -count-16)^eight(query, -count-16)
		if near|far != 0 {
			return min(count+zeroBytes(bits.LeadingZeros64(near), bits.LeadingZeros64(far)), most)
		}
	}
	return most
}

// zeroBytes joins the zero bits that two words start with. Whether the near one is all zero is too random for a branch.
func zeroBytes(near, far int) int { return (near + far*(near>>6)) >> 3 }
