package search

import (
	"context"
	"math/bits"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
	"github.com/dnacmp/dnacmp/internal/hamming"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// hammingScratch is the memory of hammingPlacement.
type hammingScratch struct {
	engine   hamming.Engine
	problem  dp.Problem
	solution dp.Solution
}

// hammingRuns appends a run of one for each end at which the pair of t has at most limit mismatches.
func hammingRuns(ctx context.Context, runs []semiglobal.Run, t *semiglobal.Table, ends prefilter.Span, limit int) ([]semiglobal.Run, error) {
	pair, length := seqcode.NewPair(&t.Target, &t.Query, t.Relation), t.Query.Len()
	between := max(1024/(length/4096+1), 1) // the ends between two looks at the context
	for end := max(ends.From, length); end < ends.To; end++ {
		if end%between == 0 && ctx.Err() != nil {
			break
		}
		if distance := mismatches(pair, end-length, length, limit); distance <= limit {
			runs = append(runs, semiglobal.Run{First: end, Last: end, Distance: distance})
		}
	}
	return runs, ctx.Err()
}

// hammingPlacement aligns the pair of w.table without gaps, up to end. The path is valid until the next call.
func (w *worker) hammingPlacement(ctx context.Context, end int) (semiglobal.Placement, error) {
	t, h := &w.table, &w.hamming
	start := end - t.Query.Len()
	h.problem = dp.Problem{Target: t.Target.Slice(start, end), Query: t.Query, Rule: t.Rule, Relation: t.Relation, Limit: dp.NoLimit, Trace: true}
	h.solution = dp.Solution{QueryEnd: t.Query.Len(), Path: h.solution.Path[:0]}
	err := h.engine.Solve(ctx, &h.problem, &h.solution)
	return semiglobal.Placement{Start: start, End: end, Path: h.solution.Path}, err
}

// mismatches compares the query with the target from start on, eight letters at a time. It stops early above limit.
func mismatches(pair seqcode.Pair, start, length, limit int) int {
	const low, high = 0x7f7f7f7f7f7f7f7f, 0x8080808080808080
	count := 0
	for i := 0; i < length && count <= limit; i += 8 {
		x := pair.Differ(start+i, i)
		count += bits.OnesCount64(((x&low + low) | x) & high << (8 * max(0, i+8-length)))
	}
	return count
}
