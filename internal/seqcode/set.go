package seqcode

import (
	"iter"
	"math/bits"
)

// Set is a set of codes.
type Set [4]uint64

// Add puts code in the set.
func (s *Set) Add(code byte) { s[code>>6] |= 1 << (code & 63) }

// Has reports whether code is in the set.
func (s *Set) Has(code byte) bool { return s[code>>6]>>(code&63)&1 != 0 }

// Within reports whether every code of s is in other.
func (s *Set) Within(other Set) bool {
	return s[0]&^other[0]|s[1]&^other[1]|s[2]&^other[2]|s[3]&^other[3] == 0
}

// All yields the codes in increasing order.
func (s *Set) All() iter.Seq[byte] {
	return func(yield func(byte) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(byte(i<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
