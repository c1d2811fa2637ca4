// Package decimal writes the small numbers that fill rows and CIGARs, without the
// branch on their length that a processor would mispredict.
package decimal

import (
	"encoding/binary"
	"math/bits"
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

// Fraction is the text of a number from 0 to 1, to six decimals and without trailing zeros.
type Fraction struct {
	text   uint64 // first byte lowest
	length int
}

// NewFraction rounds a value from 0 to 1. Only exactly 0 and 1 become 0 and 1.
func NewFraction(value float64) Fraction {
	const scale = 1_000_000
	// The conversion keeps a fused multiply-add from rounding differently on some CPUs.
	n := uint64(min(max(int64(float64(value*scale)+0.5), 1), scale-1))
	// Split n into three pairs of digits, 16 bits apart, and then each pair at once: x * 103 / 1024 is x / 10 below 100.
	high, middle := n/10000, n/100
	pairs := high | (middle-100*high)<<16 | (n-100*middle)<<32
	tens := pairs * 103 >> 10 & 0x000f_000f_000f
	digits := (tens | (pairs-10*tens)<<8) << 16
	text, length := digits|0x3030_3030_3030_2e30, (bits.Len64(digits)+7)>>3
	if value == 0 {
		length = 1
	}
	if value == 1 {
		text, length = '1', 1
	}
	return Fraction{text, length}
}

// Append appends the text. It may overwrite eight bytes of dst's capacity.
func (f Fraction) Append(dst []byte) []byte {
	return binary.LittleEndian.AppendUint64(dst, f.text)[:len(dst)+f.length]
}
