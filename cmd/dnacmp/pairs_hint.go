package main

import (
	"fmt"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/hint"
	"github.com/dnacmp/dnacmp/parallel"
)

// pairsHints is the state of the hints of dist and align. It is nil under -q.
type pairsHints struct {
	job           *pairsJob
	hinter        *hint.Hinter
	names         hint.NameOrder
	warnedSwapped bool
	sawTargets    bool
}

func newPairsHints(job *pairsJob) *pairsHints {
	if job.console.Quiet {
		return nil
	}
	return &pairsHints{job: job, hinter: hint.New(job.options, job.console.Warn)}
}

func (h *pairsHints) add(pairs []parallel.Comparison) {
	if h == nil {
		return
	}
	j := h.job
	targetPlace, queryPlace := j.targets.place, j.queries.place
	for i := range pairs {
		pair := &pairs[i]
		if j.paired && h.names.Add(pair.Target, pair.Query) {
			j.console.Warn(fmt.Sprintf("%s and %s seem to have the same names in another order, and --paired goes by position "+
				"(%.100q met %.100q): sort both by name, as seqkit sort does", j.targets.label, j.queries.label, h.names.Query, h.names.Target))
		}
		switch {
		case j.options.Metric == align.SNP:
			h.checkRecords(pair)
		case j.options.Mode == align.Infix:
			h.warnIfSwapped(pair)
		}
		if !hint.Plain(&pair.Result) {
			h.hinter.Pair(hint.Pair{Target: pair.Target, Query: pair.Query, Result: pair.Result, TargetPlace: targetPlace, QueryPlace: queryPlace})
		}
	}
}

// checkRecords looks at each record once.
func (h *pairsHints) checkRecords(pair *parallel.Comparison) {
	j := h.job
	if j.paired || !h.sawTargets {
		h.hinter.Record(pair.Target, j.targets.place)
		h.sawTargets = pair.TargetIndex == len(j.loaded)-1
	}
	if j.paired || pair.TargetIndex == 0 {
		h.hinter.Record(pair.Query, j.queries.place)
	}
}

// warnIfSwapped allows the query a tenth more, which insertions or the overlapping ends of a contig may explain.
func (h *pairsHints) warnIfSwapped(pair *parallel.Comparison) {
	if j, target, query := h.job, pair.Target, pair.Query; !h.warnedSwapped && len(query.Seq) > len(target.Seq)+len(target.Seq)/10 {
		h.warnedSwapped = true
		j.console.Warn(fmt.Sprintf("%s is longer than its target (%d and %d letters), but infix mode looks for the query "+
			"inside the target: are TARGET and QUERY swapped?", j.queries.place(query), len(query.Seq), len(target.Seq)))
	}
}
