package gotoh

// Step is the record of one step of Differences.
type Step [rowsPerLane]struct{ best, insert, remove vector }

// Steps returns the length of the record of a tile.
func Steps[T Lane](columns int) int { return columns + lanes[T]() - 1 }

// Recorded returns the costs of a cell of a recorded tile, relative to its upper-left neighbour:
// the least one, and the least ones that end in an insertion and in a deletion.
func Recorded[T Lane](record []Step, row, column int) (best, insert, remove T) {
	cell := &record[column+int(uint(row)/rowsPerLane)][uint(row)%rowsPerLane]
	return *lane[T](&cell.best, row), *lane[T](&cell.insert, row), *lane[T](&cell.remove, row)
}

// Differences sweeps the columns of text, which is not empty and lies within a letters.Seq, from
// the border in to the border out, which may be the same. record is nil or has room for Steps.
//
// It minimises a cost in which gaps pay only to open, and holds differences alone, after Suzuki
// and Kasahara 2018. A border's value is a cell minus the cell to its left, and its gap is an
// insertion into the cell below minus that same cell. The edge is the mirror image.
func (s *Stripe[T]) Differences(text []byte, in, out Border[T], record []Step) {
	if !s.differencesVector(text, in, out, record) {
		s.differencesGo(text, in, out, record)
	}
}

func (s *Stripe[T]) differencesGo(text []byte, in, out Border[T], record []Step) {
	rights, inserts, open := out.Value[:len(text)], out.Gap[:len(text)], s.prices.Open
	copy(rights, in.Value)
	copy(inserts, in.Gap)
	for row, letter := range s.query {
		down, remove := s.EdgeValue(row), *at[T](&s.frame.gap, row)
		for column, code := range text {
			right, insert := rights[column], inserts[column]
			best := min(s.price(code, letter), insert, remove)
			if record != nil {
				cell := &record[column+row/rowsPerLane][row%rowsPerLane]
				*lane[T](&cell.best, row), *lane[T](&cell.insert, row), *lane[T](&cell.remove, row) = best, insert, remove
			}
			rights[column], inserts[column] = best-down, min(best+open, insert)-down
			down, remove = best-right, min(best+open, remove)-right
		}
		s.SetEdge(row, down, remove)
	}
}
