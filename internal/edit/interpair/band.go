package interpair

// width is the number of bits in a lane. Its band has the diagonals from -width to width-1.
type width int

// Each band is twice as wide as the one before it.
const (
	bands                   = 3
	narrowest, widest width = 16, 64
)

func (w width) lanes() int { return vectorBits / int(w) }

// pays reports whether so many pairs are worth a vector.
func (w width) pays(pairs int) bool { return pairs >= w.lanes()/4 }

// certain returns the score up to which the band is exact, or -1 if it lacks the last cell, which is on diagonal end.
// A path that leaves the band pays for the way out and the way back.
func (w width) certain(end int) int {
	if end < -int(w) || end >= int(w) {
		return -1
	}
	return min(2*int(w)-end, 2*int(w)+2+end) - 1
}

// exactBand returns the first band, from the given one on, that is exact up to score. That is bands if there is none.
func exactBand(end, band, score int) int {
	for band < bands && (narrowest<<band).certain(end) < score {
		band++
	}
	return band
}
