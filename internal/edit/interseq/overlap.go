package interseq

import (
	"math/bits"
	"slices"
)

// OverlapSweep bounds from below the edits of the alignments that have free end gaps on both sequences
// and stay within a band. Its zero value is ready for Start.
//
// The query gets wildcards at both ends, which take up a target's overhangs at no cost, and a top row of
// zeros frees its own start. Every such alignment then crosses every row, so a row's least cell is a bound.
type OverlapSweep struct {
	// Least holds each lane's bound. It is valid for the targets that are at least as long as the rows done.
	Least [MaxLanes]int32

	sweep  Sweep
	padded Query
	excess []uint64 // how far a cell lies above the least of those to its left, lowest bit first
}

// Start begins a sweep of the first rows rows, which the profile must have.
func (o *OverlapSweep) Start(profile *Profile, query Query, band Band, rows int) {
	width := band.High - band.Low
	length := max(passesFor(rows)*passRows+width, len(query)-band.Low)
	o.padded = slices.Grow(o.padded[:0], length)[:length]
	clear(o.padded) // livePlane, which matches in every lane
	copy(o.padded[-band.Low:], query)

	o.sweep.Start(profile, o.padded, Band{High: width}, rows)
	words := vectorWords()
	o.sweep.columns = o.sweep.columns[:2*words*width]
	for column := range slices.Chunk(o.sweep.columns, 2*words) {
		for word := range words {
			column[word], column[words+word] = ^uint64(0), 0 // a horizontal difference of 0
		}
	}
	excessWords := bits.Len(uint(width+passRows)) * words
	o.excess = slices.Grow(o.excess[:0], excessWords)[:excessWords]
}

// Advance computes at least rows more rows, which is above 0, updates Least, and returns how many rows are done.
func (o *OverlapSweep) Advance(rows int) (done int) {
	s := &o.sweep
	s.advance(rows)
	done = s.pass * passRows
	clear(o.excess)
	addExcess(o.excess, s.columns[2*vectorWords()*(done-passRows):])
	// The band's right edge starts at 0 and moves a column for each row, so the counter holds its cell.
	var zeros, excess [MaxLanes]int32
	totals(&excess, &zeros, 0, o.excess)
	totals(&o.Least, &excess, 0, s.counter)
	return done
}
