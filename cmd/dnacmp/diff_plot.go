package main

import (
	"errors"

	"github.com/dnacmp/dnacmp/cmd/internal/plot"
)

// drawDotPlot is the --plot of diff.
func (j *diffJob) drawDotPlot(file *plot.File) error {
	if j.plotted == nil {
		return errors.New("there is no sample to plot: the input has no records")
	}
	dots := plot.DotPlot{
		Reference: plot.Genome{Name: sampleName(j.referencePath), RecordNames: j.reference.Names},
		Sample:    plot.Genome{Name: j.plotted.Name, RecordNames: j.plotted.RecordNames},
		Result:    j.plotted.Result,
	}
	for i := range j.reference.Names {
		dots.Reference.Lengths = append(dots.Reference.Lengths, len(j.reference.Bases(i)))
	}
	for _, record := range j.plotted.Records {
		dots.Sample.Lengths = append(dots.Sample.Lengths, len(record))
	}
	return file.SaveDotPlot(&dots)
}
