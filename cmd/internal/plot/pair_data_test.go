package plot

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/plot/canvas"
)

func sampleAlignment() *align.Alignment {
	return &align.Alignment{TargetStart: 100, TargetEnd: 125, QueryStart: 2, QueryEnd: 32, CIGAR: align.CIGAR{
		{Len: 12, Op: align.OpMatch}, {Len: 10, Op: align.OpInsert}, {Len: 5, Op: align.OpDelete}, {Len: 8, Op: align.OpMatch},
	}}
}

func TestPathFollowsTheStrand(t *testing.T) {
	a := sampleAlignment()
	want := []canvas.Point{{X: 100, Y: 2}, {X: 112, Y: 14}, {X: 112, Y: 24}, {X: 117, Y: 24}, {X: 125, Y: 32}}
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
	if points := pathPoints(a); len(points) > 4000 || points[len(points)-1] != (canvas.Point{X: 1e6, Y: 9e5}) {
		t.Errorf("%d points, up to %v", len(points), points[len(points)-1])
	}
}

func TestIdentityByWindow(t *testing.T) {
	want := []canvas.Point{{X: 100, Y: 100}, {X: 110, Y: 25}, {X: 120, Y: 100}, {X: 125, Y: 100}}
	if got := identitySteps(sampleAlignment(), 10); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestLinesWrapAtTheOrigin(t *testing.T) {
	line := []canvas.Point{{X: 6, Y: 0}, {X: 8, Y: 2}, {X: 12, Y: 6}, {X: 16, Y: 7}}
	for steps, height := range map[bool]float64{false: 4, true: 2} {
		want := [][]canvas.Point{{line[0], line[1], {X: 10, Y: height}}, {{X: 0, Y: height}, {X: 2, Y: 6}, {X: 6, Y: 7}}}
		if got := splitAtOrigin(line, 10, steps); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	if got := splitAtOrigin(line, 16, false); len(got) != 1 || !slices.Equal(got[0], line) {
		t.Errorf("a line within the target became %v", got)
	}
}
