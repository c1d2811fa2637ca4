// Package myers carries one row of the Levenshtein table down a stripe of query letters.
//
// Row i, column j of the table holds the score of query[:i] against target[:j]. A Row covers a
// range of columns. Cells outside it are reached by gaps, so every score is the cost of a real
// path or more, and it is exact when the best path to the cell stays inside the ranges.
package myers

import (
	"math/bits"
	"slices"
)

// Row is the scores of columns Lo to Hi, both included, in two bits a column.
type Row struct {
	Index            int
	Lo, Hi           int
	LoScore, HiScore int
	// Bit b of plus (or minus) says that column origin+b+1 scores one more (or less) than the column before it.
	origin      int
	plus, minus []uint64
}

// SetFlat makes r score the same in every column from lo to hi.
func (r *Row) SetFlat(index, lo, hi, score int) {
	r.Index, r.Lo, r.Hi, r.LoScore, r.HiScore, r.origin = index, lo, hi, score, score, lo
	r.resize((hi-lo)/64 + 1)
	clear(r.plus)
	clear(r.minus)
}

// SetScores makes r the given scores, from column lo on. Neighbours differ by one at most.
func (r *Row) SetScores(index, lo int, scores []int) {
	r.SetFlat(index, lo, lo+len(scores)-1, scores[0])
	r.HiScore = scores[len(scores)-1]
	for w := range r.plus {
		var plus, minus uint64
		word := scores[64*w : min(64*w+65, len(scores))]
		for b := len(word) - 1; b > 0; b-- {
			fall := uint64(word[b-1] - word[b])
			plus, minus = plus<<1|fall>>63, minus<<1|(-fall)>>63
		}
		r.plus[w], r.minus[w] = plus, minus
	}
}

// CopyFrom makes r a copy of other that shares no memory with it.
func (r *Row) CopyFrom(other *Row) {
	plus, minus := r.plus, r.minus
	*r = *other
	r.plus, r.minus = slices.Replace(plus, 0, len(plus), other.plus...), slices.Replace(minus, 0, len(minus), other.minus...)
}

func (r *Row) resize(words int) {
	r.plus = slices.Grow(r.plus[:0], words)[:words]
	r.minus = slices.Grow(r.minus[:0], words)[:words]
}

// Rise returns the score of column to minus that of column from, for from <= to.
func (r *Row) Rise(from, to int) int {
	if from == to {
		return 0
	}
	from, to = from-r.origin, to-r.origin-1
	first, last := from>>6, to>>6
	mask, rise := ^uint64(0)<<(from&63), 0
	for w := first; w < last; w++ {
		rise += bits.OnesCount64(r.plus[w]&mask) - bits.OnesCount64(r.minus[w]&mask)
		mask = ^uint64(0)
	}
	mask &= ^uint64(0) >> (63 - to&63)
	return rise + bits.OnesCount64(r.plus[last]&mask) - bits.OnesCount64(r.minus[last]&mask)
}

// Score returns the score of one column.
func (r *Row) Score(column int) int {
	if column-r.Lo <= r.Hi-column {
		return r.LoScore + r.Rise(r.Lo, column)
	}
	return r.HiScore - r.Rise(column, r.Hi)
}

// RaiseLo drops the columns before lo.
func (r *Row) RaiseLo(lo int) { r.Lo, r.LoScore = lo, r.LoScore+r.Rise(r.Lo, lo) }

// RaiseHi takes in the columns up to hi, which a Sweeper must have finished.
func (r *Row) RaiseHi(hi int) { r.Hi, r.HiScore = hi, r.HiScore+r.Rise(r.Hi, hi) }

// LowerHi drops the columns after hi.
func (r *Row) LowerHi(hi int) { r.Hi, r.HiScore = hi, r.HiScore-r.Rise(hi, r.Hi) }

// AppendScores appends the scores of columns lo to hi to dst. They may lie outside the row's range.
func (r *Row) AppendScores(dst []int, lo, hi int) []int {
	for ; lo < r.Lo && lo <= hi; lo++ {
		dst = append(dst, r.LoScore+r.Lo-lo)
	}
	for score := r.Score(min(lo, r.Hi)) + max(lo-r.Hi, 0); lo <= hi; lo += 64 {
		plus, minus := r.word(lo)
		start, count := len(dst), min(64, hi-lo+1)
		dst = slices.Grow(dst, count)[:start+count]
		for i := range dst[start:] {
			dst[start+i] = score
			score += int(plus&1) - int(minus&1)
			plus, minus = plus>>1, minus>>1
		}
	}
	return dst
}

