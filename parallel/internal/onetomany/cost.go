package onetomany

import (
	"github.com/dnacmp/dnacmp/internal/edit/interseq"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// Costs are rough counts of CPU cycles. They choose between exact methods, and never change a result.

// sweepCost is for all lanes of the group in hand, on every strand.
func (a *Aligner) sweepCost(band interseq.Band) int {
	const start = 500
	cells := band.Cells(a.lanes.group.longest, len(a.scan.Query))
	if simd.Active < simd.AVX2 {
		cells *= 8
	}
	return len(a.scan.strands) * (start + cells*9/4)
}

// pairCost is for the align.Aligner, on one pair of the group in hand that has the given distance.
func (a *Aligner) pairCost(distance int) int {
	const start = 1000
	length := max(a.lanes.group.longest, len(a.scan.Query))
	wavefronts, band := 8*distance*distance, length*(distance+600)/16
	// Where edits come in clumps, as in real genomes, the align.Aligner leaps over the stretches between them.
	leaps := 900 * distance
	if simd.Active < simd.AVX2 {
		band, leaps = 4*band, 4*leaps
	}
	return start + length + min(wavefronts, band, leaps)
}
