package global

import (
	"context"
	"math"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/antidiag"
	"github.com/dnacmp/dnacmp/internal/edit/wfa"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// tryDiagonals runs diagonal transition for as long as the rest of it promises to be cheaper than another method.
func (e *Engine) tryDiagonals(p *dp.Problem, seqs seqcode.Pair, limit int) (wfa.Outcome, dp.EditRate) {
	rows, columns := e.cursor.Row, e.cursor.Column
	// No other method is worth starting for so few edits.
	const firstScore = 9
	e.search.Begin(seqs, wfa.Task{EndRow: rows, EndColumn: columns, Limit: limit})
	if outcome := e.search.RunTo(firstScore); outcome != wfa.Paused {
		return outcome, dp.EditRate{}
	}
	// A score of s takes s*s cells of 4 bytes. rival is what the other methods cost in such cells,
	// as measured on pairs from 150 bp to 1 Mbp.
	rival := min(rows, 1<<20) * 5 / 4 * simd.Slowdown()
	if p.Trace {
		rival *= 2
	}
	most := max(int(math.Sqrt(float64(min(rival*3/2+64, p.Memory/8, 1<<21)))), firstScore)
	least := max(rows-columns, columns-rows)
	for score := max(4+most/16, firstScore); ; score = min(most, score*3/2) {
		if outcome := e.search.RunTo(score); outcome != wfa.Paused {
			return outcome, dp.EditRate{}
		}
		row, _ := e.search.Furthest()
		projected := max(int(min(float64(score)*float64(rows)/float64(row+1), float64(limit))), least)
		// Starting a wave costs as much as waveCells. A projection from few edits gets the benefit of the extraWidth.
		const waveCells = 16
		if score == most || projected > 2*most || (projected-score)*(projected+score+waveCells) > rival+6*rival/score {
			return wfa.Paused, dp.EditRate{Edits: score, Rows: row + 1}
		}
	}
}

// tryAntidiagonals guesses the width of the band, and makes a second pass where the first gives only a bound.
func (e *Engine) tryAntidiagonals(ctx context.Context, limit int, rate dp.EditRate) (score int, outcome antidiag.Outcome, err error) {
	// With more rows than this to an edit, package banded crosses them faster by diagonal transition.
	const sparsest = 300
	if rate.Rows > sparsest*rate.Edits {
		return 0, antidiag.Abandoned, nil
	}
	if score, outcome, err = e.antidiag.Solve(ctx, &e.core, limit, &rate); outcome != antidiag.Bounded {
		return score, outcome, err
	}
	if distance, second, err := e.antidiag.Solve(ctx, &e.core, min(limit, score), nil); second != antidiag.Abandoned || err != nil {
		return distance, second, err
	}
	return score, antidiag.Bounded, nil
}
