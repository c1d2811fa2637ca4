package table

import (
	"encoding/binary"
	"slices"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/internal/simd"
)

const pairBase = 32

func (t *text) fillSmallCells() {
	for distance := range t.smallCells {
		var cell [8]byte
		cell[7] = byte(len(format.AppendInt(append(cell[:0], t.separator), distance)))
		t.smallCells[distance] = binary.LittleEndian.Uint64(cell[:])
	}
	const textBits = 1<<56 - 1
	for both := range t.cellPairs {
		first, second := t.smallCells[both/pairBase], t.smallCells[both%pairBase]
		t.cellPairs[both] = first + second&textBits<<(first>>56*8) + second&^textBits
	}
}

// appendDistances is where a matrix of short sequences spends much of its time.
func (t *text) appendDistances(dst []byte, distances []int32) []byte {
	const widestCell = len("\t2147483647")
	end, cells := len(dst), &t.smallCells
	dst = slices.Grow(dst, widestCell*len(distances))
	dst = dst[:cap(dst)]
	end, distances = t.putInVectors(dst, end, distances)
	end, distances = t.putSmallDistances(dst, end, distances)
	for _, distance := range distances {
		if uint(distance) >= uint(len(cells)) {
			end = len(format.AppendInt(append(dst[:end], t.separator), int(distance)))
			continue
		}
		binary.LittleEndian.PutUint64(dst[end:end+8], cells[distance])
		end += int(cells[distance] >> 56)
	}
	return dst[:end]
}

// putInVectors is like putSmallDistances, for distances below 1,000. Only AVX-512 can close the gaps between
// the digits quickly. That takes a tenth off the time of a matrix of barcodes.
func (t *text) putInVectors(dst []byte, end int, distances []int32) (int, []int32) {
	if simd.Active != simd.AVX512 || len(distances) == 0 {
		return end, distances
	}
	written, read := putDistancesVector(&dst[end:][:4*len(distances)][0], distances, t.separator)
	return end + written, distances[read:]
}

// putSmallDistances writes distances at dst[end:], eight at a time, for as long as they are below pairBase.
// It returns the new end, and the distances that are left.
func (t *text) putSmallDistances(dst []byte, end int, distances []int32) (int, []int32) {
	for ; len(distances) >= 8; distances = distances[8:] {
		// Each word has two distances, and one product makes their index.
		two := func(i int) uint64 { return uint64(uint32(distances[i])) | uint64(uint32(distances[i+1]))<<32 }
		a, b, c, d := two(0), two(2), two(4), two(6)
		if (a|b|c|d)&^((pairBase-1)<<32|(pairBase-1)) != 0 {
			break
		}
		room, used := (*[40]byte)(dst[end:]), uint64(0)
		put := func(both uint64) {
			cells := t.cellPairs[both*(pairBase<<32+1)>>32%(pairBase*pairBase)]
			binary.LittleEndian.PutUint64(room[used%32:], cells)
			used += cells >> 56
		}
		put(a)
		put(b)
		put(c)
		put(d)
		end += int(used)
	}
	return end, distances
}
