package interpair

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/simd"
)

// plan picks the band that pairs start in, or none: lanes lose on long pairs that are nearly equal or far apart.
// It adds up what each choice would have cost on recent pairs. The first is no band, and the rest are the bands in order.
type plan [1 + bands]float64

// firstBand returns the cheapest choice, or -1 for none.
func (p *plan) firstBand() int { return slices.Index(p[:], slices.Min(p[:])) - 1 }

// learn takes in a pair, and the first band that is exact for it, which is bands if there is none.
func (p *plan) learn(length, edits, needed int) {
	// With this much of the sums kept, they follow the last few hundred pairs.
	const kept = 15.0 / 16
	alone := costAlone(length, edits)
	again := alone
	if needed < bands {
		again = costInLane(length, needed)
	}
	p[0] = kept*p[0] + alone
	for band := range bands {
		if p[1+band] = kept*p[1+band] + costInLane(length, band); band < needed {
			p[1+band] += again
		}
	}
}

// The costs are nanoseconds on a Zen 5, fitted to pairs of 24 to 2,000 letters with 0.1% to 50% edits.

// costAlone is that of package global: diagonal transition, or else band128.
func costAlone(length, edits int) float64 {
	n, d := float64(length), float64(edits)
	return 45 + 0.12*n + min(30*d+1.3*d*d, 150+3.3*n)
}

func costInLane(length, band int) float64 {
	registers := vectorBits / simd.Active.Bits()
	return 25 + float64(length)*(0.08+0.22*float64(registers<<band))
}
