package main

import (
	"context"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/cmd/internal/output"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
)

// rowOutput is a row format on its destination. End with commit, and defer discard.
type rowOutput struct {
	*format.Writer
	file     *output.File
	terminal *progress.Console // nil unless the rows share a terminal with the progress bar
}

// openRows opens the destination for rows with the columns that options name, and fills in the other options.
// Unless the flags choose a format, alignments on a terminal are pretty and all else is TSV.
func (f *outputFlags) openRows(ctx context.Context, inputs []string, console *progress.Console, options format.Options) (*rowOutput, error) {
	name, err := f.chosenFormat("")
	if err != nil {
		return nil, err
	}
	file, err := f.create(ctx, inputs)
	if err != nil {
		return nil, err
	}
	rows := &rowOutput{file: file}
	width, onTerminal := file.Terminal()
	if onTerminal {
		rows.terminal = console
	}
	if name == "" {
		if name = "tsv"; options.Alignments && onTerminal {
			name = "pretty"
		}
	}
	f.hintAtExtension(name, console)
	options.NoHeader, options.Width, options.Version, options.Warn = f.noHeader, width, version(), console.Warn
	options.Colour = file.Colour()
	rows.Writer, err = format.NewWriter(file, name, options)
	if err != nil {
		file.Discard()
		return nil, err
	}
	return rows, nil
}

// write passes on whole rows at once, so that a later failure cuts none of them.
func (r *rowOutput) write(text []byte) error {
	if len(text) == 0 {
		return nil
	}
	write := func() error {
		if _, err := r.Write(text); err != nil {
			return err
		}
		return r.file.Flush()
	}
	if r.terminal != nil {
		return r.terminal.Pause(write)
	}
	return write()
}

func (r *rowOutput) commit() error {
	if err := r.Finish(); err != nil {
		return err
	}
	return r.file.Commit()
}

func (r *rowOutput) discard() {
	r.Discard()
	r.file.Discard()
}
