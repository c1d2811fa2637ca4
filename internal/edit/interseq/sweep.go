package interseq

import (
	"math/bits"
	"slices"
)

// column is the horizontal difference under the last row done: ^Ph, then Mh. Its zero value is +1.
type column = [2]vector

// Sweep computes a band of the table, some rows at a time. Its zero value is ready for Start.
//
// Outside the band every difference counts as +1. So a lane's last cell is the query's length plus
// the vertical differences at the band's right edge, and one bit-sliced counter sums those.
type Sweep struct {
	// Scores holds, for each lane, a value that never falls as the sweep advances. At the end it is the
	// cost of an alignment that no path within the band beats, for targets no longer than the rows swept.
	Scores [Width]int32

	profile      *Profile
	query        Query
	band         Band
	pass, passes int
	columns      []column // those that the band has reached
	counter      []vector // of differences plus one, lowest bit first
}

// Start begins a sweep of the first rows rows, which the profile must have.
func (s *Sweep) Start(profile *Profile, query Query, band Band, rows int) {
	s.profile, s.query, s.band = profile, query, band
	s.pass, s.passes = 0, passesFor(rows)
	s.columns = slices.Grow(s.columns[:0], len(query))
	counterBits := max(bits.Len(uint(2*s.passes*passRows)), 2)
	s.counter = slices.Grow(s.counter[:0], counterBits)[:counterBits]
	clear(s.counter)
}

// Advance computes at least rows more rows, updates Scores, and returns how many rows are left.
func (s *Sweep) Advance(rows int) (left int) {
	s.advance(rows)
	totals(&s.Scores, &s.profile.lengths, int32(len(s.query)), s.counter)
	return (s.passes - s.pass) * passRows
}

func (s *Sweep) advance(rows int) {
	if end := min(s.pass+passesFor(rows), s.passes); end > s.pass {
		reached := len(s.columns)
		s.columns = s.columns[:min(end*passRows+s.band.High, len(s.query))]
		clear(s.columns[reached:])
		p, row := s.profile, s.pass*passRows
		passes(p.blocks[s.pass*p.stride:end*p.stride], p.stride, s.query, s.columns,
			row+s.band.Low, row+passRows+s.band.High, s.counter)
		s.pass = end
	}
}
