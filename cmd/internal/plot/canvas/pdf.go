package canvas

import (
	"fmt"
	"image"
	"image/color"
	"io"
)

// pdfCanvas collects the operators of one page (PDF 1.7, chapters 8 and 9).
type pdfCanvas struct {
	width, height float64
	content       []byte
	file          pdfFile
	font          pdfFont
	images        string // the entries of the page's dictionary of images
}

// NewPDF returns a document of one page, with its font embedded.
func NewPDF(width, height float64) Canvas {
	c := &pdfCanvas{width: width, height: height}
	c.operator("M", miterLimit)
	return c
}

func (c *pdfCanvas) operator(name string, operands ...float64) {
	c.content = append(append(appendNumbers(c.content, operands...), name...), '\n')
}

func (c *pdfCanvas) setColour(operator string, colour color.RGBA) {
	c.operator(operator, float64(colour.R)/255, float64(colour.G)/255, float64(colour.B)/255)
}

// paint applies an operator to a path.
func (c *pdfCanvas) paint(operator string, path []Point) {
	if len(path) < 2 {
		return
	}
	c.operator("m", path[0].X, path[0].Y)
	for _, p := range path[1:] {
		c.operator("l", p.X, p.Y)
	}
	c.operator(operator)
}

func (c *pdfCanvas) Stroke(style LineStyle, paths ...[]Point) {
	c.setColour("RG", style.Colour)
	c.operator("w", style.Width)
	for _, path := range paths {
		c.paint("S", path)
	}
}

func (c *pdfCanvas) Fill(colour color.RGBA, polygon []Point) {
	c.setColour("rg", colour)
	c.paint("f", polygon)
}

func (c *pdfCanvas) Text(style TextStyle, at Point, text string) {
	glyphs, width := layOut(text)
	line := style.baseline(at, width)
	c.setColour("rg", style.Colour)
	c.operator("BT /Font")
	c.operator("Tf", style.Size)
	c.operator("Tm", line.cos, line.sin, -line.sin, line.cos, line.start.X, line.start.Y)
	c.content = append(c.content, '[')
	for _, g := range glyphs {
		if g.kerning != 0 {
			c.content = appendNumbers(c.content, -g.kerning)
		}
		c.content = fmt.Appendf(c.content, "<%04x>", c.font.code(g))
	}
	c.operator("] TJ ET")
}

func (c *pdfCanvas) Image(place Rect, picture *image.RGBA) {
	bounds := picture.Rect
	samples := make([]byte, 0, 3*bounds.Dx()*bounds.Dy())
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			pixel := picture.RGBAAt(x, y)
			samples = append(samples, pixel.R, pixel.G, pixel.B)
		}
	}
	object := c.file.addStream(samples, "/Type /XObject /Subtype /Image /Width %d /Height %d /ColorSpace /DeviceRGB /BitsPerComponent 8",
		bounds.Dx(), bounds.Dy())
	name := fmt.Sprintf("/Image%d", object)
	c.images += fmt.Sprintf("%s %v ", name, object)
	c.operator("q")
	c.operator("cm", place.Width(), 0, 0, place.Height(), place.Min.X, place.Min.Y)
	c.operator(name + " Do Q")
}

func (c *pdfCanvas) Encode(w io.Writer) error {
	font, content := c.font.embed(&c.file), c.file.addStream(c.content, "")
	pages := content + 2 // the page and the list of pages name each other
	page := c.file.add("/Type /Page /Parent %v /MediaBox [0 0 %.2f %.2f] /Contents %v /Resources << /Font << /Font %v >> /XObject << %s>> >>",
		pages, c.width, c.height, content, font, c.images)
	c.file.add("/Type /Pages /Kids [%v] /Count 1", page)
	return c.file.write(w, c.file.add("/Type /Catalog /Pages %v", pages))
}
