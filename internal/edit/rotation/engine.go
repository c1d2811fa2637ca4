package rotation

import (
	"context"
	"errors"
	"math"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

var errTooLong = errors.New("a circular target can have at most 1073741823 letters")

// Metric is what Engine needs to know of the metric.
type Metric struct {
	// Linear solves its problems on an ordinary target.
	Linear dp.Engine
	// Levenshtein is true for that metric itself, and Traces for one that can tell where its alignment lies.
	Levenshtein, Traces bool
	// SkipsLetters is true where a distance says nothing of the Levenshtein distance. Otherwise it is at least half of that.
	SkipsLetters bool
	// SpanPerLetter bounds the target letters in a best alignment, for each letter of the query.
	SpanPerLetter int
}

// Engine solves global, infix and local problems on a circular target, under any metric.
// It sets TargetStart even without Trace, and TargetEnd may pass the target's length by less than that length.
type Engine struct {
	Metric
	finder        Finder
	arc           seqcode.Seq
	target, query seqcode.Seq // with N for gaps
	other         dp.Solution
}

// Solve implements dp.Engine.
func (e *Engine) Solve(ctx context.Context, p *dp.Problem, s *dp.Solution) error {
	switch {
	case p.Target.Len() > math.MaxInt32/2:
		return errTooLong
	case p.Target.Len() == 0 || p.Query.Len() == 0:
		return e.Linear.Solve(ctx, p, s)
	case p.Mode == dp.Global && e.Levenshtein:
		return e.finder.Solve(ctx, p, s)
	case p.Mode == dp.Global:
		unit := e.asLevenshtein(p)
		if err := e.finder.Solve(ctx, &unit, &e.other); err != nil || !e.other.Found {
			return err
		}
		err := e.solveOn(ctx, e.Linear, p, s, e.other.TargetStart, p.Target.Len())
		s.Tied = p.Ties && e.other.Tied
		return err
	case e.Traces:
		return e.solveAnywhere(ctx, e.Linear, p, s)
	}
	// Cut the circle opposite the place that Levenshtein finds.
	unit, place := e.asLevenshtein(p), &e.other
	if err := e.solveAnywhere(ctx, &e.finder.semiglobal, &unit, place); err != nil || !place.Found {
		return err
	}
	err := e.solveOn(ctx, e.Linear, p, s, (place.TargetStart+place.TargetEnd-p.Target.Len())/2, p.Target.Len())
	s.TargetStart = place.TargetStart
	return err
}

// asLevenshtein returns the problem whose answer chooses the rotation for another metric.
func (e *Engine) asLevenshtein(p *dp.Problem) dp.Problem {
	unit := *p
	if unit.Trace, unit.Limit, unit.Progress = p.Ties, min(2*p.Limit, dp.NoLimit), nil; e.SkipsLetters {
		unit.Limit = dp.NoLimit
	}
	if p.Relation != seqcode.Equal {
		unit.Target, unit.Query = gapsAsN(&e.target, &p.Target), gapsAsN(&e.query, &p.Query)
	}
	e.other.Reset(&unit)
	return unit
}

// gapsAsN returns seq, whose codes are sets of bases, without the gap code that only the column metrics know.
func gapsAsN(spare, seq *seqcode.Seq) seqcode.Seq {
	const anyBase = 15
	spare.Arc(seq, 0, seq.Len())
	spare.Letters = seqcode.Set{}
	for i, code := range spare.Codes() {
		spare.Codes()[i] = min(code, anyBase)
		spare.Letters.Add(min(code, anyBase))
	}
	return *spare
}

// solveOn solves the problem on so many letters of the circle, from a position on.
func (e *Engine) solveOn(ctx context.Context, engine dp.Engine, p *dp.Problem, s *dp.Solution, from, length int) error {
	e.arc.Arc(&p.Target, from, from+length)
	linear, circle := *p, p.Target.Len()
	linear.Target = e.arc
	s.Reset(&linear)
	err := engine.Solve(ctx, &linear, s)
	start := ((from+s.TargetStart)%circle + circle) % circle
	s.TargetStart, s.TargetEnd = start, start+s.TargetEnd-s.TargetStart
	return err
}

// solveAnywhere solves infix and local mode, on the target continued past its origin.
func (e *Engine) solveAnywhere(ctx context.Context, engine dp.Engine, problem *dp.Problem, s *dp.Solution) error {
	p, circle := *problem, problem.Target.Len()
	if p.Trace = true; p.Mode == dp.Local {
		p.Limit = dp.NoLimit // it is on the penalty of the final alignment
	}
	beyond := int(min(int64(circle-1), int64(e.SpanPerLetter)*int64(p.Query.Len())))
	if err := e.solveOn(ctx, engine, &p, s, 0, circle+beyond); err != nil || !s.Found {
		return err
	}
	p.Progress = nil
	if s.TargetEnd-s.TargetStart > circle {
		if err := e.solveOnce(ctx, engine, &p, s); err != nil {
			return err
		}
	} else if s.Tied {
		// The rival may be the same place, one turn later. Without the place's middle letter, its copies cannot fit.
		middle := (s.TargetStart + s.TargetEnd) / 2
		if err := e.solveOn(ctx, engine, &p, &e.other, middle+1-circle, 2*circle-1); err != nil {
			return err
		}
		s.Tied = e.other.Tied
	}
	s.Found = s.Found && s.Distance <= problem.Limit
	return nil
}

// solveOnce replaces an alignment that goes round more than once by one on a single rotation.
func (e *Engine) solveOnce(ctx context.Context, engine dp.Engine, p *dp.Problem, s *dp.Solution) (err error) {
	start := s.TargetStart
	if p.Mode == dp.Infix {
		if start, err = e.finder.bestArc(ctx, p); err != nil {
			return err
		}
	}
	return e.solveOn(ctx, engine, p, s, start, p.Target.Len())
}
