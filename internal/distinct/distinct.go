// Package distinct finds the copies among names or sequences, in a fifth of the memory that a map would take.
package distinct

import (
	"hash/maphash"
	"math/bits"
)

// Firsts returns, for each of count texts, the index of the first that is equal to it.
func Firsts[Text string | []byte](count int, text func(index int) Text) []int32 {
	seed, firsts := maphash.MakeSeed(), make([]int32, count)
	hashes := make([]uint32, count) // spare most comparisons of long sequences that begin alike
	slots := make([]int32, 2<<bits.Len(uint(count)))
	for i := range firsts {
		var hash uint64
		switch own := any(text(i)).(type) {
		case string:
			hash = maphash.String(seed, own)
		case []byte:
			hash = maphash.Bytes(seed, own)
		}
		for hashes[i] = uint32(hash >> 32); ; hash++ {
			slot := &slots[hash&uint64(len(slots)-1)] // holds an index plus one
			if *slot == 0 {
				*slot = int32(i + 1)
			}
			if first := int(*slot - 1); first == i || hashes[first] == hashes[i] && string(text(first)) == string(text(i)) {
				firsts[i] = int32(first)
				break
			}
		}
	}
	return firsts
}
