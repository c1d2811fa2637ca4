package onetomany

import (
	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/edit/interseq"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// Costs are rough counts of CPU cycles, fitted to random 16-mers and 24-mers, 16S genes and SARS-CoV-2 genomes.
// They choose between exact methods, and never change a result.

// cellsCost is for one sweep of so many cells, in all lanes.
func cellsCost(cells int) int {
	const start = 500
	if !simd.Vectorized() {
		cells *= 2 // more than other kernels lose in plain Go
	}
	return start + cells*simd.Slowdown()*9/4
}

// sweepCost is for the group in hand, on every strand.
func (s *Scanner) sweepCost(band interseq.Band) int {
	return len(s.strands) * cellsCost(band.Cells(s.lanes.group.longest, len(s.scan.letters)))
}

// pairCost is for the align.Aligner, on one pair of the group in hand that has the given distance.
func (s *Scanner) pairCost(distance int) int {
	const start = 1000
	length := max(s.lanes.group.longest, len(s.scan.letters))
	wavefronts, band := 8*distance*distance, length*(distance+600)/16
	// Where edits come in clumps, as in real genomes, the align.Aligner skips the stretches between them.
	clumped := 900 * distance
	return start + length + min(wavefronts, simd.Slowdown()*min(band, clumped))
}

// candidateCost is for the align.Aligner, on a pair under a cutoff of a few edits.
func candidateCost(length int) int { return 500 + length/2 }

// targetCost is what each target costs a query under such a cutoff, without the index.
func (t *Targets) targetCost(length int) float64 {
	switch {
	case t.packed != nil:
		return float64(5 + min(t.packed.Words(), 64))
	case t.alphabet != nil && length <= interseq.MaxLength:
		// The sweep has about 8 diagonals, and ends early for long unrelated targets.
		return 2 + float64(cellsCost(8*min(length, 512)))/float64(interseq.Lanes())
	}
	return float64(candidateCost(length))
}

// filterPays reports whether sweeping so many more rows and diagonals of the group in hand is cheaper than taking its lanes singly.
func (s *Scanner) filterPays(width, lanes, rows int) bool {
	// A single pair meets middleFits, and about one in four is then aligned, at three cells a cycle.
	pair := float64(s.lanes.group.longest) * float64(len(s.scan.letters)) / 12
	if s.options.Align.Mode == align.Global {
		pair /= 4 // only a band of the table
	}
	// Most sweeps end halfway.
	return rows > 0 && float64(cellsCost(width*(rows/2))) < float64(lanes)*(2000+pair)
}
