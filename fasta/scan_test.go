package fasta

import (
	"bytes"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func TestSpanKnowsEveryByte(t *testing.T) {
	simdtest.EachLevel(t, func(t *testing.T) {
		for _, c := range []*class{&letters, &gaps, &lettersAndGaps, &printable, &qualities} {
			for b := range 256 {
				if got, want := c.span(bytes.Repeat([]byte{byte(b)}, 64)), 64*count(c.has[b]); got != want {
					t.Errorf("a run of byte %#x spans %d, want %d", b, got, want)
				}
			}
		}
	})
}

func TestKernelsStayInBoundsAndMatchTheirTwins(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		for seed := range uint64(600) {
			source := seqtest.New(seed)
			text := source.Random(int(seed%150), "ACGTacgt*")
			for range min(len(text), source.IntN(5)) {
				copy(text[source.IntN(len(text)):], []string{"\n", "\r\n", "\n\n", "\r", ">", "\xc1"}[source.IntN(6)])
			}
			if seed%5 == 0 && len(text) > 0 {
				text[len(text)-1] = '\r'
			}
			text = simdtest.Guard(t, side, text)
			if got, want := letters.span(text), letters.spanPortable(text); got != want {
				t.Fatalf("seed %d: %q spans %d, want %d", seed, text, got, want)
			}
			got, want := simdtest.Guard(t, side, make([]byte, len(text))), make([]byte, len(text))
			written, read, lines := letters.joinLines(got, text)
			wantWritten, wantRead, wantLines := letters.joinLinesPortable(want, text)
			if !bytes.Equal(got[:written], want[:wantWritten]) || read != wantRead || lines != wantLines {
				t.Fatalf("seed %d: %q joins to %q after %d bytes and %d lines", seed, text, got[:written], read, lines)
			}
		}
	})
}
