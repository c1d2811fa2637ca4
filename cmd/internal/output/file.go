// Package output writes results so that a failure leaves an earlier file whole and no partial one.
package output

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

const bufferSize = 64 << 10

// File is a buffered destination. Call Commit when all is written, and defer Discard.
type File struct {
	name       string
	file       *os.File
	buffer     *bufio.Writer
	compressor io.WriteCloser // nil for plain output
	temporary  *temporary     // nil when the destination is written directly
}

// Create opens path, or standard output for "" and "-". A regular file appears on Commit and
// not before; pipes and devices are written directly. Names that end in .gz (BGZF) or .zst are
// compressed. A destination that is one of the inputs, where "-" is standard input, is refused
// with ErrIsInput. An interrupt leaves no uncommitted file, even if the caller is blocked.
func Create(ctx context.Context, path string, inputs []string) (*File, error) {
	f := &File{name: path, file: os.Stdout}
	if IsStandard(path) {
		f.name = "standard output"
	}
	if err := f.open(ctx, path, inputs); err != nil {
		return nil, f.describe(err)
	}
	var sink io.Writer = f.file
	compressor, err := newCompressor(path, sink)
	if err != nil {
		f.Discard()
		return nil, f.describe(err)
	}
	if compressor != nil {
		f.compressor, sink = compressor, compressor
	}
	f.buffer = bufio.NewWriterSize(sink, bufferSize)
	return f, nil
}

// IsStandard reports whether path stands for standard output.
func IsStandard(path string) bool { return path == "" || path == "-" }

func (f *File) open(ctx context.Context, path string, inputs []string) (err error) {
	if IsStandard(path) {
		if info, err := os.Stdout.Stat(); err == nil {
			return refuseInput(info, inputs)
		}
		return nil
	}
	existing, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		existing = nil
	case err != nil:
		return err
	default:
		if err := refuseInput(existing, inputs); err != nil {
			return err
		}
		if !existing.Mode().IsRegular() || IsDescriptor(path) {
			f.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
			return err
		}
	}
	if f.temporary, err = newTemporary(ctx, path, existing); err == nil {
		f.file = f.temporary.file
	}
	return err
}

// Write implements io.Writer.
func (f *File) Write(text []byte) (int, error) {
	n, err := f.buffer.Write(text)
	return n, f.describe(err)
}

// Flush passes on what is buffered, so that a reader at the other end sees it.
func (f *File) Flush() error { return f.describe(f.buffer.Flush()) }

// Commit finishes the output and puts it in place.
func (f *File) Commit() error {
	err := f.buffer.Flush()
	if err == nil && f.compressor != nil {
		err = f.compressor.Close()
	}
	switch {
	case err != nil:
	case f.temporary != nil:
		err = f.temporary.commit()
	case f.file != os.Stdout:
		err = f.file.Close()
	}
	return f.describe(err)
}

// Discard removes a file that was not committed, and does nothing after Commit.
func (f *File) Discard() {
	switch {
	case f.temporary != nil:
		f.temporary.remove()
	case f.file != os.Stdout:
		_ = f.file.Close() // the failure that led here is the one to report
	}
}

// describe names the destination as the user knows it, and never the temporary file.
func (f *File) describe(err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.name, err)
}
