package fasta

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// untidyText writes a few records, long enough for the kernels, and then spoils them a little.
func untidyText(source seqtest.Source) string {
	fastq, end := source.IntN(2) == 0, []string{"\n", "\n", "\r\n", "\r"}[source.IntN(4)]
	width := []int{1000, 1000, 60, 31, 32, 33}[source.IntN(6)]
	wrap := func(text []byte) string {
		return string(bytes.Join(slices.Collect(slices.Chunk(text, width)), []byte(end))) + end
	}
	var text string
	for range 1 + source.IntN(5) {
		header, length := string(source.Random(source.IntN(40), "name|1 ")), source.IntN(150)
		if seq := wrap(source.Random(length, "ACGTNacgt")); fastq {
			text += "@" + header + end + seq + "+" + end + wrap(source.Random(length, "I5@+>#;!~"))
		} else {
			text += ">" + header + end + seq
		}
	}
	noise := []string{"\n", "\r", " ", "\t", "\xa0", "\u00a0", bom, "\xe9", "12", ",", "-", ".", "\n;c\n", ">", "@", "+", "\x00", ""}
	for range source.IntN(4) {
		at := 1 + source.IntN(len(text))
		text = text[:at] + noise[source.IntN(len(noise))] + text[min(len(text), at+source.IntN(2)):]
	}
	return text
}

// checkAgainstReference reports whether text is one that the reference covers and accepts.
func checkAgainstReference(t *testing.T, text string, sizes []byte, keepGaps bool) bool {
	t.Helper()
	firstLine := []byte(lineEnds.Split(text, 2)[0])
	if !hasPrefix(firstLine, ">", "@") || hasPrefix(firstLine, "@HD", "@SQ", "@RG", "@PG", "@CO") || wideEncodingOf([]byte(text)) != nil || !referenceCovers(text) {
		return false
	}
	got := read(&choppyReader{text: []byte(text), sizes: sizes}, Options{KeepGaps: keepGaps, Format: FASTA})
	records, ok := referenceRead(text, keepGaps)
	want := outcome{records: records}
	if ok != (got.err == nil) || ok && (got.content() != want.content() || !slices.Equal(got.lines(), want.lines())) {
		t.Errorf("%q in reads of %v, keeping gaps %v:\ngot  %v\nwant %v, accepted %v", text, sizes, keepGaps, got, want, ok)
	}
	return ok
}

func TestAgainstReference(t *testing.T) {
	const texts = 1000
	simdtest.EachLevel(t, func(t *testing.T) {
		accepted := 0
		for seed := range uint64(texts) {
			source := seqtest.New(seed)
			sizes := source.Random(source.IntN(3), "\x00\x01\x20\x21\x7f\xff")
			accepted += count(checkAgainstReference(t, untidyText(source), sizes, seed%2 == 0))
			if t.Failed() {
				t.Fatalf("seed %d", seed)
			}
		}
		if accepted < texts/4 || accepted > texts*9/10 {
			t.Errorf("%d of %d texts are valid, which is no mix of both kinds", accepted, texts)
		}
	})
}

func addSeeds(f *testing.F, more ...string) {
	f.Helper()
	for seed := range seqtest.Seeds(16) {
		more = append(more, untidyText(seqtest.New(seed)))
	}
	for i, text := range more {
		f.Add(text, []byte{byte(i), 40}[:i%3], i%2 == 0)
	}
}

func FuzzAgainstReference(f *testing.F) {
	addSeeds(f, ">a\nAC\n>b\nG\n>c\n", "@a\nA\n+\nI\n@b\nC\n+b\nI\n")
	f.Fuzz(func(t *testing.T, text string, sizes []byte, keepGaps bool) {
		checkAgainstReference(t, text, sizes, keepGaps)
	})
}

// FuzzSplitReads holds any input, encoded or without a header too, to one outcome however it arrives.
func FuzzSplitReads(f *testing.F) {
	addSeeds(f, "Title\n>a\nAC\n", "1 acgt\n", "\xff\xfe>\x00a\x00", "LOCUS  x", "--\nAC", "AAAAAAAAAAAAAAZ")
	f.Fuzz(func(t *testing.T, text string, sizes []byte, keepGaps bool) {
		options := Options{KeepGaps: keepGaps}
		whole, split := read(strings.NewReader(text), options), read(&choppyReader{text: []byte(text), sizes: sizes}, options)
		if compressionOf([]byte(text)) == nil && whole.String() != split.String() {
			t.Errorf("read whole: %v\nin reads of %v: %v", whole, sizes, split)
		}
		checkSound(t, whole)
	})
}

// FuzzFormats does the same from the formats without '>' and '@', under each choice of format and columns.
func FuzzFormats(f *testing.F) {
	for i, text := range []string{
		genBankEntry, emblEntry, "##gff-version 3\n" + feature + "##FASTA\n>c\nAC\n", "$a\n$b\n", "1 $a\n17 $b\n",
		"Title,,\nName,Seq,Note\nx,$a,\"1\n2\"\n", "x\t$a\t$b\n", "x;5'-/5Phos/rA*[dU]C-FAM-3'\n", "x $a\n\nx $b\n",
		">a\nACGT\n>b\n..A.\n", "2 4\n1 ACGT\n", ">P1;a\nb\nAC*\n", "S\t1\t$a\n", "#1|$a\n;x\n",
	} {
		f.Add(expand(text), []byte{byte(i)}, uint8(i), "")
		f.Add(expand(text), []byte{}, uint8(0), []string{"", "2", "Seq"}[i%3])
	}
	f.Fuzz(func(t *testing.T, text string, sizes []byte, choice uint8, column string) {
		options := Options{Format: []Format{Auto, Bare, List, Table}[choice%4], KeepGaps: choice&4 != 0}
		if column != "" && choice&8 == 0 {
			options.SequenceColumns = strings.Split(column, "+")
		} else {
			options.NameColumn = column
		}
		whole, split := read(strings.NewReader(text), options), read(&choppyReader{text: []byte(text), sizes: sizes}, options)
		if compressionOf([]byte(text)) == nil && whole.String() != split.String() {
			t.Errorf("read whole: %v\nin reads of %v: %v", whole, sizes, split)
		}
		checkSound(t, whole)
	})
}

// FuzzCompressed looks for a panic or an unsound record behind each decompressor.
func FuzzCompressed(f *testing.F) {
	for _, extension := range []string{".gz", ".bgz", ".zst", ".xz", ".bz2"} {
		f.Add(fixture(f, extension))
	}
	f.Fuzz(func(t *testing.T, file string) { checkSound(t, read(strings.NewReader(file), Options{})) })
}

// checkSound checks what holds for every input: an error has a line, and records can be written.
func checkSound(t *testing.T, got outcome) {
	t.Helper()
	if e, ok := errors.AsType[*Error](got.err); got.err != nil && (!ok || e.Line < 1) || got.err == nil && len(got.records) == 0 {
		t.Fatalf("got %v", got)
	}
	written := []Record{{Header: []byte("first")}}
	for _, record := range got.records {
		if !utf8.Valid(record.Header) || record.Qual != nil && len(record.Qual) != len(record.Seq) {
			t.Fatalf("got %v", got)
		}
		written = append(written, Record{Header: record.Header, Seq: record.Seq})
	}
	for _, record := range written {
		if err := NewWriter(io.Discard, 0).Write(record); err != nil {
			t.Fatalf("got %v, which cannot be written: %v", got, err)
		}
	}
}
