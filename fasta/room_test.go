package fasta

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// readIntoRoom is read by way of NextInto, and counts the records that were put in room. It clones only the others.
func readIntoRoom(text string, options Options, room []byte) (o outcome, inRoom int) {
	options.Warn = func(message string) { o.warnings = append(o.warnings, message) }
	r := NewReader(strings.NewReader(text), options)
	for record := (Record{Qual: []byte("stale")}); ; {
		used, err := r.NextInto(&record, room)
		switch room = room[used:]; {
		case errors.Is(err, io.EOF):
			return o, inRoom
		case err != nil:
			o.err = err
			return o, inRoom
		case used > 0:
			o.records, inRoom = append(o.records, record), inRoom+1
		default:
			o.records = append(o.records, record.Clone())
		}
	}
}

func TestNextIntoReadsWhatNextReads(t *testing.T) {
	const tidy = ">first\nACGTACGT\n>second\nACGTACGT\n"
	noise := []string{
		"\n", "\r", "\r\n", " ", "\t", "\xe9", "é", "1", "-", ".", "*", "E", "m", "\n;c\n", ">", "\n>", "\n>\n", "\n> ", " \n", "@", "\x00", "\x7f",
		"\n>short\nNA\n>", "\n>empty\n>", "",
	}
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		memory, records, inRoom := simdtest.Guard(t, side, make([]byte, 1200)), 0, 0
		for seed := range seqtest.Seeds(2000) {
			source, text := seqtest.New(seed), tidy
			for range 8 {
				text += ">r" + string(source.Random(source.IntN(70), "name|1 ")) + "e\n" + string(source.Random(source.IntN(100), "ACGTNacgt")) + "\n"
			}
			for range source.IntN(3) {
				at := len(tidy) + source.IntN(len(text)-len(tidy))
				if source.IntN(2) == 0 { // the ends of lines have the most rules
					at += max(strings.IndexByte(text[at:], '\n'), 0) + source.IntN(3)
				}
				text = text[:min(at, len(text))] + noise[source.IntN(len(noise))] + text[min(len(text), at+source.IntN(2)):]
			}
			options := Options{KeepGaps: seed%3 == 0}
			got, copied := readIntoRoom(text, options, memory[source.IntN(len(memory)):])
			if want := read(strings.NewReader(text), options); got.String() != want.String() {
				t.Fatalf("seed %d, %q:\ngot  %v\nwant %v", seed, text, got, want)
			}
			records, inRoom = records+len(got.records), inRoom+copied
		}
		if (inRoom > records/5) != simd.Vectorized() {
			t.Errorf("%d of %d records were put in room", inRoom, records)
		}
	})
}

func TestCopyTwoLinesReadsOnlyItsText(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		if !simd.Vectorized() {
			t.Skip("takeClean stands in for the kernel")
		}
		whole := ">" + strings.Repeat("h", 40) + "\n" + strings.Repeat("A", 70) + "\n" + strings.Repeat(">", 40)
		for length := range len(whole) {
			text, dst := simdtest.Guard(t, side, []byte(whole[:length])), simdtest.Guard(t, side, make([]byte, length))
			first, second := copyTwoLinesVector(&printable.rows, &plainLetters.rows, dst, text)
			if second == 0 && length < 112+33 {
				continue
			}
			if first != 41 || second != 112 || second+1 >= length || string(dst[:second]) != whole[:second] {
				t.Fatalf("length %d: the lines end at %d and %d", length, first, second)
			}
		}
	})
}
