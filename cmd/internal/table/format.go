// Package table writes matrices, and holds in memory those that cannot stream.
package table

import (
	"context"
	"errors"
	"fmt"

	"github.com/dnacmp/dnacmp/parallel"
)

// Source is the rows of a matrix, computed or read.
type Source interface {
	Layout() parallel.Layout
	Rows(ctx context.Context, format parallel.FormatRow, emit parallel.EmitRows) error
}

// Formats are the names that a Style can have.
var Formats = []string{"tsv", "csv", "phylip", "lower", "pairs", "npy"}

// Style says how a matrix is written.
type Style struct {
	Format   string
	NoHeader bool
}

func (s Style) isPHYLIP() bool { return s.Format == "phylip" || s.Format == "lower" }

// listsPairs is also true for the nearest targets as tsv or csv, since they make no table.
func (s Style) listsPairs(measure *parallel.Measure) bool {
	return s.Format == "pairs" || measure.Nearest > 0
}

// Check says why the style cannot carry a matrix. It needs no labels.
func (s Style) Check(layout *parallel.Layout) error {
	switch {
	case layout.Nearest > 0 && (s.isPHYLIP() || s.Format == "npy"):
		return fmt.Errorf("--nearest gives a list of pairs, which %s cannot hold: use --format pairs", s.Format)
	case layout.Against && s.isPHYLIP():
		return errors.New("PHYLIP holds only square matrices, and --against makes a rectangle: use --format tsv, csv, npy or pairs")
	case layout.HasCutoff() && s.isPHYLIP():
		return errors.New("PHYLIP has no NA for the pairs that -k or --min-similarity leaves out, " +
			"and tree programs would misread one: drop the cutoff, or use --format tsv or pairs")
	case s.NoHeader && s.Format == "npy":
		return errors.New("an npy file cannot do without its header")
	}
	return nil
}

// NeedsSquare reports whether the style shows both halves of a matrix of which one is computed.
func (s Style) NeedsSquare(layout *parallel.Layout) bool {
	return !layout.Against && !s.listsPairs(&layout.Measure) && s.Format != "lower"
}

// Encoding is a header, and then the text of each row: those of Table.Square if the style needs that.
type Encoding struct {
	Header []byte
	Row    parallel.FormatRow
}

// Encoding prepares a style that has passed Check. It tells warn of the names that it rewrites.
func (s Style) Encoding(layout *parallel.Layout, warn func(string)) (Encoding, error) {
	if s.Format == "npy" {
		return npyEncoding(layout), nil
	}
	rule, separator := tsvNames, byte('\t')
	switch {
	case s.isPHYLIP():
		rule, separator = phylipNames, ' '
	case s.Format == "csv":
		rule, separator = csvNames, ','
	}
	t := &text{layout: layout, separator: separator}
	var err error
	if t.queries, err = rule.apply(layout.Queries, warn); err != nil {
		return Encoding{}, err
	}
	if t.targets = t.queries; layout.Against {
		if t.targets, err = rule.apply(layout.Targets, warn); err != nil {
			return Encoding{}, err
		}
	}
	var e Encoding
	switch {
	case s.listsPairs(&layout.Measure):
		e = t.pairs()
	case s.isPHYLIP():
		e = t.phylip(s.Format == "lower")
	default:
		e = t.delimited()
	}
	if s.NoHeader {
		e.Header = nil
	}
	return e, nil
}
