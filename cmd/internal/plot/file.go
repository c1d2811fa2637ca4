// Package plot draws results as PNG, SVG or PDF.
package plot

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/dnacmp/dnacmp/cmd/internal/output"
)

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
