// Package anchor finds k-mers that two sequences share, and chains of them. What it finds is a guess. The exact
// engines use it to choose an upper bound or a strand to try first, which decides time and never a result.
// Package block builds its alignments on the Index and its chains.
package anchor

import (
	"context"
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"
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
	// IdleThreads is the number of further goroutines that Find may start. It may be raised while Find runs.
	IdleThreads atomic.Int32

	table    sampleTable
	columns  []int32 // by sample
	segments []segment
	cells    []Cell
	// These are fields so that a search on one thread allocates nothing.
	taken   atomic.Int64 // the columns that threads have started on
	helpers sync.WaitGroup
}

func hash(word []byte) uint64 {
	return (binary.LittleEndian.Uint64(word)*0x9e3779b97f4a7c15>>7 + binary.LittleEndian.Uint64(word[8:])) * 0xd6e8feb86659fd93
}

func zeroed[T any](values []T, length int) []T {
	values = slices.Grow(values[:0], length)[:length]
	clear(values)
	return values
}

// sampleTable is a hash table of the query's samples.
type sampleTable struct {
	query []byte
	// A slot's low slotBits are a sample's number plus one. The rest are from its
	// hash, so that a search for another word seldom reads the query, which is not in the cache.
	slots    []uint32
	slotBits int
	filter   []uint64 // 16 bits for each slot, set for the hashes in the table; most target positions get no further
}

func (t *sampleTable) filterShift() int { return 64 - max(t.slotBits+4, 6) }

// find returns the slot for a word, the bits of its hash that belong there, and its sample or -1.
func (t *sampleTable) find(word []byte, h uint64) (slot *uint32, tag uint32, sample int) {
	last := uint32(len(t.slots) - 1)
	tag = uint32(h>>8) &^ last
	for at := uint32(h >> (64 - t.slotBits)); ; at = (at + 1) & last {
		slot = &t.slots[at]
		if sample = int(*slot&last) - 1; sample < 0 ||
			*slot&^last == tag && [anchorLength]byte(t.query[sample*anchorStride:]) == [anchorLength]byte(word) {
			return slot, tag, sample
		}
	}
}

func (f *Finder) indexSamples(query []byte) {
	t, samples := &f.table, len(query)/anchorStride
	t.query, t.slotBits = query, bits.Len(uint(samples))+1
	t.slots, t.filter, f.columns = zeroed(t.slots, 1<<t.slotBits), zeroed(t.filter, 1<<(58-t.filterShift())), zeroed(f.columns, samples)
	for sample := range samples {
		word := query[sample*anchorStride:]
		h := hash(word)
		bit := h >> t.filterShift()
		t.filter[bit>>6] |= 1 << (bit & 63)
		f.columns[sample] = nowhere
		if slot, tag, earlier := t.find(word, h); earlier < 0 {
			*slot = tag | uint32(sample+1)
		} else {
			f.columns[earlier] = repeated
		}
	}
}

// placeSamples sets columns to where each sample of the query occurs in the target.
func (f *Finder) placeSamples(ctx context.Context, target, query []byte) error {
	f.indexSamples(query)
	for f.taken.Store(0); f.placePart(ctx, target); {
		for range f.IdleThreads.Swap(0) {
			f.helpers.Go(func() {
				for more := true; more; {
					more = f.placePart(ctx, target)
				}
			})
		}
	}
	f.helpers.Wait()
	return ctx.Err()
}

// placePart takes the next part of the target, and reports whether to go on.
func (f *Finder) placePart(ctx context.Context, target []byte) (more bool) {
	const partColumns = 1 << 15 // about 100 µs
	start, end := int(f.taken.Add(partColumns)-partColumns), len(target)-anchorLength+1
	f.placeIn(target, start, min(start+partColumns, end))
	return start+partColumns < end && ctx.Err() == nil
}

// placeIn looks for the samples at columns start to end-1. The order of the calls does not change the outcome.
func (f *Finder) placeIn(target []byte, start, end int) {
	// Few columns pass the filter, at random. Collecting them without a branch halves the time.
	var passed [1024]int32
	for t := &f.table; start < end; start += len(passed) {
		for _, column := range filterColumns(&passed, target, start, min(start+len(passed), end), t.filter, t.filterShift()) {
			word := target[column:]
			_, _, sample := t.find(word, hash(word))
			// Reading first keeps threads from fighting over the sample of a long repeat.
			if sample >= 0 && atomic.LoadInt32(&f.columns[sample]) != repeated && !atomic.CompareAndSwapInt32(&f.columns[sample], nowhere, column) {
				atomic.StoreInt32(&f.columns[sample], repeated)
			}
		}
	}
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
