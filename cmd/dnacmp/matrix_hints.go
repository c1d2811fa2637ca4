package main

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/hint"
	"github.com/dnacmp/dnacmp/parallel"
)

// These keep the hints within a millisecond or two, for barcodes, genes and viral genomes alike.
const (
	// hintRows is about how many rows of a matrix are looked at.
	hintRows = 200
	// hintLetters bounds the pairs that are compared for the hints alone.
	hintLetters = 64 << 10
)

// matrixHints shows a sample of a matrix's pairs to a hint.Hinter.
type matrixHints struct {
	hinter           *hint.Hinter
	layout           parallel.Layout
	queries, targets *matrixSide
	stride           int // between the rows of the sample
}

// newMatrixHints gives the hints that need only the records.
func newMatrixHints(layout parallel.Layout, queries, targets *matrixSide, warn func(string)) *matrixHints {
	h := &matrixHints{hint.New(layout.Options, warn), layout, queries, targets, len(layout.Queries)/hintRows + 1}
	h.hinter.Matrix = true
	// The cutoffs and --nearest go by the number of SNPs, whatever value is shown.
	h.hinter.SkipDivergence = layout.Value == parallel.Divergence || layout.HasCutoff() || layout.Nearest > 0
	for _, side := range slices.Compact([]*matrixSide{queries, targets}) {
		for i := 0; layout.Options.Metric == align.SNP && i < len(side.sequences); i++ {
			h.hinter.Record(side.record(i))
		}
	}
	return h
}

// neighbor returns a query's target in the sample, or -1. Records that follow each other are often related.
func (h *matrixHints) neighbor(query int) int {
	if h.layout.Against && len(h.layout.Targets) > 0 {
		return query % len(h.layout.Targets)
	} else if h.layout.Against {
		return -1
	}
	return query - 1
}

// sample compares some pairs itself, for a run whose cutoff or shard hides just the pairs that a hint would explain.
func (h *matrixHints) sample(ctx context.Context) {
	options := h.layout.Options
	aligner, err := align.New(options)
	if err != nil || options.Mode.Scored() {
		return
	}
	for query, letters := 0, 0; query < len(h.layout.Queries) && letters < 16*hintLetters; query += h.stride {
		target := h.neighbor(query)
		if target < 0 {
			continue
		}
		t, q := h.targets.sequences[target].Seq, h.queries.sequences[query].Seq
		var result align.Result
		if letters += len(t) + len(q); letters <= hintLetters {
			// Ends and N's do not explain a larger distance. A pair that fails here fails in the matrix too.
			aligner.SetMaxDistance(align.AtMost(options.MaxDistanceFor(0.75, len(t), len(q))))
			result, _ = aligner.Distance(ctx, t, q)
		}
		h.show(query, target, result)
	}
}

// watch looks at some of the pairs that the matrix has computed.
func (h *matrixHints) watch(rows []parallel.Row) error {
	for r := range rows {
		row := &rows[r]
		if row.Query%h.stride != 0 || len(row.Targets) == 0 {
			continue
		}
		// Ends and N's weigh most in the closest pair, and another strand or origin in the furthest.
		distances := row.Distances[max(len(row.Distances)-hintRows, 0):]
		for _, distance := range slices.Compact([]int32{slices.Min(distances), slices.Max(distances)}) {
			i := len(row.Distances) - len(distances) + slices.Index(distances, distance)
			h.show(row.Query, int(row.Targets[i]), align.Result{Found: true, Distance: int(distance), Similarity: h.layout.At(parallel.Similarity, row, i)})
		}
	}
	return nil
}

func (h *matrixHints) show(query, target int, result align.Result) {
	pair := hint.Pair{Result: result}
	pair.Query, pair.QueryPlace = h.queries.record(query)
	pair.Target, pair.TargetPlace = h.targets.record(target)
	h.hinter.Pair(pair)
}
