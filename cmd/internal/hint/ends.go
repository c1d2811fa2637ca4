package hint

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/align"
)

// The checks are paid for in credit, of which a unit is about the time that a probe takes over one letter.
const (
	// firstCredit is a millisecond or two: enough for the first hundred doubtful pairs, or for one of any length.
	firstCredit = 400_000
	// Each later pair earns a unit for so many letters, which is about 1% of the time that reading them takes.
	lettersPerCredit = 512
	// callCost is the fixed cost of an alignment.
	callCost = 200
)

const (
	// longestProbe is the length of the piece from an end that is looked for in the other sequence. A longer
	// one costs more, and this one is found in the mitochondria of apes, which differ by 15%.
	longestProbe = 128
	// shortestProbe is the least that is unlikely to fit by chance.
	shortestProbe = 12
)

// endCheck compares the ends of a pair.
type endCheck struct {
	credit        int
	global        align.Aligner
	infix         *align.Aligner
	found         align.Alignment
	probe, window []byte
	reverseStrand []byte
}

// afford reports whether the pair may be examined.
func (c *endCheck) afford(p *Pair) bool {
	c.credit += 1 + (len(p.Target.Seq)+len(p.Query.Seq))/lettersPerCredit
	return c.credit > 0
}

// end is one end of a sequence, from which it is read inward.
type end struct {
	seq  []byte
	last bool
}

func (e end) opposite() end { return end{e.seq, !e.last} }

// read puts in buffer the letters that are from to to-1 places from the end, as far as there are any.
func (e end) read(buffer []byte, from, to int) []byte {
	from, to = min(max(from, 0), len(e.seq)), min(to, len(e.seq))
	if !e.last {
		return append(buffer[:0], e.seq[from:to]...)
	}
	buffer = append(buffer[:0], e.seq[len(e.seq)-to:len(e.seq)-from]...)
	slices.Reverse(buffer)
	return buffer
}

// examine returns the cause of a pair's distance, or causes for none. With missingData comes its share of the distance.
func (c *endCheck) examine(options *align.Options, p *Pair) (found cause, share float64) {
	target, query := p.Target.Seq, p.Query.Seq
	if p.Result.Strand == align.Reverse {
		query = c.reverse(query)
	}
	// An end cannot have moved further than the distance allows.
	reach, global := max(len(target), len(query)), options.Mode == align.Global
	if p.Result.Found && global {
		reach = min(reach, p.Result.Distance)
	}
	flush := global && c.agree(end{target, false}, end{query, false}) && c.agree(end{target, true}, end{query, true})
	if !flush && c.hasOtherOrigin(options, p, reach) {
		return otherOrigin, 0
	}
	if !p.Result.Found || options.Metric == align.SNP {
		return causes, 0
	}
	left, right := 0, 0
	if global && !flush && !options.Circular && !options.Metric.ComparesColumns() {
		left, right = c.overhang(end{target, false}, end{query, false}, reach), c.overhang(end{target, true}, end{query, true}, reach)
	}
	ragged, unknown := max(left, -left)+max(right, -right), c.unknown(options, target, query, left, right)
	mismatch, gap := letterCosts(options)
	if cost := ragged*gap + unknown*mismatch; ragged+unknown >= fewestLetters && 2*cost > p.Result.Distance {
		return missingData, min(float64(cost)/float64(p.Result.Distance), 1)
	}
	return causes, 0
}

func (c *endCheck) hasOtherOrigin(options *align.Options, p *Pair, reach int) bool {
	target, global := p.Target.Seq, options.Mode == align.Global
	if options.Circular || !global && options.Mode != align.Infix {
		return false
	}
	crosses := func(query []byte) bool {
		return c.crosses(query, target, reach) || global && c.crosses(target, query, reach)
	}
	// Far from the right origin, both strands look unrelated, and the wrong one may win.
	either := options.BothStrands && looksUnrelated(options.Metric, &p.Result)
	return (either || p.Result.Strand == align.Forward) && crosses(p.Query.Seq) ||
		(either || p.Result.Strand == align.Reverse) && crosses(c.reverse(p.Query.Seq))
}

