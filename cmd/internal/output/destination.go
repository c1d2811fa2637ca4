package output

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"syscall"
)

// ErrIsInput is the refusal to write over a file that is being read.
var ErrIsInput = errors.New("it is also an input")

func refuseInput(destination fs.FileInfo, inputs []string) error {
	if !destination.Mode().IsRegular() {
		return nil
	}
	for _, path := range inputs {
		info, err := os.Stat(path)
		if path == "-" {
			info, err = os.Stdin.Stat()
		}
		if err == nil && os.SameFile(info, destination) {
			return ErrIsInput
		}
	}
	return nil
}

// IsDescriptor reports whether path names an open descriptor. The shell may have
// pointed that at a regular file, which is then not ours to replace.
func IsDescriptor(path string) bool {
	return path == "/dev/stdin" || path == "/dev/stdout" || path == "/dev/stderr" ||
		strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

// IsClosedPipe reports whether err says that the reader has gone, as head does when it has enough.
func IsClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if runtime.GOOS == "windows" {
		return errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)
	}
	return errors.Is(err, syscall.EPIPE)
}
