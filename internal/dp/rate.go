package dp

import "math"

// EditRate is the number of edits seen in the first rows.
type EditRate struct{ Edits, Rows int }

// Forecast returns about how many edits the remaining rows have if they keep this rate, and the
// standard deviation of that. gap is the number of gap letters that they are known to need.
func (r EditRate) Forecast(rows, gap int) (edits, deviation float64) {
	seen := float64(r.Edits + 1)
	expected := seen * float64(rows) / float64(r.Rows+1)
	return max(expected, float64(gap)+expected/2), math.Sqrt(expected + expected*expected/seen)
}

// Likely returns a number of edits that the remaining rows are unlikely to pass.
func (r EditRate) Likely(rows, gap int) int {
	// A higher margin widens every band; a lower one makes more pairs take a second pass. Measured on 10 kbp reads at 11%.
	const deviations = 2.9
	edits, deviation := r.Forecast(rows, gap)
	return int(min(edits+deviations*deviation, math.MaxInt32/2)) + 4
}
