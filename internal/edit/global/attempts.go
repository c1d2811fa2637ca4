package global

import (
	"bytes"
	"context"
	"math"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/antidiag"
	"github.com/dnacmp/dnacmp/internal/edit/wfa"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// tryDiagonals runs diagonal transition for as long as the rest of it promises to be cheaper than another method.
func (e *Engine) tryDiagonals(p *dp.Problem, seqs seqcode.Pair, limit int) (wfa.Outcome, dp.Pace) {
	rows, columns := e.cursor.Row, e.cursor.Column
	e.search.Begin(seqs, wfa.Task{EndRow: rows, EndColumn: columns, Limit: limit})
	// No other method is worth starting for so few edits, and most short pairs end here.
	const fewEdits = 9
	if outcome := e.search.RunTo(fewEdits); outcome != wfa.Paused {
		return outcome, dp.Pace{}
	}
	// A score of s takes s*s cells of 4 bytes. rival is what the other methods cost in such cells.
	rival := min(rows, 1<<20) * 5 / 4
	if p.Trace {
		rival *= 2
	}
	most := max(int(math.Sqrt(float64(min(rival*3/2+64, p.Memory/8, 1<<21)))), fewEdits)
	// Runs of N come without warning, and nearly every letter of them is an edit.
	least := max(rows-columns, columns-rows, min(countN(p, &p.Target)+countN(p, &p.Query), limit))
	for score := max(4+most/16, fewEdits); ; score = min(most, score*3/2) {
		if outcome := e.search.RunTo(score); outcome != wfa.Paused {
			return outcome, dp.Pace{}
		}
		row, _ := e.search.Furthest()
		projected := max(int(min(float64(score)*float64(rows)/float64(row+1), float64(limit))), least)
		// Starting a wave costs as much as waveCells. A projection from few edits gets the benefit of the doubt.
		const waveCells = 16
		if score == most || projected > 2*most || (projected-score)*(projected+score+waveCells) > rival+6*rival/score {
			return wfa.Paused, dp.Pace{Edits: score, Rows: row + 1}
		}
	}
}

func countN(p *dp.Problem, seq *seqcode.Seq) int {
	if n := p.Rule.Code('N'); seq.Letters.Has(n) && p.Relation == seqcode.Equal {
		return bytes.Count(seq.Codes(), []byte{n})
	}
	return 0
}

// tryBelt guesses the belt's width, and makes a second pass where the first gives only a bound.
func (e *Engine) tryBelt(ctx context.Context, limit int, pace dp.Pace) (score int, outcome antidiag.Outcome, err error) {
	// With more rows than this to an edit, a band leaps over them faster.
	const sparsest = 300
	if pace.Rows > sparsest*pace.Edits {
		return 0, antidiag.Abandoned, nil
	}
	if score, outcome, err = e.belt.Solve(ctx, &e.core, limit, &pace); outcome != antidiag.Bounded {
		return score, outcome, err
	}
	if distance, second, err := e.belt.Solve(ctx, &e.core, min(limit, score), nil); second != antidiag.Abandoned || err != nil {
		return distance, second, err
	}
	return score, antidiag.Bounded, nil
}
