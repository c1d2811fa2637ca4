package sites

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/align/internal/pair"
	"github.com/dnacmp/dnacmp/align/internal/semiglobal"
)

// trace yields the site of each plateau. It traces a slab of them at a time, so that paths do not pile up.
func (f *Finder) trace(ctx context.Context, found []plateau, yield func(*Site) bool) error {
	const taskLetters, tasksPerWorker = 8192, 16
	taskSize := max(1, taskLetters/max(1, f.longest))
	for slab := range slices.Chunk(found, taskSize*tasksPerWorker*len(f.workers)) {
		f.slab = append(f.slab, make([]Site, max(0, len(slab)-len(f.slab)))...)
		err := f.share(ctx, (len(slab)+taskSize-1)/taskSize, func(ctx context.Context, w *worker, task int) error {
			for i := task * taskSize; i < min((task+1)*taskSize, len(slab)); i++ {
				if err := f.traceSite(ctx, w, slab[i], &f.slab[i]); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
		for i := range slab {
			if !yield(&f.slab[i]) {
				return nil
			}
		}
	}
	return nil
}

func (f *Finder) traceSite(ctx context.Context, w *worker, p plateau, site *Site) error {
	target, strand := int(p.target), &f.strands[p.strand]
	table, ends := f.tableOf(w, target, int(p.strand)), f.text.ends(target, strand.Len())
	// The second part is what a plateau has across the origin.
	turn := ends.To - ends.From
	parts := [2]semiglobal.Run{
		{First: p.First, Last: min(p.Last, ends.To-1), Distance: p.Distance},
		{First: max(p.First-turn, ends.From), Last: p.Last - turn, Distance: p.Distance},
	}
	fewestGaps := pair.NoLimit
	for _, part := range parts {
		if part.First > part.Last {
			continue
		}
		placement, err := f.place(ctx, table, part, site.Path[:0])
		if err != nil {
			return err
		}
		if placement.Gaps < fewestGaps {
			fewestGaps = placement.Gaps
			start := f.text.original(target, placement.Start)
			*site = Site{
				Pattern: strand.pattern, Target: target, Reverse: strand.reverse, Distance: p.Distance,
				Start: start, End: start + placement.End - placement.Start, Path: append(site.Path[:0], placement.Path...),
			}
		}
	}
	return nil
}

func (f *Finder) place(ctx context.Context, table *semiglobal.Table, run semiglobal.Run, spare pair.Path) (semiglobal.Placement, error) {
	if f.Hamming {
		return hammingPlacement(table, run.First, spare), nil
	}
	return table.Place(ctx, run)
}
