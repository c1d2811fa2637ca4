package main

import (
	"bytes"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var sans = font.Font{Typeface: "Liberation", Variant: "Sans"}

// draw saves the sweep as a grid of cells, blue for a win and red for a loss.
func (s sweep) draw(path string) error {
	p := plot.New()
	p.Title.Text = "Speed-up of dnacmp over the fastest of edlib, WFA2 and BiWFA"
	p.Title.TextStyle.Font, p.Title.Padding = font.From(sans, 14), 8
	p.X.Label.Text = "Divergence (edits a base)\n\">\": every peer was stopped at a time limit, so the true figure is higher"
	p.Y.Label.Text = "Length"
	p.Add(s)
	p.NominalX(s.divergences...)
	p.NominalY(s.lengths...)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font, axis.Label.Padding = font.From(sans, 11), font.From(sans, 11), 6
	}
	return save(p, 9*vg.Inch, vg.Length(1.6+0.65*float64(len(s.lengths)))*vg.Inch, path)
}

// save is plot.Save with a margin.
func save(p *plot.Plot, width, height vg.Length, path string) error {
	const margin = 10
	page, err := draw.NewFormattedCanvas(width, height, strings.TrimPrefix(filepath.Ext(path), "."))
	if err != nil {
		return err
	}
	p.Draw(draw.Crop(draw.New(page), margin, -margin, margin, -margin))
	var content bytes.Buffer
	if _, err := page.WriteTo(&content); err != nil {
		return err
	}
	return os.WriteFile(path, content.Bytes(), 0o644)
}

// DataRange implements plot.DataRanger.
func (s sweep) DataRange() (xMin, xMax, yMin, yMax float64) {
	return -0.5, float64(len(s.divergences)) - 0.5, -0.5, float64(len(s.lengths)) - 0.5
}

// Plot implements plot.Plotter.
func (s sweep) Plot(canvas draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&canvas)
	for i, row := range s.results {
		for j, r := range row {
			x, y := float64(j), float64(i)
			r.drawCell(canvas, vg.Rectangle{
				Min: vg.Point{X: toX(x - 0.49), Y: toY(y - 0.485)},
				Max: vg.Point{X: toX(x + 0.49), Y: toY(y + 0.485)},
			})
		}
	}
}

func (r result) drawCell(canvas draw.Canvas, cell vg.Rectangle) {
	fill, ink := shade(r.ratio())
	canvas.SetColor(fill)
	canvas.Fill(cell.Path())
	factor, peer := r.factor(), string(r.peer)
	if r.theirs.stopped {
		factor, peer = "> "+factor, ""
	}
	write := func(label string, size font.Length, height vg.Length) {
		style := text.Style{
			Color: ink, Font: font.From(sans, size), Handler: plot.DefaultTextHandler, XAlign: text.XCenter, YAlign: text.YCenter,
		}
		canvas.FillText(style, vg.Point{X: (cell.Min.X + cell.Max.X) / 2, Y: cell.Min.Y + height*cell.Size().Y}, label)
	}
	write(factor, 14, 0.62)
	write(peer, 9, 0.25)
}

// shade deepens with the logarithm of the ratio, up to a hundredfold win or a threefold loss.
func shade(ratio float64) (fill, ink color.Color) {
	full, depth := color.NRGBA{R: 8, G: 69, B: 148}, 0.06+math.Log(ratio)/math.Log(100)
	if ratio < 1 {
		full, depth = color.NRGBA{R: 203, G: 24, B: 29}, 0.25-math.Log(ratio)/math.Log(3)
	}
	depth = min(depth, 1)
	tint := func(value uint8) uint8 { return uint8(255 - depth*float64(255-value)) }
	fill = color.NRGBA{R: tint(full.R), G: tint(full.G), B: tint(full.B), A: 255}
	if depth > 0.6 {
		return fill, color.White
	}
	return fill, color.Black
}
