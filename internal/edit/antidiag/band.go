// Package antidiag solves the Levenshtein table of plain bases on a band of up to 1,536 diagonals (3,072 with
// AVX-512), one anti-diagonal at a time and one cell to a bit. The band narrows as the edits still to come get
// fewer. Unlike a stripe of rows, an anti-diagonal does not overhang the band, which at these widths halves the work.
package antidiag

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// fewestRounds between two looks at the scores. Fewer would narrow the band sooner, but each look
// scores the whole front and prepares the letters again.
const fewestRounds = 384

// provable returns a distance that a band of so many words can always prove.
func provable(words int) int { return words*wordDiagonals - 4 }

// widest returns a distance that the widest band can always prove.
func widest() int { return provable(widths()[len(widths())-1]) }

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
	// Abandoned says nothing: the pair does not suit this method.
	Abandoned
)

// Band keeps its scratch memory between pairs. Its zero value is ready.
type Band struct {
	problem  *dp.Problem
	reversed seqcode.Seq // the query
	text     *letters
	front    front
	// The last cell is in this round, on this diagonal. A path to it that leaves the band costs at least exit.
	rounds, end, exit int
	segments          []segment
	record            []recordedRound
	touched           uint64 // keeps the compiler from dropping the reads of window.touch
	// recomputed counts the rounds that Trace has had to take again, for tests.
	recomputed int
}

// Solve makes a pass that is wide enough for limit, which is at least the difference in length. If
// rate is not nil, it narrows the band to the distance that the edits so far make likely.
func (b *Band) Solve(ctx context.Context, p *dp.Problem, limit int, rate *dp.EditRate) (score int, outcome Outcome, err error) {
	if bases := p.Rule.BaseSet(); !p.Target.Letters.Within(bases) || !p.Query.Letters.Within(bases) {
		return 0, Abandoned, nil
	}
	b.problem = p
	words := b.firstWidth(limit, rate)
	if words == 0 || p.Trace && b.traceBytes() > p.Memory {
		return 0, Abandoned, nil
	}
	if b.text == nil {
		b.text = new(letters)
	}
	b.reversed.Reverse(&p.Query)
	if outcome, err = b.pass(ctx, words, limit, rate != nil); outcome == Exact || outcome == Bounded {
		score = b.front.score(b.end)
	}
	return score, outcome, err
}

// firstWidth returns the words that a pass should start with, or 0 if even the widest band is unlikely to do.
func (b *Band) firstWidth(limit int, rate *dp.EditRate) (words int) {
	wanted, needed := limit, limit
	if rows := b.problem.Query.Len(); rate != nil {
		gap := abs(b.problem.Target.Len() - rows)
		edits, deviation := rate.Forecast(rows, gap)
		wanted, needed = min(limit, rate.Likely(rows, gap)), min(limit, max(gap, int(min(edits-deviation, float64(widest()+1)))))
	}
	if needed > widest() {
		return 0
	}
	return widths()[slices.IndexFunc(widths(), func(words int) bool { return provable(words) >= min(wanted, widest()) })]
}

// pass goes from corner to corner. With guessing, it narrows to the likely distance, and gives up
// when the band is unlikely to prove that.
func (b *Band) pass(ctx context.Context, words, limit int, guessing bool) (Outcome, error) {
	b.begin(words)
	f, wait, valley := &b.front, fewestRounds, 0
	for !b.step(wait, valley) {
		if err := ctx.Err(); err != nil {
			return Abandoned, err
		}
		// A score never falls along a diagonal.
		if b.exit > limit && f.score(b.end) > limit {
			return Beyond, nil
		}
		seen := dp.EditRate{Rows: f.round}
		seen.Edits, valley = f.valley()
		bound := limit
		if left, gap := b.rounds-f.round, abs(b.end-valley); guessing {
			if edits, deviation := seen.Forecast(left, gap); b.exit <= limit && float64(b.exit-seen.Edits) < edits-deviation {
				return Abandoned, nil
			}
			bound = min(limit, seen.Edits+seen.Likely(left, gap))
		}
		// Look again when the scores may have risen enough to narrow the band or to pass the limit. They
		// rise at about the rate seen on every diagonal, and a likely bound falls meanwhile.
		shortfall := min(b.tryNarrowing(bound), limit+1-seen.Edits)
		wait = max(fewestRounds, int(min(float64(shortfall)*float64(f.round)/float64(seen.Edits+1)*2/3, segmentRounds)))
	}
	switch score := f.score(b.end); {
	case min(score, b.exit) > limit:
		return Beyond, nil
	case score < b.exit:
		return Exact, nil
	default:
		return Bounded, nil
	}
}

// begin centres the band between the diagonals of the two corners.
func (b *Band) begin(words int) {
	rows, columns := b.problem.Query.Len(), b.problem.Target.Len()
	b.end, b.rounds = columns-rows, (rows+columns)/2
	b.front.start(shape{first: (b.end>>1 - words*wordDiagonals/2 + 1) &^ 1, words: words})
	b.exit, b.segments, b.record = b.front.exit(0, b.front.groups(), b.end), b.segments[:0], b.record[:0]
}

// step takes up to so many rounds, and reports whether they were the last. The best paths start near the given diagonal.
func (b *Band) step(rounds, diagonal int) (done bool) {
	f, left := &b.front, b.rounds-b.front.round
	rounds = min(rounds, left)
	var w window
	if b.problem.Trace {
		w = b.addSegment(rounds, diagonal+(b.end-diagonal)/2*rounds/left)
	}
	f.borders[0] += int32(rounds - b.advance(f, rounds, w))
	f.round += rounds
	f.scoreBorders()
	return rounds == left
}

// advance takes the edges of a front through some rounds, and fills the window if it has a record.
func (b *Band) advance(f *front, rounds int, w window) (kept int) {
	count, start := rounds+64*f.words, f.first/2
	fillStreams(b.text[:2], &b.problem.Target, start+f.round, count, 0)
	fillStreams(b.text[2:], &b.reversed, start+b.reversed.Len()-f.round-rounds, count, ^uint64(0))
	return advance(&f.edges, b.text, f.words, rounds, w.record, (w.first-f.first)/groupDiagonals)
}

// tryNarrowing drops the diagonals that no path within bound can use, as far as the widths allow.
// It returns about how much the scores must still rise before the next can go.
func (b *Band) tryNarrowing(bound int) (shortfall int) {
	f := &b.front
	for _, words := range slices.Backward(widths()[:slices.Index(widths(), f.words)]) {
		first, exit := f.bestPart(words, b.end)
		if shortfall = min(bound+1, b.exit) - exit; shortfall > 0 {
			return shortfall
		}
		f.narrow(first, words)
		b.exit = min(b.exit, exit)
	}
	return dp.NoLimit
}
