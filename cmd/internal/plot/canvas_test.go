package plot

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"testing"

	"gonum.org/v1/plot/vg"
)

// A heatmap that is blank or upside down no longer matches its labels.
func TestViewersShowImagesUpright(t *testing.T) {
	for extension, viewer := range map[string][]string{".pdf": {"pdftoppm", "-png", "-r", "72", "-"}, ".svg": {"rsvg-convert"}} {
		t.Run(extension, func(t *testing.T) {
			if _, err := exec.LookPath(viewer[0]); err != nil && os.Getenv("CI") == "" {
				t.Skip(viewer[0], "is not installed")
			}
			picture := image.NewRGBA(image.Rect(0, 0, 8, 8))
			for i := range 64 {
				picture.Set(i%8, i/8, closeToFar[i/32*4])
			}
			canvas := canvases[extension](vg.Inch, vg.Inch)
			canvas.DrawImage(vg.Rectangle{Max: vg.Point{X: vg.Inch, Y: vg.Inch}}, picture)
			var file bytes.Buffer
			if _, err := canvas.WriteTo(&file); err != nil {
				t.Fatal(err)
			}
			command := exec.CommandContext(t.Context(), viewer[0], viewer[1:]...)
			command.Stdin = &file
			rendered, err := command.Output()
			if err != nil {
				t.Fatal(err)
			}
			shown, err := png.Decode(bytes.NewReader(rendered))
			if err != nil {
				t.Fatal(err)
			}
			if got := color.RGBAModel.Convert(shown.At(15, 15)); got != closeToFar[0] {
				t.Errorf("the top left is %v, want %v", got, closeToFar[0])
			}
		})
	}
}