// SampleStride is the distance between the columns that AppendSamples reads.
const SampleStride = 16

// AppendSamples appends the scores of columns Lo, Lo+SampleStride and so on, up to Hi.
func (r *Row) AppendSamples(dst []int) []int {
	const mask = 1<<SampleStride - 1
	score, count := r.LoScore, len(dst)+(r.Hi-r.Lo)/SampleStride+1
	for column := r.Lo; len(dst) < count; column += 64 {
		plus, minus := r.word(column)
		for range 64 / SampleStride {
			dst = append(dst, score)
			score += bits.OnesCount64(plus&mask) - bits.OnesCount64(minus&mask)
			plus, minus = plus>>SampleStride, minus>>SampleStride
		}
	}
	return dst[:count]
}

// Valley returns about the lowest score and its column.
func (r *Row) Valley() (valley, lowest int) {
	valley, lowest = r.Lo, r.LoScore
	score := r.LoScore
	for column := r.Lo; column < r.Hi; column += 64 {
		plus, minus := r.word(column)
		// In a valley, a word's falls all come before its rises.
		if falls := bits.OnesCount64(minus); score-falls < lowest {
			valley, lowest = column+falls, score-falls
		}
		score += bits.OnesCount64(plus) - bits.OnesCount64(minus)
	}
	return valley, lowest
}

// Min returns the lowest score, or ceiling if that is lower.
func (r *Row) Min(ceiling int) int {
	// The first pass lowers the ceiling, so that the second reads few words bit by bit.
	for pass := range 2 {
		score := r.LoScore
		for column := r.Lo; column <= r.Hi; column += 64 {
			plus, minus := r.word(column)
			ceiling = min(ceiling, score)
			if pass == 1 && score-bits.OnesCount64(minus) < ceiling {
				ceiling = min(ceiling, score+lowestPrefix(plus, minus))
			}
			score += bits.OnesCount64(plus) - bits.OnesCount64(minus)
		}
	}
	return ceiling
}

// lowestPrefix returns the lowest running sum within a word. It can only be at the end of a fall.
func lowestPrefix(plus, minus uint64) int {
	lowest := 0
	for ends := minus &^ (minus >> 1); ends != 0; ends &= ends - 1 {
		prefix := ends ^ (ends - 1)
		lowest = min(lowest, bits.OnesCount64(plus&prefix)-bits.OnesCount64(minus&prefix))
	}
	return lowest
}

// word returns the 64 differences after a column, for a column above Lo-64. Outside its
// range, the row rises by one a column in both directions.
func (r *Row) word(column int) (plus, minus uint64) {
	if column >= r.Hi {
		return ^uint64(0), 0
	}
	if before := r.Lo - column; before > 0 {
		plus, minus = r.word(r.Lo)
		return plus << before, minus<<before | (1<<before - 1)
	}
	w, shift := (column-r.origin)>>6, uint(column-r.origin)&63
	plus, minus = r.plus[w]>>shift, r.minus[w]>>shift
	if column+64-int(shift) < r.Hi {
		plus |= r.plus[w+1] << 1 << (63 - shift)
		minus |= r.minus[w+1] << 1 << (63 - shift)
	}
	if inside := r.Hi - column; inside < 64 {
		beyond := ^uint64(0) << inside
		plus, minus = plus|beyond, minus&^beyond
	}
	return plus, minus
}

// read fills d with the words from a column on.
func (r *Row) read(column int, d differences) {
	w := 0
	if inside := min((r.Hi-column)/64-1, len(d.plus)); column >= r.Lo && inside > 0 {
		first, shift := (column-r.origin)>>6, uint(column-r.origin)&63
		plus, minus := r.plus[first:][:inside+1], r.minus[first:][:inside+1]
		for ; w < inside; w++ {
			d.plus[w], d.minus[w] = plus[w]>>shift|plus[w+1]<<1<<(63-shift), minus[w]>>shift|minus[w+1]<<1<<(63-shift)
		}
	}
	for ; w < len(d.plus); w++ {
		d.plus[w], d.minus[w] = r.word(column + 64*w)
	}
}
