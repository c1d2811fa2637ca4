package rotation

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// bestArc returns where the best infix alignment starts among those that cover no letter of the circle twice.
// It serves a query that would rather go round more than once, such as a contig whose ends overlap.
// The problem's Limit is ignored, so that it cannot decide between equals.
func (f *Finder) bestArc(ctx context.Context, p *dp.Problem) (start int, err error) {
	whole, s := *p, dp.Solution{}
	whole.Limit, whole.Trace, whole.Progress = dp.NoLimit, false, nil
	if err := f.Solve(ctx, &whole, &s); err != nil {
		return 0, err
	}
	err = f.bisectArcs(ctx, span{0, f.period - 1})
	return f.best.offset, err
}

// bisectArcs looks for a better alignment than f.best that has one of these starts.
func (f *Finder) bisectArcs(ctx context.Context, starts span) error {
	p, s, circle := *f.problem, &f.solution, f.problem.Target.Len()
	if f.best.cost == 0 {
		return nil
	}
	f.arc.Arc(&p.Target, starts.first, starts.last+circle)
	p.Target, p.Mode, p.Limit, p.Trace, p.Ties = f.arc, dp.Infix, f.best.cost-1, true, false
	s.Reset(&p)
	if err := f.semiglobal.Solve(ctx, &p, s); err != nil || !s.Found {
		return err
	}
	if s.TargetEnd-s.TargetStart <= circle {
		f.best = rotation{f.offset(starts.first + s.TargetStart), s.Distance}
		return nil
	}
	// Paths from starts that are further apart would cost much to align, and seldom touch.
	if starts.last-starts.first <= 4*f.best.cost {
		if solved, err := f.arcsThrough(ctx, starts); solved || err != nil {
			return err
		}
	}
	middle := (starts.first + starts.last) / 2
	if err := f.bisectArcs(ctx, span{starts.first, middle}); err != nil {
		return err
	}
	return f.bisectArcs(ctx, span{middle + 1, starts.last})
}

// arcsThrough solves all these starts at once, if the outermost paths that they can have touch.
func (f *Finder) arcsThrough(ctx context.Context, starts span) (solved bool, err error) {
	circle := f.problem.Target.Len()
	ends := span{starts.first + min(max(f.problem.Query.Len()-f.best.cost, 0), circle), starts.last + circle}
	var r region
	if r.left, err = f.align(ctx, starts.first, ends.first, dp.NoLimit, nil); err != nil {
		return false, err
	}
	if r.right, err = f.align(ctx, starts.last, ends.last, dp.NoLimit, nil); err != nil {
		return false, err
	}
	s, touch := shared(r.left, r.right)
	if !touch || s.cost >= f.best.cost {
		return touch, nil
	}
	if err := f.through(ctx, s, r, starts, ends, f.best.cost-1); err != nil {
		return false, err
	}
	for i := 1; i < len(f.tails); i++ {
		f.tails[i] = min(f.tails[i], f.tails[i-1]) // the best end up to here
	}
	for i, head := range f.heads {
		if cost := head + s.cost + f.tails[starts.first+i+circle-ends.first]; cost < f.best.cost {
			f.best = rotation{f.offset(starts.first + i), cost}
		}
	}
	return true, nil
}
