package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/dnacmp/dnacmp/fasta"
)

// patternFile says which patterns came from one input: those after the file before, up to end.
type patternFile struct {
	from *input
	end  int
}

// patternPlace names a pattern's file, line and name, for the start of a message.
func (j *searchJob) patternPlace(pattern int) string {
	file := slices.IndexFunc(j.patternFiles, func(f patternFile) bool { return pattern < f.end })
	return j.patternFiles[file].from.place(&j.patterns[pattern])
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
		// Its letters say more about a row than a number would.
		j.patterns[i].Header = j.patterns[i].Seq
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
	limit := j.comparison.maxDistance
	if i := slices.IndexFunc(j.patterns, func(p fasta.Record) bool { return 0 < len(p.Seq) && len(p.Seq) <= limit }); i >= 0 {
		j.console.Warn(fmt.Sprintf("%s has only %s, so with -k %d it is found wherever a single letter matches",
			j.patternPlace(i), counted(len(j.patterns[i].Seq), "letter"), limit))
	}
	return nil
}

func (j *searchJob) addPatterns(ctx context.Context, in *input) error {
	defer in.close()
	records, err := in.readAll(ctx)
	if j.patterns == nil {
		j.patterns = records
	} else {
		j.patterns = append(j.patterns, records...)
	}
	j.patternFiles = append(j.patternFiles, patternFile{in, len(j.patterns)})
	return err
}
