package plot

import (
	"context"
	"image"
	"image/color"
	"math"
	"strconv"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/dnacmp/dnacmp/cmd/internal/cluster"
)

const (
	heatmapInches = 6
	heatmapSide   = heatmapInches * vg.Inch
	treeDepth     = 0.9 * vg.Inch
	heatmapGap    = vg.Inch / 18
	heatmapMargin = vg.Inch / 5
	scaleHeight   = 0.75 * vg.Inch

	smallestLabel, largestLabel vg.Length = 4, 10
)

var (
	// closeToFar grows evenly lighter, so that it reads in grey and with any colour vision.
	closeToFar = []color.RGBA{
		{0x10, 0x1c, 0x4e, 0xff}, {0x1f, 0x5f, 0xa8, 0xff}, {0x35, 0xa2, 0xb8, 0xff}, {0xa0, 0xd8, 0xb4, 0xff}, {0xfd, 0xfb, 0xd4, 0xff},
	}
	missingColour = color.RGBA{0xd9, 0xd0, 0xd0, 0xff}
	thinLine      = draw.LineStyle{Color: color.Gray{0x30}, Width: 0.5}
)

// SaveHeatmap draws the cells in the order of their clusters, with a dendrogram above and to
// the left, the labels to the right and below if they fit, and a colour scale.
func (f *File) SaveHeatmap(ctx context.Context, h *Heatmap) error {
	scale := colourScale{h.valueRange(ctx), h.HighIsClose}
	rowTree, columnTree, err := h.trees(ctx, scale.valueRange)
	if err != nil {
		return err
	}
	picture := h.pixels(ctx, rowTree.Order, columnTree.Order, heatmapInches*dotsPerInch, scale.colour)
	if err := ctx.Err(); err != nil {
		return err
	}
	rows, columns := newSide(h.Rows, rowTree), newSide(h.Columns, columnTree)
	var cells vg.Rectangle
	cells.Min = vg.Point{X: heatmapMargin + treeDepth + heatmapGap, Y: heatmapMargin + scaleHeight + columns.labelRoom}
	cells.Max = cells.Min.Add(vg.Point{X: heatmapSide, Y: heatmapSide})
	size := cells.Max.Add(vg.Point{X: rows.labelRoom + heatmapMargin, Y: heatmapGap + treeDepth + heatmapMargin})
	return f.Save(size.X, size.Y, func(c draw.Canvas) {
		c.DrawImage(cells, picture)
		rows.drawTree(c, scale, func(along, out vg.Length) vg.Point { return vg.Point{X: cells.Min.X - out, Y: cells.Max.Y - along} })
		columns.drawTree(c, scale, func(along, out vg.Length) vg.Point { return vg.Point{X: cells.Min.X + along, Y: cells.Max.Y + out} })
		rows.drawLabels(c, 0, func(along vg.Length) vg.Point { return vg.Point{X: cells.Max.X + heatmapGap, Y: cells.Max.Y - along} })
		columns.drawLabels(c, -math.Pi/2, func(along vg.Length) vg.Point { return vg.Point{X: cells.Min.X + along, Y: cells.Min.Y - heatmapGap} })
		scale.draw(c, vg.Point{X: cells.Min.X, Y: heatmapMargin}, h.Title)
	})
}

func textStyle(size vg.Length, align text.XAlignment) text.Style {
	return text.Style{
		Color: color.Black, Font: font.From(gonum.DefaultFont, size), Handler: gonum.DefaultTextHandler,
		XAlign: align, YAlign: text.YCenter,
	}
}

// side is the rows or the columns.
type side struct {
	tree      cluster.Tree
	pitch     vg.Length
	labels    []string // in order; none if they would be too small to read
	style     text.Style
	labelRoom vg.Length
}

func newSide(names []string, tree cluster.Tree) *side {
	s := &side{tree: tree, pitch: heatmapSide / vg.Length(len(names))}
	if s.pitch < smallestLabel {
		return s
	}
	s.style = textStyle(min(s.pitch, largestLabel), text.XLeft)
	for i, item := range tree.Order {
		s.labels = append(s.labels, shortName(names[item]))
		s.labelRoom = max(s.labelRoom, heatmapGap+s.style.Width(s.labels[i]))
	}
	return s
}

func (s *side) centre(position int) vg.Length { return (vg.Length(position) + 0.5) * s.pitch }

func (s *side) drawLabels(c draw.Canvas, rotation float64, at func(along vg.Length) vg.Point) {
	s.style.Rotation = rotation
	for position, label := range s.labels {
		c.FillText(s.style, at(s.centre(position)), label)
	}
}

func (s *side) drawTree(c draw.Canvas, scale colourScale, at func(along, out vg.Length) vg.Point) {
	type place struct{ along, out vg.Length }
	places, tallest := make([]place, len(s.tree.Order)+len(s.tree.Joins)), math.SmallestNonzeroFloat64
	for position, item := range s.tree.Order {
		places[item] = place{s.centre(position), heatmapGap}
	}
	for _, join := range s.tree.Joins {
		tallest = max(tallest, join.Height)
	}
	line := thinLine
	line.Width = max(min(line.Width, s.pitch/3), 0.2)
	for i, join := range s.tree.Joins {
		a, b, out := places[join.Children[0]], places[join.Children[1]], heatmapGap+treeDepth*vg.Length(scale.spread(join.Height/tallest))
		c.StrokeLines(line, []vg.Point{at(a.along, a.out), at(a.along, out), at(b.along, out), at(b.along, b.out)})
		places[len(s.tree.Order)+i] = place{(a.along + b.along) / 2, out}
	}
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
func (s colourScale) draw(c draw.Canvas, corner vg.Point, title string) {
	const width, thickness, line, tick = heatmapSide * 2 / 3, 10, 14, 3
	at := func(x, y vg.Length) vg.Point { return corner.Add(vg.Point{X: heatmapSide/6 + x, Y: y}) }
	style, bottom := textStyle(largestLabel, text.XCenter), vg.Length(2*line+tick)
	if s.isSkewed() {
		title += "; colours and trees on a square-root scale"
	}
	c.FillText(style, at(width/2, line/2), title)
	colours := image.NewRGBA(image.Rect(0, 0, 600, 20))
	for x := range colours.Rect.Dx() {
		for y := range colours.Rect.Dy() {
			colours.SetRGBA(x, y, s.colour(s.low+(s.high-s.low)*float64(x)/float64(colours.Rect.Dx()-1)))
		}
	}
	c.DrawImage(vg.Rectangle{Min: at(0, bottom), Max: at(width, bottom+thickness)}, colours)
	for _, mark := range (gonum.DefaultTicks{}).Ticks(s.low, s.high) {
		if x := width * vg.Length((mark.Value-s.low)/(s.high-s.low)); !mark.IsMinor() {
			c.StrokeLines(thinLine, []vg.Point{at(x, bottom), at(x, bottom-tick)})
			c.FillText(style, at(x, 3*line/2), strconv.FormatFloat(math.Round(mark.Value*1e9)/1e9, 'f', -1, 64))
		}
	}
	if s.hasMissing {
		left := vg.Length(width + 2*thickness)
		c.FillPolygon(missingColour, []vg.Point{
			at(left, bottom), at(left+2*thickness, bottom), at(left+2*thickness, bottom+thickness), at(left, bottom+thickness),
		})
		c.FillText(style, at(left+thickness, 3*line/2), "NA")
	}
}
