package hint

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/align"
)

// The checks have a budget of time, called credit. Its unit is about what a search spends on one letter.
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

// examine returns the cause of a pair's distance, if it finds one. With missingData comes its share of the distance.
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
	// In a protein, N is asparagine.
	if !p.Result.Found || options.Metric == align.SNP || sampleLetters(target).protein() || sampleLetters(query).protein() {
		return noCause, 0
	}
	var ragged overhangs
	switch {
	case !global || flush || options.Circular:
	case options.Metric.ComparesColumns():
		ragged = paddedEnds(target, query)
	default:
		ragged = c.raggedEnds(options, target, query, p.Result.Distance)
	}
	if share = c.missingShare(options, target, query, ragged, p.Result.Distance); share > 0.5 {
		return missingData, share
	}
	return noCause, 0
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

// agree reports whether two sequences begin alike.
func (c *endCheck) agree(a, b end) bool {
	const length, mostEdits = 32, 10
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

// crossesNear is crosses for one end of seq.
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
