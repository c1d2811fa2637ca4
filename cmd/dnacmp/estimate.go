package main

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/dnacmp/dnacmp/cmd/internal/output"
	"github.com/dnacmp/dnacmp/fasta"
)

// estimateLetters returns about how many letters a file holds, counting one more for each record,
// from a look at its start. It returns 0 for a pipe, which cannot be read twice.
func estimateLetters(ctx context.Context, path string) (letters int64) {
	const sample = 64 << 20
	info, err := os.Stat(path)
	if path == "-" || output.IsDescriptor(path) || err != nil || !info.Mode().IsRegular() {
		return 0
	}
	file, err := os.Open(path)
	if err != nil {
		return 0
	}
	defer func() { _ = file.Close() }()
	reader := fasta.NewReader(file, fasta.Options{})
	defer func() { _ = reader.Close() }()
	for letters < sample {
		record, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return letters
		} else if err != nil || ctx.Err() != nil {
			return 0
		}
		letters += int64(len(record.Seq)) + 1
	}
	consumed, err := file.Seek(0, io.SeekCurrent)
	if err != nil || consumed == 0 {
		return 0
	}
	return int64(float64(letters) * float64(info.Size()) / float64(consumed))
}
