// Package damerau finds the unrestricted Damerau–Levenshtein distance by diagonal transition:
// for each cost in turn, the furthest row on each diagonal of a band that widens with the cost.
//
// At unit costs, a swap with both deletions and insertions between its letters is no cheaper than
// substitutions. So a swap starts like a substitution, runs along one gap, and gains
// one diagonal step when its second letter turns up. Only a swap from a diagonal's furthest cell can
// lead, so each diagonal carries at most one open swap for each kind of gap. None of this
// needs matching to be transitive, so it holds under the IUPAC rules too.
package damerau

import (
	"context"
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Engine solves global, infix, prefix and suffix problems, without a path. Its zero value is ready.
type Engine struct {
	target, query []byte
	relation      seqcode.Relation
	seqs          seqcode.Pair
	reversed      [2]seqcode.Seq
	// fronts[k-origin] is diagonal k, the cells with column - row = k.
	fronts    []front
	origin    int
	prefilter prefilter
}

// front is the furthest row of a diagonal, and whether a swap that is still open reaches it too.
type front struct {
	row int32
	// deleting says that the swap began at query letter row-1, which the target has yet to show;
	// inserting, that it began at the target letter before this cell, which the query has yet to show.
	deleting, inserting bool
}

var unreached = front{row: math.MinInt32 / 2}

// diagonalsPerCheck keeps the time between two looks at the context short.
const diagonalsPerCheck = 1 << 12

// Solve implements dp.Engine.
func (e *Engine) Solve(ctx context.Context, p *dp.Problem, s *dp.Solution) error {
	if p.Mode == dp.Infix && p.Query.Len() > 0 && p.Target.Len() > 2*p.Query.Len()+64 {
		var err error
		if p, err = e.prefilter.narrow(ctx, p); p == nil {
			return err
		}
	}
	least, limit := p.DistanceRange()
	if limit = min(limit, p.Limit); least > limit {
		return nil
	}
	e.prepare(p)
	rows, corner := len(e.query), len(e.target)-len(e.query)
	lastStart, reached := 0, 0
	if p.Mode == dp.Infix {
		lastStart = len(e.target)
	}
	for cost := 0; cost <= limit; cost++ {
		// The band leaves out the diagonals that are too far from an end for the edits that remain.
		low, high := max(-cost, -rows, corner-(limit-cost)), min(lastStart+cost, len(e.target), corner+limit-cost)
		if p.Mode != dp.Global {
			low = max(-cost, -rows)
		}
		furthest, err := e.advance(ctx, low, high, cost)
		if err != nil {
			return err
		}
		if furthest == rows && (p.Mode != dp.Global || low <= corner && corner <= high && int(e.fronts[corner-e.origin].row) == rows) {
			s.Found, s.Distance = true, cost
			return nil
		}
		if reached = max(reached, furthest); p.Progress != nil && cost%1024 == 1023 {
			share := float64(reached) / float64(max(rows, 1))
			p.Progress(share * share)
		}
	}
	return nil
}

func (e *Engine) prepare(p *dp.Problem) {
	target, query := p.Target, p.Query
	if p.Mode == dp.Suffix {
		// The distance is the same read backwards, where the free end comes last.
		target = target.Slice(max(target.Len()-query.Len()-min(query.Len(), p.Limit), 0), target.Len())
		e.reversed[0].Reverse(&target)
		e.reversed[1].Reverse(&query)
		target, query = e.reversed[0], e.reversed[1]
	}
	e.target, e.query, e.relation = target.Codes(), query.Codes(), p.Relation
	e.seqs, e.fronts, e.origin = seqcode.NewPair(&target, &query, p.Relation), e.fronts[:0], 0
}

// cover makes room for the diagonals low to high, by doubling so that a similar pair needs little.
func (e *Engine) cover(low, high int) {
	if low < e.origin {
		extra, old := e.origin-low+min(-e.origin, len(e.query))+16, len(e.fronts)
		e.fronts, e.origin = slices.Grow(e.fronts, extra)[:old+extra], e.origin-extra
		copy(e.fronts[extra:], e.fronts[:old])
		for i := range extra {
			e.fronts[i] = unreached
		}
	}
	e.fronts = slices.Grow(e.fronts, max(high+1-e.origin-len(e.fronts), 0))
	for len(e.fronts) <= high-e.origin {
		e.fronts = append(e.fronts, unreached)
	}
}
