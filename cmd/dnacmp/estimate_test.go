package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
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
	const letters, copies = 24 << 20, 96
	record := append([]byte(">c\n"), seqtest.New(1).Random(letters/copies, seqtest.DNA)...)
	header, bases := record[:3], record[3:]
	compress := func(text []byte) []byte {
		var member bytes.Buffer
		writer := gzip.NewWriter(&member)
		if _, err := writer.Write(text); errors.Join(err, writer.Close()) != nil {
			t.Fatal("cannot compress")
		}
		return member.Bytes()
	}
	chromosome := slices.Concat(header, bytes.Repeat(bases, copies))
	compressed := slices.Concat(compress(header), bytes.Repeat(compress(bases), copies))
	read := "@r\n" + string(bases[:128]) + "\n+\n" + string(bases[:128]) + "\n"
	for name, text := range map[string][]byte{"chr.fa": chromosome, "chr.fa.gz": compressed, "reads.fq": bytes.Repeat([]byte(read), letters/128)} {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, text, 0o666); err != nil {
			t.Fatal(err)
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		share := float64(estimateLetters(t.Context(), path)) / letters
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; share < 0.9 || share > 1.1 || allocated > letters {
			t.Errorf("%s: the estimate is %.2f of the truth, and took %d bytes", name, share, allocated)
		}
	}
}
