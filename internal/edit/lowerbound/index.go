package lowerbound

import (
	"math"
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// index finds seeds in a stretch of the target that slides to the right. It works on hashes, so
// it may report a place that does not match; that only weakens the bound.
type index struct {
	text   []byte // padded on the right
	hasher hasher
	latest []int32 // by hash, the last position so far, or math.MinInt32
	before []int32 // by position modulo its length, the previous position with the same hash
	end    int     // the first position not yet added
}

// hasher hashes seeds of one length. Seeds of bases get two bits a letter, and never collide.
type hasher struct {
	length int
	digits *[256]uint8
}

// seed returns the hash of the seed that codes starts with.
func (h hasher) seed(codes []byte) (hash int) {
	for _, code := range codes[:h.length] {
		hash = hash<<2 | int(h.digits[code])
	}
	return hash
}

var digits = func() (digits [seqcode.Exact + 1][256]uint8) {
	for rule := range seqcode.Exact + 1 {
		for code := range digits[rule] {
			digits[rule][code] = uint8(code >> 1 & 3)
		}
		for digit, code := range rule.Bases() {
			digits[rule][code] = uint8(digit)
		}
	}
	return digits
}()

// reset empties the index, which will hold span positions at a time, starting at from.
func (x *index) reset(target *seqcode.Seq, h hasher, from, span int) {
	x.text, x.hasher, x.end = target.Padded()[seqcode.Pad:], h, from
	hashes, ring := 1<<(2*h.length), 1<<bits.Len(uint(span))
	x.latest = slices.Grow(x.latest[:0], hashes)[:hashes]
	x.before = slices.Grow(x.before[:0], ring)[:ring]
	for i := range x.latest {
		x.latest[i] = math.MinInt32
	}
}

// extend adds the seeds that start before end.
func (x *index) extend(end int) {
	if end <= x.end {
		return
	}
	latest, before, digits := x.latest, x.before, x.hasher.digits
	hash, position := x.hasher.seed(x.text[x.end:])>>2, x.end
	for _, code := range x.text[x.end+x.hasher.length-1:][:end-x.end] {
		hash = (hash<<2 | int(digits[code])) & (len(latest) - 1)
		before[position&(len(before)-1)], latest[hash] = latest[hash], int32(position)
		position++
	}
	x.end = end
}

// inTandemRepeat reports whether the seed at a position occurs twice more shortly before it. Such a seed has
// too many places to say anything, and following them would double the time for a long run of one base.
func (x *index) inTandemRepeat(position int32) bool {
	const near = 32
	mask := len(x.before) - 1
	third := x.before[int(x.before[int(position)&mask])&mask]
	return uint(int(position)-int(third)-1) < near
}
