package canvas

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"unicode"
)

// svgCanvas keeps text as text, which can be searched and edited. Viewers use a font of their own.
type svgCanvas struct {
	height float64
	text   []byte
	err    error
}

// NewSVG returns a page of Scalable Vector Graphics.
func NewSVG(width, height float64) Canvas {
	c := &svgCanvas{height: height}
	c.printf(`<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xml:space="preserve"
 width="%.2[1]fpt" height="%.2[2]fpt" viewBox="0 0 %.2[1]f %.2[2]f"
 font-family="'Liberation Serif', 'Times New Roman', Times, serif" stroke-miterlimit="%[3]v">
<rect width="100%%" height="100%%" fill="#ffffff"/>
`, width, height, miterLimit)
	return c
}

func (c *svgCanvas) printf(layout string, arguments ...any) {
	c.text = fmt.Appendf(c.text, layout, arguments...)
}

func hexColour(colour color.RGBA) string {
	return fmt.Sprintf("#%02x%02x%02x", colour.R, colour.G, colour.B)
}

func (c *svgCanvas) coordinates(path []Point) (text []byte) {
	for _, p := range path {
		text = appendNumbers(text, p.X, c.height-p.Y)
	}
	return bytes.TrimSpace(text)
}

func (c *svgCanvas) Stroke(style LineStyle, paths ...[]Point) {
	c.printf("<g fill=\"none\" stroke=\"%s\" stroke-width=\"%.2f\">\n", hexColour(style.Colour), style.Width)
	for _, path := range paths {
		c.printf("<polyline points=\"%s\"/>\n", c.coordinates(path))
	}
	c.printf("</g>\n")
}

func (c *svgCanvas) Fill(colour color.RGBA, polygon []Point) {
	c.printf("<polygon fill=\"%s\" points=\"%s\"/>\n", hexColour(colour), c.coordinates(polygon))
}

func (c *svgCanvas) Text(style TextStyle, at Point, text string) {
	anchor := [...]string{Left: "start", Centre: "middle", Right: "end"}[style.Align]
	c.printf("<text transform=\"translate(%s) rotate(%v)\" font-size=\"%.2f\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n",
		c.coordinates([]Point{style.baseline(at, 0).start}), 0-style.Degrees, style.Size, anchor, hexColour(style.Colour), escapeXML(text))
}

// escapeXML also replaces the characters that XML cannot hold at all.
func escapeXML(text string) (escaped []byte) {
	for _, letter := range text {
		switch {
		case letter == '<':
			escaped = append(escaped, "&lt;"...)
		case letter == '>':
			escaped = append(escaped, "&gt;"...)
		case letter == '&':
			escaped = append(escaped, "&amp;"...)
		case letter < ' ' || letter == 0xfffe || letter == 0xffff:
			escaped = append(escaped, string(unicode.ReplacementChar)...)
		default:
			escaped = append(escaped, string(letter)...)
		}
	}
	return escaped
}

func (c *svgCanvas) Image(place Rect, picture *image.RGBA) {
	var file bytes.Buffer
	c.err = cmp.Or(c.err, png.Encode(&file, picture))
	c.printf("<image x=\"%.3f\" y=\"%.3f\" width=\"%.3f\" height=\"%.3f\" preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,%s\"/>\n",
		place.Min.X, c.height-place.Max.Y, place.Width(), place.Height(), base64.StdEncoding.EncodeToString(file.Bytes()))
}

func (c *svgCanvas) Encode(w io.Writer) error {
	if c.err != nil {
		return c.err
	}
	_, err := w.Write(append(c.text, "</svg>\n"...))
	return err
}
