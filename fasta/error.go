package fasta

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// ErrNoRecords is the cause of the [Error] for an input with nothing but blanks and comments.
var ErrNoRecords = errors.New("the file has no records")

var (
	errBinary   = errors.New("binary data, not FASTA or FASTQ")
	errFolder   = errors.New("this is a folder (directory), not a file; name the files in it")
	errNoSource = errors.New("the fasta.Reader has no input; make it with NewReader or Open")
)

// Error says where and why an input cannot be read.
type Error struct {
	File string // Options.Name
	Line int    // counted from 1; 0 if the file could not be opened
	Err  error  // the cause
}

// Error returns "file: line N: cause", without the parts that are unknown.
func (e *Error) Error() string { return locate(e.File, e.Line, e.Err.Error()) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// isEnd reports whether err is a clean end of the input, which a wrapped io.EOF is not.
func isEnd(err error) bool { return err == io.EOF } //nolint:errorlint // See above.

func locate(file string, line int, message string) string {
	if line > 0 {
		message = fmt.Sprintf("line %d: %s", line, message)
	}
	if file != "" {
		message = file + ": " + message
	}
	return message
}

// withoutPath strips the file's name from an error of the operating system, as Error adds it.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// fail blames the current line.
func (r *Reader) fail(cause error) error { return r.failAt(r.in.line, cause) }

func (r *Reader) failAt(line int, cause error) error {
	return &Error{File: r.options.Name, Line: line, Err: cause}
}

func (r *Reader) warn(line int, message string) {
	if r.options.Warn != nil {
		r.options.Warn(locate(r.options.Name, line, message))
	}
}

func (r *Reader) warnOnce(told *bool, line int, message string) {
	if !*told {
		*told = true
		r.warn(line, message)
	}
}

// warnOfSkipped names the first few lines that are skipped, as a plate may have dozens of empty wells.
func (r *Reader) warnOfSkipped(line int, message string) {
	const most = 5
	if r.told.skipped++; r.told.skipped == most {
		message += "; later ones are skipped without a note"
	}
	if r.told.skipped <= most {
		r.warn(line, message)
	}
}
