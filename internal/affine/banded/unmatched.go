package banded

import (
	"bytes"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// unmatched is a lower bound from N, where that matches only itself. If the rest of the query has more of
// them than the rest of the target, each extra one is a mismatch or an insertion. Left of the goal's diagonal,
// the way on needs no insertion, so each costs a mismatch or two gap letters. The right side is the mirror image.
// Between viral genomes, whose runs of N are most of their distance, this nearly halves the band.
type unmatched struct {
	// price is the least cost of one, or 0 if the bound is of no use.
	price         int
	query, target counter
}

// counter counts a letter from any position to the end of a sequence. Positions near the last are quick.
type counter struct {
	codes       []byte
	letter      [1]byte
	from, count int
}

func (c *counter) after(from int) int {
	if from < c.from {
		c.count += bytes.Count(c.codes[from:c.from], c.letter[:])
	} else {
		c.count -= bytes.Count(c.codes[c.from:from], c.letter[:])
	}
	c.from = from
	return c.count
}

// newUnmatched returns the bound on the way to a cell.
func newUnmatched(p *dp.Problem, c scoring.Costs, end Cell) (u unmatched) {
	n := p.Rule.Code('N')
	if c.Match > 0 || p.Relation != seqcode.Equal || !p.Query.Letters.Has(n) && !p.Target.Letters.Has(n) {
		return u
	}
	query, target := p.Query.Codes()[:end.Row], p.Target.Codes()[:end.Column]
	return unmatched{min(c.Mismatch, 2*c.Extend), counter{query, [1]byte{n}, end.Row, 0}, counter{target, [1]byte{n}, end.Column, 0}}
}

// balance returns the price of the query's extra N from a cell on. It is negative if the target has more.
func (u *unmatched) balance(row, column int) int {
	if u.price == 0 {
		return 0
	}
	return u.price * (u.query.after(row) - u.target.after(column))
}

// MeanWidth estimates the width of the band to the end of both sequences.
func MeanWidth(p *dp.Problem, c scoring.Costs, bound int) int {
	rows, columns := p.Query.Len(), p.Target.Len()
	u := newUnmatched(p, c, Cell{rows, columns})
	certain := u.balance(0, 0)
	// It has the diagonals between the corners, and narrows from both sides as the bound is spent.
	return min((max(rows-columns, columns-rows)+max(bound-max(certain, -certain)/2, 0)/c.Extend)/2, columns)
}
