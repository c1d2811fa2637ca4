package banded

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// pipeline is a pass as myers.Pipeline sees it.
type pipeline struct {
	threads myers.Pipeline
	band    *Band
	pass    pass
}

func (*pipeline) pays(row *myers.Row, p *pass, threads int) bool {
	return myers.PipelinePays(row, p.stop-row.Index, threads)
}

// run moves top down until the band is narrow, dead or at the end of the pass, and makes bottom that row.
func (l *pipeline) run(ctx context.Context, b *Band, top myers.Row, p pass, bottom *myers.Row) error {
	l.band, l.pass = b, p
	return l.threads.Run(ctx, &b.table, l, b.problem.Threads, top, bottom)
}

func (l *pipeline) Height(index, width int) int {
	if index >= l.pass.stop {
		return 0
	}
	return l.band.height(width, l.pass.row-index)
}

func (l *pipeline) TrimLeft(r *myers.Row) bool { return l.pass.trimLeft(r) }

// Furthest is as far right as a gap from the corner and back can take a path.
func (l *pipeline) Furthest(index int) int {
	p := &l.pass
	return min(index+(p.bound+p.column-p.row)/2, p.column)
}

func (l *pipeline) Finish(r *myers.Row, height int) int {
	p := &l.pass
	p.trim(r)
	if p.report(r); p.saved != nil {
		p.saved.offer(r)
	}
	return p.reach(r, height)
}
