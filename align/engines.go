package align

import (
	"errors"

	"github.com/dnacmp/dnacmp/align/internal/affine"
	"github.com/dnacmp/dnacmp/align/internal/bitvector"
	"github.com/dnacmp/dnacmp/align/internal/damerau"
	"github.com/dnacmp/dnacmp/align/internal/hamming"
	"github.com/dnacmp/dnacmp/align/internal/levenshtein"
	"github.com/dnacmp/dnacmp/align/internal/pair"
	"github.com/dnacmp/dnacmp/align/internal/semiglobal"
)

// newEngine returns the engine for valid options, or says why the combination has no meaning.
func newEngine(o *Options) (pair.Engine, error) {
	switch {
	case o.Metric == Levenshtein && o.Mode == Global:
		return new(levenshtein.Engine), nil
	case o.Metric == Levenshtein:
		return new(semiglobal.Engine), nil
	case o.Metric == Affine:
		return affine.New(o.costs()), nil
	case o.Metric == Indel || o.Metric == OSA:
		return &bitvector.Engine{Swaps: o.Metric == OSA}, nil
	case o.Metric == Damerau:
		return new(damerau.Engine), nil
	case o.Metric == SNP && o.Mode == Infix:
		return nil, errors.New("the snp metric has no infix mode: it skips every column with an N or a gap, so any run of them would be a perfect place")
	default:
		return &hamming.Engine{BasesOnly: o.Metric == SNP}, nil
	}
}
