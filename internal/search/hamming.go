package search

import (
	"context"
	"math/bits"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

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

// hammingPlacement aligns the pair of t without gaps, up to end.
func hammingPlacement(t *semiglobal.Table, end int, path dp.Path) semiglobal.Placement {
	query := t.Query.Codes()
	window := t.Target.Codes()[end-len(query) : end]
	for i := len(query) - 1; i >= 0; i-- {
		if t.Relation.Matches(window[i], query[i]) {
			path.Prepend(dp.Equal, 1)
		} else {
			path.Prepend(dp.Substitute, 1)
		}
	}
	return semiglobal.Placement{Start: end - len(query), End: end, Path: path}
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
