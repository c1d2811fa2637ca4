package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestHugePagesAreForLargeInputs(t *testing.T) {
	file := filepath.Join(t.TempDir(), "input.fa")
	if err := os.WriteFile(file, make([]byte, 100<<10), 0o666); err != nil {
		t.Fatal(err)
	}
	for copies, want := range map[int]int{0: 0, 1: 0, 2: 32 << 20, 32: 38400 << 10, 300: 256 << 20} {
		paths := []string{"-", "GATTACA"} // no files
		for range copies {
			paths = append(paths, file)
		}
		if got := hugePageBytes(paths, false); got != want {
			t.Errorf("%d files of 100 KB get %d bytes, want %d", copies, got, want)
		}
	}
}

func TestAStreamOfShortRecordsGetsTheLeastHugePages(t *testing.T) {
	const size, least = 4 << 20, 32 << 20
	for start, short := range map[string]bool{
		">a\nACGT\n>b\n": true, "@a\nACGT\n+\nIIII\n@b\n": true, ">a\n" + strings.Repeat("A", 30_000) + "\n>b\n": true,
		">a\n": false, "\x1f\x8b>>": false,
	} {
		file := filepath.Join(t.TempDir(), "input")
		if err := os.WriteFile(file, []byte(start+strings.Repeat("A", size)), 0o600); err != nil {
			t.Fatal(err)
		}
		if streamed, held := hugePageBytes([]string{file}, true), hugePageBytes([]string{file}, false); (streamed == least) != short || held <= least {
			t.Errorf("%.20q: %d bytes if streamed, and %d if held", start, streamed, held)
		}
	}
}
