package semiglobal

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// Placement is the textbook alignment of the query with target letters Start to End-1.
type Placement struct {
	Start, End int
	// Gaps is the number of inserted and deleted letters.
	Gaps int
	// Path is valid until the next call of Place.
	Path dp.Path
}

// Place returns the alignment from that end of a run whose path has the fewest gap letters, and then the first.
func (t *Table) Place(ctx context.Context, run Run) (Placement, error) {
	length := t.Query.Len()
	t.best = Placement{Gaps: dp.NoLimit, Path: t.best.Path[:0]}
	if run.Distance == 0 {
		t.best.Path.Prepend(dp.Equal, length)
		return Placement{Start: run.First - length, End: run.First, Path: t.best.Path}, nil
	}
	// A long run is taken in batches. An end e before the query's length needs length-e gap
	// letters, so those ends come last, when most of them can be left out.
	batch := t.batchSize(run.Distance)
	middle := max(run.First, min(run.Last, length)-batch/2)
	for first := middle; first <= run.Last && t.best.Gaps > 0; first += batch {
		if err := t.placeBatch(ctx, Run{first, min(first+batch-1, run.Last), run.Distance}); err != nil {
			return Placement{}, err
		}
	}
	for last := middle - 1; last >= run.First && length-last <= t.best.Gaps; last -= batch {
		t.downwardBatches++
		if err := t.placeBatch(ctx, Run{max(last-batch+1, run.First), last, run.Distance}); err != nil {
			return Placement{}, err
		}
	}
	return t.best, nil
}

// startsDiffer reports whether the paths from two best ends have different starts. It must follow Place for the first of them.
// Paths do not cross, so the ends between these two cannot add another start.
func (t *Table) startsDiffer(ctx context.Context, first, last, distance int) (bool, error) {
	switch {
	case first == last:
		return false, nil
	case last-first > 2*distance: // the length of an alignment is within the distance of the query's
		return true, nil
	case t.walked.First != first || t.walked.Last != last:
		if err := t.walkBack(ctx, Run{first, last, distance}, last-first); err != nil {
			return false, err
		}
	}
	return len(t.walkers) > 1, nil
}

// batchSize is the number of ends walked together: what the budget holds even if their paths never meet.
func (t *Table) batchSize(distance int) int {
	const fewest, most, bytesPerEdit = 32, 1024, 16
	return max(fewest, min(most, t.Memory/bytesPerEdit/distance))
}

func (t *Table) placeBatch(ctx context.Context, run Run) error {
	if err := t.walkBack(ctx, run, 1); err != nil {
		return err
	}
	for i := range t.walkers {
		w := &t.walkers[i]
		if t.Anchored {
			w.path.Prepend(dp.Delete, w.column)
			w.gaps, w.column = w.gaps+w.column, 0
		}
		if w.gaps < t.best.Gaps || w.gaps == t.best.Gaps && w.end < t.best.End {
			t.best, w.path = Placement{Start: w.column, End: w.end, Gaps: w.gaps, Path: w.path}, t.best.Path
		}
	}
	return nil
}
