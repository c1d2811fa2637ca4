// Package local finds the best cells of the Smith–Waterman table, in linear memory.
package local

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
)

// Peak is a cell with the best score: that score, and the numbers of query and target letters up to it.
type Peak struct{ Score, Row, Column int }

// Finder finds the ends of the best local alignments, and the start that goes with an end.
type Finder struct {
	costs             scoring.Costs
	forward, backward searcher
	problem           *dp.Problem
	reversed          dp.Problem
}

// New returns a Finder for costs that reward a match.
func New(c scoring.Costs) *Finder {
	return &Finder{costs: c, forward: newSearcher(c), backward: newSearcher(c)}
}

// FirstEnd returns the first cell with the best score, by row and then by column. Its score is 0 if
// nothing scores more. Some alignment must score least or more; the higher that is, the fewer cells are computed.
func (f *Finder) FirstEnd(ctx context.Context, p *dp.Problem, least int) (Peak, error) {
	f.problem = p
	return f.forward.find(ctx, task{Problem: p, least: least})
}

// NextEnd returns the next cell with the best score. Its score is 0 after the last.
func (f *Finder) NextEnd(ctx context.Context) (Peak, error) { return f.forward.current.next(ctx) }

// headStart is added to the paths from the corner of a backward pass, so that they beat those from any other best end.
const headStart = 1

// Start returns the last cell from which an alignment to an end has the best score.
func (f *Finder) Start(ctx context.Context, end Peak) (start Peak, err error) {
	p, back := f.problem, &f.reversed
	// An alignment has no longer deletions than its matches have paid for.
	span := end.Row + (end.Row*f.costs.Match-end.Score)/f.costs.Extend
	target, query := p.Target.Slice(max(end.Column-span, 0), end.Column), p.Query.Slice(0, end.Row)
	back.Target.Reverse(&target)
	back.Query.Reverse(&query)
	back.Relation, back.Progress, back.Threads = p.Relation, p.Progress, p.Threads
	length, err := f.backward.find(ctx, task{Problem: back, least: end.Score + headStart, before: f.forward.current.profile()})
	return Peak{end.Score, end.Row - length.Row, end.Column - length.Column}, err
}

// Cells returns the number of cells computed so far in each direction, and how many were open to other threads.
func (f *Finder) Cells() (forward, backward, shared int64) {
	forward, shared = f.forward.cells()
	backward, _ = f.backward.cells()
	return forward, backward, shared
}

// task is one pass over a table.
type task struct {
	*dp.Problem
	// least is a score that some alignment reaches.
	least int
	// before is set for a pass backwards from an end, which stops at the score least.
	// It is from the forward pass, and bounds what the letters still to come can add.
	before *profile
}

// profile has the best score down to the end of each stripe of a table.
type profile struct {
	height int
	scores []int
}

// upTo returns a score that no cell in this row or above it exceeds.
func (p *profile) upTo(row int) int {
	return p.scores[min((row+p.height-1)/p.height, len(p.scores)-1)]
}

// searcher tries the narrowest lanes first, and starts again on wider ones when a score outgrows them.
type searcher struct {
	widths  [4]width
	current width
}

// width is a scanner of any size of lane.
type width interface {
	// scan returns the best score. If the costs or the scores do not fit, it returns one that some alignment reaches.
	scan(ctx context.Context, t task) (score int, fits bool, err error)
	// next returns the cells with that score in turn, and then one with the score 0.
	next(ctx context.Context) (Peak, error)
	profile() *profile
	cells() (all, shared int64)
}

func newSearcher(c scoring.Costs) searcher {
	return searcher{widths: [...]width{newScanner[int8](c), newScanner[int16](c), newScanner[int32](c), newScanner[int64](c)}}
}

func (s *searcher) find(ctx context.Context, t task) (_ Peak, err error) {
	for _, s.current = range s.widths {
		var fits bool
		if t.least, fits, err = s.current.scan(ctx, t); err != nil {
			return Peak{}, err
		} else if fits {
			break
		}
	}
	return s.current.next(ctx)
}

func (s *searcher) cells() (all, shared int64) {
	for _, w := range s.widths {
		a, s := w.cells()
		all, shared = all+a, shared+s
	}
	return all, shared
}
