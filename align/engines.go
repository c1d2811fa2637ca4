package align

import (
	"fmt"

	"github.com/dnacmp/dnacmp/align/internal/affine"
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
	default:
		return nil, fmt.Errorf("the %v metric has no %v mode", o.Metric, o.Mode)
	}
}
