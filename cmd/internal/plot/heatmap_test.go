package plot

import (
	"image/color"
	"math"
	"slices"
	"testing"
)

func TestHeatmapPutsLikeRowsTogether(t *testing.T) {
	missing := math.NaN()
	similarities := [][]float64{{1, missing, 0.9, 0.2}, {missing, 1, 0.2, 0.8}, {0.9, 0.2, 1, 0.2}, {0.2, 0.8, 0.2, 1}}
	for _, symmetric := range []bool{true, false} {
		names := []string{"a", "b", "c", "d"}
		h := Heatmap{Rows: names, Columns: names, Symmetric: symmetric, HighIsClose: true, Values: func(row int) []float64 { return similarities[row] }}
		scale := colourScale{h.valueRange(t.Context()), true}
		rows, columns, err := h.trees(t.Context(), scale.valueRange)
		if want := []int{0, 2, 1, 3}; err != nil || !slices.Equal(rows.Order, want) || !slices.Equal(columns.Order, want) {
			t.Fatalf("orders %v and %v, want %v: %v", rows.Order, columns.Order, want, err)
		}
		picture := h.pixels(t.Context(), rows.Order, columns.Order, 8, scale.colour)
		got := []color.Color{picture.At(0, 0), picture.At(2, 0), picture.At(4, 0), picture.At(7, 0)}
		if want := []color.Color{closeToFar[0], scale.colour(0.9), missingColour, closeToFar[4]}; !slices.Equal(got, want) {
			t.Errorf("the first row is %v, want %v", got, want)
		}
		if got := h.pixels(t.Context(), rows.Order, columns.Order, 2, scale.colour).At(1, 1); got != scale.colour(0.9) {
			t.Errorf("a pixel of four cells is %v, not their mean", got)
		}
	}
}
