package search

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
)

// findMinima keeps the exact occurrences at some ends of a row, and the local minima that belong to them.
// A minimum is a run of equal distances with no lower neighbour, and belongs to its first end.
func (w *worker) findMinima(ctx context.Context, r *row, ends prefilter.Span) (err error) {
	wider := prefilter.Span{From: ends.From - 1, To: ends.To + 1}
	if !w.finder.Circular {
		wider = intersect(wider, r.ends)
	}
	if w.runs, err = w.distances(ctx, w.runs, r, wider, r.limit); err != nil {
		return err
	}
	for i, run := range w.runs {
		switch {
		case run.Distance == 0:
			err = w.keepExact(ctx, r, intersect(ends, prefilter.Span{From: run.First, To: run.Last + 1}))
		case i > 0 && w.runs[i-1].Last+1 == run.First && w.runs[i-1].Distance < run.Distance:
		case i+1 < len(w.runs) && w.runs[i+1].First-1 == run.Last && w.runs[i+1].Distance < run.Distance:
		default:
			err = w.keepIfMinimum(ctx, r, ends, run)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) keepExact(ctx context.Context, r *row, ends prefilter.Span) error {
	for end := ends.From; end < ends.To; end++ {
		if err := w.keepRun(ctx, r, semiglobal.Run{First: end, Last: end}); err != nil {
			return err
		}
	}
	return nil
}

// keepIfMinimum takes a run that has no lower neighbour among ends and the end on either side of them.
//
// A circle's row has no first or last end. A run that passes from the last of r.ends to the first belongs
// to the first, so that a site just past the origin is found before those that it precedes.
func (w *worker) keepIfMinimum(ctx context.Context, r *row, ends prefilter.Span, run semiglobal.Run) (err error) {
	wraps := run.First < r.ends.From && run.Last >= r.ends.From
	if !wraps && (run.First < ends.From || run.First >= ends.To) {
		return nil
	}
	lowest := true
	if run.Last >= ends.To {
		last := r.ends.To - 1
		if w.finder.Circular {
			last++
		}
		if run.Last, lowest, err = w.follow(ctx, r, run.Last, last, run.Distance); err != nil {
			return err
		}
	}
	switch {
	case wraps && run.Last >= r.ends.To: // the whole circle has one distance
		run.First, run.Last = r.query.Len(), r.query.Len()+len(r.letters)-1
	case run.Last >= r.ends.To:
		return nil
	case wraps && lowest:
		run.First, lowest, err = w.follow(ctx, r, run.First, run.First-len(r.letters), run.Distance)
	}
	if err != nil || !lowest {
		return err
	}
	return w.keepRun(ctx, r, run)
}

// follow goes from an end towards bound, in either direction, for as long as the distance stays the same.
// It returns the last end with that distance, and whether the end beyond has none that is lower.
func (w *worker) follow(ctx context.Context, r *row, end, bound, distance int) (last int, lowest bool, err error) {
	for step := 16; end != bound; step = min(4*step, r.stride()) {
		from, next, goal := end, end+1, min(end+step, bound)
		if bound < end {
			next, goal = end-1, max(end-step, bound)
		}
		w.further, err = w.distances(ctx, w.further, r, prefilter.Span{From: min(next, goal), To: max(next, goal) + 1}, distance)
		if err != nil {
			return end, false, err
		}
		lower := false
		for _, run := range w.further { // none is higher, and the one that holds next decides
			if run.First <= next && next <= run.Last {
				if lower = run.Distance < distance; !lower {
					end = max(run.First, min(goal, run.Last))
				}
			}
		}
		if end == from {
			return end, !lower, nil
		}
	}
	return end, true, nil
}

func (w *worker) keepRun(ctx context.Context, r *row, run semiglobal.Run) error {
	if !w.wants(r, run.Distance) {
		return nil
	}
	placement, err := w.place(ctx, r, run)
	if err != nil {
		return err
	}
	return w.keep(r, run.Distance, 0, placement)
}
