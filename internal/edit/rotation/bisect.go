package rotation

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
)

// bisectAll finds the best rotation of any pair.
func (f *Finder) bisectAll(ctx context.Context) error {
	if err := f.boundAll(ctx); err != nil {
		return err
	}
	if f.bestPath == nil {
		least := slices.Min(f.lower)
		if least > f.best.cost {
			return nil
		}
		// An infix alignment becomes a global one by gaps at an end, which it and the lengths bound.
		start := slices.Index(f.lower, least)
		first, err := f.align(ctx, start, start+f.problem.Target.Len(), 3*least, f.problem.Progress)
		if err != nil {
			return err
		}
		f.offer(first)
	}
	return f.bisect(ctx, region{f.bestPath, f.bestPath.shifted(f.period)})
}

// boundAll sets f.lower. A rotation costs no less than the best alignment that ends where it does, and starts anywhere.
func (f *Finder) boundAll(ctx context.Context) (err error) {
	f.bounded++
	p, length := f.problem, f.problem.Target.Len()
	f.arc.Arc(&p.Target, 0, length+f.period-1)
	f.aim(f.arc, p.Query, nil).Anchored = false
	f.lower, err = f.lastRow(ctx, f.lower, span{length, length + f.period - 1}, f.best.cost)
	for i, bound := range f.lower {
		f.lower[i] = max(bound, length-p.Query.Len(), p.Query.Len()-length)
	}
	return err
}

// inner returns the starts strictly between those of the region's edges.
func (r region) inner() span { return span{r.left.start() + 1, r.right.start() - 1} }

// candidate returns the start nearest the middle of a region whose lower bound beats rival.
func (f *Finder) candidate(r region, rival rotation) (start int, ok bool) {
	starts := r.inner()
	for i := range starts.last - starts.first + 1 {
		start = starts.first + (starts.last-starts.first)/2 + (i+1)/2*(i%2*2-1)
		if offset := f.offset(start); (rotation{offset, f.lower[offset]}).beats(rival) {
			return start, true
		}
	}
	return 0, false
}

// bisect offers the rotations within a region that may be the best.
func (f *Finder) bisect(ctx context.Context, r region) error {
	start, ok := f.candidate(r, f.best)
	if !ok {
		return nil
	}
	if s, touch := shared(r.left, r.right); touch {
		return f.offerThrough(ctx, s, r, r.inner())
	}
	middle, err := f.alignWithin(ctx, r, start)
	if err != nil {
		return err
	}
	f.offer(middle)
	if err := f.bisect(ctx, region{r.left, middle}); err != nil {
		return err
	}
	return f.bisect(ctx, region{middle, r.right})
}

// alignWithin returns the path of a rotation that starts within a region.
func (f *Finder) alignWithin(ctx context.Context, r region, start int) (path, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p, length := f.problem, f.problem.Target.Len()
	// Turning the target by one letter changes the distance by 2 at most.
	limit := min(r.left.cost()+2*(start-r.left.start()), r.right.cost()+2*(r.right.start()-start), max(length, p.Query.Len()))
	if 2*(r.right.start()-r.left.start()) > limit { // the region is no narrower than the band would be
		return f.align(ctx, start, start+length, limit, nil)
	}
	f.solved++
	f.arc.Arc(&p.Target, start, start+length)
	table := f.aim(f.arc, p.Query, r.from(cell{0, start}))
	var err error
	if f.tails, err = f.lastRow(ctx, f.tails, span{length, length}, limit); err != nil {
		return nil, err
	}
	placement, err := table.Place(ctx, semiglobal.Run{First: length, Last: length, Distance: f.tails[0]})
	return newPath(start, placement.Path), err
}

// hasRival reports whether a region holds another best rotation whose path does not touch the best one's.
// The edges of whole are that path, and its copy one turn later.
func (f *Finder) hasRival(ctx context.Context, whole, r region) (bool, error) {
	start, ok := f.candidate(r, rotation{noOffset, f.best.cost})
	if !ok || touch(whole.left, r.right) || touch(r.left, whole.right) {
		return false, nil
	}
	if s, touches := shared(r.left, r.right); touches && !touch(whole.left, r.left) && !touch(r.right, whole.right) {
		best, err := f.bestThrough(ctx, s, r, r.inner(), f.best.cost)
		return best.cost == f.best.cost, err
	}
	middle, err := f.alignWithin(ctx, r, start)
	if err != nil {
		return false, err
	}
	if middle.cost() == f.best.cost && !touch(whole.left, middle) && !touch(middle, whole.right) {
		return true, nil
	}
	if found, err := f.hasRival(ctx, whole, region{r.left, middle}); found || err != nil {
		return found, err
	}
	return f.hasRival(ctx, whole, region{middle, r.right})
}
