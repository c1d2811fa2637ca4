package align

import (
	"errors"
	"fmt"

	"github.com/dnacmp/dnacmp/internal/catalog"
	"github.com/dnacmp/dnacmp/internal/dp"
)

// Options configure an Aligner. The zero value is global Levenshtein distance on the forward strand.
type Options struct {
	Metric Metric
	Mode   Mode
	Match  Match
	// BothStrands also tries the query's reverse complement and keeps the better result, forward on a tie.
	BothStrands bool
	// Circular takes the target as a circle, in Global, Infix and Local mode. The Levenshtein distance is then
	// the least over all rotations of the target. In Global mode, another metric takes the rotation that is
	// best for Levenshtein. An alignment may cross the origin, but never covers a letter twice.
	Circular bool
	// FindTies makes Align set Alignment.Tied, which takes a little longer.
	FindTies bool
	// MaxDistance gives up on pairs that are further apart. It never changes a result within it.
	MaxDistance Cutoff
	// Penalties are the costs of the Affine metric. The zero value means DefaultPenalties.
	Penalties Penalties
	// MaxMemory is the budget in bytes for traceback checkpoints; 0 means 24 MiB. Memory in
	// proportion to the sequences comes on top. A small budget costs time and never changes a result.
	MaxMemory int
	// Threads is the number of goroutines that may share one long pair; 0 means 1.
	Threads int
	// Progress, if not nil, is told now and then which share (0 to 1) of a long pair is done.
	Progress func(done float64)
}

const defaultMemory = 24 << 20

// Cutoff is an optional largest distance. The zero value is no cutoff.
type Cutoff struct {
	distance int
	set      bool
}

// AtMost returns the cutoff that keeps distances up to and including distance.
func AtMost(distance int) Cutoff { return Cutoff{distance, true} }

// Get returns the largest distance kept, and whether there is one.
func (c Cutoff) Get() (distance int, ok bool) { return c.distance, c.set }

func (c Cutoff) limit() int {
	if !c.set {
		return dp.NoLimit
	}
	return min(c.distance, dp.NoLimit)
}

// validate refuses values that no engine takes.
func (o *Options) validate() error {
	switch {
	case int(o.Metric) >= len(catalog.Metrics) || int(o.Mode) >= len(catalog.Modes) || int(o.Match) >= len(catalog.Matches):
		return fmt.Errorf("unknown metric, mode or match rule: %v, %v, %v", o.Metric, o.Mode, o.Match)
	case o.MaxDistance.distance < 0:
		return fmt.Errorf("the maximum distance is %d, and cannot be negative", o.MaxDistance.distance)
	case o.MaxMemory < 0 || o.Threads < 0:
		return errors.New("memory and threads cannot be negative")
	case o.Mode.Scored() && !o.metric().Penalties:
		return fmt.Errorf("%v mode maximises a score, which needs the affine metric: under %v the empty alignment always wins", o.Mode, o.Metric)
	case o.Mode == Infix && o.metric().NoInfix != "":
		return fmt.Errorf("the %v metric has no infix mode: %s", o.Metric, o.metric().NoInfix)
	case o.Circular && o.Mode != Global && o.Mode != Infix && o.Mode != Local:
		return fmt.Errorf("%v mode needs the ends of the target, and a circle has none: use global, infix or local mode", o.Mode)
	}
	return o.validatePenalties()
}

func (o *Options) metric() *catalog.Metric { return &catalog.Metrics[o.Metric] }
