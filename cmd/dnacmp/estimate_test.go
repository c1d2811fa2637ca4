package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEstimateLetters(t *testing.T) {
	const records, length = 80, 1 << 20
	path := filepath.Join(t.TempDir(), "large.fa")
	if err := os.WriteFile(path, []byte(strings.Repeat(">r\n"+strings.Repeat("A", length)+"\n", records)), 0o666); err != nil {
		t.Fatal(err)
	}
	if share := float64(estimateLetters(t.Context(), path)) / (records * length); share < 0.9 || share > 1.1 {
		t.Errorf("the estimate of a large file is %.2f of the truth", share)
	}
	for path, want := range map[string]int64{"../../testdata/mt-human.fa": 16570, "-": 0, os.DevNull: 0} {
		if got := estimateLetters(t.Context(), path); got != want {
			t.Errorf("%s: %d, want %d", path, got, want)
		}
	}
}
