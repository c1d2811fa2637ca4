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
	const (
		// The sample may end within a record, since a whole chromosome would double the memory of the job.
		sampleBytes = 2 << 20
		// lettersPerByte is what gzip and its like make of a genome.
		lettersPerByte = 3.4
	)
	info, err := os.Stat(path)
	if path == "-" || output.IsDescriptor(path) || err != nil || !info.Mode().IsRegular() {
		return 0
	}
	file, err := os.Open(path)
	if err != nil {
		return 0
	}
	defer func() { _ = file.Close() }()
	sample := &io.LimitedReader{R: file, N: sampleBytes}
	reader := fasta.NewReader(sample, fasta.Options{})
	var consumed int64 // by the records that were counted
	for ctx.Err() == nil {
		record, err := reader.Next()
		switch {
		case err == nil:
			letters, consumed = letters+int64(len(record.Seq))+1, sampleBytes-sample.N
		case errors.Is(err, io.EOF), sample.N == 0 && consumed > sampleBytes/2:
			return int64(float64(letters) * (float64(info.Size()) / float64(max(1, consumed))))
		case sample.N == 0 && errors.Is(err, io.ErrUnexpectedEOF): // within a long compressed record
			return int64(lettersPerByte * float64(info.Size()))
		default:
			return 0
		}
	}
	return 0
}
