// Package antidiag solves the Levenshtein table of plain bases on up to 1,536 diagonals, one
// anti-diagonal at a time and one cell to a bit. It narrows as the edits still to come get fewer.
// Unlike a stripe it does not overhang the band, which at these widths is half of the work.
package antidiag

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

const (
	// widest is a distance that the widest belt can always prove.
	widest = mostVectors*vectorDiagonals - 4
	// fewestRounds between two looks at the scores make their cost small.
	fewestRounds = 192
)

// Outcome says what a pass has shown.
type Outcome int

// The outcomes.
const (
	// Exact says that the score is the distance, and that Trace may follow.
	Exact Outcome = iota
	// Beyond says that the distance is above the limit.
	Beyond
	// Bounded says that the distance is at most the score.
	Bounded
	// Abandoned says nothing: the pair does not suit a belt.
	Abandoned
)

// Belt keeps its scratch memory between pairs. Its zero value is ready.
type Belt struct {
	problem  *dp.Problem
	reversed seqcode.Seq // the query
	text     *[2]letterPlanes
	front    front
	// The last cell is in this round, on this diagonal. A path to it that leaves the belt costs at least exit.
	rounds, end, exit int
	// A segment is the rounds from one checkpoint to the next. After Solve, the record holds the last.
	checkpoints []front
	record      []uint64
	halves      [2]front
}

// Solve makes a pass that is wide enough for limit, which is at least the difference in length. If
// pace is not nil, it narrows the belt to the distance that the edits so far make likely.
func (b *Belt) Solve(ctx context.Context, p *dp.Problem, limit int, pace *dp.Pace) (score int, outcome Outcome, err error) {
	if !b.begin(p, limit, pace) {
		return 0, Abandoned, nil
	}
	for f, wait := &b.front, 2*fewestRounds; !b.step(wait); {
		if err := ctx.Err(); err != nil {
			return 0, Abandoned, err
		}
		// A score never falls along a diagonal.
		if b.exit > limit && f.score(b.end) > limit {
			return 0, Beyond, nil
		}
		lowest, diagonal := f.valley()
		bound := limit
		if pace != nil {
			seen, left, gap := dp.Pace{Edits: lowest, Rows: f.round}, b.rounds-f.round, abs(b.end-diagonal)
			if edits, deviation := seen.Forecast(left, gap); b.exit <= limit && float64(b.exit-lowest) < edits-deviation {
				return 0, Abandoned, nil
			}
			bound = min(limit, lowest+seen.Likely(left, gap))
		}
		// Scores rise at about this pace on every diagonal, and a likely bound falls meanwhile.
		shortfall := min(b.tryNarrowing(bound), limit+1-lowest)
		wait = max(fewestRounds, int(min(float64(shortfall)*float64(f.round)/float64(lowest+1)*2/3, segmentRounds)))
	}
	switch score = b.front.score(b.end); {
	case min(score, b.exit) > limit:
		return 0, Beyond, nil
	case score < b.exit:
		return score, Exact, nil
	default:
		return score, Bounded, nil
	}
}

// begin centres the belt between the diagonals of the two corners, if the problem suits it.
func (b *Belt) begin(p *dp.Problem, bound int, pace *dp.Pace) bool {
	rows, columns, bases := p.Query.Len(), p.Target.Len(), p.Rule.BaseSet()
	b.problem, b.end, b.rounds = p, columns-rows, rows/2+columns/2+rows&columns&1
	needed := bound
	if gap := abs(b.end); pace != nil {
		edits, deviation := pace.Forecast(rows, gap)
		bound, needed = min(bound, pace.Likely(rows, gap)), min(bound, max(gap, int(min(edits-deviation, widest+1))))
	}
	vectors := (min(bound, widest)+3)/vectorDiagonals + 1
	if needed > widest || !p.Target.Letters.Within(bases) || !p.Query.Letters.Within(bases) || p.Trace && b.traceBytes(vectors*vectorBytes) > p.Memory {
		return false
	}
	if b.text == nil {
		b.text = new([2]letterPlanes)
	}
	b.reversed.Reverse(&p.Query)
	b.front.start(shape{first: (b.end>>1 - vectors*vectorDiagonals/2 + 1) &^ 1, stride: vectors * vectorBytes})
	b.exit, b.checkpoints = b.front.exit(0, b.front.groups(), b.end), b.checkpoints[:0]
	return true
}

// step takes about so many rounds, within one segment, and reports whether they were the last.
func (b *Belt) step(rounds int) (done bool) {
	f, left := &b.front, b.rounds-b.front.round
	var record []uint64
	if rounds = min(rounds, segmentRounds-f.round%segmentRounds, left); b.problem.Trace && f.round%segmentRounds == 0 {
		if b.checkpoints = append(b.checkpoints, *f); left <= segmentRounds {
			rounds, record = left, b.recordFor(f.stride, left)
		}
	}
	b.spell(&b.text[0], f, rounds)
	f.borders[f.groups()] += rounds - advance(&f.edges, &b.text[0], f.stride, rounds, record)
	f.round += rounds
	f.scoreBorders()
	return rounds == left
}

// spell fills text with the letters that the rounds after a front need.
func (b *Belt) spell(text *letterPlanes, f *front, rounds int) {
	span, start := (rounds+8*f.stride+vectorBytes-1)&^(vectorBytes-1), seqcode.Pad+f.first/2
	spread(&text[targetLow], &text[targetHigh], b.problem.Target.Padded()[start+f.round:][:span], f.stride, 0)
	spread(&text[queryLow], &text[queryHigh], b.reversed.Padded()[start+b.reversed.Len()-f.round-rounds:][:span], f.stride, 1)
}

// tryNarrowing drops the diagonals that no path within bound can use, a vector's worth at a time.
// It returns about how much the scores must still rise before the next can go.
func (b *Belt) tryNarrowing(bound int) (shortfall int) {
	for f := &b.front; f.stride > vectorBytes; {
		first, exit := f.bestPart(f.stride-vectorBytes, b.end)
		if shortfall = min(bound+1, b.exit) - exit; shortfall > 0 {
			return shortfall
		}
		f.narrow(f, first, f.stride-vectorBytes)
		b.exit = min(b.exit, exit)
	}
	return dp.NoLimit
}
