package main

import (
	"context"
	"errors"
	"io"

	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/parallel"
)

// pairsMeter gives the progress bar of dist and align its total, in the units of
// parallel.Comparer: an estimate while the queries stream, and the true one once they end.
type pairsMeter struct {
	bar *progress.Bar

	queries parallel.Source
	letters int64
	targets int64 // for each query; valid once started is closed
	started chan struct{}
}

func startPairsMeter(ctx context.Context, job *pairsJob) *pairsMeter {
	m := &pairsMeter{started: make(chan struct{})}
	m.bar = job.console.Start(ctx, func(ctx context.Context) int64 {
		if job.literal {
			return 0
		}
		select {
		case <-m.started:
			return m.targets * estimateLetters(ctx, job.paths[1])
		case <-ctx.Done():
			return 0
		}
	})
	return m
}

// watch returns the queries, each of which will meet so many targets.
func (m *pairsMeter) watch(queries parallel.Source, targets int) parallel.Source {
	if !m.bar.Shown() {
		return queries
	}
	m.queries, m.targets = queries, int64(targets)
	close(m.started)
	return m
}

func (m *pairsMeter) Next() (fasta.Record, error) {
	record, err := m.queries.Next()
	if errors.Is(err, io.EOF) {
		m.bar.SetTotal(m.targets * m.letters)
	}
	m.letters += int64(len(record.Seq)) + 1
	return record, err
}
