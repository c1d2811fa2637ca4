package dp

import "math"

// Pace is the number of edits seen in the first rows.
type Pace struct{ Edits, Rows int }

// Forecast returns about how many edits the remaining rows have if they keep this pace, and the
// standard deviation of that. gap is the number of gap letters that they are known to need.
func (p Pace) Forecast(rows, gap int) (edits, deviation float64) {
	seen := float64(p.Edits + 1)
	expected := seen * float64(rows) / float64(p.Rows+1)
	return max(expected, float64(gap)+expected/2), math.Sqrt(expected + expected*expected/seen)
}

// Likely returns a number of edits that the remaining rows are unlikely to pass.
func (p Pace) Likely(rows, gap int) int {
	const deviations = 2.9
	edits, deviation := p.Forecast(rows, gap)
	return int(min(edits+deviations*deviation, math.MaxInt32/2)) + 4
}
