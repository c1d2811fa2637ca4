package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/dnacmp/dnacmp/align"
)

// newSearcher returns a searcher for the patterns loaded so far.
func (j *searchJob) newSearcher(threads int, progress func(done float64)) (*align.Searcher, error) {
	flags := &j.comparison
	options := align.SearchOptions{
		MaxDistance: flags.maxDistance, Metric: flags.metric, Match: flags.match, BothStrands: flags.bothStrands,
		Best: j.best, Circular: j.circular, Threads: threads, Progress: progress,
	}
	if budget := int(j.resources.maxMemory); budget > 0 {
		options.MaxMemory = max(1, budget/j.resources.threads()*threads)
	}
	searcher, err := align.NewSearcher(options)
	for i := 0; err == nil && i < len(j.patterns); i++ {
		err = searcher.AddPattern(j.patterns[i].Seq)
	}
	return searcher, err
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
	return nil
}

func (j *searchJob) addPatterns(ctx context.Context, in *input) error {
	defer in.close()
	records, err := in.readAll(ctx)
	if err != nil {
		return err
	}
	for i := range records {
		pattern := &records[i]
		if err := j.searcher.AddPattern(pattern.Seq); err != nil {
			return fmt.Errorf("%s: %w", in.place(pattern), err)
		}
		if limit := j.comparison.maxDistance; limit >= len(pattern.Seq) && !j.warnedShort {
			j.warnedShort = true
			j.console.Warn(fmt.Sprintf("%s has only %s, so with -k %d it is found wherever a single letter matches",
				in.place(pattern), counted(len(pattern.Seq), "letter"), limit))
		}
	}
	j.patterns = append(j.patterns, records...)
	return nil
}
