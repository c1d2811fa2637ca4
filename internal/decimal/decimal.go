// Package decimal writes the small numbers that fill rows and CIGARs, without the
// branch on their length that a processor would mispredict.
package decimal

import (
	"encoding/binary"
	"strconv"
)

// small has the digits of each number below 1000, first in the low byte, and their count in the top byte.
var small = func() (table [1000]uint32) {
	for n := range table {
		if table[n] = 1<<24 | uint32('0'+n%10); n >= 10 {
			head := table[n/10]
			table[n] = head + 1<<24 + uint32('0'+n%10)<<(head>>24*8)
		}
	}
	return table
}()

// Append appends n and then the byte end. It may overwrite the two bytes of dst's capacity after those.
func Append(dst []byte, n int, end byte) []byte {
	if Fits(dst, n) {
		return AppendSmall(dst, n, end)
	}
	return append(strconv.AppendInt(dst, int64(n), 10), end)
}

// Fits reports whether AppendSmall can take n. Unlike Append, the two are small enough to be inlined in a loop.
func Fits(dst []byte, n int) bool { return uint(n) < uint(len(small)) && cap(dst)-len(dst) >= 4 }

// AppendSmall is Append for a number that Fits.
func AppendSmall(dst []byte, n int, end byte) []byte {
	digits := small[n] >> 24
	binary.LittleEndian.PutUint32(dst[len(dst):cap(dst)], small[n]&(1<<24-1)|uint32(end)<<(8*digits&31))
	return dst[:len(dst)+int(digits)+1]
}

// AppendAll appends each number and then the byte end, as Append does.
func AppendAll(dst []byte, end byte, numbers ...int) []byte {
	for _, n := range numbers {
		if Fits(dst, n) {
			dst = AppendSmall(dst, n, end)
		} else {
			dst = Append(dst, n, end)
		}
	}
	return dst
}
