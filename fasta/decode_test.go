package fasta

import (
	"bytes"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// twoRecords is the content of testdata/two.fa, which gzip, bgzip, zstd, xz and bzip2 compressed.
const twoRecords = "a first=ACGTTGCAGGCC,b=TTTTAAAA"

func fixture(tb testing.TB, extension string) string {
	tb.Helper()
	content, err := os.ReadFile("testdata/two.fa" + extension)
	if err != nil {
		tb.Fatal(err)
	}
	return string(content)
}

func eachCompression(t *testing.T, test func(t *testing.T, file string)) {
	t.Helper()
	for _, extension := range []string{".gz", ".bgz", ".zst", ".xz", ".bz2"} {
		t.Run(extension[1:], func(t *testing.T) { test(t, fixture(t, extension)) })
	}
}

func gzipMember(t *testing.T, text, extra string) string {
	t.Helper()
	var member bytes.Buffer
	w := gzip.NewWriter(&member)
	if extra != "" {
		w.Extra = []byte(extra)
	}
	if _, err := io.WriteString(w, text); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return member.String()
}

// bgzfMember leaves the block's size at zero, as a stream has no use for it.
func bgzfMember(t *testing.T, text string) string {
	t.Helper()
	return gzipMember(t, text, "XY\x01\x00-BC\x02\x00\x00\x00")
}

func TestCompressedFiles(t *testing.T) {
	eachCompression(t, func(t *testing.T, file string) {
		readText(t, file, Options{}).expect(t, twoRecords)
		readText(t, file+file, Options{}).expect(t, twoRecords+","+twoRecords)
		readText(t, gzipMember(t, file, ""), Options{}).expect(t, twoRecords)
	})
}

func TestEveryCutOfACompressedFileIsRefused(t *testing.T) {
	eachCompression(t, func(t *testing.T, file string) {
		const longestMagic = 6
		for size := 1; size < 2*len(file); size++ {
			if size == len(file) {
				continue
			}
			got := read(strings.NewReader((file + file)[:size]), Options{AllowEmpty: true})
			if got.err == nil || size >= longestMagic && !strings.Contains(got.err.Error(), "cut off") {
				t.Errorf("%d bytes of two files of %d: got %v", size, len(file), got)
			}
		}
	})
}

func TestDamageToACompressedFileIsNeverMisread(t *testing.T) {
	eachCompression(t, func(t *testing.T, file string) {
		for i := range len(file) {
			damaged := []byte(file)
			damaged[i] ^= 0x04
			if got := read(bytes.NewReader(damaged), Options{}); got.err == nil && got.content() != twoRecords {
				t.Errorf("byte %d changed: got %v", i, got)
			}
		}
		if got := read(strings.NewReader(file+">c\nACGTACGTACGT\n"), Options{}); got.err == nil {
			t.Errorf("plain text after the end: got %v", got)
		}
	})
}

func TestMembersMaySplitALine(t *testing.T) {
	plain := gzipMember(t, ">a\nAC", "") + gzipMember(t, "", "") + gzipMember(t, "GT\n", "")
	readText(t, plain, Options{}).expect(t, "a=ACGT")
	blocks := bgzfMember(t, ">a\nAC") + bgzfMember(t, "GT\n")
	readText(t, blocks+bgzfMember(t, "")+plain, Options{}).expect(t, "a=ACGT,a=ACGT")
	readText(t, blocks, Options{}).expectRefusal(t, 3, "end marker")
	readText(t, blocks+plain, Options{}).expectRefusal(t, 3, "end marker")
}

func TestGzipMayBePaddedWithZeros(t *testing.T) {
	zeros := strings.Repeat("\x00", 512)
	for _, file := range []string{fixture(t, ".gz"), fixture(t, ".bgz")} {
		readText(t, file+zeros+file+"\x00", Options{}).expect(t, twoRecords+","+twoRecords)
		readText(t, file+zeros+">c\n", Options{}).expectRefusal(t, 6, "other data after its end")
	}
	readText(t, bgzfMember(t, ">a\nAC\n")+zeros, Options{}).expectRefusal(t, 3, "end marker")
}

func TestXZMayEndWithPadding(t *testing.T) {
	readText(t, fixture(t, ".xz")+strings.Repeat("\x00", 16), Options{}).expect(t, twoRecords)
}

func TestZstdMayBeginWithASkippableFrame(t *testing.T) {
	readText(t, "\x50\x2a\x4d\x18\x02\x00\x00\x00--"+fixture(t, ".zst"), Options{}).expect(t, twoRecords)
}

func TestCompressionHasALimitOfLayers(t *testing.T) {
	file := fixture(t, ".gz")
	for range maxLayers {
		file = gzipMember(t, file, "")
	}
	readText(t, file, Options{}).expectRefusal(t, 1, "times over")
}

func TestWideEncodings(t *testing.T) {
	for name, wide := range map[string]encoding.Encoding{
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE, no mark": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE, no mark": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":          utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":          utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		t.Run(name, func(t *testing.T) {
			file, err := wide.NewEncoder().String(">aé🧬\r\nAC\r\n")
			if err != nil {
				t.Fatal(err)
			}
			readText(t, file+file, Options{}).expect(t, "aé🧬=AC,aé🧬=AC")
			readText(t, gzipMember(t, file, ""), Options{}).expect(t, "aé🧬=AC")
			if got := readText(t, file[:len(file)-1], Options{}); got.err == nil {
				t.Errorf("cut within a character: got %v", got)
			}
		})
	}
}

func TestAStrayByteAfterGzipIsNotCalledACut(t *testing.T) {
	file := bgzfMember(t, ">a\nAC\n") + bgzfMember(t, "")
	if got := readText(t, file+"\n", Options{}); got.err == nil || !strings.Contains(got.err.Error(), "other data after its end") {
		t.Errorf("got %v", got)
	}
}

func TestWindows1252(t *testing.T) {
	for b := range 256 {
		if got, want := fromWindows1252(byte(b)), charmap.Windows1252.DecodeByte(byte(b)); got != want {
			t.Errorf("byte %#x is %q, want %q", b, got, want)
		}
	}
}
