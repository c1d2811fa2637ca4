package myers

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func BenchmarkKernels(b *testing.B) {
	const columns, tall = 256, 4 * Height
	source := seqtest.New(1)
	p := dptest.New(seqcode.DNA, source.Random(columns, seqtest.DNA), source.Random(tall, seqtest.DNA))
	var table Table
	table.Reset(&p.Target, &p.Query, p.Rule, p.Relation)
	table.AllowWide()
	in, out := blank(columns/64), blank(columns/64)

	var n narrow
	n.begin(&table, 0)
	simdtest.Benchmark(b, "narrow", columns*Height, func() { n.advance(p.Target.Codes(), in, out, nil) })
	var w wide
	simdtest.Benchmark(b, "wide", columns*tall, func() {
		if 64*w.words != simd.Active.Bits() {
			w.begin(p.Query.Codes(), &classes[p.Rule])
		}
		w.advance(&table.text, 0, in, out)
	})
}
