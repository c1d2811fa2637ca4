package format

import (
	"math"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/dnacmp/dnacmp/internal/ascii"
	"github.com/dnacmp/dnacmp/internal/decimal"
)

// AppendEscaped appends text with a visible escape in place of each control character,
// line separator or byte that is not UTF-8, so that it breaks no row and steers no terminal.
func AppendEscaped(dst, text []byte) []byte {
	if plain := ascii.Span(text, ' '); plain < len(text) {
		return appendWithEscapes(append(dst, text[:plain]...), text[plain:])
	}
	return append(dst, text...)
}

func appendWithEscapes(dst, text []byte) []byte {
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

func isControl(r rune) bool {
	return unicode.IsControl(r) || r == '\u2028' || r == '\u2029' || unicode.Is(unicode.Bidi_Control, r)
}

// AppendInt appends n in decimal, faster than strconv for the small numbers that fill rows.
func AppendInt(dst []byte, n int) []byte {
	dst = decimal.Append(dst, n, 0)
	return dst[:len(dst)-1]
}

// AppendFraction appends a similarity or an identity to six decimals, without trailing zeros.
// Only exactly 0 and 1 print as 0 and 1, so that one edit in a genome still shows.
// It may overwrite eight bytes of dst's capacity.
func AppendFraction(dst []byte, value float64) []byte {
	if !(0 <= value && value <= 1) {
		return strconv.AppendFloat(dst, math.Round(value*1e6)/1e6, 'f', -1, 64)
	}
	return decimal.NewFraction(value).Append(dst)
}

// appendCell appends a number and the tab that ends its cell.
func appendCell(dst []byte, n int) []byte { return decimal.Append(dst, n, '\t') }

// appendTextCell appends escaped text and the tab that ends its cell.
func appendTextCell(dst, text []byte) []byte { return append(AppendEscaped(dst, text), '\t') }
