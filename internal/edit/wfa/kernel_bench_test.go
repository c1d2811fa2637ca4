package wfa

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// A cell is one diagonal of one wave.
func BenchmarkKernels(b *testing.B) {
	const length, edits = 3000, 30
	source := seqtest.New(1)
	target := source.Random(length, seqtest.DNA)
	p := dptest.New(seqcode.DNA, target, source.Mutate(target, 2.0*edits/length, seqtest.DNA))
	seqs, task := seqcode.NewPair(&p.Target, &p.Query, p.Relation), Task{EndRow: p.Query.Len(), EndColumn: length, Limit: length}
	var search Search
	simdtest.Benchmark(b, "waves", (edits+1)*(edits+1), func() {
		search.Begin(seqs, task)
		search.RunTo(edits)
	})
}
