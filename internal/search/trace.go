package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
)

// trace yields the site of each plateau. It traces a slab of them at a time, so that paths do not pile up.
// Plateaus come in order of their earliest start, so a site waits only until that has passed its own.
func (f *Finder) trace(ctx context.Context, found []plateau, yield func(*Site) bool) error {
	const taskLetters, tasksPerWorker = 8192, 16
	taskSize, waiting := max(1, taskLetters/max(1, f.longest)), 0
	for len(found) > 0 {
		slab := found[:min(len(found), taskSize*tasksPerWorker*len(f.workers))]
		found, f.slab = found[len(slab):], append(f.slab, make([]Site, max(0, waiting+len(slab)-len(f.slab)))...)
		sites := f.slab[:waiting+len(slab)]
		err := f.share(ctx, (len(slab)+taskSize-1)/taskSize, func(ctx context.Context, w *worker, task int) error {
			for i := task * taskSize; i < min((task+1)*taskSize, len(slab)); i++ {
				if err := f.traceSite(ctx, w, slab[i], &sites[waiting+i]); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
		slices.SortFunc(sites, compareSites)
		ready := len(sites)
		if len(found) > 0 {
			next := Site{Target: int(found[0].target), Pattern: f.strands[found[0].strand].pattern, Start: f.earliestStart(&found[0]), End: -1}
			ready, _ = slices.BinarySearchFunc(sites, next, compareSites)
		}
		for i := range ready {
			if !yield(&sites[i]) {
				return nil
			}
		}
		waiting = len(sites) - ready
		for i := range waiting {
			sites[i], sites[ready+i] = sites[ready+i], sites[i] // each keeps a path's memory of its own
		}
	}
	return nil
}

func compareSites(a, b Site) int {
	order := cmp.Or(cmp.Compare(a.Target, b.Target), cmp.Compare(a.Pattern, b.Pattern), cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	switch {
	case order != 0 || a.Reverse == b.Reverse:
		return order
	case a.Reverse:
		return 1
	default:
		return -1
	}
}

// earliestStart returns a position that the plateau's site does not start before.
func (f *Finder) earliestStart(p *plateau) int {
	length := f.strands[p.strand].Len()
	start := p.First - length - p.Distance
	if !f.Circular {
		return start
	}
	if p.Last+p.Distance >= f.text.ends(int(p.target), length).To {
		return 0 // it may lie past the origin
	}
	return start - f.text.before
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
	fewestGaps := dp.NoLimit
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

func (f *Finder) place(ctx context.Context, table *semiglobal.Table, run semiglobal.Run, spare dp.Path) (semiglobal.Placement, error) {
	if f.Hamming {
		return hammingPlacement(table, run.First, spare), nil
	}
	return table.Place(ctx, run)
}
