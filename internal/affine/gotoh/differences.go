package gotoh

import (
	"unsafe"
)

// Record is what a traceback needs of a tile. For each step and each row of
// a lane it has a vector of insertion costs, then one of deletion costs.
type Record[T Lane] []T

// RecordLen returns the length of the record of a tile.
func RecordLen[T Lane](columns int) int { return (columns + lanes[T]() - 1) * 2 * Height[T]() }

func recordIndex(row, column, lanes int) int {
	fromTop := int(uint(row) / rowsPerLane)
	return ((column+fromTop)*2*rowsPerLane+int(uint(row)%rowsPerLane)*2+1)*lanes - 1 - fromTop
}

// At returns the least costs of a cell that end in an insertion and in a deletion, relative to its upper-left neighbour.
func (r Record[T]) At(row, column int) (insert, remove T) {
	count := lanes[T]()
	i := recordIndex(row, column, count)
	return r[i], r[i+count]
}

// Differences sweeps the columns of text, which is not empty and lies within a seqcode.Seq, from
// the border in to the border out, which may be the same. record is nil or has room for RecordLen.
//
// It minimises a cost in which gaps pay only to open, and holds differences alone, after Suzuki
// and Kasahara 2018. A border's value is a cell minus the cell to its left, and its gap is an
// insertion into the cell below minus that same cell. The edge is the mirror image.
//
// No deletion opens straight after an insertion. That changes no cell's cost and
// no traceback, since the same two gaps can be taken deletion first.
func (s *Stripe[T]) Differences(text []byte, in, out Border[T], record Record[T]) {
	if !vectorised[T]() {
		s.differencesGo(text, in, out, record)
		return
	}
	t, size := s.tile(text, in, out), unsafe.Sizeof(T(0))
	if record != nil {
		t.record = unsafe.Pointer(&record[:RecordLen[T](len(text))][0])
	}
	switch recording := record != nil; {
	case size == 1 && recording:
		record8Vector(&t)
	case size == 1:
		differences8Vector(&t)
	case size == 2 && recording:
		record16Vector(&t)
	case size == 2:
		differences16Vector(&t)
	case recording:
		record32Vector(&t)
	default:
		differences32Vector(&t)
	}
}

func (s *Stripe[T]) differencesGo(text []byte, in, out Border[T], record Record[T]) {
	rights, inserts, open := out.Value[:len(text)], out.Gap[:len(text)], s.prices.Open
	copy(rights, in.Value)
	copy(inserts, in.Gap)
	for row, letter := range s.query {
		down, remove := s.EdgeValue(row), *at[T](&s.frame.gap, row)
		for column, code := range text {
			right, insert := rights[column], inserts[column]
			if record != nil {
				i := recordIndex(row, column, lanes[T]())
				record[i], record[i+lanes[T]()] = insert, remove
			}
			across := min(s.price(code, letter), remove)
			best := min(across, insert)
			rights[column], inserts[column] = best-down, min(across+open, insert)-down
			down, remove = best-right, min(across+open, remove)-right
		}
		s.SetEdge(row, down, remove)
	}
}
