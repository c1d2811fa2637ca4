package main

import (
	"fmt"
	"sync"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/parallel"
)

// siteWriter turns sites into rows, and writes them.
type siteWriter struct {
	job     *searchJob
	scratch sync.Pool // of *siteRow

	// The rest serves SAM and PAF, whose sites are formatted in order.
	hasPrimary []bool // by pattern
	passed     int    // the patterns before this one have their unmapped line, if they need one
}

// siteRow is a row, and the letters of a pattern with its PAM.
type siteRow struct {
	format.Row
	query []byte
}

func newSiteWriter(job *searchJob) *siteWriter {
	w := &siteWriter{job: job, scratch: sync.Pool{New: func() any { return new(siteRow) }}}
	if job.rows.HasQuality() {
		w.hasPrimary = make([]bool, job.patterns.count())
	}
	return w
}

func (w *siteWriter) format(dst []byte, site *parallel.Site) (_ []byte, err error) {
	j := w.job
	if j.best && j.rows.IsSAM() { // lines come by pattern
		for w.passed < site.Pattern && err == nil {
			dst, err = w.passPattern(dst)
		}
		if err != nil {
			return nil, err
		}
	}
	row := w.scratch.Get().(*siteRow)
	defer w.scratch.Put(row)
	row.Alignment, row.TargetLen, row.TargetPart = &site.Alignment, site.TargetLen, site.TargetBases
	if row.Target.Name = j.inputs.name(&fasta.Record{Header: site.TargetHeader}); !j.literal {
		row.TargetFile = j.arguments[site.Source]
	}
	pattern := j.patterns.at(site.Pattern)
	if j.inputs.describe(&row.Query, &pattern); len(j.pams) > 0 {
		row.addPAM(j.pams[site.PAM], j.pamSide)
	}
	if w.hasPrimary != nil {
		w.rank(&row.Row, site)
	}
	return w.appendRow(dst, &row.Row)
}

func (r *siteRow) addPAM(pam string, first pamSide) {
	if first {
		r.query = append(append(r.query[:0], pam...), r.Query.Seq...)
	} else {
		r.query = append(append(r.query[:0], r.Query.Seq...), pam...)
	}
	r.Query.Seq, r.Query.Qual = r.query, nil
}

// rank sets a row's mapping quality, and makes it primary if it is its pattern's first. In PAF it has to be a best one too.
func (w *siteWriter) rank(row *format.Row, site *parallel.Site) {
	isBest := site.Distance == site.BestDistance
	row.Unique = isBest && site.BestCount == 1
	row.Secondary = w.hasPrimary[site.Pattern] || !isBest && !w.job.rows.IsSAM()
	w.hasPrimary[site.Pattern] = w.hasPrimary[site.Pattern] || !row.Secondary
}

func (w *siteWriter) appendRow(dst []byte, row *format.Row) ([]byte, error) {
	dst, err := w.job.rows.Append(dst, row)
	if err != nil {
		return nil, fmt.Errorf("pattern %.100q: %w", row.Query.Name, err)
	}
	return dst, nil
}

// passPattern appends SAM's unmapped line for the next pattern, if that has had no site.
func (w *siteWriter) passPattern(dst []byte) ([]byte, error) {
	pattern := w.passed
	if w.passed++; w.hasPrimary[pattern] {
		return dst, nil
	}
	row, record := format.Row{Alignment: new(align.Alignment)}, w.job.patterns.at(pattern)
	w.job.inputs.describe(&row.Query, &record)
	return w.appendRow(dst, &row)
}

// Write takes whole rows. In SAM the first come when all targets are read, so the header is complete.
func (w *siteWriter) Write(text []byte) (int, error) {
	w.job.rows.EndTargets()
	return len(text), w.job.rows.write(text)
}

// finish writes the remaining unmapped lines, and ends the output.
func (w *siteWriter) finish() (err error) {
	const writeBytes = 1 << 16
	var text []byte
	for count := w.job.patterns.count(); w.job.rows.IsSAM() && w.passed < count; {
		if text, err = w.passPattern(text); err == nil && (len(text) >= writeBytes || w.passed == count) {
			_, err = w.Write(text)
			text = text[:0]
		}
		if err != nil {
			return err
		}
	}
	return w.job.rows.commit()
}
