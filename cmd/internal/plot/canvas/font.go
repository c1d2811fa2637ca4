package canvas

import (
	"math"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const (
	// emSize is the font size at which glyphs are measured, which is that of PDF's font tables.
	emSize      = 1000
	emSizeFixed = fixed.Int26_6(emSize << 6)
	// baselineDrop is how far the baseline lies below the middle of the capitals, in font sizes.
	baselineDrop = 0.32
)

// typeface is Liberation Serif. It is part of the program, so looking up a glyph in it cannot fail.
var typeface = sync.OnceValue(func() *sfnt.Font {
	face, err := sfnt.Parse(liberationserifregular.TTF)
	if err != nil {
		panic(err)
	}
	return face
})

func toFloat(length fixed.Int26_6) float64 { return float64(length) / 64 }

// glyph is a letter in a line of text, measured at emSize. A letter that the font lacks has index 0, an empty box.
type glyph struct {
	letter  rune
	index   sfnt.GlyphIndex
	kerning float64 // added before the glyph
	advance float64
}

// layOut returns the glyphs of a text, and their width at emSize.
func layOut(text string) (glyphs []glyph, width float64) {
	face := typeface()
	var scratch sfnt.Buffer
	for _, letter := range text {
		g := glyph{letter: letter}
		g.index, _ = face.GlyphIndex(&scratch, letter)
		advance, _ := face.GlyphAdvance(&scratch, g.index, emSizeFixed, font.HintingNone)
		g.advance = toFloat(advance)
		if len(glyphs) > 0 {
			kerning, _ := face.Kern(&scratch, glyphs[len(glyphs)-1].index, g.index, emSizeFixed, font.HintingNone)
			g.kerning = toFloat(kerning)
		}
		glyphs, width = append(glyphs, g), width+g.kerning+g.advance
	}
	return glyphs, width
}

// Width returns the length of a text in this style.
func (s TextStyle) Width(text string) float64 {
	_, width := layOut(text)
	return width * s.Size / emSize
}

// baseline is where a text starts on the page, and the direction in which it runs.
type baseline struct {
	start    Point
	cos, sin float64
}

// baseline places a text that is so wide at emSize.
func (s TextStyle) baseline(at Point, width float64) baseline {
	sin, cos := math.Sincos(s.Degrees * math.Pi / 180)
	line := baseline{at, cos, sin}
	line.start = line.point(-float64(s.Align)/2*width*s.Size/emSize, -baselineDrop*s.Size)
	return line
}

func (b baseline) point(along, above float64) Point {
	return b.start.Plus(along*b.cos-above*b.sin, along*b.sin+above*b.cos)
}
