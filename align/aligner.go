// Package align compares two sequences exactly.
//
// Arguments come in the order target, query, and the edits turn the target into the query.
// A result depends on the sequences and on the metric, mode, match rule, strands and topology alone:
// never on the CPU, the number of threads or the memory budget.
package align

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// ErrTooLong is returned for a sequence of more than 2^31 − 1 letters.
var ErrTooLong = errors.New("a sequence is longer than 2147483647 letters")

// Aligner compares pairs under the options given to New. It keeps its scratch memory
// between calls, so reuse it, from one goroutine at a time. The zero Aligner has the zero Options.
type Aligner struct {
	options  Options
	engine   dp.Engine
	problem  dp.Problem
	solution dp.Solution
	strands  strandScratch
}

// New returns an Aligner, or an error that says why the options have no meaning.
func New(options Options) (*Aligner, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	a := new(Aligner)
	a.configure(options)
	return a, nil
}

func (a *Aligner) configure(options Options) {
	a.options, a.engine = options, options.metric().NewEngine(dp.Mode(options.Mode), options.costs())
	if options.Circular {
		a.engine = options.circularEngine(a.engine)
	}
	a.problem = dp.Problem{
		Rule:     seqcode.Rule(options.Match),
		Mode:     dp.Mode(options.Mode),
		Limit:    options.MaxDistance.limit(),
		Memory:   cmp.Or(options.MaxMemory, defaultMemory),
		Threads:  max(options.Threads, 1),
		Progress: options.Progress,
	}
}

// ready gives the zero Aligner its options.
func (a *Aligner) ready() {
	if a.engine == nil {
		a.configure(Options{})
	}
}

// SetMaxDistance replaces Options.MaxDistance, so that a search for the closest target can tighten it as it goes.
// No pair is within a negative one.
func (a *Aligner) SetMaxDistance(cutoff Cutoff) {
	a.ready()
	a.problem.Limit = cutoff.limit()
}

// Distance compares target and query without tracing a path.
// Once the Aligner has seen pairs like this one, it allocates nothing on one thread, unless the target is circular.
func (a *Aligner) Distance(ctx context.Context, target, query []byte) (result Result, err error) {
	err = a.compare(ctx, &result, target, query, false)
	return result, err
}

// Align returns the optimal alignment of query with target. Under OSA and Damerau it returns a *SwapError.
func (a *Aligner) Align(ctx context.Context, target, query []byte) (alignment Alignment, err error) {
	err = a.AlignInto(ctx, &alignment, target, query)
	return alignment, err
}

// AlignInto is Align with the answer stored in alignment. It reuses the memory of that CIGAR, so a
// caller that keeps one Alignment makes no garbage.
func (a *Aligner) AlignInto(ctx context.Context, alignment *Alignment, target, query []byte) error {
	err := a.compare(ctx, &alignment.Result, target, query, true)
	if !alignment.Found {
		*alignment = Alignment{CIGAR: alignment.CIGAR[:0]}
		return err
	}
	s := &a.solution
	alignment.TargetStart, alignment.TargetEnd = s.TargetStart, s.TargetEnd
	alignment.QueryStart, alignment.QueryEnd = s.QueryStart, s.QueryEnd
	alignment.CIGAR, alignment.Tied = appendPath(alignment.CIGAR[:0], s.Path), s.Tied
	return nil
}

// compare fills result field by field: for short pairs, copies of whole structs are a large part of the time.
func (a *Aligner) compare(ctx context.Context, result *Result, target, query []byte, trace bool) error {
	a.ready()
	*result = Result{}
	if err := a.options.checkPair(len(target), len(query), trace); err != nil {
		return err
	}
	if err := a.encode(target, query); err != nil || a.problem.Limit < 0 {
		return err
	}
	p, s := &a.problem, &a.solution
	p.Trace, p.Ties = trace, trace && a.options.FindTies
	strand, err := a.solveStrands(ctx)
	if err != nil || !s.Found {
		return err
	}
	result.Found, result.Strand, result.Distance, result.Score = true, strand, s.Distance, s.Score
	result.Similarity = a.options.similarityOf(s, len(target), len(query))
	if a.options.Circular {
		result.Rotation = s.TargetStart
	}
	return nil
}

func (a *Aligner) solveStrands(ctx context.Context) (Strand, error) {
	if a.options.BothStrands {
		return a.solveBothStrands(ctx)
	}
	return Forward, a.solve(ctx, &a.problem, &a.solution)
}

func (a *Aligner) solve(ctx context.Context, p *dp.Problem, s *dp.Solution) error {
	s.Reset(p)
	return a.engine.Solve(ctx, p, s)
}

func (a *Aligner) encode(target, query []byte) error {
	if max(len(target), len(query)) > math.MaxInt32 {
		return ErrTooLong
	}
	p, columns, bothStrands := &a.problem, a.options.Metric.ComparesColumns(), a.options.BothStrands
	if at := p.Target.EncodeFor(p.Rule, target, columns, bothStrands); at >= 0 {
		return &LetterError{Position: at, Letter: target[at]}
	}
	if at := p.Query.EncodeFor(p.Rule, query, columns, bothStrands); at >= 0 {
		return &LetterError{InQuery: true, Position: at, Letter: query[at]}
	}
	p.Relation = p.Rule.Relation(p.Target.Letters, p.Query.Letters)
	return nil
}
