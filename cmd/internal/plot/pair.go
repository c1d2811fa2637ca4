package plot

import (
	"fmt"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/cmd/internal/plot/canvas"
)

// Pair is one alignment to draw. On a circular target it may end beyond TargetLen.
type Pair struct {
	TargetName, QueryName string
	TargetLen, QueryLen   int
	align.Alignment
}

// SavePair draws the alignment's path above its identity along the target.
func (f *File) SavePair(pair *Pair) error {
	window := windowSize(pair.TargetEnd - pair.TargetStart)
	charts := stackedCharts{
		title: fmt.Sprintf("Distance %d, identity %s", pair.Distance, format.AppendFraction(nil, pair.Identity())),
		x:     newAxis("Target "+shortName(pair.TargetName)+" (bp)", pair.TargetLen),
		upper: newAxis("Query "+shortName(pair.QueryName)+" (bp)", pair.QueryLen),
		lower: newAxis(fmt.Sprintf("Identity in %d bp (%%)", window), 100),
	}
	if pair.Strand == align.Reverse {
		charts.title += ", reverse strand"
	}
	return f.saveStacked(&charts, func(page canvas.Canvas, upper, lower *chart) {
		for _, path := range splitAtOrigin(pathPoints(&pair.Alignment), pair.TargetLen, false) {
			page.Stroke(canvas.LineStyle{Colour: lineColour, Width: 1.5}, upper.place(path))
		}
		for _, steps := range splitAtOrigin(identitySteps(&pair.Alignment, window), pair.TargetLen, true) {
			lower.drawSteps(page, steps)
		}
	})
}
