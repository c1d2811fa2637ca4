package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func TestEstimateLetters(t *testing.T) {
	for path, want := range map[string]int64{"../../testdata/mt-human.fa": 16570, "-": 0, os.DevNull: 0} {
		if got := estimateLetters(t.Context(), path); got != want {
			t.Errorf("%s: %d, want %d", path, got, want)
		}
	}
}

func TestEstimateLettersReadsOnlyTheStartOfALargeFile(t *testing.T) {
	const letters = 48 << 20
	bases := seqtest.New(1).Random(1<<20, seqtest.DNA)
	chromosome := append([]byte(">c\n"), bytes.Repeat(bases, letters/len(bases))...)
	var compressed bytes.Buffer
	writer, err := gzip.NewWriterLevel(&compressed, gzip.HuffmanOnly)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := writer.Write(chromosome); errors.Join(err, writer.Close()) != nil {
		t.Fatal("cannot compress")
	}
	read := "@r\n" + string(bases[:128]) + "\n+\n" + string(bases[:128]) + "\n"
	for name, text := range map[string][]byte{"chr.fa": chromosome, "chr.fa.gz": compressed.Bytes(), "reads.fq": bytes.Repeat([]byte(read), letters/128)} {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, text, 0o666); err != nil {
			t.Fatal(err)
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		share := float64(estimateLetters(t.Context(), path)) / letters
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; share < 0.9 || share > 1.1 || allocated > letters*3/4 {
			t.Errorf("%s: the estimate is %.2f of the truth, and took %d bytes", name, share, allocated)
		}
	}
}
