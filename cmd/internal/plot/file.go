// Package plot draws results as PNG, SVG or PDF.
package plot

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/dnacmp/dnacmp/cmd/internal/output"
	"github.com/dnacmp/dnacmp/cmd/internal/plot/canvas"
)

// ErrExtension is the refusal of a name that does not say which kind of picture to write.
var ErrExtension = errors.New("the name of a plot must end in .png, .svg or .pdf")

// File is a picture that is yet to be drawn. Create it before the work, so that a
// bad path fails early, and defer Discard.
type File struct {
	out       *output.File
	newCanvas func(width, height float64) canvas.Canvas
}

// Create is output.Create for a picture of the kind that the extension of path names.
func Create(ctx context.Context, path string, inputs []string) (*File, error) {
	newCanvas, ok := map[string]func(width, height float64) canvas.Canvas{
		".png": canvas.NewPNG, ".svg": canvas.NewSVG, ".pdf": canvas.NewPDF,
	}[strings.ToLower(filepath.Ext(path))]
	if !ok {
		return nil, fmt.Errorf("%s: %w", path, ErrExtension)
	}
	out, err := output.Create(ctx, path, inputs)
	if err != nil {
		return nil, err
	}
	return &File{out, newCanvas}, nil
}

// save lets paint draw on a page of the given size, and puts the file in place.
func (f *File) save(size canvas.Point, paint func(canvas.Canvas)) error {
	page := f.newCanvas(size.X, size.Y)
	paint(page)
	if err := page.Encode(f.out); err != nil {
		return err
	}
	return f.out.Commit()
}

// Discard removes a picture that was not saved.
func (f *File) Discard() { f.out.Discard() }
