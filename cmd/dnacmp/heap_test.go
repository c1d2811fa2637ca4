package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestHugePagesAreForLargeInputs(t *testing.T) {
	file := filepath.Join(t.TempDir(), "input.fa")
	if err := os.WriteFile(file, make([]byte, 256<<10), 0o666); err != nil {
		t.Fatal(err)
	}
	for copies, want := range map[int]int{0: 0, 1: 0, 2: 48 << 20, 32: 96 << 20, 100: 256 << 20} {
		paths := []string{"-", "GATTACA"} // no files
		for range copies {
			paths = append(paths, file)
		}
		if got := hugePageBytes(paths); got != want {
			t.Errorf("%d files of 256 KB get %d bytes, want %d", copies, got, want)
		}
	}
}
