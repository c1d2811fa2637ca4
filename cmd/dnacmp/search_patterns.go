package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/dnacmp/dnacmp/fasta"
)

// patternList holds patterns end to end, in less than half the memory that records would take.
type patternList struct {
	text  []byte
	items []patternItem
	files []patternFile
}

// patternItem says where a pattern's letters and its qualities start in the text, and where those end. Its header comes before them.
type patternItem struct{ seq, qual, end, line int }

// patternFile says which patterns came from one input: those after the file before, up to end.
type patternFile struct {
	label string
	end   int
}

func (l *patternList) count() int { return len(l.items) }

func (l *patternList) add(record *fasta.Record) {
	seq := len(l.text) + len(record.Header)
	l.text = append(append(append(l.text, record.Header...), record.Seq...), record.Qual...)
	l.items = append(l.items, patternItem{seq, seq + len(record.Seq), len(l.text), record.Line})
}

func (l *patternList) at(pattern int) fasta.Record {
	start, item := 0, l.items[pattern]
	if pattern > 0 {
		start = l.items[pattern-1].end
	}
	return fasta.Record{Header: l.text[start:item.seq], Seq: l.text[item.seq:item.qual], Qual: l.text[item.qual:item.end], Line: item.line}
}

// place names a pattern's file, line and name, for the start of a message.
func (l *patternList) place(pattern int) string {
	file := slices.IndexFunc(l.files, func(f patternFile) bool { return pattern < f.end })
	return placeIn(l.files[file].label, l.at(pattern))
}

func (j *searchJob) loadPatterns(ctx context.Context) error {
	for i, text := range j.literalPatterns {
		if info, err := os.Stat(text); err == nil && info.Mode().IsRegular() && strings.ContainsAny(text, "./") {
			return usagef("-p takes a pattern's letters, and %s is a file: name that with -f", text)
		}
		in, err := j.openLiteral(numbered("pattern", i, len(j.literalPatterns)), text)
		if err == nil {
			err = j.addPatterns(ctx, in)
		}
		if err != nil {
			return err
		}
	}
	for _, path := range j.patternPaths {
		in, err := j.open(path)
		if errors.Is(err, fs.ErrNotExist) && strings.Trim(path, "ACGTUNRYKMSWBDHVacgt") == "" {
			return fmt.Errorf("%w; a pattern's own letters go after -p", err)
		}
		if err == nil {
			err = j.addPatterns(ctx, in)
		}
		if err != nil {
			return err
		}
	}
	j.warnOfShortPattern()
	j.warnOfPAMInPattern()
	return nil
}

func (j *searchJob) warnOfShortPattern() {
	for i, item := range j.patterns.items {
		if length, limit := item.qual-item.seq, j.comparison.maxDistance; 0 < length && length <= limit {
			j.console.Warn(fmt.Sprintf("%s has only %s, so with -k %d it is found wherever a single letter matches",
				j.patterns.place(i), counted(length, "letter"), limit))
			return
		}
	}
}

// warnOfPAMInPattern notices a guide that is typed with its motif, and so would need two in a row.
// A motif without an ambiguous code may stand there by chance.
func (j *searchJob) warnOfPAMInPattern() {
	for _, pam := range j.pams {
		if strings.Trim(pam, "ACGTUacgtu") == "" {
			continue
		}
		for i := range j.patterns.count() {
			seq := j.patterns.at(i).Seq
			edge := seq[max(0, len(seq)-len(pam)):]
			if j.pamSide {
				edge = seq[:len(edge)]
			}
			if strings.EqualFold(string(edge), pam) {
				j.console.Warn(fmt.Sprintf("%s already has %s, and --pam requires another beside it; give the guide without its PAM", j.patterns.place(i), pam))
				return
			}
		}
	}
}

func (j *searchJob) addPatterns(ctx context.Context, in *input) error {
	defer in.close()
	for ctx.Err() == nil {
		record, err := in.Next()
		if errors.Is(err, io.EOF) {
			j.patterns.files = append(j.patterns.files, patternFile{in.label, j.patterns.count()})
			return nil
		} else if err != nil {
			return err
		}
		if len(j.literalPatterns) > 0 {
			record.Header = record.Seq // its letters say more about a row than a number would
		}
		j.patterns.add(&record)
	}
	return ctx.Err()
}
