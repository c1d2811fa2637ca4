package semiglobal

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// walker follows the textbook path back from one end.
type walker struct {
	end, column int
	cost        int // of the cell it stands on
	gaps        int
	path        dp.Path
}

// traceback is the scratch memory of Place.
type traceback struct {
	walkers     []walker          // all in one row, from left to right
	checkpoints []*myers.RowStore // the checkpoints at each depth of climb
	checkpoint  myers.Row
	record      []myers.Column
	best        Placement
	walked      Run // the ends from which the walkers set out
}

// walkBack takes a walker up to row 0 from the first end of a run, and from one in every stride after it.
// Of walkers that meet, the one with fewer gap letters goes on.
func (t *Table) walkBack(ctx context.Context, run Run, stride int) error {
	count := (run.Last-run.First)/stride + 1
	t.walkers = t.walkers[:cap(t.walkers)]
	t.walkers = slices.Grow(t.walkers, max(0, count-len(t.walkers)))[:count]
	for i := range t.walkers {
		w, end := &t.walkers[i], run.First+i*stride
		*w = walker{end: end, column: end, cost: run.Distance, path: w.path[:0]}
	}
	t.walked = run
	g := t.walkersGoal(t.Query.Len())
	return t.climb(ctx, t.open(&g), g.row, 0)
}

func (t *Table) walkersGoal(index int) goal {
	g := goal{row: index, from: t.walkers[0].column, to: t.walkers[len(t.walkers)-1].column}
	for i := range t.walkers {
		g.limit = max(g.limit, t.walkers[i].cost)
	}
	return g
}

// climb takes the walkers from row bottom up to top. It goes down once, keeping checkpoints,
// and then climbs the segments between them, last first. By then the walkers' places and costs
// are known, so that a segment's band is narrow.
func (t *Table) climb(ctx context.Context, top *myers.Row, bottom, depth int) error {
	g := t.walkersGoal(bottom)
	if t.trim(top, &g); bottom-top.Index <= myers.WordHeight {
		t.climbWord(top, &g)
		return nil
	}
	if depth == len(t.checkpoints) {
		t.checkpoints = append(t.checkpoints, new(myers.RowStore))
	}
	saved, height := t.checkpoints[depth], segmentHeight(top, &g, t.Memory>>(depth+1))
	saved.Reset()
	saved.Add(top)
	if _, err := t.descend(ctx, top, pass{goal: g, stop: bottom - height, every: height, saved: saved}); err != nil {
		return err
	}
	for i := saved.Len() - 1; i >= 0; i-- {
		t.checkpoint = saved.At(i)
		if err := t.climb(ctx, &t.checkpoint, bottom, depth+1); err != nil {
			return err
		}
		bottom = saved.Index(i)
	}
	return nil
}

// segmentHeight returns the least height that suits a kernel and whose checkpoints fit in memory.
func segmentHeight(top *myers.Row, g *goal, memory int) int {
	const columnsPerByte, overhead = 4, 96
	rows, height := g.row-top.Index, myers.WordHeight
	if rows > myers.Height {
		height = myers.Height
	}
	checkpointBytes := (g.to-g.from+2*(g.limit-min(top.LoScore, top.HiScore)))/columnsPerByte + overhead
	for 2*height < rows && rows/height > memory/checkpointBytes {
		height *= 2
	}
	return height
}

// climbWord takes the walkers up to top, which is within one word of them.
func (t *Table) climbWord(top *myers.Row, g *goal) {
	height := g.row - top.Index
	hi := t.reach(top, height, g)
	t.record = slices.Grow(t.record[:0], hi-top.Lo)[:hi-top.Lo]
	t.word.Sweep(&t.stripes, top, height, hi, t.rowAfter(top), t.record)
	kept := 0
	for i := range t.walkers {
		w := &t.walkers[i]
		t.walk(w, t.Query.Codes()[top.Index:g.row], top.Lo)
		if kept > 0 && t.walkers[kept-1].column == w.column {
			if w.gaps >= t.walkers[kept-1].gaps {
				continue
			}
			kept--
		}
		t.walkers[kept], *w = *w, t.walkers[kept]
		kept++
	}
	t.walkers = t.walkers[:kept]
}

// walk moves w through the recorded rows, which are those of query, right of column lo.
func (t *Table) walk(w *walker, query []byte, lo int) {
	text := t.Target.Codes()[lo:]
	i, j := len(query), w.column-lo
	for i > 0 {
		matched := i
		for i > 0 && j > 0 && t.Relation.Matches(text[j-1], query[i-1]) {
			i, j = i-1, j-1
		}
		if w.path.Prepend(dp.Equal, matched-i); i == 0 {
			break
		}
		w.cost--
		switch {
		case j > 0 && t.record[j-1].D0>>(i-1)&1 == 0:
			w.path.Prepend(dp.Substitute, 1)
			i, j = i-1, j-1
		case j == 0 || t.record[j-1].Pv>>(i-1)&1 != 0:
			w.path.Prepend(dp.Insert, 1)
			i, w.gaps = i-1, w.gaps+1
		default:
			w.path.Prepend(dp.Delete, 1)
			j, w.gaps = j-1, w.gaps+1
		}
	}
	w.column = lo + j
}
