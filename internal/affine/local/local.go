// Package local finds the best cell of the Smith–Waterman table, in linear memory.
package local

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
)

// Peak is a cell of the table: its score, and the numbers of query and target letters up to it.
type Peak struct{ Score, Row, Column int }

// Finder tries the narrowest lanes first, and starts again on wider ones when a score outgrows them.
type Finder struct{ widths [4]width }

type width interface {
	// find reports false if the costs or the scores do not fit.
	find(ctx context.Context, p *dp.Problem, known int) (peak Peak, fits bool, err error)
}

// New returns a Finder for costs that reward a match.
func New(c scoring.Costs) *Finder {
	return &Finder{[...]width{newScanner[int8](c), newScanner[int16](c), newScanner[int32](c), newScanner[int64](c)}}
}

// Find returns the first cell with the best score, by row and then by column.
// known is 0, or that score if every path that has it starts at the corner, which saves work.
func (f *Finder) Find(ctx context.Context, p *dp.Problem, known int) (peak Peak, err error) {
	for _, w := range f.widths {
		var fits bool
		if peak, fits, err = w.find(ctx, p, known); fits || err != nil {
			break
		}
	}
	return peak, err
}
