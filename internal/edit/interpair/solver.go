// Package interpair solves many short pairs for global Levenshtein distance at once, with a pair in each lane of
// a vector. A lane holds one anti-diagonal of a band, a cell to a bit. It takes plain bases and up to about 127 edits.
package interpair

import (
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

const (
	// longest keeps the record in the second-level cache. A longer pair with so few edits suits diagonal transition.
	longest = 2048
	// MostMemory is the size of the longest record, in bytes.
	MostMemory  = (longest + int(widest)) * columnBytes
	columnBytes = 2 * 2 * vectorBits / 8
)

// Pair is two sequences as the user gave them.
type Pair struct{ Target, Query []byte }

func (p *Pair) diagonal() int { return len(p.Target) - len(p.Query) }

// Edit is an operation of the textbook path, and the number of query letters before it.
type Edit struct {
	Row uint16
	Op  dp.Op
	_   byte
}

// Beyond is the distance that is reported for a pair above the limit.
const Beyond = -1

// Options say what a Solver computes.
type Options struct {
	Rule seqcode.Rule
	// Limit is the largest distance of interest.
	Limit int
	// Trace asks for the edits, whose record may take Memory bytes.
	Trace  bool
	Memory int
}

// Solver keeps its scratch memory between batches, and what it has learned of the pairs.
type Solver struct {
	letters alphabet
	limit   int
	trace   bool
	longest int
	plan    plan
	// waiting has the indexes of the pairs for each band.
	waiting [bands][]int
	group   group
}

// New returns a Solver, or nil where there are no vector kernels.
func New(o Options) *Solver {
	if !simd.Vectorized() {
		return nil
	}
	s := &Solver{letters: newAlphabet(o.Rule), limit: o.Limit, trace: o.Trace, longest: longest}
	if o.Trace {
		// The band runs half a lane past the letters, and on to the end of a word.
		s.longest = min(longest, o.Memory/columnBytes&^int(widest-1)-int(widest))
		s.group.mostSteps = 2 * (s.longest + int(widest))
	}
	return s
}

// Learn tells the Solver of a pair's distance, which may be Beyond. A sample of the pairs is enough.
func (s *Solver) Learn(p Pair, distance int) {
	length, edits := max(len(p.Target), len(p.Query)), distance
	if length > s.longest {
		return
	}
	if distance == Beyond {
		// Waves that never come near the end take about half the time.
		distance, edits = s.limit, s.limit*2/3
	}
	needed := bands
	if s.group.set(0, &p); s.group.pack(1, &s.letters, 1) != 0 {
		needed = exactBand(p.diagonal(), 0, distance)
	}
	s.plan.learn(length, edits, needed)
}

// Pays reports whether the pairs that the Solver has learned of are faster in lanes. If not, Solve takes none.
func (s *Solver) Pays() bool { return s.plan.firstBand() >= 0 }

// Solve reports, in any order, those pairs that it can solve. The edits are in order from the start, and valid during the call.
func (s *Solver) Solve(pairs []Pair, report func(index, distance int, edits []Edit)) {
	if first := s.plan.firstBand(); first >= 0 {
		s.solveFrom(first, pairs, report)
	}
}

func (s *Solver) solveFrom(first int, pairs []Pair, report func(index, distance int, edits []Edit)) {
	for i := range pairs {
		if p := &pairs[i]; max(len(p.Target), len(p.Query)) <= s.longest {
			s.queue(i, exactBand(p.diagonal(), first, 0))
		}
	}
	for band := range s.waiting {
		s.group.width = narrowest << band
		for indexes := range slices.Chunk(s.waiting[band], s.group.width.lanes()) {
			if s.group.width.pays(len(indexes)) {
				s.solveGroup(band, pairs, indexes, report)
			}
		}
		s.waiting[band] = s.waiting[band][:0]
	}
}

func (s *Solver) queue(index, band int) {
	if band < bands {
		s.waiting[band] = append(s.waiting[band], index)
	}
}

func (s *Solver) solveGroup(band int, pairs []Pair, indexes []int, report func(index, distance int, edits []Edit)) {
	g := &s.group
	for lane, i := range indexes {
		g.set(lane, &pairs[i])
	}
	var exact, edited uint32
	for scored := g.sweep(len(indexes), &s.letters, s.trace); scored != 0; scored &= scored - 1 {
		lane := bits.TrailingZeros32(scored)
		diagonal, score := g.corners[lane].diagonal(), int(g.corners[lane].score)
		switch certain := g.width.certain(diagonal); {
		case score <= min(certain, s.limit):
			exact, edited = exact|1<<lane, edited|uint32(min(score, 1))<<lane
		case s.limit <= certain:
			report(indexes[lane], Beyond, nil)
		default: // the score is an upper bound
			s.queue(indexes[lane], exactBand(diagonal, band+1, min(score, s.limit)))
		}
	}
	if s.trace {
		g.trace(edited)
	}
	for ; exact != 0; exact &= exact - 1 {
		lane := bits.TrailingZeros32(exact)
		score := int(g.corners[lane].score)
		report(indexes[lane], score, g.edits[lane][:score])
	}
}
