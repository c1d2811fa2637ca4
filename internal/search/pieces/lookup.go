package pieces

import (
	"encoding/binary"
	"math/bits"
)

// batchLetters are looked up before their hits are followed, which keeps the loops short.
const batchLetters = 1024

// groupFilter stands in for four look-ups with one. The keys at four neighbouring positions of a text
// all hold the eight letters of two packed bytes, and also the two letters before those or the two after.
type groupFilter struct {
	// middle has, for any two bytes, a bit for each two letters that some key has before them, and one for each after.
	middle [1 << 16]uint32
	// before and after give those bits for a neighbouring byte.
	before, after [256]uint32
}

// groupsPay reports whether a groupFilter can be made for so many keys, and would rule out most groups.
// With 100 23-mers at 3 edits it passes one group in 15, and halves the time of the look-ups.
func groupsPay(keyLength int, keys float64) bool { return keyLength >= 11 && keys < 50_000 }

func newGroupFilter(present []uint64, keyLength int) *groupFilter {
	g := new(groupFilter)
	for b := range 256 {
		g.before[b], g.after[b] = 1<<(b&15), 1<<(16+b>>4)
	}
	for i, word := range present {
		for ; word != 0; word &= word - 1 {
			key := uint64(64*i+bits.TrailingZeros64(word)) << (56 - 2*keyLength)
			for lead := range 4 { // the key's letters before the two bytes
				letters := key << (2 * lead)
				neighbour := g.after[byte(letters>>32)]
				if lead >= 2 {
					neighbour = g.before[byte(letters>>56)]
				}
				g.middle[bits.ReverseBytes16(uint16(letters>>40))] |= neighbour
			}
		}
	}
	return g
}

// pass lists the groups that may have a key, each as the position of its last key. from is a multiple of 4.
func (g *groupFilter) pass(groups *[batchLetters / 4]uint32, text packedText, from, to int) (count uint) {
	_, _ = g.middle[0], groups[0]
	for at := from; at < to; at += 32 {
		bytes := (*[11]byte)(text[at/4-1 : at/4+10])
		try := func(i int) {
			if g.middle[binary.LittleEndian.Uint16(bytes[i+1:])]&(g.before[bytes[i]]|g.after[bytes[i+3]]) != 0 {
				groups[count%uint(len(groups))] = uint32(at + 4*i)
				count++
			}
		}
		try(0)
		try(1)
		try(2)
		try(3)
		try(4)
		try(5)
		try(6)
		try(7)
	}
	return count
}

// lookUp returns the positions from-3 to to-4 at which the text has a key that is present. It may
// look at up to 31 more, within a batch. from is a multiple of 4.
func (s *Scanner) lookUp(x *Index, from, to int) []hit {
	present, hits, count := x.present, &s.hits, uint(0)
	mask, shift := uint64(len(present)-1), uint(64-6-2*x.keyLength)&63
	_ = present[mask]
	note := func(key uint64, position uint32) {
		hits[count%batchLetters].position = position
		count += uint(oneIf(present[key>>6&mask]&(1<<(key&63)) != 0))
	}
	var groups uint
	if x.groups != nil {
		groups = x.groups.pass(&s.groups, s.packed, from, to)
	} else {
		for at := from; at < to; at, groups = at+4, groups+1 {
			s.groups[groups] = uint32(at)
		}
	}
	for _, last := range s.groups[:groups] {
		keys := s.packed.word(int(last-3)) >> shift
		note(keys>>6, last-3)
		note(keys>>4, last-2)
		note(keys>>2, last-1)
		note(keys, last)
	}
	return hits[:count]
}
