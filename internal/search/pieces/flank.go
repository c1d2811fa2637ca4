package pieces

import (
	"math/bits"

	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
)

const (
	longestFlank = 16
	// mostFlankEdits is the limit up to which a flank still rules out most chance hits.
	mostFlankEdits = 5
	lowBitOfEach   = 0x55555555
)

// piece is what a scan needs to know when it meets a key. Most keys are met by chance, so it first checks
// the flank: some letters of the query beside the piece, which may have only the edits that the key leaves.
type piece struct {
	query int32
	toEnd int32 // the letters from the piece's start to the query's end
	// The flank is packed as the high half of a word of the text is. known marks its letters that match a single class.
	classes, known uint32
	// parts marks the first bit of each of edits+1 parts of the flank, one of which must be unchanged.
	parts         uint32
	length, edits int8
	// The flank is laid against the text at so many shifts, the first of them this far from the key.
	shifts, offset int8
}

// newPiece describes a cut of a query, for those of its keys that take so many edits.
func (p *Plan) newPiece(query int, probe prefilter.Probe, c cut, used int) piece {
	made := piece{query: int32(query), toEnd: int32(len(probe.Query) - c.from), parts: 1 << 31, shifts: 1}
	// Gaps move the letters before the piece by the edits that are left, and those after it by the piece's own too.
	edits := probe.Limit - used
	from, to, drift := max(0, c.from-longestFlank), c.from, edits
	if after := min(len(probe.Query)-c.to, longestFlank); after > to-from {
		from, to, drift = c.to, c.to+after, probe.Limit
	}
	if p.Hamming {
		drift = 0
	}
	if drift > mostFlankEdits || edits >= to-from {
		return made // an empty flank, which always fits
	}
	made.length, made.edits, made.shifts, made.offset = int8(to-from), int8(edits), int8(2*drift+1), int8(from-c.from-drift)
	for i, code := range probe.Query[from:to] {
		if set := p.classSets[code]; bits.OnesCount8(set) == 1 {
			made.classes |= uint32(bits.TrailingZeros8(set)) << (30 - 2*i)
			made.known |= 3 << (30 - 2*i)
		}
	}
	for part := range edits + 1 {
		made.parts |= 1 << (31 - 2*(part*(to-from)/(edits+1)))
	}
	return made
}

// differences is zero in the bits of the flank's letters that match the start of window.
func (p *piece) differences(window uint64) uint32 { return (uint32(window>>32) ^ p.classes) & p.known }

// hasFewMismatches reports whether the flank is within its edits of the start of window.
func (p *piece) hasFewMismatches(window uint64) bool {
	x := p.differences(window)
	return bits.OnesCount32((x|x>>1)&lowBitOfEach) <= int(p.edits)
}

// hasUnchangedPart reports whether a part of the flank matches at one of so many shifts, two of which share
// a word. It is a quick test before hasFewEdits.
func (p *piece) hasUnchangedPart(window uint64, shifts int) bool {
	const twice = 1<<32 + 1
	classes, known, parts := uint64(p.classes)*twice, uint64(p.known)*twice, uint64(p.parts)*twice
	changed := parts
	for ; shifts > 0; shifts, window = shifts-2, window<<4 {
		// The sum carries into a part's first bit if any of its other bits is set.
		x := ((window>>32<<32 | window<<2>>32) ^ classes) & known
		changed &= (x&^parts + ^parts) | x
	}
	return changed != parts
}

// hasFewEdits reports whether the flank is within its edits of some part of window. It follows each shift as
// far as the flank matches, once more for each edit (Ukkonen 1985).
func (p *piece) hasFewEdits(window uint64) bool {
	var reach [2*mostFlankEdits + 2]int // the letters aligned so far, at each shift
	for edit := range int(p.edits) + 1 {
		before := 0
		for shift := range int(p.shifts) {
			at := 0
			if edit > 0 {
				at = max(before, reach[shift]+1, reach[shift+1]+1)
			}
			at += bits.LeadingZeros32(p.differences(window<<(2*shift))<<(2*at)) / 2
			if before, reach[shift] = reach[shift], at; at >= int(p.length) {
				return true
			}
		}
	}
	return false
}
