package ascii

import (
	"slices"
	"testing"
)

func TestSpanEndsAtTheFirstOtherByte(t *testing.T) {
	for _, lowest := range []byte{' ', '!'} {
		for length := range 26 {
			for at := range length {
				for b := range 256 {
					text := []byte("!~name~!with~!two~!ends!~")[:length]
					text[at] = byte(b)
					want := slices.IndexFunc(text, func(b byte) bool { return b < lowest || b > '~' })
					if want < 0 {
						want = length
					}
					if got := Span(text, lowest); got != want {
						t.Fatalf("%q from %q: got %d, want %d", text, lowest, got, want)
					}
				}
			}
		}
	}
	if Span(nil, ' ') != 0 {
		t.Error("an empty text has a span")
	}
}
