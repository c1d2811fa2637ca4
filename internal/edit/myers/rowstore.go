package myers

import "unsafe"

// RowStore keeps copies of rows, packed together.
type RowStore struct {
	rows  []storedRow
	words []uint64
}

// storedRow is a row whose plus words, and then its minus words, start at RowStore.words[start].
type storedRow struct {
	index, lo, hi, loScore, hiScore, origin int
	start, words                            int
}

// Reset empties the store.
func (s *RowStore) Reset() { s.rows, s.words = s.rows[:0], s.words[:0] }

// Len returns the number of rows.
func (s *RowStore) Len() int { return len(s.rows) }

// Bytes returns the memory that the rows take.
func (s *RowStore) Bytes() int { return 8*len(s.words) + len(s.rows)*int(unsafe.Sizeof(storedRow{})) }

// Reserve makes room for rows of about this many bytes on an empty store, which saves growing it by copies.
func (s *RowStore) Reserve(bytes int) {
	if cap(s.words) < bytes/8 {
		s.words = make([]uint64, 0, max(bytes/8, 2*cap(s.words)))
	}
}

// Add stores a copy of r.
func (s *RowStore) Add(r *Row) {
	first, end := (r.Lo-r.origin)>>6, (r.Hi-r.origin+63)>>6
	s.rows = append(s.rows, storedRow{r.Index, r.Lo, r.Hi, r.LoScore, r.HiScore, r.origin + 64*first, len(s.words), end - first})
	s.words = append(append(s.words, r.plus[first:end]...), r.minus[first:end]...)
}

// Index returns the Index of the i-th row.
func (s *RowStore) Index(i int) int { return s.rows[i].index }

// At returns the i-th row for reading and trimming. It is valid until the store changes.
func (s *RowStore) At(i int) Row {
	r := &s.rows[i]
	words := s.words[r.start : r.start+2*r.words]
	return Row{r.index, r.lo, r.hi, r.loScore, r.hiScore, r.origin, words[:r.words], words[r.words:]}
}

// Halve drops every second row, keeping the first.
func (s *RowStore) Halve() {
	kept, end := s.rows[:0], 0
	for i := 0; i < len(s.rows); i += 2 {
		r := s.rows[i]
		copy(s.words[end:], s.words[r.start:r.start+2*r.words])
		r.start, end = end, end+2*r.words
		kept = append(kept, r)
	}
	s.rows, s.words = kept, s.words[:end]
}
