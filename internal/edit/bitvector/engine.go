// Package bitvector finds indel and OSA distances 64 rows at a time, in a band that widens until it is enough.
package bitvector

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// Engine solves global, infix, prefix and suffix problems. Its zero value counts insertions and deletions.
type Engine struct {
	// Swaps selects the OSA distance, which has no path.
	Swaps bool

	problem   *dp.Problem
	freeStart bool
	matches   []uint64 // for each target code, the query's rows that match it
	offsets   [256]int // of each code in matches
	band      band
	work      int // words stepped since the last look at the context
	told      float64
	tracer    tracer
}

const (
	// stride is the number of columns between two fittings of the band.
	stride = 64
	// firstSlack is how far above the least possible distance the first band reaches.
	firstSlack = 64
	// workPerCheck takes about a millisecond.
	workPerCheck = 1 << 19
)

// Solve implements dp.Engine.
func (e *Engine) Solve(ctx context.Context, p *dp.Problem, s *dp.Solution) error {
	rows, columns := p.Query.Len(), p.Target.Len()
	least, most := p.DistanceRange()
	if !e.Swaps && p.Mode == dp.Global {
		most = rows + columns
	}
	if most = min(most, p.Limit); least > most {
		return nil
	}
	e.prepare(p)
	best := ends{last: columns, score: least}
	if rows > 0 {
		var err error
		if best, err = e.widen(ctx, least, most); err != nil || best.last < 0 {
			return err
		}
	} else if p.Mode.FreeEnd() {
		best.last = 0
	}
	if s.Found, s.Distance, s.TargetEnd = true, best.score, best.last; !p.Trace {
		return nil
	}
	if err := e.trace(ctx, s); err != nil {
		return err
	}
	return e.findTie(ctx, s)
}

// Ends returns the first and the last end within limit, of an infix problem with a query that is not empty.
func (e *Engine) Ends(ctx context.Context, p *dp.Problem, limit int) (first, last int, err error) {
	e.prepare(p)
	found, err := e.sweep(ctx, goal{row: p.Query.Len(), column: p.Target.Len(), limit: limit, freeEnd: true}, false)
	return found.first, found.last, err
}

// widen sweeps wider and wider bands until one holds the best end.
func (e *Engine) widen(ctx context.Context, least, most int) (ends, error) {
	p := e.problem
	for slack := firstSlack; ; {
		g := goal{row: p.Query.Len(), column: p.Target.Len(), limit: least + slack, freeEnd: p.Mode.FreeEnd()}
		if 3*g.limit >= 2*most {
			g.limit = most
		}
		if best, err := e.sweep(ctx, g, true); err != nil || best.last >= 0 || g.limit == most {
			return best, err
		}
		growth := 2.0
		if p.Mode != dp.Infix {
			// How far the band got tells how much it lacked.
			growth = min(max(1.1*float64(g.row)/float64(64*e.band.first+1), 1.3), 4)
		}
		slack = int(growth * float64(slack))
	}
}

func (e *Engine) prepare(p *dp.Problem) {
	e.problem, e.freeStart, e.told, e.matches = p, p.Mode.FreeStart(), 0, e.matches[:0]
	words := p.Query.Len()/64 + 1
	for code := range e.offsets {
		if at := len(e.matches); p.Target.Letters.Has(byte(code)) {
			e.matches, e.offsets[code] = slices.Grow(e.matches, words)[:at+words], at
			p.Relation.Mark(e.matches[at:], byte(code), p.Query.Codes())
		}
	}
}

// begin puts the band in the first column that a path to the goal can touch.
func (e *Engine) begin(g *goal) {
	column := 0
	if e.freeStart && !g.freeEnd {
		column = max(g.column-g.row-g.limit, 0)
	}
	e.band.begin(column, g)
}

// ends are the first and the last column where a sweep met its goal, or -1, and the score in the last.
type ends struct{ first, last, score int }

// sweep runs the band across the table. With improve, each end must beat those before, so the last is the first best.
func (e *Engine) sweep(ctx context.Context, g goal, improve bool) (found ends, err error) {
	b := &e.band
	e.begin(&g)
	found = ends{first: -1, last: -1}
	consider := func() {
		score := b.score(g.row)
		if score > g.limit {
			return
		}
		if found.last, found.score = b.column, score; found.first < 0 {
			found.first = b.column
		}
		if improve {
			g.limit = score - 1
		}
	}
	if b.mayEnd(&g) {
		consider()
	}
	for err == nil && b.column < g.column && g.limit >= 0 && b.fit(&g, e.freeStart) {
		for range min(stride, g.column-b.column) {
			if e.step(); b.mayEnd(&g) {
				consider()
			}
		}
		err = e.check(ctx)
	}
	return found, err
}

// step moves the band on by one column.
func (e *Engine) step() {
	b, target, rise := &e.band, e.problem.Target.Codes(), uint64(1)
	if e.freeStart && b.first == 0 {
		rise = 0
	}
	eq := e.matches[e.offsets[target[b.column]]+b.first:]
	if e.Swaps {
		// Nothing is swappable in the first column.
		stepOSA(b.words, eq, e.matches[e.offsets[target[max(b.column-1, 0)]]+b.first:], rise)
	} else {
		stepIndel(b.words, eq, rise)
	}
	b.column, b.top = b.column+1, b.top+int(rise)
}

// check counts a stride's work, and now and then reports progress and cancellation.
func (e *Engine) check(ctx context.Context) error {
	if e.work += stride * (len(e.band.words) + 4); e.work < workPerCheck {
		return nil
	}
	e.work = 0
	// A band that is too narrow dies early, at about the share of the work that has been done.
	if done := float64(e.band.column) / float64(e.problem.Target.Len()); e.problem.Progress != nil && done > e.told {
		e.told = done
		e.problem.Progress(done)
	}
	return ctx.Err()
}
