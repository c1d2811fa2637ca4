package semiglobal

import (
	"context"
	"math"

	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// These were set on reads of 10 kbp to 1 Mbp in a bacterial genome.
const (
	// wideFrom is the width of band from which the wide kernel gains more than its lag costs.
	wideFrom = 3000
	// tallest limits the dead cells in a stripe's corners.
	tallest = 8192
	// cellsPerLetter is how many cells the wide kernel must compute to pay for preparing a letter of the target.
	cellsPerLetter = 1000
)

// pass is one way down the table. It implements myers.Pass.
type pass struct {
	goal
	table *Table
	// The pass ends in row stop. It also visits the rows that are a multiple of every above that, and adds them to saved, if any.
	stop, every int
	saved       *myers.RowStore
	// wide is whether the stripes may be taller than myers.Height.
	wide bool
}

// descend carries top down to the end of a pass, and trims that row. It returns nil once the goal is out of reach.
func (t *Table) descend(ctx context.Context, top *myers.Row, next pass) (_ *myers.Row, err error) {
	t.pass, t.pass.table = next, t
	p := &t.pass
	for t.trim(top, &p.goal) {
		if p.save(top); top.Index == p.stop {
			return top, nil
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		bottom, width := t.rowAfter(top), top.Hi-top.Lo
		// The band may die after a few times the limit in rows.
		p.wide = p.wide || width >= wideFrom && width*min(p.row-top.Index, 4*p.limit)/cellsPerLetter > t.Target.Len() && t.stripes.AllowWide()
		switch height := p.Height(top.Index, width); {
		case height == 0:
			height = min(p.rowsToVisit(top.Index), (t.stripes.NarrowHeight(top.Index)-1)%myers.WordHeight+1)
			t.word.Sweep(&t.stripes, top, height, t.reach(top, height, &p.goal), bottom, nil)
		case t.Within == nil && top.Index > 0 && myers.PipelinePays(top, p.stop-top.Index, t.Threads):
			t.pipelines++
			err = t.pipeline.Run(ctx, &t.stripes, p, t.Threads, *top, bottom)
		default:
			err = t.sweep(ctx, top, height, bottom)
		}
		if err != nil {
			return nil, err
		}
		top, t.cells = bottom, t.cells+width*(bottom.Index-top.Index)
	}
	return nil, nil
}

func (t *Table) rowAfter(top *myers.Row) *myers.Row {
	if top == &t.working[0] {
		return &t.working[1]
	}
	return &t.working[0]
}

// sweep computes a stripe with a vector kernel.
func (t *Table) sweep(ctx context.Context, top *myers.Row, height int, bottom *myers.Row) error {
	if t.sweeper == nil {
		t.sweeper = new(myers.Sweeper)
	}
	if height = t.sweeper.Begin(&t.stripes, top.Index, height); height > myers.Height {
		t.wideStripes++
	}
	return t.sweeper.Sweep(ctx, top, t.reach(top, height, &t.pass.goal), bottom, nil)
}

// rowsToVisit returns the distance from a row to the next that the pass visits.
func (p *pass) rowsToVisit(index int) int { return (p.stop-index-1)%p.every + 1 }

// save keeps a trimmed row if the pass visits it, and has not kept it already.
func (p *pass) save(r *myers.Row) {
	if p.saved != nil && (p.stop-r.Index)%p.every == 0 && r.Index > p.saved.Index(p.saved.Len()-1) {
		p.saved.Add(r)
	}
}

// Height is 0 where no vector kernel can serve. They take stripes that end a multiple of their height before the
// query does. Only the first may be shorter, and it needs more than a word to be worth it.
func (p *pass) Height(index, width int) int {
	if index == p.stop {
		return 0
	}
	rows, narrow := p.rowsToVisit(index), p.table.stripes.NarrowHeight(index)
	switch {
	case narrow > rows || narrow <= myers.WordHeight || narrow < myers.Height && index > 0:
		return 0
	case !p.wide || width < wideFrom:
		return myers.Height
	}
	// A taller stripe spreads the kernel's lag over more rows, and has more dead cells.
	return max(1, min(rows, tallest, p.limit, int(math.Sqrt(400*float64(width))))/myers.Height) * myers.Height
}

func (p *pass) TrimLeft(r *myers.Row) bool { return p.trimLeft(r) }

func (p *pass) Furthest(index int) int { return min(p.to-(p.row-index)+p.limit, p.to) }

func (p *pass) Finish(r *myers.Row, height int) int {
	p.trim(r)
	p.save(r)
	return p.table.reach(r, height, &p.goal)
}
