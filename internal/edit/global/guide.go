package global

import (
	"context"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/banded"
)

const (
	// worthAChain is the least cost that a chain must be able to save.
	worthAChain = 2000
	// rowsForAThread is the least number of rows that is worth a goroutine in a survey.
	rowsForAThread = 1 << 14
)

// guide finds the upper bound. Where long gaps lead a survey astray, it surveys the pieces between the cells of a chain instead.
type guide struct {
	finder  anchor.Finder
	cells   []anchor.Cell
	taken   atomic.Int64 // the number of pieces that scouts have started
	scouts  []*scout
	problem *dp.Problem
}

// scout surveys pieces on one thread.
type scout struct {
	band  banded.Band
	piece dp.Problem
	total banded.Survey
}

func (g *guide) survey(ctx context.Context, whole *banded.Band, p *dp.Problem, pace dp.Pace, limit int) (survey banded.Survey, err error) {
	g.problem, g.cells = p, nil
	threads := max(min(p.Threads, p.Query.Len()/rowsForAThread), 1)
	if threads > 1 {
		survey, err = g.surveyBesideChain(ctx, whole, pace)
	} else {
		survey, err = whole.Survey(ctx, pace)
	}
	if err != nil || !astray(survey) || limit < worthAChain {
		return survey, err
	}
	if g.cells == nil {
		if err := g.findChain(ctx); err != nil {
			return survey, err
		}
	}
	guided, err := g.surveyPieces(ctx, threads)
	if guided.Bound < survey.Bound {
		survey = guided
	}
	return survey, err
}

func astray(s banded.Survey) bool { return !s.Exact && s.Astray >= max(worthAChain, s.Bound/16) }

func (g *guide) findChain(ctx context.Context) (err error) {
	g.cells, err = g.finder.Find(ctx, g.problem.Target.Codes(), g.problem.Query.Codes())
	return err
}

// surveyBesideChain has a spare thread look for the chain, in case it is needed.
func (g *guide) surveyBesideChain(ctx context.Context, whole *banded.Band, pace dp.Pace) (banded.Survey, error) {
	chainCtx, cancel := context.WithCancel(ctx)
	defer cancel()
	var group errgroup.Group
	group.Go(func() error { return g.findChain(chainCtx) })
	survey, err := whole.Survey(ctx, pace)
	if !astray(survey) {
		cancel()
	}
	if chainErr := group.Wait(); err == nil && astray(survey) {
		err = chainErr
	}
	return survey, err
}

func (g *guide) surveyPieces(ctx context.Context, threads int) (total banded.Survey, err error) {
	for len(g.scouts) < threads {
		g.scouts = append(g.scouts, new(scout))
	}
	if g.taken.Store(0); threads == 1 {
		err = g.scouts[0].run(ctx, g)
	} else {
		err = g.runScouts(ctx, threads)
	}
	for _, s := range g.scouts[:threads] {
		total.Bound, total.Sparse = total.Bound+s.total.Bound, total.Sparse+s.total.Sparse
	}
	return total, err
}

func (g *guide) runScouts(ctx context.Context, threads int) error {
	var group errgroup.Group
	for _, s := range g.scouts[:threads] {
		group.Go(func() error { return s.run(ctx, g) })
	}
	return group.Wait()
}

// run surveys pieces until none is left.
func (s *scout) run(ctx context.Context, g *guide) (err error) {
	s.piece, s.total = *g.problem, banded.Survey{}
	for i := int(g.taken.Add(1)); i < len(g.cells); i = int(g.taken.Add(1)) {
		from, to := g.cells[i-1], g.cells[i]
		s.piece.Target, s.piece.Query = g.problem.Target.Slice(from.Column, to.Column), g.problem.Query.Slice(from.Row, to.Row)
		piece := banded.Survey{Bound: to.Row - from.Row + to.Column - from.Column}
		if to.Row > from.Row && to.Column > from.Column {
			s.band.Reset(&s.piece)
			if piece, err = s.band.SurveyToEnd(ctx); err != nil {
				return err
			}
		}
		s.total.Bound, s.total.Sparse = s.total.Bound+piece.Bound, s.total.Sparse+piece.Sparse
	}
	return nil
}
