package main

import (
	"os"
	"path/filepath"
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
		if got := hugePageBytes(paths); got != want {
			t.Errorf("%d files of 100 KB get %d bytes, want %d", copies, got, want)
		}
	}
}
