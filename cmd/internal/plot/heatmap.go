package plot

import (
	"context"
	"image"
	"image/color"
	"math"

	"github.com/dnacmp/dnacmp/cmd/internal/cluster"
	"github.com/dnacmp/dnacmp/cmd/internal/plot/canvas"
)

const (
	heatmapInches = 6
	heatmapSide   = heatmapInches * canvas.Inch
	treeDepth     = 0.9 * canvas.Inch
	heatmapGap    = canvas.Inch / 18
	heatmapMargin = canvas.Inch / 5
	scaleHeight   = 0.75 * canvas.Inch

	smallestLabel, largestLabel = 4, 10
)

var (
	// closeToFar grows evenly lighter, so that it reads in grey and with any colour vision.
	closeToFar = []color.RGBA{
		{0x10, 0x1c, 0x4e, 0xff}, {0x1f, 0x5f, 0xa8, 0xff}, {0x35, 0xa2, 0xb8, 0xff}, {0xa0, 0xd8, 0xb4, 0xff}, {0xfd, 0xfb, 0xd4, 0xff},
	}
	missingColour = color.RGBA{0xd9, 0xd0, 0xd0, 0xff}
	thinLine      = canvas.LineStyle{Colour: color.RGBA{0x30, 0x30, 0x30, 0xff}, Width: 0.5}
)

// SaveHeatmap draws the cells in the order of their clusters, with a dendrogram above and to
// the left, the labels to the right and below if they fit, and a colour scale.
func (f *File) SaveHeatmap(ctx context.Context, h *Heatmap) error {
	scale := colourScale{h.valueRange(ctx), h.HighIsClose}
	rowTree, columnTree, err := h.trees(ctx, scale.valueRange)
	if err != nil {
		return err
	}
	picture := h.pixels(ctx, rowTree.Order, columnTree.Order, heatmapInches*canvas.DotsPerInch, scale.colour)
	if err := ctx.Err(); err != nil {
		return err
	}
	rows, columns := newSide(h.Rows, rowTree), newSide(h.Columns, columnTree)
	var cells canvas.Rect
	cells.Min = canvas.Point{X: heatmapMargin + treeDepth + heatmapGap, Y: heatmapMargin + scaleHeight + columns.labelRoom}
	cells.Max = cells.Min.Plus(heatmapSide, heatmapSide)
	size := cells.Max.Plus(rows.labelRoom+heatmapMargin, heatmapGap+treeDepth+heatmapMargin)
	return f.save(size, func(c canvas.Canvas) {
		c.Image(cells, picture)
		rows.drawTree(c, scale, func(along, out float64) canvas.Point {
			return canvas.Point{X: cells.Min.X - out, Y: cells.Max.Y - along}
		})
		columns.drawTree(c, scale, func(along, out float64) canvas.Point {
			return canvas.Point{X: cells.Min.X + along, Y: cells.Max.Y + out}
		})
		rows.drawLabels(c, 0, func(along float64) canvas.Point {
			return canvas.Point{X: cells.Max.X + heatmapGap, Y: cells.Max.Y - along}
		})
		columns.drawLabels(c, -90, func(along float64) canvas.Point {
			return canvas.Point{X: cells.Min.X + along, Y: cells.Min.Y - heatmapGap}
		})
		scale.draw(c, canvas.Point{X: cells.Min.X, Y: heatmapMargin}, h.Title)
	})
}

// side is the rows or the columns.
type side struct {
	tree      cluster.Tree
	spacing   float64
	labels    []string // in order; none if they would be too small to read
	style     canvas.TextStyle
	labelRoom float64
}

func newSide(names []string, tree cluster.Tree) *side {
	s := &side{tree: tree, spacing: heatmapSide / float64(len(names))}
	if s.spacing < smallestLabel {
		return s
	}
	s.style = canvas.TextStyle{Size: min(s.spacing, largestLabel)}
	for i, item := range tree.Order {
		s.labels = append(s.labels, shortName(names[item]))
		s.labelRoom = max(s.labelRoom, heatmapGap+s.style.Width(s.labels[i]))
	}
	return s
}

func (s *side) centre(position int) float64 { return (float64(position) + 0.5) * s.spacing }

