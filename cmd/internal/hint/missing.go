package hint

import (
	"bytes"
	"cmp"

	"github.com/dnacmp/dnacmp/align"
)

// overhangProbe is the length of the piece from an end whose place in the other sequence gives the overhang.
const overhangProbe = 48

// overhangs are the letters by which the target sticks out at each end. They are negative where the query does.
type overhangs struct{ left, right int }

func (o overhangs) letters() int { return abs(o.left) + abs(o.right) }

func abs(n int) int { return max(n, -n) }

// missingShare returns about how much of a distance is due to the ragged ends and to N's, from 0 to 1.
func (c *endCheck) missingShare(options *align.Options, target, query []byte, ragged overhangs, distance int) float64 {
	mismatch, gap := letterCosts(options)
	shift := 0
	if !options.Metric.ComparesColumns() {
		target, query = trim(target, ragged.left, ragged.right), trim(query, -ragged.left, -ragged.right)
		// To bring two letters together, an alignment needs gaps before them, and after them to even out the lengths.
		shift = (max(distance/gap-ragged.letters(), 0) + abs(len(target)-len(query))) / 2
	}
	unknown := c.unmatchedN(options, target, query, shift)
	if ragged.letters()+unknown < fewestLetters {
		return 0
	}
	return min(float64(ragged.letters()*gap+unknown*mismatch)/float64(distance), 1)
}

// letterCosts returns what a letter adds to the distance in a mismatch, and in a long gap.
func letterCosts(options *align.Options) (mismatch, gap int) {
	switch options.Metric {
	case align.Affine:
		penalties := cmp.Or(options.Penalties, align.DefaultPenalties())
		return min(penalties.Mismatch, 2*penalties.GapExtend), penalties.GapExtend
	case align.Indel:
		return 2, 1
	default:
		return 1, 1
	}
}

// paddedEnds measures the overhangs of two rows of an alignment, which fills them with gaps.
func paddedEnds(target, query []byte) overhangs {
	const gaps = "-.~"
	leading := func(row []byte) int { return len(row) - len(bytes.TrimLeft(row, gaps)) }
	trailing := func(row []byte) int { return len(row) - len(bytes.TrimRight(row, gaps)) }
	return overhangs{leading(query) - leading(target), trailing(query) - trailing(target)}
}

// raggedEnds measures the overhangs of a global pair.
func (c *endCheck) raggedEnds(options *align.Options, target, query []byte, distance int) overhangs {
	left, foundLeft := c.overhang(end{target, false}, end{query, false}, distance)
	right, foundRight := c.overhang(end{target, true}, end{query, true}, distance)
	ragged := overhangs{left, right}
	// Unrelated sequences may share a piece, such as an adapter. So the overhangs must either fit within the
	// distance, or leave an overlap that was seen at both ends, in different letters.
	_, gap := letterCosts(options)
	unequal := abs(len(target) - len(query) - left - right)
	fits := (ragged.letters()+unequal/2)*gap <= distance
	if overlaps := foundLeft && foundRight && len(trim(target, left, right)) >= 2*overhangProbe; !fits && !overlaps {
		return overhangs{}
	}
	return ragged
}

// overhang returns by how many letters the target sticks out at an end, if the two sequences overlap there.
func (c *endCheck) overhang(target, query end, reach int) (letters int, ok bool) {
	if letters, ok = c.offset(target, query, reach); ok {
		return letters, true
	}
	letters, ok = c.offset(query, target, reach)
	return -letters, ok
}

// offset returns how many more letters long has than short before the first called bases of short.
func (c *endCheck) offset(long, short end, reach int) (letters int, ok bool) {
	skipped := len(short.seq) - len(bytes.TrimLeft(short.seq, "Nn"))
	if short.last {
		skipped = len(short.seq) - len(bytes.TrimRight(short.seq, "Nn"))
	}
	c.probe, c.window = short.read(c.probe, skipped, skipped+overhangProbe), long.read(c.window, 0, skipped+reach+2*overhangProbe)
	// Only a probe whose first letters are found lies wholly within the other sequence.
	if !c.locate() || c.found.TargetStart == 0 && c.found.Distance > 0 {
		return 0, false
	}
	// Ends that begin alike and part later have an indel near them, or lie in a repeat.
	const fewestEqual = 6
	if flush := commonPrefix(c.probe, c.window[min(skipped, len(c.window)):]); flush >= fewestEqual &&
		c.found.Distance > 0 && flush >= commonPrefix(c.probe, c.window[c.found.TargetStart:]) {
		return 0, true
	}
	return c.found.TargetStart - skipped, true
}

// commonPrefix returns the number of letters with which a and b both begin, whatever their case.
func commonPrefix(a, b []byte) (length int) {
	for length < min(len(a), len(b)) && a[length]|0x20 == b[length]|0x20 {
		length++
	}
	return length
}

// unmatchedN returns how many N's at least stand against other letters or gaps.
// N equals N, so two that are at most shift places apart may face each other.
func (c *endCheck) unmatchedN(options *align.Options, target, query []byte, shift int) int {
	if options.Match == align.MatchIUPAC {
		return 0
	}
	c.credit -= (len(target) + len(query)) / 128
	inTarget, inQuery := countN(target), countN(query)
	if options.Match == align.MatchQueryIUPAC {
		inQuery = 0
	}
	switch {
	case options.Mode != align.Global:
		return max(inQuery-inTarget, 0)
	case inTarget == 0 || inQuery == 0 || options.Circular:
		return abs(inTarget - inQuery)
	}
	c.credit -= len(query) / 4
	facing, q := 0, 0
	for t, letter := range target {
		if !isN(letter) {
			continue
		}
		for q < len(query) && (q < t-shift || !isN(query[q])) {
			q++
		}
		if q < len(query) && q <= t+shift {
			facing, q = facing+1, q+1
		}
	}
	return inTarget + inQuery - 2*facing
}

// trim cuts off the overhangs that are positive.
func trim(seq []byte, left, right int) []byte {
	seq = seq[min(max(left, 0), len(seq)):]
	return seq[:len(seq)-min(max(right, 0), len(seq))]
}

func isN(letter byte) bool { return letter|0x20 == 'n' }

func countN(seq []byte) int { return bytes.Count(seq, []byte{'N'}) + bytes.Count(seq, []byte{'n'}) }
