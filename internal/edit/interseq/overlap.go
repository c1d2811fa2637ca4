package interseq

import (
	"math/bits"
	"slices"
)

// LaneSet has a bit for each lane.
type LaneSet [MaxLanes / 64]uint64

func (s *LaneSet) Add(lane int)      { s[lane/64] |= 1 << (lane % 64) }
func (s *LaneSet) Remove(lane int)   { s[lane/64] &^= 1 << (lane % 64) }
func (s *LaneSet) Has(lane int) bool { return s[lane/64]>>(lane%64)&1 != 0 }

// OverlapSweep rules out the targets that have no alignment of few edits with the query, where end gaps
// are free on both and the path stays within a band. Its zero value is ready for Start.
//
// The query gets wildcards at both ends, which take up a target's overhangs at no cost, and a top row of
// zeros frees its own start. Every such alignment then crosses every row, at a cell within the limit.
// No diagonal's cells ever fall, so the band narrows to the diagonals that still have such a cell.
type OverlapSweep struct {
	// sweep's counter holds the cell at the band's right edge, since that edge moves a column for each row.
	// It starts so high that its top bit is set in just the lanes where the cell is above the limit.
	sweep  Sweep
	padded Query
	cell   []uint64 // a copy of the counter
}

// Start begins a sweep of the first rows rows, which the profile must have, for at most so many edits.
func (o *OverlapSweep) Start(profile *Profile, query Query, band Band, rows, edits int) {
	s, width, words := &o.sweep, band.High-band.Low, vectorWords()
	length := max(passesFor(rows)*passRows+width, len(query)-band.Low)
	o.padded = slices.Grow(o.padded[:0], length)[:length]
	clear(o.padded) // livePlane, which matches in every lane
	copy(o.padded[-band.Low:], query)

	s.Start(profile, o.padded, Band{High: width}, rows)
	s.columns = s.columns[:2*words*width]
	for column := range slices.Chunk(s.columns, 2*words) {
		for word := range words {
			column[word], column[words+word] = ^uint64(0), 0 // a horizontal difference of 0
		}
	}
	top := max(bits.Len(uint(2*length+edits)), leastCounterBits-1)
	start := uint64(1)<<top - 1 - uint64(edits)
	s.counter = s.counter[:0]
	for bit := range top + 1 {
		for range words {
			s.counter = append(s.counter, -(start >> bit & 1))
		}
	}
}

// Width returns the number of diagonals that are left.
func (o *OverlapSweep) Width() int { return o.sweep.band.High - o.sweep.band.Low + 1 }

// Rows returns how many rows will be done after Advance of so many.
func (o *OverlapSweep) Rows(more int) int {
	return min(o.sweep.pass+passesFor(more), o.sweep.passes) * passRows
}

// Advance computes at least rows more rows, which is above 0. It removes the lanes that this rules out from
// alive, and from then on is valid only for those that are left. Their targets must reach the last row done.
func (o *OverlapSweep) Advance(rows int, alive *LaneSet) {
	s, size := &o.sweep, 2*vectorWords()
	s.advance(rows)
	// Column i leads to the cell on diagonal Low + i.
	columns := s.columns[size*(o.Rows(0)+s.band.Low-1):]
	o.cell = append(o.cell[:0], s.counter...)
	if first, last := walkLeft(o.cell, columns, alive); first <= last {
		if dropped := columns[size*(last+1):]; len(dropped) > 0 {
			walkLeft(s.counter, dropped, new(LaneSet))
			s.columns = s.columns[:len(s.columns)-len(dropped)]
		}
		s.band = Band{s.band.Low + first, s.band.Low + last}
	}
}
