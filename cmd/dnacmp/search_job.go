package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/dnacmp/dnacmp/parallel"
)

// searchJob is one run of search.
type searchJob struct {
	*searchCommand
	patterns  patternList
	arguments []string // the targets
	rows      *rowOutput
}

func (j *searchJob) run(ctx context.Context) error {
	bar := j.console.Start(ctx, j.estimate)
	defer bar.Stop()
	searcher := parallel.Searcher{
		Options: j.options(), Patterns: make([][]byte, j.patterns.count()), Rank: j.rows.HasQuality(),
		Threads: j.resources.threads(), MaxMemory: int(j.resources.maxMemory), Progress: bar.Add,
	}
	for i := range searcher.Patterns {
		searcher.Patterns[i] = j.patterns.at(i).Seq
	}
	targets, sources := make([]targetFile, len(j.arguments)), make([]parallel.Source, len(j.arguments))
	for i := range targets {
		targets[i], sources[i] = targetFile{job: j, index: i}, &targets[i]
	}
	defer func() {
		for i := range targets {
			targets[i].close()
		}
	}()

	writer := newSiteWriter(j)
	err := searcher.Write(ctx, writer, writer.format, sources...)
	if refused, ok := errors.AsType[*parallel.PatternError](err); ok {
		return fmt.Errorf("%s: %w", j.patterns.place(refused.Pattern), refused.Err)
	} else if refused, ok := errors.AsType[*parallel.TargetError](err); ok {
		return fmt.Errorf("%s: %w", placeIn(targets[refused.Source].label, refused.Target), refused.Err)
	} else if err != nil {
		return err
	}
	return writer.finish()
}

// estimate returns about how many letters the targets hold, or 0 if that is unknown.
func (j *searchJob) estimate(ctx context.Context) (total int64) {
	if j.literal {
		return 0
	}
	for _, path := range j.arguments {
		letters := estimateLetters(ctx, path)
		if letters == 0 {
			return 0
		}
		total += letters
	}
	return total
}
