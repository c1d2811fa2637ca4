package pieces

import "math/bits"

// keyLister lists the keys of pieces.
type keyLister struct {
	length int  // of a key
	gaps   bool // edits may be insertions and deletions
	keys   []uint32

	sets []byte // for each letter of the current piece, the classes that match it
	// From letter plainFrom on, each letter matches one class. packed holds those classes, the last in the lowest bits.
	plainFrom int
	packed    uint32
	// recent catches most keys that a piece reaches in two ways. One that it misses costs only a second look.
	recent [512]uint64
	serial uint64 // of the current piece, in the high half
}

// start takes up a piece, given as its codes.
func (l *keyLister) start(classes *classSets, codes []byte) {
	l.sets, l.plainFrom, l.packed = l.sets[:0], 0, 0
	for i, code := range codes {
		set := classes[code]
		l.sets, l.packed = append(l.sets, set), l.packed<<2|uint32(bits.TrailingZeros8(set)&3)
		if bits.OnesCount8(set) != 1 {
			l.plainFrom = i + 1
		}
	}
	l.serial += 1 << 32
}

// list appends to keys those that take so many edits, when those that take fewer have been listed.
func (l *keyLister) list(edits int) { l.extend(0, l.length, 0, edits) }

// extend lists the keys that begin with prefix and lack room letters, when the piece is used up to letter next.
func (l *keyLister) extend(prefix uint32, room, next, edits int) {
	left := len(l.sets) - next
	if edits == 0 && next >= l.plainFrom {
		taken := min(room, left)
		prefix = prefix<<(2*taken) | l.packed>>(2*(left-taken))&(1<<(2*taken)-1)
		room, left = room-taken, left-taken
	}
	if room == 0 || left == 0 {
		for rest := range uint32(1) << (2 * room) { // whatever follows the piece
			l.add(prefix<<(2*room) | rest)
		}
		return
	}
	for class := range uint32(4) {
		switch longer := prefix<<2 | class; {
		case l.sets[next]>>class&1 != 0: // where two letters match, no edit does better
			l.extend(longer, room-1, next+1, edits)
		case edits > 0:
			l.extend(longer, room-1, next+1, edits-1)
			if l.gaps && room < l.length { // an extra letter before the piece counts for the piece before
				l.extend(longer, room-1, next, edits-1)
			}
		}
	}
	if l.gaps && edits > 0 {
		l.extend(prefix, room, next+1, edits-1)
	}
}

func (l *keyLister) add(key uint32) {
	if slot := &l.recent[key*0x9e3779b1>>23]; *slot != l.serial|uint64(key) {
		*slot, l.keys = l.serial|uint64(key), append(l.keys, key)
	}
}
