package format

import (
	"math"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/dnacmp/dnacmp/internal/decimal"
)

// AppendEscaped appends text with a visible escape in place of each control character,
// line separator or byte that is not UTF-8, so that it breaks no row and steers no terminal.
func AppendEscaped(dst, text []byte) []byte {
	if isPrintableASCII(text) {
		return append(dst, text...)
	}
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if isControl(r) || r == utf8.RuneError && size == 1 {
			quoted := strconv.QuoteToASCII(string(text[:size]))
			dst = append(dst, quoted[1:len(quoted)-1]...)
		} else {
			dst = append(dst, text[:size]...)
		}
		text = text[size:]
	}
	return dst
}

// Escape is AppendEscaped for strings.
func Escape(text string) string { return string(AppendEscaped(nil, []byte(text))) }

func isPrintableASCII(text []byte) bool {
	for _, b := range text {
		if b-' ' > '~'-' ' {
			return false
		}
	}
	return true
}

func isControl(r rune) bool {
	return unicode.IsControl(r) || r == '\u2028' || r == '\u2029' || unicode.Is(unicode.Bidi_Control, r)
}

const digitPairs = "00010203040506070809101112131415161718192021222324252627282930313233343536373839" +
	"40414243444546474849505152535455565758596061626364656667686970717273747576777879" +
	"8081828384858687888990919293949596979899"

// AppendInt appends n in decimal, faster than strconv for the small numbers that fill rows.
func AppendInt(dst []byte, n int) []byte {
	dst = decimal.Append(dst, n, 0)
	return dst[:len(dst)-1]
}

// AppendFraction appends a similarity or an identity to six decimals, without trailing zeros.
// Only exactly 0 and 1 print as 0 and 1, so that one edit in a genome still shows.
func AppendFraction(dst []byte, value float64) []byte {
	const scale = 1_000_000
	switch {
	case value == 1:
		return append(dst, '1')
	case value == 0:
		return append(dst, '0')
	case !(0 < value && value < 1):
		return strconv.AppendFloat(dst, math.Round(value*scale)/scale, 'f', -1, 64)
	}
	// The conversion keeps a fused multiply-add from rounding differently on some CPUs.
	n := min(max(uint32(float64(value*scale)+0.5), 1), scale-1)
	high, middle, low := n/10000*2, n/100%100*2, n%100*2
	dst = append(dst, '0', '.', digitPairs[high], digitPairs[high+1],
		digitPairs[middle], digitPairs[middle+1], digitPairs[low], digitPairs[low+1])
	for dst[len(dst)-1] == '0' {
		dst = dst[:len(dst)-1]
	}
	return dst
}

// appendCell appends a number and the tab that ends its cell.
func appendCell(dst []byte, n int) []byte { return decimal.Append(dst, n, '\t') }

// appendTextCell appends escaped text and the tab that ends its cell.
func appendTextCell(dst, text []byte) []byte { return append(AppendEscaped(dst, text), '\t') }
