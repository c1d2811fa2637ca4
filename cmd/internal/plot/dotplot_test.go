package plot

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/align/diff"
	"github.com/dnacmp/dnacmp/cmd/internal/plot/canvas"
)

func TestDotPlotData(t *testing.T) {
	d := DotPlot{
		Reference: Genome{Lengths: []int{100, 200}}, Sample: Genome{Lengths: []int{7, 150, 90}},
		Result: &diff.Result{
			Summary: diff.Summary{ReferenceLen: 300},
			Blocks: []diff.Block{
				{Reference: diff.Span{End: 90}, Sample: diff.Span{Record: 2, End: 90}, CIGAR: align.CIGAR{{Len: 90, Op: align.OpMatch}}},
				{Reference: diff.Span{Record: 1, End: 200}, Sample: diff.Span{Record: 1, End: 150}, Strand: align.Reverse,
					CIGAR: align.CIGAR{{Len: 100, Op: align.OpMatch}, {Len: 50, Op: align.OpDelete}, {Len: 50, Op: align.OpMatch}}},
			},
			Variants: []diff.Variant{{Position: 5}, {Record: 1, Position: 100}, {Record: 1, Position: 199}},
			Called:   []diff.Span{{End: 90}, {Record: 1, End: 200}},
		},
	}
	reference, sample := d.layouts()
	if want := []int{2, 1, 0}; !slices.Equal(sample.order, want) {
		t.Errorf("the contigs are in the order %v, want %v", sample.order, want)
	}
	want := []canvas.Point{{X: 100, Y: 240}, {X: 200, Y: 140}, {X: 250, Y: 140}, {X: 300, Y: 90}}
	if got := blockPoints(&d.Blocks[1], reference, sample, 10); !slices.Equal(got, want) {
		t.Errorf("the reverse block is %v, want %v", got, want)
	}
	want = []canvas.Point{{Y: 1}, {X: 100}, {X: 200, Y: 2}, {X: 300}}
	if got, most := d.densitySteps(reference, 100); !slices.Equal(got, want) || most != 2 {
		t.Errorf("the density is %v up to %d, want %v", got, most, want)
	}
	if got := d.missingStretches(reference, 1); !slices.Equal(got, [][2]float64{{90, 100}}) {
		t.Errorf("the missing stretches are %v", got)
	}
}
