package explain

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// showText escapes every character that could steer a terminal, or that has no column of its own.
func showText(text []rune) string {
	var shown strings.Builder
	for _, r := range text {
		if unicode.IsPrint(r) && r != '\\' && !joinsOrHides(r) {
			shown.WriteRune(r)
		} else {
			shown.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return shown.String()
}

func joinsOrHides(r rune) bool {
	// The vowels and final consonants of Hangul join the letter before them.
	jamo := 0x1160 <= r && r <= 0x11ff || 0xd7b0 <= r && r <= 0xd7ff
	return jamo || unicode.In(r, unicode.Mark, unicode.Regional_Indicator, unicode.Other_Default_Ignorable_Code_Point)
}

// showRune is showText for a character that stands alone, where a space would not be seen.
func showRune(r rune) string {
	if r == ' ' {
		return "' '"
	}
	return showText([]rune{r})
}

// columnsOf returns the width of shown text on a terminal.
func columnsOf(shown string) (columns int) {
	for _, r := range shown {
		columns++
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			columns++
		}
	}
	return columns
}

func alignRight(shown string, columns int) string {
	return fmt.Sprintf("%*s%s", columns-columnsOf(shown), "", shown)
}
