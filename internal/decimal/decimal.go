// Package decimal writes the small numbers that fill rows and CIGARs, without the
// branch on their length that a processor would mispredict.
package decimal

import (
	"encoding/binary"
	"math/bits"
	"strconv"
)

// small has three digits for each number below 1000, first in the low byte, and in the top byte the count of leading zeros.
var small = func() (table [1000]uint32) {
	for n := range uint32(len(table)) {
		zeros := (n-100)>>31 + (n-10)>>31
		table[n] = zeros<<24 | threeZeros | n/100 | n/10%10<<8 | n%10<<16
	}
	return table
}()

const threeZeros, digitBits = '0' | '0'<<8 | '0'<<16, 1<<24 - 1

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
	zeros := small[n] >> 24
	binary.LittleEndian.PutUint32(dst[len(dst):cap(dst)], (small[n]&digitBits|uint32(end)<<24)>>(8*zeros&31))
	return dst[:len(dst)+4-int(zeros)]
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
	n := uint32(min(max(int64(float64(value*scale)+0.5), 1), scale-1))
	text := '0' | '.'<<8 | uint64(small[n/1000]&digitBits)<<16 | uint64(small[n%1000])<<40
	length := (bits.Len64(text&0x0f0f_0f0f_0f0f_0f0f) + 7) >> 3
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
