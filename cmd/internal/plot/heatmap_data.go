package plot

import (
	"context"
	"image"
	"image/color"
	"math"

	"github.com/dnacmp/dnacmp/cmd/internal/cluster"
)

// Heatmap is a matrix to draw. It has at least one row and one column.
type Heatmap struct {
	Rows, Columns []string
	// Symmetric says that the rows are the columns. Otherwise each side is clustered by its values.
	Symmetric bool
	// Values returns a row, with NaN for a missing pair. It has to stay valid only until the next call.
	Values func(row int) []float64
	// Title says what the values are, and HighIsClose that they are fractions that grow with likeness.
	Title       string
	HighIsClose bool
}

// profileSamples is the most values by which two rows, or two columns, of a rectangle are told apart.
const profileSamples = 128

// HeatmapBytes returns about how much memory the clustering of a heatmap takes.
func HeatmapBytes(rows, columns int) float64 {
	side := float64(max(rows, columns))
	return 2 * side * side
}

// valueRange sums up a heatmap's values. Its ends always differ.
type valueRange struct {
	low, high  float64
	mean       float64
	hasMissing bool
}

func (h *Heatmap) valueRange(ctx context.Context) valueRange {
	r, count := valueRange{low: math.Inf(1), high: math.Inf(-1)}, 0.0
	for row := 0; row < len(h.Rows) && ctx.Err() == nil; row++ {
		for _, value := range h.Values(row) {
			if math.IsNaN(value) {
				r.hasMissing = true
			} else {
				r.low, r.high = min(r.low, value), max(r.high, value)
				r.mean, count = r.mean+value, count+1
			}
		}
	}
	if r.mean /= max(count, 1); r.low >= r.high {
		r.low, r.high = 0, max(r.high, 1)
	}
	return r
}

// apart turns a value into a distance. A missing pair is further apart than any other.
func (h *Heatmap) apart(value float64, r valueRange) float32 {
	const beyond = 1.1
	switch {
	case math.IsNaN(value):
		return beyond * max(h.apart(r.low, r), h.apart(r.high, r))
	case h.HighIsClose:
		return float32(1 - value)
	default:
		return float32(value)
	}
}

func (h *Heatmap) trees(ctx context.Context, r valueRange) (rows, columns cluster.Tree, err error) {
	if h.Symmetric {
		distances := cluster.NewDistances(len(h.Rows))
		for row := 0; row < len(h.Rows) && ctx.Err() == nil; row++ {
			for column, value := range h.Values(row)[:row] {
				*distances.At(row, column) = h.apart(value, r)
			}
		}
		rows, err = cluster.UPGMA(ctx, distances)
		return rows, rows, err
	}
	rowProfiles, columnProfiles := make([][]float32, len(h.Rows)), make([][]float32, len(h.Columns))
	rowStep, columnStep := (len(h.Rows)-1)/profileSamples+1, (len(h.Columns)-1)/profileSamples+1
	for row := 0; row < len(h.Rows) && ctx.Err() == nil; row++ {
		for column, value := range h.Values(row) {
			if column%columnStep == 0 {
				rowProfiles[row] = append(rowProfiles[row], h.apart(value, r))
			}
			if row%rowStep == 0 {
				columnProfiles[column] = append(columnProfiles[column], h.apart(value, r))
			}
		}
	}
	if rows, err = clusterProfiles(ctx, rowProfiles); err == nil {
		columns, err = clusterProfiles(ctx, columnProfiles)
	}
	return rows, columns, err
}

// clusterProfiles clusters by the sum of absolute differences.
func clusterProfiles(ctx context.Context, profiles [][]float32) (cluster.Tree, error) {
	distances := cluster.NewDistances(len(profiles))
	for a := 0; a < len(profiles) && ctx.Err() == nil; a++ {
		for b, other := range profiles[:a] {
			var sum float64
			for i, value := range profiles[a] {
				sum += math.Abs(float64(value - other[i]))
			}
			*distances.At(a, b) = float32(sum)
		}
	}
	return cluster.UPGMA(ctx, distances)
}

// pixels draws the cells in the given orders. A pixel that covers several shows their mean.
func (h *Heatmap) pixels(ctx context.Context, rows, columns []int, side int, colour func(float64) color.RGBA) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, side, side))
	covered := func(items []int, pixel int) []int {
		first := pixel * len(items) / side
		return items[first:max((pixel+1)*len(items)/side, first+1)]
	}
	sums, counts := make([]float64, side), make([]float64, side)
	for y := 0; y < side && ctx.Err() == nil; y++ {
		clear(sums)
		clear(counts)
		for _, row := range covered(rows, y) {
			values := h.Values(row)
			for x := range side {
				for _, column := range covered(columns, x) {
					if !math.IsNaN(values[column]) {
						sums[x], counts[x] = sums[x]+values[column], counts[x]+1
					}
				}
			}
		}
		for x := range side {
			picture.SetRGBA(x, y, colour(sums[x]/counts[x]))
		}
	}
	return picture
}
