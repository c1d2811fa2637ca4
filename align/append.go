package align

import (
	"context"
	"slices"
)

// AlignAppend is Align with the CIGAR kept at the end of buffer, which it returns extended.
// A caller that reuses its buffer aligns without making garbage.
func (a *Aligner) AlignAppend(ctx context.Context, buffer []Run, target, query []byte) (Alignment, []Run, error) {
	result, err := a.compare(ctx, target, query, true)
	if err != nil || !result.Found {
		return Alignment{}, buffer, err
	}
	s := &a.solution
	start, end := len(buffer), len(buffer)+len(s.Path)
	buffer = slices.Grow(buffer, len(s.Path))[:end]
	for i, run := range s.Path {
		buffer[end-1-i] = Run{run.Len, Op(run.Op)}
	}
	return Alignment{
		Result:      result,
		TargetStart: s.TargetStart, TargetEnd: s.TargetEnd,
		QueryStart: s.QueryStart, QueryEnd: s.QueryEnd,
		CIGAR: buffer[start:end:end],
	}, buffer, nil
}
