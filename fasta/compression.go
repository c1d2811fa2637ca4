package fasta

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/klauspost/compress/zstd"
)

// compression is a way in which an input may be compressed.
type compression struct {
	name      string
	newReader func(*bufio.Reader) (io.Reader, error)
}

// compressionOf recognises a file that begins with head. It returns nil for any other than these.
func compressionOf(head []byte) *compression {
	skippableFrame := len(head) >= 4 && head[0]&0xf0 == 0x50 && hasPrefix(head[1:], "\x2a\x4d\x18")
	switch {
	case hasPrefix(head, "\x1f\x8b"):
		return &compression{"gzip", newGzipReader}
	case hasPrefix(head, "\x28\xb5\x2f\xfd"), skippableFrame:
		return &compression{"zstd", newZstdReader}
	case hasPrefix(head, "\xfd7zXZ\x00"):
		return &compression{"xz", newXZReader}
	case hasPrefix(head, "BZh") && len(head) > 3 && '1' <= head[3] && head[3] <= '9':
		return &compression{"bzip2", func(source *bufio.Reader) (io.Reader, error) { return bzip2.NewReader(source), nil }}
	}
	return nil
}

func newZstdReader(source *bufio.Reader) (io.Reader, error) {
	const longestWindow = 1 << 31 // zstd --long=31
	// At a concurrency of one the decoder starts no goroutine, and so needs no Close.
	return zstd.NewReader(source, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(longestWindow))
}

func (c *compression) open(source io.Reader) (io.Reader, error) {
	reader, err := c.newReader(bufio.NewReaderSize(source, bufferSize))
	if err != nil {
		return nil, c.explain(err)
	}
	return decompressor{c, reader}, nil
}

// explain puts a decoder's error in the user's terms.
func (c *compression) explain(err error) error {
	if _, fromSystem := errors.AsType[*fs.PathError](err); fromSystem || errors.Is(err, errNoEndMarker) || errors.Is(err, errAfterGzip) {
		return err
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return fmt.Errorf("the %s file is cut off: %w", c.name, io.ErrUnexpectedEOF)
	}
	return fmt.Errorf("the %s file is damaged or cut off: %w", c.name, err)
}

type decompressor struct {
	method *compression
	reader io.Reader
}

func (d decompressor) Read(p []byte) (int, error) {
	n, err := d.reader.Read(p)
	if err != nil && !isEnd(err) {
		err = d.method.explain(err)
	}
	return n, err
}
