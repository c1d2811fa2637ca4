// Package anchor finds k-mers that two sequences share, and chains of them. What it finds is a guess. The exact
// engines use it to choose an upper bound or a strand to try first, which decides time and never a result.
// Package block builds its alignments on the Index and its chains.
package anchor

import (
	"context"
	"encoding/binary"
	"math/bits"
	"slices"
)

const (
	anchorLength = 16
	// anchorStride is the distance between the query positions that may become anchors.
	anchorStride = 32
	// The Column of a sample that has no place in the target, or more than one.
	nowhere, repeated = -1, -2
)

// Cell is a position in both sequences.
type Cell struct{ Row, Column int }

// Finder keeps its scratch memory between pairs. Its zero value is ready.
type Finder struct {
	slots    []int32  // a hash table of sample numbers plus one
	filter   []uint64 // a bit for each hash in the table; most target positions get no further
	columns  []int32  // by sample
	segments []segment
	cells    []Cell
}

func hash(word []byte) uint64 {
	return (binary.LittleEndian.Uint64(word)*0x9e3779b97f4a7c15>>7 + binary.LittleEndian.Uint64(word[8:])) * 0xd6e8feb86659fd93
}

func zeroed[T any](values []T, length int) []T {
	values = slices.Grow(values[:0], length)[:length]
	clear(values)
	return values
}

// placeSamples sets columns to where each sample of the query occurs in the target.
func (f *Finder) placeSamples(ctx context.Context, target, query []byte) error {
	samples := len(query) / anchorStride
	slotBits := bits.Len(uint(samples)) + 1
	f.slots, f.columns = zeroed(f.slots, 1<<slotBits), zeroed(f.columns, samples)
	filterBits := max(slotBits+4, 6)
	f.filter = zeroed(f.filter, 1<<(filterBits-6))
	find := func(word []byte, h uint64) *int32 {
		for at := h >> (64 - slotBits); ; at = (at + 1) & (1<<slotBits - 1) {
			slot := &f.slots[at]
			if *slot == 0 || [anchorLength]byte(query[int(*slot-1)*anchorStride:]) == [anchorLength]byte(word) {
				return slot
			}
		}
	}
	for sample := range samples {
		word := query[sample*anchorStride:]
		h := hash(word)
		f.filter[h>>(70-filterBits)] |= 1 << (h >> (64 - filterBits) & 63)
		f.columns[sample] = nowhere
		if slot := find(word, h); *slot == 0 {
			*slot = int32(sample + 1)
		} else {
			f.columns[*slot-1] = repeated
		}
	}
	// Few columns pass the filter, at random. Collecting them without a branch halves the time.
	var passed [1024]int32
	for start, end := 0, len(target)-anchorLength+1; start < end; start += len(passed) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, column := range filterColumns(&passed, target, start, min(start+len(passed), end), f.filter, 64-filterBits) {
			word := target[column:]
			if sample := *find(word, hash(word)) - 1; sample >= 0 && f.columns[sample] == nowhere {
				f.columns[sample] = column
			} else if sample >= 0 {
				f.columns[sample] = repeated
			}
		}
	}
	return nil
}

// filterColumns returns those of the columns start to end-1 whose hash has its bit in the filter.
func filterColumns(passed *[1024]int32, target []byte, start, end int, filter []uint64, shift int) []int32 {
	count := 0
	for column := start; column < end; column++ {
		bit := hash(target[column:column+anchorLength]) >> (shift & 63)
		passed[count&(len(passed)-1)] = int32(column)
		count += int(filter[bit>>6] >> (bit & 63) & 1)
	}
	return passed[:count]
}
