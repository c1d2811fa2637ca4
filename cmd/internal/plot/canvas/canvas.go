// Package canvas draws lines, areas, text and images on a page of PNG, SVG or PDF.
//
// Lengths are in points, from the bottom left corner. The same drawing always gives the same bytes.
// The package stands in for gonum/plot, whose initialisation every run of the program would pay for.
package canvas

import (
	"image"
	"image/color"
	"io"
	"math"
	"strconv"
)

// Inch is a length in points.
const Inch = 72.0

// Canvas is a white page. Colours are opaque, whatever their alpha.
type Canvas interface {
	// Stroke draws a line through the points of each path.
	Stroke(style LineStyle, paths ...[]Point)
	// Fill paints the inside of a polygon that does not cross itself.
	Fill(colour color.RGBA, polygon []Point)
	// Text writes one line. The point is halfway up its capitals, at the place that style.Align names.
	Text(style TextStyle, at Point, text string)
	// Image stretches a picture over a rectangle.
	Image(place Rect, picture *image.RGBA)
	// Encode writes the file.
	Encode(w io.Writer) error
}

// Point is a place on the page.
type Point struct{ X, Y float64 }

// Plus returns p moved by x and y.
func (p Point) Plus(x, y float64) Point { return Point{p.X + x, p.Y + y} }

// Rect is a rectangle from its bottom left to its top right corner.
type Rect struct{ Min, Max Point }

func (r Rect) Width() float64  { return r.Max.X - r.Min.X }
func (r Rect) Height() float64 { return r.Max.Y - r.Min.Y }

// Corners returns the rectangle as a polygon.
func (r Rect) Corners() []Point {
	return []Point{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}}
}

// LineStyle is a solid line with flat ends. The zero colour is black.
type LineStyle struct {
	Colour color.RGBA
	Width  float64
}

// miterLimit is the longest tip of a corner, in line widths. It keeps right angles pointed, and cuts sharper ones off.
const miterLimit = 1.5

// Align is the place along a text that is put at the given point.
type Align int

const (
	Left Align = iota
	Centre
	Right
)

// TextStyle is the one font at some size. The zero colour is black.
type TextStyle struct {
	Colour  color.RGBA
	Size    float64
	Align   Align
	Degrees float64 // anticlockwise: 90 reads upwards
}

// appendNumbers writes each number to three decimals at most, followed by a space.
func appendNumbers(dst []byte, numbers ...float64) []byte {
	for _, number := range numbers {
		dst = append(strconv.AppendFloat(dst, math.Round(number*1000)/1000+0, 'f', -1, 64), ' ') // +0 turns -0 into 0
	}
	return dst
}
