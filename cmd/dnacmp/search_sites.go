package main

import (
	"fmt"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/format"
)

// siteWriter writes the rows that depend on those before them: under --best it holds back each
// pattern's best so far, and in SAM a pattern's first line is the primary one.
type siteWriter struct {
	job      *searchJob
	patterns []patternRows
	text     []byte
}

type patternRows struct {
	found    bool
	distance int // of the rows held
	held     []byte
}

func newSiteWriter(job *searchJob) *siteWriter {
	return &siteWriter{job: job, patterns: make([]patternRows, len(job.patterns))}
}

func (w *siteWriter) add(pattern int, row *format.Row) (err error) {
	rows, text := &w.patterns[pattern], &w.text
	if w.job.best {
		if rows.found && row.Distance > rows.distance {
			return nil
		}
		if row.Distance != rows.distance {
			*rows = patternRows{distance: row.Distance, held: rows.held[:0]}
		}
		text = &rows.held
	}
	row.Secondary, rows.found = rows.found, true
	if *text, err = w.job.rows.Append(*text, row); err != nil {
		return fmt.Errorf("pattern %.100q: %w", row.Query.Name, err)
	}
	if len(w.text) >= writeSize {
		return w.flush()
	}
	return nil
}

func (w *siteWriter) flush() error {
	text := w.text
	w.text = w.text[:0]
	return w.job.rows.write(text)
}

// finish writes the rows held back, and SAM's unmapped line for each pattern without a site.
func (w *siteWriter) finish() error {
	w.job.rows.EndTargets()
	for i := range w.patterns {
		rows := &w.patterns[i]
		if !rows.found {
			row := format.Row{Alignment: new(align.Alignment)}
			w.job.inputs.describe(&row.Query, &w.job.patterns[i])
			if err := w.add(i, &row); err != nil {
				return err
			}
		}
		if w.text = append(w.text, rows.held...); len(w.text) >= writeSize {
			if err := w.flush(); err != nil {
				return err
			}
		}
	}
	if err := w.flush(); err != nil {
		return err
	}
	return w.job.rows.commit()
}
