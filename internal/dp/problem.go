// Package dp defines the problem that an engine takes, and the solution that it gives.
package dp

import (
	"context"
	"math"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Mode says which ends are free. The values are those of align.Mode.
type Mode uint8

// The modes.
const (
	Global Mode = iota
	Infix
	Prefix
	Suffix
	Local
	Overlap
)

// NoLimit is the Limit of a problem without a cutoff. Adding two of it does not overflow.
const NoLimit = math.MaxInt / 4

// Problem is one comparison. An engine does not change it.
type Problem struct {
	Target, Query seqcode.Seq
	Rule          seqcode.Rule
	Relation      seqcode.Relation
	Mode          Mode
	// Limit is the largest distance of interest.
	Limit int
	// Trace asks for coordinates and a path as well as the distance.
	Trace bool
	// Ties asks, along with Trace, for Solution.Tied.
	Ties bool
	// Memory is the budget in bytes for checkpoints and traces. It never changes a result.
	Memory int
	// Threads is the number of goroutines that may work on the pair, at least 1.
	Threads int
	// Progress, if not nil, is told now and then which share of a long pair is done.
	Progress func(done float64)
}

// Solution is an engine's answer. The caller resets it to cover both sequences, with an empty path.
type Solution struct {
	// Found is false when the distance is above the limit; nothing else is valid then.
	Found                  bool
	Distance, Score        int
	TargetStart, TargetEnd int
	QueryStart, QueryEnd   int
	Path                   Path
	// Tied says that another place in the target is as good: the paths from two best ends have different starts.
	Tied bool
}

// Reset prepares s for an answer to p, keeping the path's memory.
func (s *Solution) Reset(p *Problem) {
	*s = Solution{TargetEnd: p.Target.Len(), QueryEnd: p.Query.Len(), Path: s.Path[:0]}
}

// Engine solves problems one at a time, and keeps its scratch memory between them.
type Engine interface {
	Solve(ctx context.Context, p *Problem, s *Solution) error
}
