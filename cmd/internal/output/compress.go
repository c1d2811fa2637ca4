package output

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"
)

// Extension returns the lower-case extension of path without the dot, looking past .gz and .zst.
func Extension(path string) string {
	path = strings.ToLower(path)
	if ext := filepath.Ext(path); ext == ".gz" || ext == ".zst" {
		path = strings.TrimSuffix(path, ext)
	}
	return strings.TrimPrefix(filepath.Ext(path), ".")
}

// newCompressor returns nil when path asks for no compression.
func newCompressor(path string, sink io.Writer) (io.WriteCloser, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".gz":
		return newBGZFWriter(sink)
	case ".zst":
		return zstd.NewWriter(sink, zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<20))
	default:
		return nil, nil
	}
}
