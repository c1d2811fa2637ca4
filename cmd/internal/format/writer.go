package format

import (
	"fmt"
	"io"
)

// encoder is one format. appendRow is safe for concurrent use.
type encoder interface {
	header() []byte
	appendRow(dst []byte, row *Row) ([]byte, error)
}

func newEncoder(name string, options Options) (encoder, error) {
	switch name {
	case "tsv":
		return &tsv{options}, nil
	case "jsonl":
		return &jsonl{options}, nil
	case "paf":
		return &paf{options}, nil
	case "bed":
		return &bed{options}, nil
	case "sam":
		return newSAM(options), nil
	case "fasta":
		return gappedFASTA{}, nil
	case "edits":
		return &edits{options}, nil
	case "pretty":
		return &pretty{options}, nil
	default:
		return nil, fmt.Errorf("there is no format %q", name)
	}
}

// Writer writes one format. Any number of goroutines may turn rows into text with Append, while
// one at a time passes that text to Write. End with Finish, and defer Discard.
//
// SAM's header lists the targets, so call AddTarget for each. Rows
// written before EndTargets or Finish wait in a temporary file.
type Writer struct {
	encoder     encoder
	sam         *sam // nil for other formats
	out         io.Writer
	needsHeader bool
	waiting     bool // for more targets
	spool       spool
}

// NewWriter returns a Writer for the named format. It writes nothing yet.
func NewWriter(out io.Writer, name string, options Options) (*Writer, error) {
	encoder, err := newEncoder(name, options)
	if err != nil {
		return nil, err
	}
	w := &Writer{encoder: encoder, out: out, needsHeader: !options.NoHeader}
	w.sam, _ = encoder.(*sam)
	w.waiting = w.sam != nil && w.needsHeader
	return w, nil
}

// IsSAM reports whether the format lists the targets and has one primary line for each query.
func (w *Writer) IsSAM() bool { return w.sam != nil }

// HasQuality reports whether the format shows Row.Unique and Row.Secondary.
func (w *Writer) HasQuality() bool {
	_, isPAF := w.encoder.(*paf)
	return isPAF || w.IsSAM()
}

// Append adds the text of a row to dst. A row that was not found has none, except in SAM.
func (w *Writer) Append(dst []byte, row *Row) ([]byte, error) {
	if !row.Found && w.sam == nil {
		return dst, nil
	}
	return w.encoder.appendRow(dst, row)
}

// AddTarget declares a target, or says why the format cannot carry it.
func (w *Writer) AddTarget(name []byte, length int) error {
	if w.sam == nil {
		return nil
	}
	return w.sam.addTarget(name, length)
}

// EndTargets says that all targets are declared.
func (w *Writer) EndTargets() { w.waiting = false }

// Write writes text from Append, after the header.
func (w *Writer) Write(text []byte) (int, error) {
	if w.waiting {
		return w.spool.Write(text)
	}
	if err := w.start(); err != nil {
		return 0, err
	}
	return w.out.Write(text)
}

// Finish writes what is still held back, such as the header of a table without rows.
func (w *Writer) Finish() error { return w.start() }

// Discard frees the temporary file, if there is one.
func (w *Writer) Discard() { w.spool.discard() }

func (w *Writer) start() error {
	if !w.needsHeader {
		return nil
	}
	w.needsHeader = false
	if _, err := w.out.Write(w.encoder.header()); err != nil {
		return err
	}
	return w.spool.copyTo(w.out)
}
