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
	Least [Width]int32

	sweep  Sweep
	padded Query
	excess []vector // how far a cell lies above the least of those to its left, lowest bit first
}

// Start begins a sweep of the first rows rows, which the profile must have.
func (o *OverlapSweep) Start(profile *Profile, query Query, band Band, rows int) {
	width := band.High - band.Low
	length := max(passesFor(rows)*passRows+width, len(query)-band.Low)
	o.padded = slices.Grow(o.padded[:0], length)[:length]
	clear(o.padded) // the offset of livePlane, which matches in every lane
	copy(o.padded[-band.Low:], query)

	o.sweep.Start(profile, o.padded, Band{High: width}, rows)
	var level column // a horizontal difference of 0
	for word := range level[0] {
		level[0][word] = ^uint64(0)
	}
	for range width {
		o.sweep.columns = append(o.sweep.columns, level)
	}
	excessBits := bits.Len(uint(width + passRows))
	o.excess = slices.Grow(o.excess[:0], excessBits)[:excessBits]
}

// Advance computes at least rows more rows, which is above 0, updates Least, and returns how many rows are done.
func (o *OverlapSweep) Advance(rows int) (done int) {
	s := &o.sweep
	s.advance(rows)
	done = s.pass * passRows
	for word := range len(vector{}) {
		o.findExcess(s.columns[max(done-passRows, 0):], word)
	}
	// The band's right edge starts at 0 and moves a column for each row, so the counter holds its cell.
	var zeros, excess [Width]int32
	totals(&excess, &zeros, 0, o.excess)
	totals(&o.Least, &excess, 0, s.counter)
	return done
}

// findExcess adds up the horizontal differences of 64 lanes from left to right, never going below 0.
func (o *OverlapSweep) findExcess(columns []column, word int) {
	var all [bits.UintSize]uint64
	excess := all[:len(o.excess)]
	positive := uint64(0)
	for i := range columns {
		down := columns[i][1][word] & positive
		carry := ^columns[i][0][word] | down
		positive = 0
		for bit, old := range excess {
			excess[bit] = old ^ carry
			positive |= old ^ carry
			carry &= old ^ down
		}
	}
	for bit, lanes := range excess {
		o.excess[bit][word] = lanes
	}
}
