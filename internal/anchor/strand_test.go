package anchor_test

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func TestOnlyAReversedRelativeIsClearlyReverse(t *testing.T) {
	var poll anchor.Poll
	clearlyReverse := func(target, query []byte) bool {
		reverse := align.AppendReverseComplement(nil, query)
		return poll.Count(slices.Grow(target, anchor.Slack), slices.Grow(query, anchor.Slack), slices.Grow(reverse, anchor.Slack), anchor.Thorough).ClearlyReverse()
	}
	for seed := range uint64(300) {
		source := seqtest.New(seed)
		target := source.Random(100<<(seed%10), seqtest.DNA)
		relative := source.Mutate(target, 0.1, seqtest.DNA)
		if clearlyReverse(target, relative) || clearlyReverse(target, source.Random(source.IntN(len(target)), seqtest.DNA)) {
			t.Errorf("seed %d: a forward or unrelated query looks reversed", seed)
		}
		if !clearlyReverse(target, align.AppendReverseComplement(nil, relative)) {
			t.Errorf("seed %d: a reversed query is missed", seed)
		}
	}
}
