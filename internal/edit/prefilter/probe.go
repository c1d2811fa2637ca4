package prefilter

import (
	"math"
	"math/bits"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Probe is a query and the largest distance of interest.
type Probe struct {
	Query []byte
	Limit int
}

// tail returns the end of the query that is scanned. A match of the whole query includes a match of
// its tail, so any length is right; this one is just long enough for unrelated DNA, which costs
// about half an edit a letter, to pass the limit. A longer tail costs more rows, and a shorter
// one more false candidates.
func (p Probe) tail(relation seqcode.Relation) []byte {
	needed := 2.1*float64(p.Limit) + 2.2*math.Sqrt(float64(p.Limit)) + 7
	rows := 0
	for ; rows < len(p.Query) && (needed > 0 || rows%stripeRows != 0); rows++ {
		if relation == seqcode.Equal {
			needed--
		} else {
			needed -= worthOfSet[bits.OnesCount8(p.Query[len(p.Query)-1-rows])]
		}
	}
	return p.Query[len(p.Query)-rows:]
}

// Rows returns the number of the query's letters that a scan compares, to which its time is proportional.
func (p Probe) Rows(relation seqcode.Relation) int { return len(p.tail(relation)) }

// worthOfSet is how well a code for so many bases tells places apart, a single base being 1.
var worthOfSet = [5]float64{1: 1, 2: 0.4, 3: 0.15}

// scanner is the table of one probe in all lanes, as far as the scan has come.
type scanner struct {
	classes []uint16
	rows    []vertical
	counter []vector // the last row's score minus (limit + 1), a vector to a bit; negative at a match
	marks   []vector // the lanes with a match, for each group of columns; empty if not scanned
}

// start sets up the first column. Rows of the class anyLetter, which stay zero, fill the first stripe.
func (s *scanner) start(tail []byte, limit, columns int, classOf func(code byte) uint16) {
	s.classes, s.rows = s.classes[:0], s.rows[:0]
	for range (stripeRows - len(tail)%stripeRows) % stripeRows {
		s.classes, s.rows = append(s.classes, anyLetter), append(s.rows, vertical{})
	}
	for _, code := range tail {
		s.classes, s.rows = append(s.classes, classOf(code)), append(s.rows, vertical{pv: allLanes})
	}
	value := len(tail) - limit - 1
	s.counter = resize(s.counter, max(lowPlanes, bits.Len(uint(max(value, limit))))+1)
	for plane := range s.counter {
		s.counter[plane] = [2]vector{1: allLanes}[value>>plane&1]
	}
	s.marks = resize(s.marks, columns/groupColumns)
}

// advance scans the columns of one tile, which starts at column first.
func (s *scanner) advance(masks []maskTile, deltas *deltaTile, first, columns int) {
	above := &freeStart
	for row := 0; row < len(s.rows); row += stripeRows {
		sweep((*[stripeRows]vertical)(s.rows[row:]), (*[stripeRows]uint16)(s.classes[row:]), masks, above, deltas, columns)
		above = deltas
	}
	count(s.counter, deltas, s.marks[first/groupColumns:(first+columns)/groupColumns])
}

// freeStart is row 0, which is zero throughout.
var freeStart = func() (row deltaTile) {
	for c := range row {
		row[c].notPh = allLanes
	}
	return row
}()
