package parallel

import (
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/interpair"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// newLaneSolver returns the solver for several pairs at a time, or nil if the options are beyond it.
func newLaneSolver(c *Comparer, memory int) *interpair.Solver {
	o := &c.Options
	if o.Metric != align.Levenshtein || o.Mode != align.Global || o.BothStrands || o.Circular {
		return nil
	}
	limit, limited := o.MaxDistance.Get()
	if !limited {
		limit = dp.NoLimit
	}
	return interpair.New(interpair.Options{Rule: seqcode.Rule(o.Match), Limit: limit, Trace: c.Align, Memory: memory})
}

// solveInLanes fills in and marks those pairs of a batch that the lane solver takes.
func (w *pairWorker) solveInLanes(batch *pairBatch) {
	clear(w.solved[:len(batch.pairs)])
	if w.lanes == nil || !w.lanes.Pays() {
		return
	}
	w.offered = slices.Grow(w.offered[:0], len(batch.pairs))[:len(batch.pairs)]
	for i := range batch.pairs {
		w.offered[i].Target, w.offered[i].Query = batch.pairs[i].Target.Seq, batch.pairs[i].Query.Seq
	}
	w.lanes.Solve(w.offered, func(i, distance int, edits []interpair.Edit) {
		pair := &batch.pairs[i]
		pair.Alignment = align.Alignment{}
		if w.solved[i] = true; distance == interpair.Beyond {
			return
		}
		targetLen, queryLen := len(pair.Target.Seq), len(pair.Query.Seq)
		pair.Found, pair.Distance, pair.Similarity = true, distance, w.Options.Similarity(distance, targetLen, queryLen)
		if w.Align {
			pair.TargetEnd, pair.QueryEnd, pair.CIGAR = targetLen, queryLen, batch.keepCIGAR(edits, queryLen)
		}
	})
}

// teachLanes shows the lane solver a sample of a finished batch.
func (w *pairWorker) teachLanes(batch *pairBatch) {
	const every = 17 // a prime, so that a few targets in turn are all sampled
	for i := 0; w.lanes != nil && i < len(batch.pairs); i += every {
		pair, distance := &batch.pairs[i], interpair.Beyond
		if pair.Found {
			distance = pair.Distance
		}
		w.lanes.Learn(interpair.Pair{Target: pair.Target.Seq, Query: pair.Query.Seq}, distance)
	}
}

// keepCIGAR returns the CIGAR of a query with these edits, in the batch's memory.
// What kind of run comes next is too random for a branch, so each is written, and then counted or not.
func (b *pairBatch) keepCIGAR(edits []interpair.Edit, queryLen int) align.CIGAR {
	used, most := len(b.runs), 2*len(edits)+1
	if used+most > cap(b.runs) {
		b.runs, used = make([]align.Run, 0, 2*(used+most)), 0 // the earlier CIGARs keep the old memory
	}
	runs, count, row := b.runs[used:used+most], 0, 0
	last := align.Run{}
	for _, edit := range edits {
		matches, op := int(edit.Row)-row, align.Op(edit.Op)
		joins := oneIf(matches == 0) & oneIf(op == last.Op)
		runs[count] = align.Run{Len: int32(matches), Op: align.OpMatch}
		count += oneIf(matches > 0) - joins
		last = align.Run{Len: last.Len*int32(joins) + 1, Op: op}
		runs[count] = last
		count, row = count+1, int(edit.Row)+oneIf(op != align.OpDelete)
	}
	runs[count] = align.Run{Len: int32(queryLen - row), Op: align.OpMatch}
	count += oneIf(row < queryLen)
	b.runs = b.runs[:used+count]
	return slices.Clip(runs[:count])
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