func (c *endCheck) reverse(query []byte) []byte {
	c.credit -= len(query) / 4
	c.reverseStrand = align.AppendReverseComplement(c.reverseStrand[:0], query)
	return c.reverseStrand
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

// agree reports whether two sequences begin alike.
func (c *endCheck) agree(a, b end) bool {
	const length, mostEdits = 32, 8
	c.credit -= callCost
	c.probe, c.window = a.read(c.probe, 0, length), b.read(c.window, 0, length)
	result, err := c.global.Distance(context.Background(), c.window, c.probe)
	return err == nil && result.Distance <= mostEdits
}

// locate reports whether c.probe fits somewhere in c.window better than chance would have it. c.found is then its place.
func (c *endCheck) locate() bool {
	if len(c.probe) < shortestProbe || countN(c.probe) > len(c.probe)/4 {
		return false
	}
	if c.infix == nil {
		c.infix, _ = align.New(align.Options{Mode: align.Infix}) // these options are valid
	}
	c.credit -= 4*callCost + len(c.window)
	c.infix.SetMaxDistance(align.AtMost((len(c.probe) - fewestLetters) * 3 / 10))
	return c.infix.AlignInto(context.Background(), &c.found, c.window, c.probe) == nil && c.found.Found
}

// crosses reports whether seq goes on from the last letters of circle to its first, within reach of an end of seq.
func (c *endCheck) crosses(seq, circle []byte, reach int) bool {
	return c.crossesNear(end{seq, false}, end{circle, false}, reach) || c.crossesNear(end{seq, true}, end{circle, true}, reach)
}

func (c *endCheck) crossesNear(seq, circle end, reach int) bool {
	length := min(longestProbe, len(circle.seq)/4, len(seq.seq)/2)
	c.probe, c.window = circle.read(c.probe, 0, length), seq.read(c.window, 0, reach+2*length)
	if !c.locate() {
		return false
	}
	// The circle's other end must come just before.
	origin := c.found.TargetStart
	length = min(length, origin)
	c.probe, c.window = circle.opposite().read(c.probe, 0, length), seq.read(c.window, origin-2*length, origin+length/4)
	slices.Reverse(c.probe)
	return c.locate()
}

// overhang returns by how many letters the target sticks out at an end. It is negative where the query does.
func (c *endCheck) overhang(target, query end, reach int) int {
	if letters, ok := c.offset(target, query, reach); ok {
		return letters
	}
	letters, _ := c.offset(query, target, reach)
	return -letters
}

// offset returns how many more letters long has than short before the first called bases of short.
func (c *endCheck) offset(long, short end, reach int) (letters int, ok bool) {
	const length = 48
	skipped := len(short.seq) - len(bytes.TrimLeft(short.seq, "Nn"))
	if short.last {
		skipped = len(short.seq) - len(bytes.TrimRight(short.seq, "Nn"))
	}
	c.probe, c.window = short.read(c.probe, skipped, skipped+length), long.read(c.window, 0, skipped+reach+2*length)
	// Only a probe whose first letters are found lies wholly within the other sequence.
	if !c.locate() || c.found.TargetStart == 0 && c.found.Distance > 0 {
		return 0, false
	}
	return c.found.TargetStart - skipped, true
}

// unknown returns about how many N's stand against other letters, given the overhangs at both ends.
func (c *endCheck) unknown(options *align.Options, target, query []byte, left, right int) int {
	if options.Match == align.MatchIUPAC {
		return 0
	}
	target, query = trim(target, left, right), trim(query, -left, -right)
	c.credit -= (len(target) + len(query)) / 128
	inTarget, inQuery := countN(target), countN(query)
	if options.Match == align.MatchQueryIUPAC {
		inQuery = 0
	}
	switch {
	case options.Mode != align.Global:
		return max(inQuery-inTarget, 0)
	case inTarget == 0 || inQuery == 0 || options.Circular:
		return max(inTarget-inQuery, inQuery-inTarget)
	}
	// N equals N, so leave out those that face each other.
	count := 0
	for i := range min(len(target), len(query)) {
		if (target[i]|0x20 == 'n') != (query[i]|0x20 == 'n') {
			count++
		}
	}
	c.credit -= len(query) / 4
	return count
}

// trim cuts off the overhangs that are positive.
func trim(seq []byte, left, right int) []byte {
	seq = seq[min(max(left, 0), len(seq)):]
	return seq[:len(seq)-min(max(right, 0), len(seq))]
}

func countN(seq []byte) int { return bytes.Count(seq, []byte{'N'}) + bytes.Count(seq, []byte{'n'}) }
