package plot

import (
	"bytes"
	"image"
	"io"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

const dotsPerInch = 150

var canvases = map[string]func(width, height vg.Length) vg.CanvasWriterTo{
	".png": func(width, height vg.Length) vg.CanvasWriterTo {
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))}
	},
	".svg": func(width, height vg.Length) vg.CanvasWriterTo { return svgCanvas{vgsvg.New(width, height)} },
	".pdf": newPDF,
}

// svgCanvas corrects vgsvg, which labels the PNG images that it embeds as JPEG. Strict viewers leave those blank.
type svgCanvas struct{ *vgsvg.Canvas }

func (c svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var svg bytes.Buffer
	if _, err := c.Canvas.WriteTo(&svg); err != nil {
		return 0, err
	}
	n, err := w.Write(bytes.ReplaceAll(svg.Bytes(), []byte(`href="data:image/jpg;`), []byte(`href="data:image/png;`)))
	return int64(n), err
}

// pdfCanvas corrects vgpdf, which draws images upside down.
type pdfCanvas struct{ *vgpdf.Canvas }

// newPDF fixes the dates and the order of objects, so that the same picture is always the same bytes.
func newPDF(width, height vg.Length) vg.CanvasWriterTo {
	epoch := time.Unix(0, 0).UTC()
	fpdf.SetDefaultCreationDate(epoch)
	fpdf.SetDefaultModificationDate(epoch)
	fpdf.SetDefaultCatalogSort(true)
	return pdfCanvas{vgpdf.New(width, height)}
}

func (c pdfCanvas) DrawImage(place vg.Rectangle, picture image.Image) {
	bounds := picture.Bounds()
	flipped := image.NewRGBA(bounds)
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			flipped.Set(x, bounds.Min.Y+bounds.Max.Y-1-y, picture.At(x, y))
		}
	}
	c.Canvas.DrawImage(place, flipped)
}
