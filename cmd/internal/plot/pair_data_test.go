package plot

import (
	"slices"
	"testing"

	"gonum.org/v1/plot/plotter"

	"github.com/dnacmp/dnacmp/align"
)

func sampleAlignment() *align.Alignment {
	return &align.Alignment{TargetStart: 100, TargetEnd: 125, QueryStart: 2, QueryEnd: 32, CIGAR: align.CIGAR{
		{Len: 12, Op: align.OpMatch}, {Len: 10, Op: align.OpInsert}, {Len: 5, Op: align.OpDelete}, {Len: 8, Op: align.OpMatch},
	}}
}

func TestPathFollowsTheStrand(t *testing.T) {
	a := sampleAlignment()
	want := plotter.XYs{{X: 100, Y: 2}, {X: 112, Y: 14}, {X: 112, Y: 24}, {X: 117, Y: 24}, {X: 125, Y: 32}}
	if got := pathPoints(a); !slices.Equal(got, want) {
		t.Errorf("forward: %v", got)
	}
	a.Strand = align.Reverse
	for i := range want {
		want[i].Y = 34 - want[i].Y
	}
	if got := pathPoints(a); !slices.Equal(got, want) {
		t.Errorf("reverse: %v", got)
	}
}

func TestLongPathsAreThinned(t *testing.T) {
	a := &align.Alignment{CIGAR: slices.Repeat(align.CIGAR{{Len: 9, Op: align.OpMatch}, {Len: 1, Op: align.OpDelete}}, 100_000)}
	if points := pathPoints(a); len(points) > 4000 || points[len(points)-1] != (plotter.XY{X: 1e6, Y: 9e5}) {
		t.Errorf("%d points, up to %v", len(points), points[len(points)-1])
	}
}

func TestIdentityByWindow(t *testing.T) {
	want := plotter.XYs{{X: 100, Y: 100}, {X: 110, Y: 25}, {X: 120, Y: 100}, {X: 125, Y: 100}}
	if got := identitySteps(sampleAlignment(), 10); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
