// Package levenshtein finds global unit-cost distances and alignments.
package levenshtein

import (
	"context"

	"github.com/dnacmp/dnacmp/align/internal/pair"
	"github.com/dnacmp/dnacmp/align/internal/reference"
)

// Engine solves global problems, whatever their Mode says. Its zero value is ready.
type Engine struct{}

// Solve implements pair.Engine.
func (e *Engine) Solve(ctx context.Context, p *pair.Problem, s *pair.Solution) error {
	s.Distance, s.Path = reference.Levenshtein(p.Target.Codes(), p.Query.Codes(), p.Relation)
	s.Found = s.Distance <= p.Limit
	return ctx.Err()
}
