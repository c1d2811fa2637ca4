package main

import (
	"context"
	"fmt"

	"github.com/dnacmp/dnacmp/cmd/internal/output"
	"github.com/dnacmp/dnacmp/cmd/internal/plot"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
)

// plotOutput is the destination of --plot, and nil without that flag. The plot is drawn
// after the main output is in place, so that no failure of the plot can lose that.
type plotOutput struct {
	file    *plot.File
	failure error // why there is no file
}

// createPlot opens the destination before the work; defer discard. It returns an error only for
// a bad command line. A path that cannot be written is reported at once, and fails the command at its end.
func createPlot(ctx context.Context, path string, inputs []string, console *progress.Console) (*plotOutput, error) {
	if path == "" {
		return nil, nil
	}
	file, err := plot.Create(ctx, path, inputs)
	if exitStatus(err) == statusUsage {
		return nil, err
	}
	if err != nil {
		console.Warn(fmt.Sprintf("%v; going on without the plot", err))
	}
	return &plotOutput{file, err}, nil
}

// drawAfter takes the result of writing and committing the main output, and returns the result of the command.
// It calls draw if that output is whole, or if its reader has had enough, as head does.
func (p *plotOutput) drawAfter(outputErr error, draw func(*plot.File) error) error {
	if p == nil || outputErr != nil && !output.IsClosedPipe(outputErr) {
		return outputErr
	}
	err := p.failure
	if err == nil {
		err = draw(p.file)
	}
	if err != nil {
		return fmt.Errorf("the output is written, but not the plot: %w", err)
	}
	return nil
}

func (p *plotOutput) discard() {
	if p != nil && p.file != nil {
		p.file.Discard()
	}
}
