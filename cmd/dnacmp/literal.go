package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/oligo"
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

// cleanLiteral drops what the reader drops from a pasted sequence: white space, position numbers, oligo
// notation and gaps. Unlike the reader, it keeps digits that touch a letter, so that ivan1 differs from ivan2.
func cleanLiteral(text string, keepGaps bool, note func(string)) (string, error) {
	var notation oligo.Notation
	var letters []byte
	bases, err := notation.Strip(new([]byte), oligo.Fold(nil, []byte(text)), false)
	if err != nil {
		return "", err
	}
	gapSigns := "-."
	switch {
	case notation.Marked() || oligo.IsNucleotides(bases):
		text, gapSigns = string(bases), "-.~_:"
	case strings.ToUpper(text) == text && strings.ContainsFunc(text, unicode.IsLetter): // a protein, not a word
		gapSigns = "-.~"
	}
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
			case unicode.IsDigit(r) && notation.Marked():
				return "", errors.New("a number among the bases of an oligo; if it counts repeats, write them out")
			case !strings.ContainsRune(gapSigns, r):
				letters = append(letters, byte(r))
			case keepGaps && r == '.':
				letters = append(letters, '.')
			case keepGaps:
				letters = append(letters, '-')
			default:
				note("dropped gap characters (--match exact keeps them)")
			}
		}
	}
	letters = notation.Finish(letters)
	for _, message := range notation.Notes(0) {
		note(message)
	}
	return string(letters), nil
}
