package search

import (
	"bytes"
	"context"
	"slices"
	"sync"

	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/search/pieces"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Settings say which places are sites.
type Settings struct {
	Rule        seqcode.Rule
	BothStrands bool
	Limit       int
	// Hamming allows mismatches only, and makes every end within the limit a site.
	Hamming bool
	// Best keeps only the sites with each pattern's least distance, and BestPerTarget with each target's.
	Best, BestPerTarget bool
	Circular            bool
	// PAMs are motifs in IUPAC codes, one of which must follow a pattern, or precede it under PAMFirst.
	PAMs     []string
	PAMFirst bool
}

func (s *Settings) encode(seq *seqcode.Seq, text []byte) (refused int) {
	return seq.EncodeFor(s.Rule, text, false, s.BothStrands)
}

// List gathers patterns. They are kept end to end, so that each costs little more than its letters.
type List struct {
	joined  []byte
	ends    []int
	scratch seqcode.Seq
}

// Add adds the next pattern, which is not empty. It returns the index of a letter that it refuses, or -1.
func (l *List) Add(settings *Settings, pattern []byte) (refused int) {
	refused = settings.encode(&l.scratch, pattern)
	if settings.Rule == seqcode.IUPAC || settings.Rule == seqcode.QueryIUPAC {
		refused = firstOf(refused, firstX(pattern))
	}
	if refused < 0 {
		l.joined = append(withRoom(l.joined, len(pattern)), pattern...)
		l.ends = append(withRoom(l.ends, 1), len(l.joined))
	}
	return refused
}

// Clone returns a list with the same patterns, to which others can be added independently.
func (l *List) Clone() List { return List{joined: slices.Clip(l.joined), ends: slices.Clip(l.ends)} }

// firstX returns the index of the first X, or -1. X masks a base of a target. In a pattern it has no
// agreed meaning: some tools match it with nothing, and oligo makers write it for any modified base.
func firstX(pattern []byte) int { return bytes.IndexAny(pattern, "Xx") }

// firstOf returns the lower of two indices, either of which is -1 if there is none.
func firstOf(a, b int) int { return int(min(uint(a), uint(b))) }

// Patterns is what is looked for. Any number of Finders may share it.
//
// A strand is a pattern or its reverse complement. Strands are numbered in the order of their patterns.
type Patterns struct {
	Settings
	ends             []int
	forward, reverse seqcode.Seq
	letters          seqcode.Set
	sides            int // strands to a pattern
	longest          int
	pams             pamSet
	index            lazyIndex
}

// NewPatterns encodes the patterns that list has now. memory is the bound of all the Finders that will share them, or 0 for none.
func NewPatterns(settings Settings, list *List, memory int) *Patterns {
	p := &Patterns{Settings: settings, ends: list.ends, sides: 1, pams: newPAMSet(&settings)}
	p.encode(&p.forward, list.joined)
	p.letters = p.forward.Letters
	if p.BothStrands {
		p.reverse.ReverseComplement(p.Rule, &p.forward)
		for code := range p.reverse.Letters.All() {
			p.letters.Add(code)
		}
		p.sides = 2
	}
	for pattern := range p.ends {
		p.longest = max(p.longest, p.length(pattern))
	}
	p.index.queries = pieces.Queries{
		Count: len(p.ends) * p.sides, Query: p.probe, Rule: p.Rule, Hamming: p.Hamming, Memory: indexMemory(memory),
	}
	return p
}

func (p *Patterns) length(pattern int) int {
	if pattern == 0 {
		return p.ends[0]
	}
	return p.ends[pattern] - p.ends[pattern-1]
}

func (p *Patterns) patternOf(strand int) int  { return strand >> (p.sides - 1) }
func (p *Patterns) isReverse(strand int) bool { return strand&(p.sides-1) != 0 }

func (p *Patterns) strand(strand int) seqcode.Seq {
	pattern := p.patternOf(strand)
	end, length := p.ends[pattern], p.length(pattern)
	if p.isReverse(strand) {
		return p.reverse.Slice(p.reverse.Len()-end, p.reverse.Len()-end+length)
	}
	return p.forward.Slice(end-length, end)
}

// limitFor returns the most edits in a site of a pattern of this length. With one more, no letter would have to match.
func (p *Patterns) limitFor(length int) int { return min(p.Limit, length-1) }

func (p *Patterns) probe(strand int) prefilter.Probe {
	seq := p.strand(strand)
	return prefilter.Probe{Query: seq.Codes(), Limit: p.limitFor(seq.Len())}
}

// lazyIndex builds the index of pieces once enough text has been searched to repay that.
type lazyIndex struct {
	queries pieces.Queries

	mutex   sync.Mutex
	letters int
	plan    *pieces.Plan
	built   *pieces.Index
}

// get is told how many letters are about to be searched. It returns nil until there is an index.
func (l *lazyIndex) get(ctx context.Context, letters int) (*pieces.Index, error) {
	const fewestLetters = 1 << 14 // below this, even to make a plan costs more than to search
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.letters += letters; l.built != nil || l.letters < fewestLetters {
		return l.built, nil
	}
	if l.plan == nil {
		l.plan = pieces.NewPlan(l.queries, l.letters)
	}
	if l.plan.Pays(l.letters) {
		built, err := l.plan.Build(ctx)
		if err != nil {
			return nil, err
		}
		l.built = built
	}
	return l.built, nil
}
