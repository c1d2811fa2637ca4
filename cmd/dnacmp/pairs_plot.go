package main

import (
	"context"
	"errors"
	"io"

	"github.com/dnacmp/dnacmp/cmd/internal/plot"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/parallel"
)

// pairPlot is the --plot of align.
type pairPlot struct {
	file  *plot.File
	saved bool
}

func newPairPlot(ctx context.Context, path string, inputs []string) (*pairPlot, error) {
	file, err := plot.Create(ctx, path, inputs)
	return &pairPlot{file: file}, err
}

func (p *pairPlot) save(pair *parallel.Comparison, inputs *inputFlags) error {
	if !pair.Found {
		return errors.New("there is no alignment to plot: the distance is above --max-distance")
	}
	p.saved = true
	return p.file.SavePair(&plot.Pair{
		TargetName: string(inputs.name(pair.Target)), TargetLen: len(pair.Target.Seq),
		QueryName: string(inputs.name(pair.Query)), QueryLen: len(pair.Query.Seq),
		Alignment: pair.Alignment,
	})
}

// singleSource refuses a second record before any work is spent on the first.
type singleSource struct {
	input
	done bool
}

func onlyOne(in *input) parallel.Source { return &singleSource{input: *in} }

func (s *singleSource) Next() (fasta.Record, error) {
	if s.done {
		return fasta.Record{}, io.EOF
	}
	s.done = true
	first, err := s.Source.Next()
	if err != nil {
		return first, err
	}
	first = first.Clone()
	second, err := s.Source.Next()
	switch {
	case err == nil:
		return first, usagef("%s is a second record, and --plot draws one pair", s.place(&second))
	case errors.Is(err, io.EOF):
		return first, nil
	default:
		return first, err
	}
}
