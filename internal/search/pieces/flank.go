package pieces

import (
	"math/bits"

	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
)

// mostFlankEdits is the limit up to which a flank that fits a word still rules out most chance hits.
const mostFlankEdits = 6

// piece is what a scan needs to know when it meets one of a piece's keys. Most keys are met by chance,
// so it first checks the flank: some letters of the query beside the piece, which must be within the limit too.
type piece struct {
	query, limit int32
	toEnd        int32 // the letters from the piece's start to the query's end
	// The flank lies within so many letters of the text, which begin this far from the key.
	windowOffset, windowLength int8
	flankLength                int8 // 0 if there is no check
	// matches has, for each class, the flank's letters that match it. Under Hamming their bits are placed
	// as the high half of a packed word has them; otherwise letter i is bit i.
	matches [4]uint32
}

func (p *Plan) newPiece(query int, probe prefilter.Probe, c cut) piece {
	made := piece{query: int32(query), limit: int32(probe.Limit), toEnd: int32(len(probe.Query) - c.from)}
	if probe.Limit > mostFlankEdits {
		return made
	}
	// Gaps move the flank's far end by up to drift letters, and gaps in the piece its near end by up to shift.
	drift, shift, longest := 0, 0, 16
	if !p.Hamming {
		drift, shift, longest = probe.Limit, c.edits, min(2*probe.Limit+6, wordLetters-probe.Limit-c.edits)
	}
	var flank []byte
	if before, after := min(c.from, longest), min(len(probe.Query)-c.to, longest); before >= after {
		flank = probe.Query[c.from-before : c.from]
		made.windowOffset, made.windowLength = int8(-before-drift), int8(before+drift)
	} else {
		flank = probe.Query[c.to : c.to+after]
		made.windowOffset, made.windowLength = int8(c.to-c.from-shift), int8(shift+after+drift)
	}
	made.flankLength = int8(len(flank))
	for i, code := range flank {
		if p.Hamming {
			i = 30 - 2*i
		}
		for class := range made.matches {
			made.matches[class] |= uint32(p.classSets[code]>>class&1) << i
		}
	}
	return made
}

// flankHasFewMismatches reports whether the flank is within the limit of the letters that window begins with.
func (p *piece) flankHasFewMismatches(window uint64) bool {
	low, high, m := uint32(window>>32), uint32(window>>33), &p.matches
	matched := (m[0]&^low|m[1]&low)&^high | (m[2]&^low|m[3]&low)&high
	return int32(int(p.flankLength)-bits.OnesCount32(matched)) <= p.limit
}

// flankHasFewEdits reports whether the flank is within the limit of some part of the window.
func (p *piece) flankHasFewEdits(window uint64) bool {
	// excess is the last row's score minus (limit + 1), so negative at a match.
	excess := int32(p.flankLength) - p.limit - 1
	if excess < 0 {
		return true
	}
	pv, mv, lastRow, found := ^uint32(0), uint32(0), uint(p.flankLength-1)&31, int32(0)
	for range p.windowLength {
		x := p.matches[window>>62] | mv
		d0 := ((x&pv + pv) ^ pv) | x
		ph, mh := mv|^(d0|pv), d0&pv
		excess += int32(ph>>lastRow&1) - int32(mh>>lastRow&1)
		pv, mv = mh<<1|^(d0|ph<<1), d0&(ph<<1)
		found, window = found|excess, window<<2
	}
	return found < 0
}
