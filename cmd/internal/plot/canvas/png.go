package canvas

import (
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/vector"
)

// DotsPerInch is the resolution of PNG.
const DotsPerInch = 150

const dotsPerPoint = DotsPerInch / Inch

type pngCanvas struct {
	page       *image.RGBA
	rasterizer vector.Rasterizer
}

// NewPNG returns a page of pixels.
func NewPNG(width, height float64) Canvas {
	page := image.NewRGBA(image.Rect(0, 0, toDots(width), toDots(height)))
	draw.Draw(page, page.Rect, image.White, image.Point{}, draw.Src)
	return &pngCanvas{page: page}
}

func toDots(length float64) int { return int(math.Round(length * dotsPerPoint)) }

func (c *pngCanvas) Stroke(style LineStyle, paths ...[]Point) {
	var polygons [][]Point
	for _, path := range paths {
		polygons = appendOutline(polygons, path, style.Width/2)
	}
	c.paint(style.Colour, polygons)
}

func (c *pngCanvas) Fill(colour color.RGBA, polygon []Point) { c.paint(colour, [][]Point{polygon}) }

func (c *pngCanvas) Text(style TextStyle, at Point, text string) {
	glyphs, width := layOut(text)
	line, scale, along := style.baseline(at, width), style.Size/emSize, 0.0
	var polygons [][]Point
	var scratch sfnt.Buffer
	for _, g := range glyphs {
		along += g.kerning
		segments, _ := typeface().LoadGlyph(&scratch, g.index, emSizeFixed, nil)
		for _, contour := range glyphContours(segments) {
			for i, p := range contour {
				contour[i] = line.point((along+p.X)*scale, p.Y*scale)
			}
			polygons = append(polygons, contour)
		}
		along += g.advance
	}
	c.paint(style.Colour, polygons)
}

// Image takes the nearest pixel, which keeps the edges of a heatmap's cells sharp.
func (c *pngCanvas) Image(place Rect, picture *image.RGBA) {
	left, top := toDots(place.Min.X), c.page.Rect.Dy()-toDots(place.Max.Y)
	width, height, from := toDots(place.Width()), toDots(place.Height()), picture.Rect
	for y := range height {
		for x := range width {
			c.page.SetRGBA(left+x, top+y, opaque(picture.RGBAAt(from.Min.X+x*from.Dx()/width, from.Min.Y+y*from.Dy()/height)))
		}
	}
}

func (c *pngCanvas) Encode(w io.Writer) error { return png.Encode(w, c.page) }

func opaque(colour color.RGBA) color.RGBA {
	colour.A = 0xff
	return colour
}

// paint fills polygons with smooth edges. One that runs the other way round cuts a hole, as in the letter o.
func (c *pngCanvas) paint(colour color.RGBA, polygons [][]Point) {
	toPage := func(p Point) (x, y float64) { return p.X * dotsPerPoint, float64(c.page.Rect.Dy()) - p.Y*dotsPerPoint }
	var box image.Rectangle
	for _, polygon := range polygons {
		for _, p := range polygon {
			x, y := toPage(p)
			box = box.Union(image.Rect(int(x)-1, int(y)-1, int(x)+1, int(y)+1))
		}
	}
	if box = box.Intersect(c.page.Rect); box.Empty() {
		return
	}
	c.rasterizer.Reset(box.Dx(), box.Dy())
	for _, polygon := range polygons {
		penTo := c.rasterizer.MoveTo
		for _, p := range polygon {
			x, y := toPage(p)
			penTo(float32(x-float64(box.Min.X)), float32(y-float64(box.Min.Y)))
			penTo = c.rasterizer.LineTo
		}
		c.rasterizer.ClosePath()
	}
	c.rasterizer.Draw(c.page, box, image.NewUniform(opaque(colour)), image.Point{})
}