func (s *side) drawLabels(c canvas.Canvas, degrees float64, at func(along float64) canvas.Point) {
	s.style.Degrees = degrees
	for position, label := range s.labels {
		c.Text(s.style, at(s.centre(position)), label)
	}
}

func (s *side) drawTree(c canvas.Canvas, scale colourScale, at func(along, out float64) canvas.Point) {
	type place struct{ along, out float64 }
	places, tallest := make([]place, len(s.tree.Order)+len(s.tree.Joins)), math.SmallestNonzeroFloat64
	for position, item := range s.tree.Order {
		places[item] = place{s.centre(position), heatmapGap}
	}
	for _, join := range s.tree.Joins {
		tallest = max(tallest, join.Height)
	}
	line := thinLine
	line.Width = max(min(line.Width, s.spacing/3), 0.2)
	brackets := make([][]canvas.Point, len(s.tree.Joins))
	for i, join := range s.tree.Joins {
		a, b, out := places[join.Children[0]], places[join.Children[1]], heatmapGap+treeDepth*scale.spread(join.Height/tallest)
		brackets[i] = []canvas.Point{at(a.along, a.out), at(a.along, out), at(b.along, out), at(b.along, b.out)}
		places[len(s.tree.Order)+i] = place{(a.along + b.along) / 2, out}
	}
	c.Stroke(line, brackets...)
}

// colourScale makes close pairs dark, whichever way their values run.
type colourScale struct {
	valueRange
	highIsClose bool
}

// farness runs from 0 to 1.
func (s colourScale) farness(value float64) float64 {
	share := min(max((value-s.low)/(s.high-s.low), 0), 1)
	if s.highIsClose {
		return 1 - share
	}
	return share
}

// isSkewed reports whether a few outliers would leave one colour for all the rest.
func (s colourScale) isSkewed() bool { return s.farness(s.mean) < 0.25 }

// spread maps 0 to 1 onto itself, for the colours and for the heights in the trees.
func (s colourScale) spread(share float64) float64 {
	if s.isSkewed() {
		return math.Sqrt(share)
	}
	return share
}

func (s colourScale) colour(value float64) color.RGBA {
	if math.IsNaN(value) {
		return missingColour
	}
	far, steps := s.spread(s.farness(value)), len(closeToFar)-1
	step := min(int(far*float64(steps)), steps-1)
	from, to, share := closeToFar[step], closeToFar[step+1], far*float64(steps)-float64(step)
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*share + 0.5) }
	return color.RGBA{mix(from.R, to.R), mix(from.G, to.G), mix(from.B, to.B), 0xff}
}

// draw puts the title at the bottom, the ticks above it and the colours above those.
func (s colourScale) draw(c canvas.Canvas, corner canvas.Point, title string) {
	const width, thickness, line, tick = heatmapSide * 2 / 3, 10, 14, 3
	at := func(x, y float64) canvas.Point { return corner.Plus(heatmapSide/6+x, y) }
	style, bottom := canvas.TextStyle{Size: largestLabel, Align: canvas.Centre}, float64(2*line+tick)
	if s.isSkewed() {
		title += "; colours and trees on a square-root scale"
	}
	c.Text(style, at(width/2, line/2), title)
	colours := image.NewRGBA(image.Rect(0, 0, 600, 20))
	for x := range colours.Rect.Dx() {
		for y := range colours.Rect.Dy() {
			colours.SetRGBA(x, y, s.colour(s.low+(s.high-s.low)*float64(x)/float64(colours.Rect.Dx()-1)))
		}
	}
	c.Image(canvas.Rect{Min: at(0, bottom), Max: at(width, bottom+thickness)}, colours)
	for _, mark := range roundTicks(s.low, s.high, 0) {
		x := width * (mark.value - s.low) / (s.high - s.low)
		c.Stroke(thinLine, []canvas.Point{at(x, bottom), at(x, bottom-tick)})
		c.Text(style, at(x, 3*line/2), mark.label)
	}
	if s.hasMissing {
		const left = width + 2*thickness
		c.Fill(missingColour, canvas.Rect{Min: at(left, bottom), Max: at(left+2*thickness, bottom+thickness)}.Corners())
		c.Text(style, at(left+thickness, 3*line/2), "NA")
	}
}
