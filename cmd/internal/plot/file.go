// Package plot draws results as PNG, SVG or PDF.
package plot

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/dnacmp/dnacmp/cmd/internal/output"
)

const dotsPerInch = 150

var canvases = map[string]func(width, height vg.Length) vg.CanvasWriterTo{
	".png": func(width, height vg.Length) vg.CanvasWriterTo {
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))}
	},
	".svg": func(width, height vg.Length) vg.CanvasWriterTo { return vgsvg.New(width, height) },
	".pdf": newPDF,
}

// newPDF fixes the dates and the order of objects, so that the same picture is always the same bytes.
func newPDF(width, height vg.Length) vg.CanvasWriterTo {
	epoch := time.Unix(0, 0).UTC()
	fpdf.SetDefaultCreationDate(epoch)
	fpdf.SetDefaultModificationDate(epoch)
	fpdf.SetDefaultCatalogSort(true)
	return vgpdf.New(width, height)
}

// ErrExtension is the refusal of a name that does not say which kind of picture to write.
var ErrExtension = errors.New("the name of a plot must end in .png, .svg or .pdf")

// File is a picture that is yet to be drawn. Create it before the work, so that a
// bad path fails early, and defer Discard.
type File struct {
	out       *output.File
	newCanvas func(width, height vg.Length) vg.CanvasWriterTo
}

// Create is output.Create for a picture of the kind that the extension of path names.
func Create(ctx context.Context, path string, inputs []string) (*File, error) {
	newCanvas, ok := canvases[strings.ToLower(filepath.Ext(path))]
	if !ok {
		return nil, fmt.Errorf("%s: %w", path, ErrExtension)
	}
	out, err := output.Create(ctx, path, inputs)
	if err != nil {
		return nil, err
	}
	return &File{out, newCanvas}, nil
}

// Save lets paint draw on a canvas of the given size, and puts the file in place.
func (f *File) Save(width, height vg.Length, paint func(draw.Canvas)) error {
	canvas := f.newCanvas(width, height)
	paint(draw.New(canvas))
	if _, err := canvas.WriteTo(f.out); err != nil {
		return err
	}
	return f.out.Commit()
}

// Discard removes a picture that was not saved.
func (f *File) Discard() { f.out.Discard() }
