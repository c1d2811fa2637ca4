package levenshtein

import (
	"bytes"
	"context"
	"math"

	"github.com/dnacmp/dnacmp/align/internal/belt"
	"github.com/dnacmp/dnacmp/align/internal/diagonal"
	"github.com/dnacmp/dnacmp/align/internal/letters"
	"github.com/dnacmp/dnacmp/align/internal/pair"
)

// tryDiagonals runs diagonal transition for as long as the rest of it promises to be cheaper than another method.
func (e *Engine) tryDiagonals(p *pair.Problem, seqs letters.Pair, limit int) (diagonal.Outcome, pair.Pace) {
	rows, columns := e.cursor.Row, e.cursor.Column
	e.search.Begin(seqs, diagonal.Task{EndRow: rows, EndColumn: columns, Limit: limit})
	// A score of s takes s*s cells of 4 bytes. rival is what the other methods cost in such cells.
	rival := min(rows, 1<<20) * 5 / 4
	if p.Trace {
		rival *= 2
	}
	most := int(math.Sqrt(float64(min(rival*3/2+64, p.Memory/8, 1<<21))))
	for score := min(most, 4+most/16); ; score = min(most, score*3/2) {
		outcome := e.search.RunTo(score)
		if outcome != diagonal.Paused {
			return outcome, pair.Pace{}
		}
		row, _ := e.search.Furthest()
		projected := max(int(min(float64(score)*float64(rows)/float64(row+1), float64(limit))), rows-columns, columns-rows)
		if score == min(most, 4+most/16) && p.Relation == letters.Equal {
			// Runs of N come without warning, and nearly every one is an edit.
			projected = max(projected, min(countN(p.Rule, &p.Target)+countN(p.Rule, &p.Query), limit))
		}
		// A projection from few edits gets the benefit of the doubt.
		if score == most || projected > 2*most || projected*projected-score*score > rival+8*rival/score {
			return outcome, pair.Pace{Edits: score, Rows: row + 1}
		}
	}
}

func countN(rule letters.Rule, seq *letters.Seq) int {
	if n := rule.Code('N'); seq.Letters.Has(n) {
		return bytes.Count(seq.Codes(), []byte{n})
	}
	return 0
}

// tryBelt guesses the belt's width, and makes a second pass where the first gives only a bound.
func (e *Engine) tryBelt(ctx context.Context, limit int, pace pair.Pace) (score int, outcome belt.Outcome, err error) {
	// With more rows than this to an edit, a band leaps over them faster.
	const sparsest = 300
	if pace.Rows > sparsest*pace.Edits {
		return 0, belt.Abandoned, nil
	}
	if score, outcome, err = e.belt.Solve(ctx, &e.core, limit, &pace); outcome != belt.Bounded {
		return score, outcome, err
	}
	if distance, second, err := e.belt.Solve(ctx, &e.core, min(limit, score), nil); second != belt.Abandoned || err != nil {
		return distance, second, err
	}
	return score, belt.Bounded, nil
}
