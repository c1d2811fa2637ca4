package wfa

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func TestKernelAgreesWithItsTwinBesideProtectedPages(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		for seed := range uint64(40) {
			source, count := seqtest.New(seed), 1+int(seed)
			var target, query seqcode.Seq
			target.Encode(seqcode.DNA, source.Mutate(source.Tandem(150, 2, "AC"), 0.01, "ACG"))
			query.Encode(seqcode.DNA, source.Tandem(120, 2, "AC"))
			seqs := seqcode.NewPair(&target, &query, seqcode.Equal)
			front := func(early int) []int32 {
				rows := make([]int32, early+count+overrun)
				for i := range rows {
					rows[i] = int32(count + source.IntN(110))
				}
				return simdtest.Guard(t, side, rows)
			}
			got := wave{front(0), front(0), front(0), front(0), front(0), front(1), front(0), front(0), -count / 2, count, query.Len(), target.Len()}
			want := got
			want.best, want.insert, want.remove = front(0), front(0), front(0)
			got.compute(seqs)
			want.computeGo(seqs)
			results := func(w *wave) []int32 { return slices.Concat(w.best[:count], w.insert[:count], w.remove[:count]) }
			if !slices.Equal(results(&got), results(&want)) {
				t.Fatalf("seed %d:\n got %v\nwant %v", seed, results(&got), results(&want))
			}
		}
	})
}
