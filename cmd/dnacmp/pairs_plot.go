package main

import (
	"errors"
	"io"
	"slices"

	"github.com/dnacmp/dnacmp/cmd/internal/plot"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/parallel"
)

// keepForPlot copies what the plot needs, which is drawn once the rows are safe.
func (j *pairsJob) keepForPlot(pair *parallel.Comparison) {
	j.plotted = &plot.Pair{
		TargetName: string(j.inputs.name(pair.Target)), TargetLen: len(pair.Target.Seq),
		QueryName: string(j.inputs.name(pair.Query)), QueryLen: len(pair.Query.Seq),
		Alignment: pair.Alignment,
	}
	j.plotted.CIGAR = slices.Clone(pair.CIGAR)
}

func (j *pairsJob) drawPlot(file *plot.File) error {
	switch {
	case j.plotted == nil:
		return errors.New("there is no alignment to plot: an input has no records")
	case !j.plotted.Found:
		return errors.New("there is no alignment to plot: the distance is above --max-distance")
	default:
		return file.SavePair(j.plotted)
	}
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
