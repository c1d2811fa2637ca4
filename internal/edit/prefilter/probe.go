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
	rows    []uint64
	counter []uint64 // the last row's score minus (limit + 1), a vector to a bit; negative at a match
	marks   []uint64 // the lanes with a match, for each group of columns; empty if not scanned
}

// start sets up the first column. Rows of the class anyLetter, which stay zero, fill the first stripe.
func (s *scanner) start(w width, tail []byte, limit, columns int, classOf func(code byte) uint16) {
	s.classes, s.rows, s.counter = s.classes[:0], s.rows[:0], s.counter[:0]
	addRow := func(class uint16, pv uint64) {
		s.classes, s.rows = append(s.classes, class), w.appendVector(w.appendVector(s.rows, pv), 0)
	}
	for range (stripeRows - len(tail)%stripeRows) % stripeRows {
		addRow(anyLetter, 0)
	}
	for _, code := range tail {
		addRow(classOf(code), allLanes)
	}
	value := len(tail) - limit - 1
	for plane := range max(lowPlanes, bits.Len(uint(max(value, limit)))) + 1 {
		s.counter = w.appendVector(s.counter, -uint64(value>>plane&1))
	}
	s.marks = resize(s.marks, w.vectors(columns/groupColumns))
}

// advance scans the columns of one tile, which starts at column first.
func (s *scanner) advance(t *tile, first, columns int) {
	w, above := t.width, t.freeStart
	for row := 0; row < len(s.classes); row += stripeRows {
		sweep(w, s.rows[w.vectors(2*row):], (*[stripeRows]uint16)(s.classes[row:]), t.masks, above, t.deltas, columns)
		above = t.deltas
	}
	count(w, s.counter, t.deltas, s.marks[w.vectors(first/groupColumns):w.vectors((first+columns)/groupColumns)])
}
