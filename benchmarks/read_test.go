package benchmarks

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/klauspost/compress/gzip"

	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// fileLayout describes a generated sequence file.
type fileLayout struct {
	name                   string
	records, length, width int
	alphabet, lineEnd      string
	fastq, gzipped         bool
}

// BenchmarkRead opens and reads a file in the page cache. Its bytes are those of the text.
func BenchmarkRead(b *testing.B) {
	for _, layout := range []fileLayout{
		{name: "reads", records: 100_000, length: 150, width: 150},
		{name: "reads-fastq", records: 100_000, length: 150, width: 150, fastq: true},
		{name: "reads-fastq-gzip", records: 20_000, length: 150, width: 150, fastq: true, gzipped: true},
		{name: "reads-60", records: 100_000, length: 150, width: 60},
		{name: "viruses", records: 500, length: 30_000, width: 30_000},
		{name: "viruses-60", records: 500, length: 30_000, width: 60},
		{name: "viruses-60-crlf", records: 500, length: 30_000, width: 60, lineEnd: "\r\n"},
		{name: "viruses-60-cr", records: 500, length: 30_000, width: 60, lineEnd: "\r"},
		{name: "viruses-60-gaps", records: 500, length: 30_000, width: 60, alphabet: "ACGTACGTACGT-"},
		{name: "genome", records: 1, length: 5_000_000, width: 5_000_000},
		{name: "genome-60", records: 1, length: 5_000_000, width: 60},
	} {
		b.Run(layout.name, func(b *testing.B) {
			path := layout.write(b)
			b.ReportAllocs()
			for b.Loop() {
				if records := countRecords(b, path); records != layout.records {
					b.Fatalf("read %d records of %d", records, layout.records)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*layout.records), "ns/record")
		})
	}
}

func (l fileLayout) text() []byte {
	source, end := seqtest.New(1), cmp.Or(l.lineEnd, "\n")
	var text []byte
	for i := range l.records {
		seq := source.Random(l.length, cmp.Or(l.alphabet, seqtest.DNA))
		if l.fastq {
			text = fmt.Appendf(text, "@read%d\n%s\n+\n%s\n", i, seq, source.Random(l.length, "FFFFF:,#"))
			continue
		}
		text = fmt.Appendf(text, ">seq%d%s", i, end)
		for line := range slices.Chunk(seq, l.width) {
			text = append(append(text, line...), end...)
		}
	}
	return text
}

func (l fileLayout) write(b *testing.B) (path string) {
	b.Helper()
	content := l.text()
	b.SetBytes(int64(len(content)))
	if l.gzipped {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		if _, err := w.Write(content); errors.Join(err, w.Close()) != nil {
			b.Fatal("cannot compress the input")
		}
		content = packed.Bytes()
	}
	path = filepath.Join(b.TempDir(), l.name)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

func countRecords(b *testing.B, path string) (records int) {
	b.Helper()
	reader, err := fasta.Open(path, fasta.Options{})
	for ; err == nil; records++ {
		_, err = reader.Next()
	}
	if !errors.Is(err, io.EOF) {
		b.Fatal(err)
	}
	if err := reader.Close(); err != nil {
		b.Fatal(err)
	}
	return records - 1
}
