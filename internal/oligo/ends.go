package oligo

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// Fold appends text to dst with each kind of blank as a space, of dash as '-' and of prime as an apostrophe.
// A byte that is not UTF-8 is read as Latin-1, with the quotes and dashes that Windows-1252 adds to it.
func Fold(dst, text []byte) []byte {
	for len(text) > 0 {
		char, size := utf8.DecodeRune(text)
		if size == 1 {
			char = rune(text[0])
		}
		switch char {
		case '`', '´', '′', '’', '‘', 'ʹ', 'ʼ', 'ʻ', 'ˈ', 'ˊ', '΄', '\u0374', '‵', '‛', '＇', '\ua78c', '\uf0a2', '\u0091', '\u0092':
			char = '\''
		case '‐', '‑', '‒', '–', '—', '−', '－', '→', '\u0096', '\u0097':
			char = '-'
		default:
			if IsBlank(char) {
				char = ' '
			}
		}
		dst, text = utf8.AppendRune(dst, char), text[size:]
	}
	return dst
}

// IsBlank reports whether char leaves no mark: spaces of any kind, byte-order marks and other
// invisible format characters, and the Ctrl-Z that ends a DOS file.
func IsBlank(char rune) bool {
	const ctrlZ = 0x1a
	return unicode.IsSpace(char) || char == ctrlZ || char >= utf8.RuneSelf && unicode.Is(unicode.Cf, char)
}

// joiners stand between a mark or a modification and the bases.
const joiners = " -"

// cutEnds takes the 5' and 3' marks off a line, and returns their digits, or 0 where there is none.
func cutEnds(line []byte) (body []byte, first, last byte) {
	// With no prime, a digit is a mark only as one of a pair: 5-ACGT-3.
	if n := len(line); n > 4 && line[1] == '-' && line[n-2] == '-' && isEnd(line[0]) && isEnd(line[n-1]) && line[0] != line[n-1] {
		return bytes.Trim(line[2:n-2], joiners), line[0], line[n-1]
	}
	for _, direction := range []string{"(5'-3')", "(5' - 3')", "(5'->3')", "(5' to 3')"} {
		if mark := []byte(direction); bytes.HasPrefix(line, mark) || bytes.HasSuffix(line, mark) {
			return bytes.Trim(bytes.TrimSuffix(bytes.TrimPrefix(line, mark), mark), " :"), '5', 0
		}
	}
	if digit, size := endMark(line); size > 0 {
		first, line = digit, bytes.TrimLeft(line[size:], joiners+":")
	}
	const longestMark = len("(5-prime end)")
	for start := max(0, len(line)-longestMark); start < len(line); start++ {
		if digit, size := endMark(line[start:]); start+size == len(line) {
			return bytes.TrimRight(line[:start], joiners), first, digit
		}
	}
	return line, first, 0
}

func isEnd(digit byte) bool { return digit == '5' || digit == '3' }

// endMark returns the digit and the size of the mark at the start of text: 5', '5, 5", (5'), 5-prime, 5' end and the like.
func endMark(text []byte) (digit byte, size int) {
	rest := text
	skip := func(words ...string) bool {
		for _, word := range words {
			if len(rest) >= len(word) && bytes.EqualFold(rest[:len(word)], []byte(word)) {
				rest = rest[len(word):]
				return true
			}
		}
		return false
	}
	if len(text) == 0 || isLetter(text[0]) {
		return 0, 0
	}
	bracketed, primeFirst := skip("(", "["), skip("'")
	if len(rest) == 0 || !isEnd(rest[0]) {
		return 0, 0
	}
	digit, rest = rest[0], rest[1:]
	if !skip("''", "'", " '", `"`, "″", "”", "prime", "-prime", " prime", "_prime") && !primeFirst {
		return 0, 0
	}
	if skip(" end", "-end", "end"); bracketed && !skip(")", "]") {
		return 0, 0
	}
	return digit, len(text) - len(rest)
}
