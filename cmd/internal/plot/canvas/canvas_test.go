package canvas

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"strings"
	"testing"
)

var (
	red, blue    = color.RGBA{0xff, 0, 0, 0xff}, color.RGBA{0, 0, 0xff, 0xff}
	black, white = color.RGBA{0, 0, 0, 0xff}, color.RGBA{0xff, 0xff, 0xff, 0xff}
	dotsArgument = fmt.Sprint(DotsPerInch)
)

// formats gives for each kind of page a program that turns it into PNG.
var formats = map[string]struct {
	newCanvas func(width, height float64) Canvas
	viewer    []string
}{
	"png": {NewPNG, nil},
	"svg": {NewSVG, []string{"rsvg-convert", "--dpi-x", dotsArgument, "--dpi-y", dotsArgument}},
	"pdf": {NewPDF, []string{"pdftoppm", "-png", "-r", dotsArgument, "-"}},
}

// through returns the page's file, after passing it through a program that must not complain.
func through(t *testing.T, c Canvas, program ...string) *bytes.Buffer {
	t.Helper()
	var file, result, complaints bytes.Buffer
	if err := c.Encode(&file); err != nil {
		t.Fatal(err)
	}
	if len(program) == 0 {
		return &file
	}
	if _, err := exec.LookPath(program[0]); err != nil && os.Getenv("CI") == "" {
		t.Skip(program[0], "is not installed")
	}
	command := exec.CommandContext(t.Context(), program[0], program[1:]...)
	command.Stdin, command.Stdout, command.Stderr = &file, &result, &complaints
	if err := command.Run(); err != nil || complaints.Len() > 0 {
		t.Fatal(err, &complaints)
	}
	return &result
}

// inEveryFormat draws on a page of two inches, and has judge look at it.
func inEveryFormat(t *testing.T, paint func(Canvas), judge func(t *testing.T, colourAt func(Point) color.Color)) {
	t.Helper()
	for name, format := range formats {
		t.Run(name, func(t *testing.T) {
			c := format.newCanvas(2*Inch, 2*Inch)
			paint(c)
			shown, err := png.Decode(through(t, c, format.viewer...))
			if err != nil {
				t.Fatal(err)
			}
			judge(t, func(p Point) color.Color {
				return color.RGBAModel.Convert(shown.At(toDots(p.X), toDots(2*Inch-p.Y)))
			})
		})
	}
}

func TestShapesAndImagesAreInPlace(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 16, 16))
	for i := range 256 {
		picture.SetRGBA(i%16, i/16, []color.RGBA{red, blue, blue, blue}[i/128*2+i%16/8])
	}
	inEveryFormat(t, func(c Canvas) {
		c.Image(Rect{Point{0, 100}, Point{80, 140}}, picture)
		c.Fill(red, []Point{{100, 100}, {140, 100}, {140, 140}})
		c.Fill(red, nil)
		// A turn each way, a repeated point, and lines that cross in both directions.
		c.Stroke(LineStyle{Width: 10}, []Point{{10, 20}, {50, 20}, {50, 20}, {50, 60}, {90, 60}}, []Point{{70, 40}, {30, 40}}, nil)
	}, func(t *testing.T, colourAt func(Point) color.Color) {
		for p, want := range map[Point]color.RGBA{
			{10, 130}: red, {10, 110}: blue, {70, 130}: blue, {90, 130}: white,
			{135, 105}: red, {105, 135}: white,
			{30, 23}: black, {30, 27}: white, {53, 17}: black, {47, 63}: black, {50, 40}: black, {8, 20}: white,
		} {
			if got := colourAt(p); got != want {
				t.Errorf("%v is %v, want %v", p, got, want)
			}
		}
	})
}

func TestTextIsAlignedAndTurned(t *testing.T) {
	const text, size, middle = "HHH", 24, Inch
	width := TextStyle{Size: size}.Width(text)
	for style, want := range map[TextStyle]Rect{
		{Size: size}:                             {Point{0, -8}, Point{width, 8}},
		{Size: size, Align: Right}:               {Point{-width, -8}, Point{0, 8}},
		{Size: size, Align: Centre, Degrees: 90}: {Point{-8, -width / 2}, Point{8, width / 2}},
		{Size: size, Degrees: -90}:               {Point{-8, -width}, Point{8, 0}},
	} {
		inEveryFormat(t, func(c Canvas) { c.Text(style, Point{middle, middle}, text) }, func(t *testing.T, colourAt func(Point) color.Color) {
			ink := Rect{Point{middle, middle}, Point{-middle, -middle}}
			for x := 1 - middle; x < middle; x += 0.5 {
				for y := 1 - middle; y < middle; y += 0.5 {
					if colourAt(Point{middle + x, middle + y}) != white {
						ink = Rect{Point{min(ink.Min.X, x), min(ink.Min.Y, y)}, Point{max(ink.Max.X, x), max(ink.Max.Y, y)}}
					}
				}
			}
			// A viewer of SVG may lack the font, and take a wider one.
			slack := 2.0
			if strings.Contains(t.Name(), "svg") {
				slack = width / 4
			}
			for _, miss := range []float64{ink.Min.X - want.Min.X, ink.Min.Y - want.Min.Y, ink.Max.X - want.Max.X, ink.Max.Y - want.Max.Y} {
				if max(miss, -miss) > slack {
					t.Fatalf("%+v covers %v, want %v", style, ink, want)
				}
			}
		})
	}
}

const oddName = `<b>&$x^é漢(\)%s_Ωж𝔸`

func TestTextSurvivesInSVG(t *testing.T) {
	c := NewSVG(4*Inch, Inch)
	c.Text(TextStyle{Size: 10}, Point{10, 10}, oddName+"\x01\xff")
	var page struct {
		Text string `xml:"text"`
	}
	if err := xml.NewDecoder(through(t, c)).Decode(&page); err != nil || page.Text != oddName+"\ufffd\ufffd" {
		t.Errorf("%q, %v", page.Text, err)
	}
}

func TestTextSurvivesInPDF(t *testing.T) {
	c := NewPDF(4*Inch, Inch)
	c.Text(TextStyle{Size: 10}, Point{10, 10}, oddName)
	if got := strings.TrimSpace(through(t, c, "pdftotext", "-enc", "UTF-8", "-", "-").String()); got != oddName {
		t.Errorf("got %q", got)
	}
}
