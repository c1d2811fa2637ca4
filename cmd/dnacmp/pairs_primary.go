package main

import (
	"cmp"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/parallel"
)

// primaryChooser holds back a query's alignments until it has met every target, because SAM and PAF mark
// all but one as secondary. The primary one is the best, and the first of equals. It is unique if it has no equal.
type primaryChooser struct {
	job  *pairsJob
	held []parallel.Comparison // those that have a line
	text []byte
}

// writeSize keeps the lines of a long query with many targets from piling up.
const writeSize = 1 << 20

func (c *primaryChooser) add(pairs []parallel.Comparison) error {
	var row format.Row
	for i := range pairs {
		pair := &pairs[i]
		if row.Alignment = &pair.Alignment; row.Mapped() || pair.Found && !c.job.rows.IsSAM() {
			held := *pair
			held.CIGAR = slices.Clone(pair.CIGAR)
			c.held = append(c.held, held)
		}
		if pair.TargetIndex == len(c.job.loaded)-1 {
			if err := c.release(pair); err != nil {
				return err
			}
		}
	}
	return c.flush()
}

// release formats the lines of the query whose last comparison is given.
func (c *primaryChooser) release(last *parallel.Comparison) error {
	if len(c.held) == 0 {
		c.held = append(c.held, *last) // becomes SAM's unmapped line
	}
	var row format.Row
	primary, tied := c.best()
	for i := range c.held {
		pair := &c.held[i]
		pair.Query = last.Query // its own copy may have gone with an earlier batch
		c.job.describe(&row, pair)
		row.Secondary, row.Unique = i != primary, row.Unique && i == primary && !tied
		text, err := c.job.rows.Append(c.text, &row)
		if err != nil {
			return cmp.Or[error](c.flush(), &parallel.PairError{Target: *pair.Target, Query: pair.Query.Clone(), Err: err})
		}
		if c.text = text; len(text) >= writeSize {
			if err := c.flush(); err != nil {
				return err
			}
		}
	}
	c.held = c.held[:0]
	return nil
}

// best returns the index of the primary line, and whether another is as good.
func (c *primaryChooser) best() (best int, tied bool) {
	least := math.MaxInt
	for i := range c.held {
		row := format.Row{Alignment: &c.held[i].Alignment}
		cost := row.Distance
		if c.job.options.Mode.Scored() {
			cost = -row.Score
		}
		switch {
		case !row.Mapped() || cost > least:
		case cost == least:
			tied = true
		default:
			best, least, tied = i, cost, false
		}
	}
	return best, tied
}

func (c *primaryChooser) flush() error {
	text := c.text
	c.text = c.text[:0]
	return c.job.rows.write(text)
}

// writeUnmapped gives each query its line when there are no targets at all.
func (j *pairsJob) writeUnmapped() error {
	chooser := primaryChooser{job: j}
	for {
		query, err := j.queries.Next()
		if errors.Is(err, io.EOF) {
			return chooser.flush()
		} else if err != nil {
			return cmp.Or(chooser.flush(), err)
		}
		if err := chooser.release(&parallel.Comparison{Target: new(fasta.Record), Query: &query}); err != nil {
			return err
		}
	}
}
