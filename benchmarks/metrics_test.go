package benchmarks

import (
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// timePair times one pair's distance, and with trace its alignment.
func timePair(b *testing.B, name string, options align.Options, trace bool, target, query []byte) {
	b.Helper()
	b.Run(name, func(b *testing.B) {
		aligner, err := align.New(options)
		b.ReportAllocs()
		for err == nil && b.Loop() {
			if trace {
				_, err = aligner.Align(b.Context(), target, query)
			} else {
				_, err = aligner.Distance(b.Context(), target, query)
			}
		}
		if err != nil {
			b.Fatal(err)
		}
	})
}

// BenchmarkEditMetrics times indel, OSA and Damerau, also with a cutoff at a tenth of the edits.
func BenchmarkEditMetrics(b *testing.B) {
	for _, size := range []struct{ length, percent int }{{150, 2}, {10_000, 10}, {1_000_000, 1}} {
		b.Run(fmt.Sprintf("length=%d/percent=%d", size.length, size.percent), func(b *testing.B) {
			source := seqtest.New(1)
			target := source.Random(size.length, seqtest.DNA)
			query := source.Mutate(target, float64(size.percent)/100, seqtest.DNA)
			for _, metric := range []align.Metric{align.Indel, align.OSA, align.Damerau} {
				timePair(b, metric.String(), align.Options{Metric: metric}, false, target, query)
				cutoff := align.AtMost(size.length * size.percent / 1000)
				timePair(b, metric.String()+"-cutoff", align.Options{Metric: metric, MaxDistance: cutoff}, false, target, query)
			}
			timePair(b, "indel-align", align.Options{Metric: align.Indel}, true, target, query)
		})
	}
}

// BenchmarkColumnMetrics times two rows of a million columns that differ in one of a hundred.
func BenchmarkColumnMetrics(b *testing.B) {
	target := seqtest.New(1).Random(1_000_000, seqtest.DNA)
	query := slices.Clone(target)
	for at := 0; at < len(query); at += 100 {
		query[at] = 'N'
	}
	timePair(b, "hamming", align.Options{Metric: align.Hamming}, false, target, query)
	timePair(b, "hamming-align", align.Options{Metric: align.Hamming}, true, target, query)
	timePair(b, "snp", align.Options{Metric: align.SNP}, false, target, query)
}

// BenchmarkMetricsInfix places 1,000 letters with 5% of edits in a million.
func BenchmarkMetricsInfix(b *testing.B) {
	source := seqtest.New(1)
	target := source.Random(1_000_000, seqtest.DNA)
	query := source.Mutate(target[600_000:601_000], 0.05, seqtest.DNA)
	for _, metric := range []align.Metric{align.Indel, align.OSA, align.Damerau, align.Hamming} {
		timePair(b, metric.String(), align.Options{Metric: metric, Mode: align.Infix}, false, target, query)
	}
}

// BenchmarkBothStrands sets a reversed query under both strands beside the forward query alone.
func BenchmarkBothStrands(b *testing.B) {
	for _, size := range []struct{ target, query, percent int }{
		{150, 150, 2}, {10_000, 10_000, 10}, {1_000_000, 1_000_000, 1}, {1_000_000, 1_000_000, 10}, {4_000_000, 150, 2}, {4_000_000, 10_000, 10},
	} {
		b.Run(fmt.Sprintf("target=%d/query=%d/percent=%d", size.target, size.query, size.percent), func(b *testing.B) {
			source, options := seqtest.New(1), align.Options{}
			target := source.Random(size.target, seqtest.DNA)
			query := source.Mutate(target[(size.target-size.query)/2:][:size.query], float64(size.percent)/100, seqtest.DNA)
			if size.query < size.target {
				options.Mode = align.Infix
			}
			timePair(b, "forward", options, true, target, query)
			options.BothStrands = true
			timePair(b, "both", options, true, target, align.AppendReverseComplement(nil, query))
		})
	}
}
