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
	at := len(dst)
	if uint(n) >= uint(len(small)) || cap(dst)-at < 4 {
		return append(strconv.AppendInt(dst, int64(n), 10), end)
	}
	digits := small[n] >> 24
	binary.LittleEndian.PutUint32(dst[at:at+4], small[n]&(1<<24-1)|uint32(end)<<(8*digits&31))
	return dst[:at+int(digits)+1]
}
