package plot

import (
	"fmt"
	"image/color"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/format"
)

var (
	pathColour     = color.RGBA{0x1f, 0x5f, 0xa8, 0xff}
	identityColour = color.RGBA{0xc6, 0xdb, 0xef, 0xff}
	gridColour     = color.Gray{0xe0}
)

// Pair is one alignment to draw.
type Pair struct {
	TargetName, QueryName string
	TargetLen, QueryLen   int
	align.Alignment
}

// SavePair draws the alignment's path above its identity along the target.
func (f *File) SavePair(pair *Pair) error {
	const width, height, margin = 7 * vg.Inch, 8.5 * vg.Inch, vg.Inch / 4
	path, identity := pathPanel(pair), identityPanel(pair)
	return f.Save(width, height, func(canvas draw.Canvas) {
		canvas = draw.Crop(canvas, margin, -margin, margin/2, -margin/2)
		lower := height * 0.28
		top := draw.Crop(canvas, 0, 0, lower, 0)
		bottom := draw.Crop(canvas, 0, 0, 0, lower-canvas.Size().Y-margin/2)
		// The panels share the target's axis, so their data areas must line up.
		topData, bottomData := path.DataCanvas(top), identity.DataCanvas(bottom)
		left, right := max(topData.Min.X, bottomData.Min.X), min(topData.Max.X, bottomData.Max.X)
		path.Draw(draw.Crop(top, left-topData.Min.X, right-topData.Max.X, 0, 0))
		identity.Draw(draw.Crop(bottom, left-bottomData.Min.X, right-bottomData.Max.X, 0, 0))
	})
}

func pathPanel(pair *Pair) *gonum.Plot {
	panel := newPanel(pair, &plotter.Line{XYs: pathPoints(&pair.Alignment), LineStyle: draw.LineStyle{Color: pathColour, Width: 1.5}})
	panel.Title.Text = fmt.Sprintf("Distance %d, identity %s", pair.Distance, format.AppendFraction(nil, pair.Identity()))
	if pair.Strand == align.Reverse {
		panel.Title.Text += ", reverse strand"
	}
	panel.Title.Padding = 8
	setPositionAxis(&panel.Y, pair.QueryLen)
	panel.Y.Label.Text = "Query " + shortName(pair.QueryName) + " (bp)"
	return panel
}

func identityPanel(pair *Pair) *gonum.Plot {
	window := windowSize(pair.TargetEnd - pair.TargetStart)
	panel := newPanel(pair, &plotter.Line{
		XYs: identitySteps(&pair.Alignment, window), StepStyle: plotter.PostStep,
		LineStyle: draw.LineStyle{Color: pathColour, Width: 1}, FillColor: identityColour,
	})
	panel.X.Label.Text = "Target " + shortName(pair.TargetName) + " (bp)"
	panel.Y.Min, panel.Y.Max = 0, 100
	panel.Y.Tick.Marker = roundTicks
	panel.Y.Label.Text = fmt.Sprintf("Identity in %d bp (%%)", window)
	return panel
}

func newPanel(pair *Pair, line *plotter.Line) *gonum.Plot {
	panel, grid := gonum.New(), plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = gridColour, gridColour
	panel.Add(grid)
	if len(line.XYs) > 1 {
		panel.Add(line)
	}
	setPositionAxis(&panel.X, pair.TargetLen)
	return panel
}

func setPositionAxis(axis *gonum.Axis, length int) {
	axis.Min, axis.Max = 0, float64(max(length, 1))
	axis.Tick.Marker = roundTicks
}

// roundTicks marks whole numbers from 0, without exponents.
var roundTicks = gonum.TickerFunc(func(_, end float64) (ticks []gonum.Tick) {
	const mostSteps = 7
	for value, step := 0, roundUp(int(end)/mostSteps); value <= int(end); value += step {
		ticks = append(ticks, gonum.Tick{Value: float64(value), Label: fmt.Sprint(value)})
	}
	return ticks
})

func shortName(name string) string {
	const longest = 40
	if letters := []rune(format.Escape(name)); len(letters) > longest {
		return string(letters[:longest]) + "..."
	}
	return format.Escape(name)
}
