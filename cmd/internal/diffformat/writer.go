// Package diffformat writes how samples differ from a reference.
package diffformat

import (
	"context"
	"fmt"
	"io"

	"github.com/dnacmp/dnacmp/align/diff"
)

// Names are the formats.
var Names = []string{"tsv", "pretty", "jsonl", "vcf", "fasta", "paf"}

// Reference is an indexed genome with the names of its records.
type Reference struct {
	*diff.Reference
	Names []string
}

// Sample is one sample's records and result.
type Sample struct {
	Name        string
	RecordNames []string
	Records     [][]byte
	*diff.Result
}

// Options configure a Writer.
type Options struct {
	NoHeader bool
	Version  string
	// Warn is told of names that the format cannot carry.
	Warn func(message string)
}

// streamed is a format in which each sample has text of its own.
type streamed interface {
	header() string
	// appendSample may be called from several goroutines at once.
	appendSample(dst []byte, sample *Sample) []byte
}

// gathered is a format that can write nothing before it has seen every sample.
type gathered interface {
	add(sample *Sample) error
	finish(ctx context.Context, out io.Writer) error
}

// Writer writes one format. Pass each sample to Append and, in order, to Write, and then call Finish.
type Writer struct {
	out      io.Writer
	streamed streamed // one of the two is nil
	gathered gathered
	header   string // until it is written
}

// NewWriter returns a Writer of the named format.
func NewWriter(out io.Writer, name string, reference Reference, options Options) (w *Writer, err error) {
	w = &Writer{out: out}
	switch name {
	case "tsv":
		w.streamed = tsv{options.Warn}
	case "jsonl":
		w.streamed = jsonl{}
	case "fasta":
		w.streamed = alignedFASTA{reference}
	case "paf":
		w.streamed = &paf{reference, options.Warn}
	case "pretty":
		w.gathered = newPretty(options)
	case "vcf":
		w.gathered, err = newVCF(reference, options)
	default:
		err = fmt.Errorf("unknown format %q", name)
	}
	if w.streamed != nil && !options.NoHeader {
		w.header = w.streamed.header()
	}
	return w, err
}

// Append appends the text of a sample, if the format has any yet. It is safe for concurrent use.
func (w *Writer) Append(dst []byte, sample *Sample) []byte {
	if w.streamed == nil {
		return dst
	}
	return w.streamed.appendSample(dst, sample)
}

// Write takes the next samples and the text that Append gave for them. It keeps none of their memory.
func (w *Writer) Write(samples []Sample, text []byte) error {
	if w.streamed == nil {
		for i := range samples {
			if err := w.gathered.add(&samples[i]); err != nil {
				return err
			}
		}
		return nil
	}
	if _, err := io.WriteString(w.out, w.header); err != nil {
		return err
	}
	w.header = ""
	_, err := w.out.Write(text)
	return err
}

// Finish writes what had to wait for the last sample.
func (w *Writer) Finish(ctx context.Context) error {
	if w.streamed == nil {
		return w.gathered.finish(ctx, w.out)
	}
	return w.Write(nil, nil)
}
