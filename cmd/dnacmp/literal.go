package main

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/fasta"
)

// literalSource yields one record.
type literalSource struct {
	record fasta.Record
	done   bool
}

func (s *literalSource) Next() (fasta.Record, error) {
	if s.done {
		return fasta.Record{}, io.EOF
	}
	s.done = true
	return s.record, nil
}

// literalInput makes an argument a record with the given name.
func literalInput(name, text string, options align.Options, console *progress.Console) (*input, error) {
	label := "the " + name + " string"
	if options.Match != align.MatchExact {
		var err error
		if text, err = cleanLiteral(text, options.Metric.ComparesColumns(), func(note string) { console.Warn(label + ": " + note) }); err != nil {
			return nil, fmt.Errorf("%s: %w", label, err)
		}
	}
	return &input{&literalSource{record: fasta.Record{Header: []byte(name), Seq: []byte(text)}}, label, func() {}}, nil
}

// cleanLiteral drops what the reader drops from a pasted sequence: white space, position numbers and
// gaps. Unlike the reader, it keeps digits that touch a letter, so that ivan1 differs from ivan2.
func cleanLiteral(text string, keepGaps bool, note func(string)) (string, error) {
	var letters strings.Builder
	words := strings.Fields(text)
	for _, word := range words {
		if len(words) > 1 && strings.Trim(word, "0123456789") == "" {
			note("dropped position numbers (--match exact keeps them)")
			continue
		}
		for _, r := range word {
			switch {
			case r > unicode.MaxASCII || r == '>' || unicode.IsControl(r):
				return "", fmt.Errorf("%q is no letter of a sequence (--match exact compares any bytes, and explain any characters)", r)
			case (r == '-' || r == '.') && !keepGaps:
				note("dropped gap characters (--match exact keeps them)")
			default:
				letters.WriteRune(r)
			}
		}
	}
	return letters.String(), nil
}
