package interseq

import (
	"math/bits"
	"slices"
)

// Sweep computes a band of the table, some rows at a time. Its zero value is ready for Start.
//
// Outside the band every difference counts as +1. So a lane's last cell is the query's length plus
// the vertical differences at the band's right edge, and one bit-sliced counter sums those.
type Sweep struct {
	// Scores holds, for each lane, a value that never falls as the sweep advances. At the end it is the
	// cost of an alignment that no path within the band beats, for targets no longer than the rows swept.
	Scores [MaxLanes]int32

	profile      *Profile
	query        Query
	band         Band
	pass, passes int
	// columns has two vectors for each column that the band has reached: the horizontal
	// difference under the last row done, as ^Ph and Mh. Zeros mean +1.
	columns []uint64
	counter []uint64 // of differences plus one: a vector for each bit, the lowest first
}

// leastCounterBits holds what one pass adds.
const leastCounterBits = 4

// Start begins a sweep of the first rows rows, which the profile must have.
func (s *Sweep) Start(profile *Profile, query Query, band Band, rows int) {
	s.profile, s.query, s.band = profile, query, band
	s.pass, s.passes = 0, passesFor(rows)
	s.columns = slices.Grow(s.columns[:0], 2*vectorWords()*len(query))
	counterWords := max(bits.Len(uint(2*s.passes*passRows)), leastCounterBits) * vectorWords()
	s.counter = slices.Grow(s.counter[:0], counterWords)[:counterWords]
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
		s.columns = s.columns[:2*vectorWords()*min(end*passRows+s.band.High, len(s.query))]
		clear(s.columns[reached:])
		p, row := s.profile, s.pass*passRows
		passes(p.blocks[s.pass*p.stride:end*p.stride], p.stride, s.query, s.columns,
			row+s.band.Low, row+passRows+s.band.High, s.counter)
		s.pass = end
	}
}
